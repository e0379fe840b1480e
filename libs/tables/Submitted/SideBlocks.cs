using Mizan.Tables.Grids;

namespace Mizan.Tables.Submitted;

/// <summary>The blocks that stand beside or below the tables, and are laid out in ways of their own.</summary>
internal static class SideBlocks
{
    private const int Climates = 3;

    /// <summary>Six rows an animal: its shares in three climates, then its MCFs in them.</summary>
    public static IEnumerable<Allocation> Allocations(SubmittedSheet sheet, bool isCrt)
    {
        var (top, climate) = sheet.Rows
            .Select(row => (row.Number,
                Column: Array.FindIndex(row.Cells, cell => Names.Fold($"{cell}") == "climateregion")))
            .FirstOrDefault(found => found.Column > 2);
        var rows = sheet.Rows.Where(row => top > 0 && row.Number > top && !row[climate].IsEmpty);
        foreach (var block in rows.Chunk(2 * Climates).Where(block => block.Length == 2 * Climates))
        {
            bool Says(GridRow row, string word) =>
                $"{row[climate - 1]} {row[climate]}".Contains(word, StringComparison.OrdinalIgnoreCase);
            if (!Says(block[0], "Allocation") || !Says(block[Climates], "MCF"))
            {
                continue;
            }

            // The CRF names a national row in the cell of the climate: "Calves - Option_C_Allocation (%) - Cool".
            var beside = block.SelectMany(row => (Cell[])[row[climate - 3], row[climate - 2]])
                .Where(cell => !cell.IsEmpty && !Label.Parse(cell.Text!).IsOption);
            var name = $"{block[0][climate]}".Split(" - ") is { Length: > 2 } parts
                ? string.Join(" - ", parts[..^2])
                : string.Join(' ', beside);
            yield return new Allocation(Label.Parse(name).Name,
            [
                .. from band in Enumerable.Range(0, Climates)
                from column in Enumerable.Range(climate + 1, isCrt ? 12 : 9)
                select (sheet.Read(block[band], column), sheet.Read(block[Climates + band], column)),
            ]);
        }
    }

    /// <summary>Each fraction of Table 3.D has its name, a description and its value, side by side.</summary>
    public static IEnumerable<(string Name, Entry Value)> Fractions(SubmittedSheet sheet) =>
        from row in sheet.Rows
        from cell in row.Cells.Index()
        where cell.Item.Text is ['F', 'r', 'a', 'c', 'G' or 'L', ..] and { Length: < 16 }
        select (Names.Fold(cell.Item.Text!), sheet.Read(row, cell.Index + 2));

    /// <summary>The rows of both halves of Table 9 that say anything beyond the source.</summary>
    public static IEnumerable<Reason> Reasons(SubmittedSheet sheet)
    {
        var (gas, source) = (-1, -1);
        foreach (var row in sheet.Rows)
        {
            if (Array.FindIndex(row.Cells, cell => cell.Text == "GHG") is >= 0 and var first)
            {
                (gas, source) = (first,
                    Array.FindIndex(row.Cells, cell => $"{cell}".StartsWith("Source", StringComparison.Ordinal)));
            }
            else if (source > gas && !row[source].IsEmpty && row.Cells.Skip(source + 1)
                .Where(cell => !cell.IsEmpty).ToList()
                is { Count: > 0 } said)
            {
                // One row may list several sources, a line for each.
                foreach (var path in row[source].Text!.Split('\n',
                    StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
                {
                    yield return new Reason(
                        sheet.Address(row, row.Cells.Length - 1),
                        $"{row[gas]}",
                        path.Split(path.Contains(" > ", StringComparison.Ordinal) ? " > " : "/",
                            StringSplitOptions.TrimEntries),
                        Label.Spaced(string.Join("; ", said.Distinct())));
                }
            }
        }
    }
}
