using Google.Protobuf;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>
/// Leaves out the rows that only add up others, where their name or province says so. Under any other name, a row that
/// equals the sum of others is counted, with a warning.
/// </summary>
/// <param name="label">The column that is looked at: <c>name</c> or <c>province</c>.</param>
internal sealed class TotalRows(SheetRows sheet, string label)
{
    private const double Rounding = 0.005;
    private const string Category = "category";

    // A total is about half of the sum of its parts and itself, and a third if subtotals stand among them too.
    private const double MostOfCountry = 3.5;

    private readonly TableSchema table = sheet.Table;
    private readonly List<ReadRow> rows = sheet.Rows;
    private readonly HashSet<ReadRow> removed = [];
    private readonly Dictionary<string, bool> wholes = [];

    /// <summary>A total that stands alone is the only figure, and stays.</summary>
    public static void Remove(SheetRows sheet)
    {
        if (sheet.Table.Spec.Kind == TableKind.Qualifier && Schema.Find(sheet.Table.Name) is not null)
        {
            return;
        }

        foreach (var label in ((string[])[Columns.Name, Columns.Province])
            .Where(column => sheet.Header.ColumnOf(column) is not null))
        {
            var totals = new TotalRows(sheet, label);
            totals.RemoveNamed(TotalNames.IsPart);
            totals.RemoveNamed(TotalNames.IsLabel);
            totals.FindSums();
        }
    }

    private string LabelOf(ReadRow row) => table.KeyIn(row.Message, label) ?? "";

    private bool IsWhole(string name) =>
        wholes.TryGetValue(name, out var known) ? known : wholes[name] = TotalNames.IsWhole(name, sheet.Settings);

    private CellAddress At(ReadRow row) => Origins.At(sheet.Grid, row.Number);

    private void RemoveNamed(Func<string, bool> isLabel)
    {
        var known = new Dictionary<string, bool>();
        bool IsNamed(string text) => System.Text.Ascii.IsValid(text) ? isLabel(text)
            : known.TryGetValue(text, out var named) ? named : known[text] = isLabel(text);

        var totals = rows.FindAll(row => IsNamed(LabelOf(row)));
        var (others, work) = (totals.Count == 0 ? [] : rows.Except(totals).ToList(), 0L);

        // A part has the total's year and every key that the total has, and may have more.
        foreach (var alike in totals.GroupBy(total => string.Join(' ', Keys(total.Message).Keys)))
        {
            var columns = alike.Key.Split(' ');
            Grid.CheckSize(0, 0, work += others.Count);
            var parts = others.SelectMany(row => Identities(row.Message, columns), (row, identity) => (row, identity))
                .ToLookup(part => part.identity, part => part.row);
            foreach (var same in alike.GroupBy(total => Identities(total.Message, columns).First())
                .Where(same => parts.Contains(same.Key)))
            {
                Grid.CheckSize(0, 0, work += (long)same.Count() * parts[same.Key].Count());
                Judge([.. same], [.. parts[same.Key]]);
            }
        }

        rows.RemoveAll(removed.Contains);
    }

    private void Judge(List<ReadRow> totals, List<ReadRow> parts)
    {
        static bool Equal(double figure, double sum) => Math.Abs(figure - sum) <= Rounding * Math.Abs(sum);
        static bool EndsARun(double figure, IEnumerable<double> run)
        {
            var sum = 0.0;
            return run.Any(part => Equal(figure, sum += part));
        }

        var all = parts.Sum(sheet.Figure);
        var subtotals = totals.Select(sheet.Figure).Where(figure => !Equal(figure, all)).ToList();
        foreach (var total in totals)
        {
            var (name, figure) = (LabelOf(total), sheet.Figure(total));
            var above = parts.Where(part => part.Number < total.Number).Reverse().Select(sheet.Figure).ToList();
            var below = parts.Where(part => part.Number > total.Number).Select(sheet.Figure).ToList();
            var (severity, message, isLeftOut) =
                TotalNames.IsPart(name) ? (Severity.Warning, Messages.PartRowLeftOut(name), true)
                : Equal(figure, all) || EndsARun(figure, above) || EndsARun(figure, below)
                    || (subtotals.Count > 1 && Equal(subtotals.Sum(), all))
                    ? (Severity.Assumption, Messages.TotalRowLeftOut(name), true)
                : TotalNames.IsOnlyLabel(name, table.KeyColumn?.Text(total.Message) ?? "")
                    ? (Severity.Warning, Messages.TotalDiffersFromParts(name, figure, all), true)
                : (Math.Abs(figure) < Math.Abs(above.Concat(below).FirstOrDefault()) ? Severity.Assumption
                    : Severity.Warning, Messages.NamedTotalCounted(name), false);
            sheet.Origins.Add(severity, At(total), message);
            removed.UnionWith(isLeftOut ? [total] : []);
        }
    }

