namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>reporting-tables-YEAR.xlsx: one year in the layout of the UNFCCC's common reporting tables.</summary>
internal static class ReportingWorkbook
{
    private static readonly Func<Lines, Caption, TableSheet>[] Tables =
    [
        SummaryTables.Agriculture, LivestockTables.Enteric, LivestockTables.ManureMethane,
        LivestockTables.ManureNitrousOxide, FieldTables.Rice, FieldTables.Soils, FieldTables.Savanna,
        FieldTables.Residues, FieldTables.Carbonates, SummaryTables.Land, LandTables.Cropland,
        LandTables.Mineralisation, LandTables.Fires,
    ];

    public static string FileName(int year) => $"reporting-tables-{year}.xlsx";

    /// <summary>The cells of agriculture and land, as the workbook of their year holds them.</summary>
    public static IEnumerable<TableCell> Cells(Lines lines) => Tables.SelectMany(table => table(lines, new("")).Cells);

    /// <exception cref="OutputSkippedException">A sheet would pass the last row.</exception>
    public static List<Sheet> Sheets(Report report, int year)
    {
        var result = report.Result;
        var layout = Layout.For(result);
        var years = result.Years.ToDictionary(each => each, each => Lines.Of(result, each, layout));
        var country = report.Inventory.Settings?.Country is { Length: > 0 } code ? code : "XXX";
        var caption = new Caption(
            $"Methods: {result.Edition}. GWP: {result.Gwp}. Mizan {result.Version}.",
            $"{year}", $"{country}-CRT-Mizan", result.Name);

        var lines = years[year];
        List<TableSheet> sheets =
        [
            .. Tables.Select(table => table(lines, caption)),
            .. LandTables.Drained(lines, caption),
            SummaryTables.AllSectors(result, year, lines, caption),
            SummaryTables.Methods(lines, caption),
        ];
        if (report.KeyCategoriesOf is { } analyze)
        {
            var baseYear = result.BaseYear < year ? years[result.BaseYear] : null;
            sheets.Add(KeyCategoryTable.Of(lines, baseYear, result.KeyCategories.ThresholdPercent, caption, analyze));
        }

        sheets.AddRange(new RecalculationTables(report.Previous, year, lines, caption).Sheets());
        sheets.Add(CompletenessTable.Of(new Reasons(report.Inventory, result, year).Omissions(lines), caption));
        sheets.AddRange(
            new TrendTables([.. years.Select(each => (each.Key, each.Value))], result.BaseYear, caption).Sheets());
        return Sheet.WithinLimit(sheets.ConvertAll(sheet => sheet.Finish()), FileName(year));
    }
}
