namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>A row of the UNFCCC's common reporting tables (CRT).</summary>
/// <param name="Gases">The gases that it has cells for.</param>
internal sealed record CrtRow(string Code, string Name, string[] Gases)
{
    /// <summary>The UNFCCC prints upland rice with no code.</summary>
    public string Label => Code.EndsWith(".upland", StringComparison.Ordinal) ? Name : $"{Code}. {Name}";

    public bool IsLeaf => !Crt.Rows.Exists(other => other != this && Categories.Within(other.Code, Code));
}

/// <summary>
/// The UNFCCC's codes, which are not those of the 2006 Guidelines: its 3.B is manure, and its land is sector 4.
/// </summary>
internal static class Crt
{
    public static List<CrtRow> Rows { get; } = ReadRows();

    public static IEnumerable<CrtRow> RowsWithin(params string[] codes) =>
        Rows.Where(row => codes.Any(code => Categories.Within(row.Code, code)));

    public static CrtRow Row(string code) => Rows.Single(row => row.Code == code);

    public static string CodeOf(Estimate estimate) => ReportingCodes.Of(estimate);

    /// <summary>A row with no gases of its own has those of the row above it in the tree.</summary>
    private static List<CrtRow> ReadRows()
    {
        var rows = new List<CrtRow>();
        foreach (var row in DataFiles.Catalogue("reporting_rows"))
        {
            var gases = row["gases"].Length > 0
                ? row.List("gases")
                : rows.FindLast(above => Categories.Within(row["code"], above.Code))!.Gases;
            rows.Add(new CrtRow(row["code"], row["name"], gases));
        }

        return rows;
    }
}
