namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>The sector reports, Tables 3 and 4, and Summaries 2 and 3.</summary>
internal static class SummaryTables
{
    public const string Category = "Category";
    public const string Co2e = "kt CO2-eq";

    private static readonly CrtColumn Total = new("total", "Total GHG emissions", Co2e);

    public static string[] Greenhouse { get; } = [Gases.CarbonDioxide, Gases.Methane, Gases.NitrousOxide];

    public static string[] Fluorinated { get; } = ["HFCs", "PFCs", "F-gases", "SF6", "NF3"];

    /// <summary>Agriculture and cropland, whose background tables the workbook holds.</summary>
    public static string[] Covered { get; } = ["3", "4.B", "4(III).B", "4(IV).B"];

    public static (string Label, Func<Lines, Lines> Pick)[] NationalTotals { get; } =
    [
        ("without LULUCF", lines => WithoutLand(Direct(lines))),
        ("with LULUCF", Direct),
        ("without LULUCF, with indirect CO2", WithoutLand),
        ("with LULUCF, with indirect CO2", lines => lines),
    ];

    public static TableSheet Agriculture(Lines lines, Caption caption) =>
        new TableSheet("Table3", "TABLE 3  Sectoral report for agriculture", caption)
            .Block(
                Category,
                TableSheet.Entries(lines, "3").Where(entry => InSectorReport(entry.Row.Code)),
                InKilotonnes,
                SectorColumns("NMVOC", "SOx"))
            .Notes(
                "The codes are the UNFCCC's, not those of the 2006 IPCC Guidelines.",
                "A row holds those below it, and any figure that was given for it as a whole.",
                "The total leaves out NOx, CO, NMVOC and SOx. Cropland carbon is in Table 4.B, outside agriculture.",
                "Mizan wrote this workbook in the layout of the UNFCCC's tables. It is no file of the UNFCCC's tool.");

    public static TableSheet Land(Lines lines, Caption caption) =>
        new TableSheet("Table4", "TABLE 4  Sectoral report for land use, land-use change and forestry", caption)
            .Block(
                Category,
                TableSheet.Entries(lines.ByLandUse(), "4").Where(entry => Depth(entry.Row.Code) <= 3),
                InKilotonnes,
                SectorColumns("NMVOC"))
            .Notes(
                "CO2 is net: a removal is negative. Each land use holds its N2O of Table 4(III) and its fires of 4(IV).",
                "A figure that names no land use is in the total alone.");

    public static TableSheet AllSectors(InventoryResult result, int year, Lines lines, Caption caption)
    {
        CrtColumn[] columns =
        [
            .. Greenhouse.Concat(Fluorinated).Select(gas => new CrtColumn("emission", GasTitle(gas), Co2e, gas)),
            Total with { Title = "Total" },
        ];
        var sheet = new TableSheet("Summary2", "SUMMARY 2  Summary report for CO2 equivalent emissions", caption)
            .Block(Category, National(lines), InCo2e, columns);
        var memo = Lines.Of(
            result.Uncounted.Where(item => item.Year == year && item.Standing == Standing.Memo),
            lines.Layout, lines.Gwp);
        foreach (var (code, name) in new[] { ("1.D.1", "International bunkers"), ("1.D.2", "Multilateral operations") })
        {
            sheet.Line($"{code}. {name} (memo item)", new(new(code, name, Greenhouse), memo.Within(code)), columns,
                (entry, column) => Shown(entry, column.Gas)?.Sum(
                    item => item.HasCo2ET ? item.Co2ET : null, Lines.Thousandth));
        }

        var indirect = lines with { All = [.. lines.All.Where(IsIndirect)] };
        sheet.Line("Indirect CO2", [indirect.Co2eKilotonnes()]);
        foreach (var (label, pick) in NationalTotals)
        {
            var cells = new Datum?[columns.Length - 1].Append(pick(lines).Co2eKilotonnes());
            sheet.Line($"Total CO2 equivalent emissions {label}", cells, bold: true);
        }

        return sheet.Notes("Sectors other than agriculture and cropland are those of the emissions table.");
    }

    public static TableSheet Methods(Lines lines, Caption caption) =>
        new TableSheet("Summary3", "SUMMARY 3  Methods and emission factors used", caption)
            .Block(
                Category,
                TableSheet.Entries(lines, "3", "4.B", "4(III)", "4(IV)")
                    .Where(entry => Categories.Parent(entry.Row.Code) is null or "3" or "4"),
                MethodOf,
                [.. Greenhouse.SelectMany(MethodColumns)])
            .Notes("T1, T2, T3: the IPCC's tiers. D: IPCC default. CS: country-specific. OTH: worked out elsewhere.");

