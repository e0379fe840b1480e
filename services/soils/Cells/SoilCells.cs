namespace Mizan.Soils;

/// <summary>
/// 3.B.2.a: the rows of <c>soil_cells</c>, by the steady-state method. It is worked out here, and not with the rest of
/// cropland, since residues and manure feed it and it frees nitrogen.
/// </summary>
internal static class SoilCells
{
    private const int DefaultRunIn = 10;
    private const int ShortestRunIn = 5;

    /// <summary>Reports the CO2 of every cell.</summary>
    /// <returns>The nitrogen that their losses free.</returns>
    public static List<NitrogenInput> Estimate(Calculation calculation, SoilsServiceEstimateRequest request)
    {
        if (calculation.LeavesOut(Schema.SoilCells, Edition.Ipcc2019) || request.SoilCells.Count == 0
            || calculation.Years.Count == 0)
        {
            return [];
        }

        var all = calculation.Bulk(Schema.SoilCells).Rows.Select(row => new CellYear(row));
        var rows = all.Where(row => row.Year <= calculation.Years[^1]);
        var herds = request.ManureHistory.Count > 0 ? request.ManureHistory : request.ManureNitrogen;
        var model = new SoilCell(
            calculation, new CellWeather(calculation), new CellFactors(calculation),
            new CellInputs(calculation, rows, herds), RunInYears(calculation, request.Settings));
        WarnOfLand(calculation, rows, request.SoilCarbonLosses);

        var cells = rows.GroupBy(row => row.Given.Cell, row => row.Bulk.Index)
            .OrderBy(cell => cell.Key, StringComparer.Ordinal).ToList();
        var (table, losses) = (calculation.Bulk(Schema.SoilCells), new CellLosses(calculation));
        calculation.ForEach(
            cells.Count, index => model.Follow([.. cells[index].Select(row => new CellYear(new(table, row)))]),
            lost => lost.ForEach(losses.Add));
        ReportYearsWithoutRows(calculation, all);
        foreach (var column in Schema.SoilCells.Columns)
        {
            calculation.Uses.NoteRead(column.Id);
        }

        return losses.Mineralised();
    }

    /// <summary>A year that the whole table skips is not a year in which the soil stood still.</summary>
    private static void ReportYearsWithoutRows(Calculation calculation, IEnumerable<CellYear> rows)
    {
        var given = rows.Select(row => row.Year).ToHashSet();
        var (first, last) = given.Count == 0 ? (0, int.MaxValue) : (given.Min(), given.Max());
        foreach (var year in calculation.Years.Where(year => year < first || year > last))
        {
            foreach (var row in rows.Where(row => row.Year == Math.Clamp(year, first, last) && row.Bulk.IsValid))
            {
                SoilCell.ReportUnknown(row, year, Messages.NotEstimatedOutsideCells(first, last));
            }
        }
    }

    private static int RunInYears(Calculation calculation, Settings? settings)
    {
        var years = settings is { HasRunInYears: true } ? Math.Max(1, settings.RunInYears) : DefaultRunIn;
        if (years < ShortestRunIn)
        {
            calculation.Settings.Warn(Messages.RunInShort(years), Columns.RunInYears);
        }

        return years;
    }

    /// <summary>Cropland hands over a loss, if only of 0, for all the mineral soil that it reports.</summary>
    private static void WarnOfLand(Calculation calculation, IEnumerable<CellYear> rows,
        IEnumerable<SoilCarbonLoss> handed)
    {
        var years = handed.Where(loss => loss.Row?.Selectors.Any(key => key.Key == "management_change") == true)
            .Select(loss => loss.Row.Year).ToHashSet();
        foreach (var row in rows.TakeWhile(_ => years.Count > 0).Where(row => years.Remove(row.Year)))
        {
            calculation.Problems.Add(Severity.Warning, row.Row.Place(), Messages.CellsBesideLand, year: row.Year);
        }
    }
}