    /// <summary>Looks among rows that agree in their required keys, and again among those that agree in all.</summary>
    private void FindSums()
    {
        var keys = sheet.Header.Fields.Select(pair => pair.Field)
            .Where(
                field => field is { Kind: FieldKind.Key } or { Name: "name" or "gas" } && field.Name != label).ToList();
        var main = keys.FindAll(field => field.Spec.Required || field.Name is "name" or "province" or "gas"
            || field.Name == table.Spec.Key);
        FindSums(main);
        if (main.Count < keys.Count)
        {
            FindSums(keys);
        }
    }

    private void FindSums(List<Field> keys)
    {
        // The rows of one series are alike; the years of a series are not.
        var (year, across) =
            (table.Find("year"), sheet.Header.AcrossField is { Kind: FieldKind.Key } field ? field.Name : null);
        string[] names = [.. keys.Select(key => key.Name).Append(across).OfType<string>()];
        int SeriesOf(ReadRow row) =>
            names.Aggregate(0, (hash, name) => HashCode.Combine(hash, table.KeyIn(row.Message, name)));

        var found = new List<ReadRow>();
        foreach (var group in rows.GroupBy(row => (year?.Number(row.Message), SeriesOf(row)))
            .Where(like => like.Count() > 2))
        {
            var like = group.ToList();
            var places = SumRows.In([.. like.Select(sheet.Figure)]);
            found.AddRange(places.Select(at => like[at]));
            if (places.Count == 0)
            {
                WarnOfWhole(like);
            }
        }

        var sums = found.GroupBy(row => (SeriesOf(row), Name: LabelOf(row))).ToList();
        var years = sums.Count == 0 ? [] : rows.Where(row => sheet.Figure(row) != 0)
            .CountBy(row => (SeriesOf(row), LabelOf(row))).ToDictionary();
        foreach (var series in sums)
        {
            var name = series.Key.Name;
            if (IsWhole(name))
            {
                removed.UnionWith(series);
                sheet.Origins.Assume(At(series.First()), Messages.TotalRowLeftOut(name));
            }

            // What holds in a few years of many is chance.
            else if (series.Count() * 2 >= years[series.Key])
            {
                sheet.Origins.Warn(At(series.First()),
                    name.Length == 0 ? Messages.UnnamedRowEqualsSum : Messages.RowEqualsSum(name));
            }
        }

        rows.RemoveAll(removed.Contains);
        removed.Clear();
    }

    /// <summary>
    /// The country's row beside others is no part of it, even where it is not their sum. It can be told by its size.
    /// </summary>
    private void WarnOfWhole(List<ReadRow> like)
    {
        var largest = like.MaxBy(sheet.Figure)!;
        if (sheet.Figure(largest) * MostOfCountry > like.Sum(sheet.Figure) && IsWhole(LabelOf(largest)))
        {
            sheet.Origins.Warn(At(largest), Messages.NamedTotalCounted(LabelOf(largest)));
        }
    }

    /// <summary>
    /// The row's keys in these columns; and again under each category above its own, as 3.A is a part of 3.
    /// </summary>
    private IEnumerable<string> Identities(IMessage row, string[] columns)
    {
        var keys = Keys(row);
        var code = table.Spec.Key == Category ? Categories.Dotted(keys.GetValueOrDefault(Category, "")) : null;
        do
        {
            yield return string.Join('\n', columns.Select(column => column == Category && code is not null
                ? code : keys.GetValueOrDefault(column)));
            code = code is null ? null : Categories.Parent(code);
        }
        while (code is not null);
    }

    private SortedDictionary<string, string> Keys(IMessage row)
    {
        var keys = new SortedDictionary<string, string>(table.Selectors(row) ?? new Dictionary<string, string>(),
            StringComparer.Ordinal);
        foreach (var column in table.Columns.Where(column => !column.Spec.Detail))
        {
            if ((column.Name == "year" ? (int?)column.Number(row) + "" : column.Text(row)) is { Length: > 0 } cell)
            {
                keys[column.Name] = cell;
            }
        }

        keys.Remove(label);
        return keys;
    }
}