    public static CrtColumn[] MethodColumns(string gas) =>
        [new("method", $"{gas}: method applied", Gas: gas), new("factor_kind", $"{gas}: emission factor", Gas: gas)];

    public static Datum? MethodOf(Entry entry, CrtColumn column) => Shown(entry, column.Gas) switch
    {
        null => null,
        { HasNumber: false } => Lines.NotApplicable,
        var part => string.Join(',', part.Estimates.Where(estimate => estimate.HasCo2ET)
            .SelectMany(estimate => column.Figure == "method"
                ? [estimate.Tier > 0 ? $"T{estimate.Tier}" : "OTH"]
                : FactorKinds(estimate))
            .Distinct().Order(StringComparer.Ordinal)),
    };

    /// <summary>The net total, then every sector with its main categories.</summary>
    public static List<Entry> National(Lines lines)
    {
        var all = Direct(lines).ByLandUse();
        return
        [
            new(new("", "Total (net emissions)", [.. Greenhouse, .. Fluorinated]) { IsLeaf = false }, all),
            .. all.Layout.Rows.Where(row => !row.Code.Contains('(') && (Depth(row.Code) <= 2 || row.Code[0] == '1'))
                .Select(row => new Entry(row with { IsLeaf = Depth(row.Code) > 1 }, all.Within(row.Code))),
        ];
    }

    /// <summary>The UNFCCC gives indirect CO2 beside the national total, and not in it.</summary>
    public static Lines Direct(Lines lines) => lines with { All = [.. lines.All.Where(line => !IsIndirect(line))] };

    public static Lines WithoutLand(Lines lines) => lines.Where(estimate => !estimate.Land);

    public static string GasTitle(string gas) => gas == "F-gases" ? "Unspecified mix of HFCs and PFCs" : gas;

    public static bool InSectorReport(string code) => Layout.IsBelowCattle(code)
        || Categories.Parent(code) is null or "3" or "3.A" or "3.B" or "3.D" or "3.D.1" or "4" or "4.B";

    /// <summary>
    /// The estimates of a gas, or of all with no gas. Null where the table has no cell for the gas, unless the user
    /// gave a figure for it.
    /// </summary>
    public static Lines? Shown(Entry entry, string gas) => gas.Length == 0 ? entry.Lines
        : entry.Lines.OfGas(gas) is var part && (part.All.Count > 0 || entry.Row.Gases.Contains(gas)) ? part
        : null;

    private static bool IsIndirect(Line line) => line is { Code: "6", Estimate.Gas: Gases.CarbonDioxide }
        && line.Estimate.Source.StartsWith("indirect", StringComparison.OrdinalIgnoreCase);

    private static int Depth(string code) => code.Count('.') + 1;

    private static CrtColumn[] SectorColumns(params string[] withoutMethod) =>
    [
        .. Greenhouse.Select(gas => new CrtColumn("emission", gas, "kt", gas)),
        .. withoutMethod.Prepend(Gases.CarbonMonoxide).Prepend(Gases.NitrogenOxides)
            .Select(gas => new CrtColumn("precursor", gas, "kt", gas)),
        Total,
    ];

    private static Datum? InCo2e(Entry entry, CrtColumn column) => Shown(entry, column.Gas)?.Co2eKilotonnes();

    private static Datum? InKilotonnes(Entry entry, CrtColumn column)
    {
        if (column.Figure == "precursor" && entry.Lines.OfGas(column.Gas).All.Count == 0)
        {
            // A fire that does not occur gives none of these gases either.
            return !entry.Row.Gases.Contains(Gases.CarbonMonoxide) ? null
                : entry.Lines.Keys is "NO" or "FX" ? entry.Lines.Keys
                : NotationKeys.NotEstimated;
        }

        return column == Total ? entry.Lines.Co2eKilotonnes() : Shown(entry, column.Gas)?.Kilotonnes();
    }

    /// <summary>
    /// The Tier 2 methane factor of a herd is made from national data, whichever constants of the IPCC go into it.
    /// </summary>
    private static IEnumerable<string> FactorKinds(Estimate estimate) => estimate switch
    {
        { Place.Table: "emissions" } => ["OTH"],
        { Tier: > 1, Gas: Gases.Methane } when Categories.Within(estimate.Category, "3.A") => ["CS"],
        { Tier: > 1 } or { NationalFactors: true } => estimate.DefaultFactors ? ["CS", "D"] : ["CS"],
        _ => ["D"],
    };
}
