namespace Mizan.Tables.Submitted;

/// <summary>
/// Finds which rows of a table of animals are parts of which. Codes alone do not tell: Parties repeat them, reuse them
/// and leave them out. So it goes by the order of the rows, and by their sums.
/// </summary>
internal static class AnimalRows
{
    private const double Rounding = 0.001;

    private static readonly string[] Summed = ["head", "emission"];

    /// <param name="within">The table's code: 3.A or 3.B.</param>
    public static void Arrange(string table, List<Line> lines, string within)
    {
        var groups = new List<(Line Group, int Number, List<Line> Rows)>();
        foreach (var line in lines)
        {
            var number = line.Label.Code is [>= '1' and <= '5'] or ['3', '.', 'A' or 'B', '.', >= '1' and <= '5']
                ? line.Label.Code[^1] - '0'
                : 0;
            if (RowCodes.ByLabel(table, line.Label) is { } closing)
            {
                line.Code = closing;
            }
            else if (number > groups.LastOrDefault().Number)
            {
                line.Code = $"{within}.{number}";
                groups.Add((line, number, []));
            }
            else if (groups.Count > 0 && !line.Label.IsListHeading)
            {
                groups[^1].Rows.Add(line);
            }
        }

        foreach (var (group, number, rows) in groups)
        {
            group.Parts.AddRange(OptionsUsed(group, rows));
            Place(group, number, parent: null);
        }
    }

    /// <summary>
    /// The rows of the options that hold numbers; but of one alone, if that is the whole of the cattle.
    /// </summary>
    private static List<Line> OptionsUsed(Line group, List<Line> rows)
    {
        List<List<Line>> options = [[]];
        foreach (var row in rows)
        {
            options.AddRange(row.Label.IsOption ? [[]] : []);
            options[^1].AddRange(row.Label.IsOption ? [] : [row]);
        }

        options = options.ConvertAll(option => Nested(group, option));
        var used = options.FindAll(option => option.Exists(row => row.HasNumber));
        List<Line> all = [.. (used.Count > 0 ? used : options).SelectMany(option => option)];
        return SumsTo(group, all) ? all : used.Find(option => SumsTo(group, option)) ?? all;
    }

    private static List<Line> Nested(Line parent, List<Line> rows)
    {
        var nested = new List<Line>();
        for (var i = 0; i < rows.Count; i += 1 + Descendants(nested[^1]))
        {
            var (row, rest) = (rows[i], rows[(i + 1)..]);
            var code = row.Label.Code;

            // A national row may be called "Other" too. The standard one comes first, has a code, or asks to specify.
            var gathers = row.Label.IsOther
                && (i == 0 || code.Length > 0 || row.Name.Contains('(') || !row.HasNumber || SumsTo(row, rest));
            var below = gathers ? rest
                : [.. rest.TakeWhile(
                    next => code.Length > 0 && next.Label.Code.StartsWith(code + ".", StringComparison.Ordinal))];
            row.Parts.AddRange(Nested(row, below));
            nested.Add(row);
        }

        GatherSubtotals(parent, nested);
        return nested;
    }

    /// <summary>
    /// Where rows come to more than their parent, one that is the sum of those after it is their parent.
    /// </summary>
    private static void GatherSubtotals(Line parent, List<Line> rows)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var exceeds = Summed.Any(column => Sum(rows, column) > parent[column].Number * (1 + Rounding));
            var count = Enumerable.Range(1, exceeds && rows[i].Parts.Count == 0 ? rows.Count - i - 1 : 0)
                .FirstOrDefault(count => SumsTo(rows[i], rows.GetRange(i + 1, count)));
            rows[i].Parts.AddRange(rows.GetRange(i + 1, count));
            rows.RemoveRange(i + 1, count);
        }
    }

    private static int Descendants(Line row) => row.Parts.Sum(part => 1 + Descendants(part));

    private static double Sum(List<Line> rows, string column) => rows.Sum(row => row.Total(column) ?? 0);

    private static bool SumsTo(Line whole, List<Line> rows) =>
        Summed.Any(column => whole[column].Number > 0)
        && Summed.All(
            column => whole[column].Number is not { } number || Entry.Gap(number, Sum(rows, column)) < Rounding);

    private static void Place(Line line, int group, Line? parent)
    {
        line.Animal = Species.Of(line.Label, group, parent?.Animal);
        if (line.Label.IsOther && parent is not null && line.Animal != Species.Unplaced && parent.Parts.Count == 1)
        {
            line.Name = parent.Name;
        }

        line.Parts.ForEach(part => Place(part, group, line));
    }
}
