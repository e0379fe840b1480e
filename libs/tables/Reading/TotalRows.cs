using Google.Protobuf;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Knows the rows that only add up others.</summary>
internal static class TotalRows
{
    private const double Rounding = 0.005;
    private const int LongestLabel = 100;
    private const string Category = "category";

    private static readonly HashSet<string> TotalWords =
        [.. Names.Words(
            "total totals totale totaux subtotal sum somme ensemble المجموع مجاميع الإجمالي إجمالية الجملة")];

    private static readonly HashSet<string> Fillers =
        [.. Names.Words(
            "grand sub sous general generale national nationale country pays all of the de du des العام الكلي الوطني الفرعي")];

    private static readonly HashSet<string> Wholes =
        [.. Names.Words("national nationale nationwide country pays all tous toutes overall kingdom royaume"),
            .. Names.Words("الوطني الكل المملكة الجمهورية")];

    private static readonly List<string>[] PartOpenings = [.. "of which|dont|منها|منه".Split('|').Select(Names.Words)];

    /// <summary>Whether the text has a word such as "total".</summary>
    public static bool IsLabel(string text) =>
        text.Length <= LongestLabel && Names.Words(text).Exists(TotalWords.Contains);

    /// <summary>Whether the text says "total" and, at most, of what key.</summary>
    public static bool IsOnlyLabel(string text, string key = "") =>
        IsLabel(text) && string.Concat(
            Names.Words(text).Where(word => !TotalWords.Contains(word) && !Fillers.Contains(word))) is var rest
        && (rest.Length == 0 || Names.Spellings(key).Any(spelling => Names.Fold(spelling) == rest));

    /// <summary>
    /// Removes the rows named as a total, or "of which", that stand beside others. One that stands alone is the only
    /// figure, and stays.
    /// </summary>
    public static void RemoveNamed(List<ReadRow> rows, TableSchema table, Grid grid, Origins origins)
    {
        if ((table.Spec.Kind == TableKind.Qualifier && Schema.Find(table.Name) is not null)
            || table.Find("name") is not { } name)
        {
            return;
        }

        RemoveNamed(rows, table, grid, origins, name, IsPart);
        RemoveNamed(rows, table, grid, origins, name, IsLabel);
        RemoveNamed(rows, table, grid, origins, name, text => IsWhole(text) && !IsLabel(text));
        RemoveNamed(rows, table, grid, origins, name, text => text.Length == 0);
    }

    private static void RemoveNamed(List<ReadRow> rows, TableSchema table, Grid grid, Origins origins,
        ColumnSchema name, Func<string, bool> isLabel)
    {
        var names = rows.Select(row => name.Text(row.Message) ?? "").ToHashSet();
        var labels = names.Where(isLabel).ToHashSet();
        if (labels.Count == 0 || labels.Count == names.Count)
        {
            return;
        }

        var (totals, others) = (new List<ReadRow>(), new List<ReadRow>());
        rows.ForEach(row => (labels.Contains(name.Text(row.Message) ?? "") ? totals : others).Add(row));

        // A part has the total's year and every key that the total has, and may have more.
        var (removed, work) = (new HashSet<ReadRow>(), 0L);
        foreach (var alike in totals.GroupBy(total => string.Join(' ', Keys(total.Message, table).Keys)))
        {
            var columns = alike.Key.Split(' ');
            Grid.CheckSize(0, 0, work += others.Count);
            var sums = others.SelectMany(row => Identities(row.Message, table, columns),
                (row, identity) => (row, identity))
                .AggregateBy(part => part.identity, (Figure: 0.0, Count: 0),
                    (sum, part) => (sum.Figure + Figure(part.row.Message, table), sum.Count + 1))
                .ToDictionary();
            foreach (var total in alike)
            {
                if (sums.TryGetValue(Identities(total.Message, table, columns).First(), out var sum)
                    && IsLeftOut(total, sum, table, Origins.At(grid, total.Number), origins))
                {
                    removed.Add(total);
                }
            }
        }

        rows.RemoveAll(removed.Contains);
    }

    private static bool IsLeftOut(ReadRow total, (double Figure, int Count) parts, TableSchema table, CellAddress at,
        Origins origins)
    {
        var (label, figure) = (table.Find("name")!.Text(total.Message) ?? "", Figure(total.Message, table));
        var sum = parts.Figure;
        if (IsPart(label))
        {
            origins.Warn(at, Messages.PartRowLeftOut(label));
            return true;
        }

        if (!IsLabel(label) && parts.Count == 1)
        {
            return false;
        }

        if (label.Length == 0)
        {
            if (figure != 0 && figure == sum)
            {
                origins.Warn(at, Messages.UnnamedRowEqualsSum);
            }

            return false;
        }

        if (Math.Abs(figure - sum) <= Rounding * Math.Abs(sum))
        {
            origins.Assume(at, Messages.TotalRowLeftOut(label));
            return true;
        }

        if (IsOnlyLabel(label, table.Find(table.Spec.Key)?.Text(total.Message) ?? ""))
        {
            origins.Warn(at, Messages.TotalDiffersFromParts(label, figure, sum));
            return true;
        }

        origins.Assume(at, Messages.NamedTotalCounted(label));
        return false;
    }

    /// <summary>Whether the text may stand for the whole country, as "National" and its own name do.</summary>
    private static bool IsWhole(string text) => text.Length is > 0 and <= LongestLabel
        && ((Names.Words(text) is { Count: <= 2 } words && words.Exists(Wholes.Contains)) || Vocabulary.Of("country")
            .Find(text) is not null);

    private static bool IsPart(string text) => text.Length <= LongestLabel && Names.Words(text) is var words
        && Array.Exists(PartOpenings, opening => words.Take(opening.Count).SequenceEqual(opening));

    private static double Figure(IMessage row, TableSchema table)
    {
        var main = table.Find(table.Spec.Quantity)
            ?? table.Columns.First(column => column is { Kind: ColumnKind.Number, Spec.Required: true });
        return main.Spec.Or.Prepend(main.Name).Select(column => table.Find(column)!.Number(row)).OfType<double>()
            .FirstOrDefault();
    }

    /// <summary>
    /// The row's keys in these columns; and again under each category above its own, as 3.A is a part of 3.
    /// </summary>
    private static IEnumerable<string> Identities(IMessage row, TableSchema table, string[] columns)
    {
        var keys = Keys(row, table);
        var code = table.Spec.Key == Category ? Categories.Dotted(keys.GetValueOrDefault(Category, "")) : null;
        do
        {
            yield return string.Join('\n', columns.Select(column => column == Category && code is not null
                ? code : keys.GetValueOrDefault(column)));
            code = code is null ? null : Categories.Parent(code);
        }
        while (code is not null);
    }

    private static SortedDictionary<string, string> Keys(IMessage row, TableSchema table)
    {
        var keys = new SortedDictionary<string, string>(table.Selectors(row) ?? new Dictionary<string, string>(),
            StringComparer.Ordinal);
        foreach (var column in table.Columns.Where(column => column.Name != "name" && !column.Spec.Detail))
        {
            if ((column.Name == "year" ? (int?)column.Number(row) + "" : column.Text(row)) is { Length: > 0 } cell)
            {
                keys[column.Name] = cell;
            }
        }

        return keys;
    }
}
