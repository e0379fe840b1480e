namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Table 3, Summary 3, and the sheet of all years.</summary>
internal static class SummaryTables
{
    private const string Category = "Category";

    private static readonly string[] Greenhouse = [Gases.CarbonDioxide, Gases.Methane, Gases.NitrousOxide];
    private static readonly string[] Codes = ["3", "4.B", "4(III)", "4(IV)"];

    public static Sheet Sector(Lines lines, string caption) =>
        new TableSheet("Table3", "TABLE 3  Sectoral report for agriculture", caption)
        .Block(Category, TableSheet.Entries(lines, "3").Where(entry => InSectorReport(entry.Row.Code)),
        [
            .. Greenhouse.Concat([Gases.NitrogenOxides, Gases.CarbonMonoxide])
            .Select(gas => new TableColumn(gas, "kt", entry => OfGas(entry, gas)?.Kilotonnes())),
            NoMethod("NMVOC"), NoMethod("SOx"),
            TableColumn.Of("Total GHG emissions", "kt CO2-eq", part => part.Co2eKilotonnes()),
        ])
        .Notes(
            "The codes are the UNFCCC's, not those of the 2006 IPCC Guidelines. A row holds those below it, and any figure that was given for it as a whole.",
            "The total leaves out NOx, CO, NMVOC and SOx. Cropland carbon is in Table 4.B, outside agriculture.",
            "Mizan wrote this workbook. Its layout follows the UNFCCC's common reporting tables; it is not a file of the UNFCCC's reporting tool.");

    public static Sheet Methods(Lines lines, string caption) =>
        new TableSheet("Summary3", "SUMMARY 3  Methods and emission factors used", caption)
        .Block(Category,
            TableSheet.Entries(lines, Codes).Where(entry => Categories.Parent(entry.Row.Code) is null or "3" or "4"),
        [
            .. Greenhouse.SelectMany(gas => new TableColumn[]
            {
                new($"{gas}: method applied", "",
                    entry => Listed(OfGas(entry, gas), estimate => [estimate.Tier > 0 ? $"T{estimate.Tier}" : "OTH"])),
                new($"{gas}: emission factor", "", entry => Listed(OfGas(entry, gas), FactorKinds)),
            }),
        ])
        .Notes(
            "T1, T2, T3: the IPCC's tiers. D: IPCC default. CS: country-specific. OTH: a figure that was worked out elsewhere.");

    public static Sheet AllYears(IReadOnlyList<(int Year, Lines Lines)> years, string caption)
    {
        var sheet = new TableSheet("AllYears", "Emissions and removals in all years", caption)
            .Heading(Category, [.. years.Select(year => ($"{year.Year}", "kt CO2-eq"))]);
        foreach (var row in Crt.RowsWithin(Codes).Where(row => InSectorReport(row.Code)))
        {
            sheet.Line(row.Label, years.Select(year => year.Lines.Within(row.Code).Co2eKilotonnes()),
                bold: !row.IsLeaf);
        }

        return sheet.Notes("The rows of sector 4 are outside the total for agriculture.");
    }

    private static bool InSectorReport(string code) =>
        Categories.Parent(
            code) is null or "3" or "3.A" or "3.A.1" or "3.B" or "3.B.1" or "3.D" or "3.D.1" or "4" or "4.B";

    /// <summary>Null where the table has no cell for the gas, unless the user gave a figure for it.</summary>
    private static Lines? OfGas(Entry entry, string gas) =>
        entry.Lines.OfGas(gas) is var part && (part.All.Count > 0 || entry.Row.Gases.Contains(gas)) ? part : null;

    private static TableColumn NoMethod(string gas) =>
        new(gas, "kt", entry => entry.Row.Gases.Contains(Gases.CarbonMonoxide) ? NotationKeys.NotEstimated : null);

    private static string? Listed(Lines? part, Func<Estimate, IEnumerable<string>> keys) => part is null ? null
        : part.HasNumber ? string.Join(',',
            part.Estimates.Where(estimate => estimate.HasCo2ET).SelectMany(keys).Distinct()
                .Order(StringComparer.Ordinal))
        : Lines.NotApplicable;

    private static IEnumerable<string> FactorKinds(Estimate estimate) => estimate.Place?.Table == "emissions" ? ["OTH"]
        : estimate.NationalFactors ? (estimate.DefaultFactors ? ["CS", "D"] : ["CS"])
        : ["D"];
}
