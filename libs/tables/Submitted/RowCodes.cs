namespace Mizan.Tables.Submitted;

/// <summary>Gives rows the CRT's codes. The CRF numbers each level afresh: "A.", "1.", "a.".</summary>
internal static class RowCodes
{
    private static readonly ILookup<string, (string Start, string Code)> Starts = DataFiles.Read("submitted/labels")
        .SelectMany(row => row["starts"].Split('|').Select(start => (Row: row, Start: Names.Fold(start))))
        .OrderByDescending(label => label.Start.Length)
        .ToLookup(label => label.Row["table"], label => (label.Start, label.Row["code"]));

    /// <summary>The code that the label's words give it in this table, or null.</summary>
    public static string? ByLabel(string table, Label label)
    {
        var name = Names.Fold(label.Name);
        return Starts[table].FirstOrDefault(known => name.StartsWith(known.Start, StringComparison.Ordinal)).Code;
    }

    /// <param name="sector">The sector of a table whose short codes follow the category tree; else empty.</param>
    public static void Assign(string table, List<Line> lines, string sector)
    {
        var (letter, number) = ("", 0);
        foreach (var line in lines)
        {
            var own = line.Label.Code;
            if ((ByLabel(table, line.Label) ?? (own.Contains('.') ? own : null)) is { } whole)
            {
                (line.Code, letter) = own.Contains('.') ? (whole, "") : (whole, letter);
            }
            else if (sector.Length > 0 && own.Length > 0)
            {
                // A number is the next below the letter, or else it starts a sector.
                (sector, letter, number) = own switch
                {
                    [>= 'A' and <= 'Z'] => (sector, own, 0),
                    [>= 'a' and <= 'z'] => (sector, letter, number),
                    _ when letter.Length > 0 && own == $"{number + 1}" => (sector, letter, number + 1),
                    _ => (own, "", 0),
                };
                string[] levels = [sector, letter, number > 0 ? $"{number}" : "", char.IsLower(own[0]) ? own : ""];
                line.Code = string.Join('.', levels.Where(level => level.Length > 0));
            }
        }
    }
}
