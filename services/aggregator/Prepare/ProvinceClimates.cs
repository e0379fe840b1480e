using System.Text.RegularExpressions;

namespace Mizan.Aggregator.Prepare;

/// <summary>Gives each row the selectors of its province, where it has none of its own.</summary>
internal static partial class ProvinceClimates
{
    public static Draft? Run(Inventory given, Calculation calculation)
    {
        if (given.Provinces.Count == 0)
        {
            return null;
        }

        var draft = new Draft(given, calculation);
        var listed = calculation.AllRows(Schema.Provinces).DistinctBy(row => row.Province)
            .ToDictionary(row => row.Province);
        var rows = Schema.Tables.Where(table => table.Spec.Kind is TableKind.Activity or TableKind.History)
            .SelectMany(table => calculation.AllRows(table).Concat(calculation.Refused(table)))
            .Where(row => row.Province.Length > 0).ToLookup(row => row.Province);
        var idle = listed.Keys.Where(province => !rows.Contains(province)).ToList();
        foreach (var province in rows)
        {
            var place = province.First().Place(Columns.Province);
            if (listed.TryGetValue(province.Key, out var climate))
            {
                province.ToList().ForEach(row => Give(draft, row, climate));
            }
            else if (Spelling.Closest(province.Key, idle) is { } near)
            {
                draft.Problems.Error(place, Messages.ProvinceDidYouMean(province.Key, near));
            }
            else if (!given.Provinces.Any(refused => refused.Province == province.Key))
            {
                draft.Problems.Add(Severity.Warning, place, Messages.ProvinceNotListed, province.Key);
            }
        }

        idle.ForEach(province => listed[province].Assume(Messages.ProvinceHasNoRows));
        draft.Check(Schema.Provinces);
        return draft;
    }

    /// <summary>
    /// Rows that differ only by province come from one survey and share its error. So a count that is split by province
    /// keeps its interval.
    /// </summary>
    public static void ShareErrors(Derivation derivation)
    {
        foreach (var leaf in derivation.Leaves.Where(
            leaf => leaf.DrawKey.Contains("province=", StringComparison.Ordinal)))
        {
            leaf.DrawKey = ProvinceInKey().Replace(leaf.DrawKey, "");
        }
    }

    private static void Give(Draft draft, Row row, Row province)
    {
        var table = row.Table;
        foreach (var (name, key) in ((ProvinceRow)province.Message).Selectors)
        {
            var own = table.Find(name);
            if (key.Length == 0 || Decides(row, Catalogue.Selectors[name])
                || (own is not null && own.Vocabulary.Canonical(key) is null))
            {
                continue;
            }

            var changed = draft.Change(row);
            if (own is null)
            {
                table.Selectors(changed)![name] = key;
            }
            else
            {
                own.Set(changed, key);
            }

            draft.Trace(table, row.Index, name, new CellOrigin(province.Place(name)));
            draft.OwnColumns.Add(Places.Of(table.Name, null, name));
        }
    }

    /// <summary>Whether the row gives the selector, or one that it follows from.</summary>
    private static bool Decides(Row row, Selector selector) =>
        row.Table.KeyIn(row.Message, selector) is not null || selector.Implied.Exists(rule => Decides(row, rule.From));

    [GeneratedRegex(@", province=.*?(?=, \w+=|\||$)|(?<=\|)province=.*?(?:, (?=\w+=)|(?=\||$))")]
    private static partial Regex ProvinceInKey();
}
