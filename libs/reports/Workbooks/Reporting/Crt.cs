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
    private const string OtherAgriculture = "3.J";

    private static readonly List<DataRow> Rules = DataFiles.Catalogue("reporting_rules");

    public static List<CrtRow> Rows { get; } = ReadRows();

    public static IEnumerable<CrtRow> RowsWithin(params string[] codes) =>
        Rows.Where(row => codes.Any(code => Categories.Within(row.Code, code)));

    public static CrtRow Row(string code) => Rows.Single(row => row.Code == code);

    /// <summary>
    /// The deepest row that an estimate is known to belong to: by the first rule that fits, or else by its category.
    /// </summary>
    public static string CodeOf(Estimate estimate)
    {
        if (Rules.Find(rule => Fits(rule, estimate)) is { } rule)
        {
            return rule["code"];
        }

        // A code for all livestock, or for all fires, says too little to choose between its rows.
        var code = estimate.Category is "3" or "3.A" or "3.C" or "3.C.1"
            ? ""
            : Categories.Nearest(estimate.Category)!.ReportingCode.Split(';')[0];
        if (!Categories.Within(estimate.Category, "3"))
        {
            return code.Length > 0 ? code : "6";
        }

        return estimate.Land ? (code.StartsWith('4') ? code : "4.H") : code.StartsWith('3') ? code : OtherAgriculture;
    }

    private static bool Fits(DataRow rule, Estimate estimate) =>
        Categories.Within(estimate.Category, rule["category"]) && estimate.Land == (rule["land"] == "yes")
        && (rule["gas"].Length == 0 || rule["gas"] == estimate.Gas)
        && (rule["sources"].Length == 0 || rule.List("sources").Any(pattern => Matches(pattern, estimate)));

    /// <summary>A key is that of a source; * is any computed source, and */key one with that pathway.</summary>
    private static bool Matches(string pattern, Estimate estimate) => pattern.StartsWith('*')
        ? estimate.Place?.Table != "emissions"
            && (pattern == "*" || pattern[2..].Equals(estimate.Pathway.ToString(), StringComparison.OrdinalIgnoreCase))
        : estimate.SourceKey == pattern;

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
