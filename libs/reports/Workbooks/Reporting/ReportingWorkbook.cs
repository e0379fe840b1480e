namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>reporting-tables-YEAR.xlsx: one year in the layout of the UNFCCC's common reporting tables.</summary>
internal static class ReportingWorkbook
{
    private static readonly Func<Lines, string, Sheet>[] Tables =
    [
        SummaryTables.Sector, LivestockTables.Enteric, LivestockTables.ManureMethane,
        LivestockTables.ManureNitrousOxide, FieldTables.Rice,
        FieldTables.Soils,
        FieldTables.Savanna, FieldTables.Residues, FieldTables.Carbonates, LandTables.Cropland,
        LandTables.Mineralisation,
        SummaryTables.Methods,
    ];

    public static string FileName(int year) => $"reporting-tables-{year}.xlsx";

    /// <exception cref="OutputSkippedException">A sheet would pass the last row.</exception>
    public static List<Sheet> Sheets(Report report, int year)
    {
        var result = report.Result;
        var years = result.Years.ToDictionary(each => each, each => Lines.Of(result, each));
        string Caption(string when) =>
            $"Inventory: {result.Name}. {when}. Methods: {result.Edition}. GWP: {result.Gwp}. Mizan {result.Version}.";

        var caption = Caption($"Year: {year}");
        List<Sheet> sheets = [.. Tables.Select(table => table(years[year], caption))];
        if (report.KeyCategoriesOf is { } analyze)
        {
            sheets.Add(KeyCategoryTable.Of(years[year], result.BaseYear < year ? years[result.BaseYear] : null,
                caption, analyze));
        }

        sheets.Add(CompletenessTable.Of(report, years[year], caption));
        sheets.Add(SummaryTables.AllYears([.. years.Select(each => (each.Key, each.Value))],
            Caption($"Years: {YearList.Format(result.Years)}")));
        return Sheet.WithinLimit(sheets, FileName(year));
    }
}
