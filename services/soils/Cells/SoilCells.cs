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

        var rows = calculation.AllRows(Schema.SoilCells).TakeWhile(row => row.Year <= calculation.Years[^1]).ToList();
        var herds = request.ManureHistory.Count > 0 ? request.ManureHistory : request.ManureNitrogen;
        var model = new SoilCell(
            new CellWeather(calculation), new CellFactors(calculation), new CellInputs(calculation, rows, herds),
            RunInYears(calculation, request.Settings));
        WarnOfLand(calculation, rows, request.SoilCarbonLosses);

        // A cell with a refused row would only repeat that error, as a missing year.
        var atFault = calculation.Refused(Schema.SoilCells).Select(NameOf).ToHashSet();
        var cells = rows.GroupBy(NameOf).Where(cell => !atFault.Contains(cell.Key)).ToList();
        var losses = new CellLosses(calculation);
        calculation.ForEach(cells.Count, index => model.Follow([.. cells[index]]), lost => lost.ForEach(losses.Add));
        ReportYearsWithoutRows(calculation);
        calculation.Uses.NoteRead(Schema.SoilCells.Find(Columns.Station)!.Id);
        return losses.Mineralised();
    }

    private static string NameOf(Row row) => ((SoilCellRow)row.Message).Cell;

    /// <summary>A year that the whole table skips is not a year in which the soil stood still.</summary>
    private static void ReportYearsWithoutRows(Calculation calculation)
    {
        var rows = calculation.AllRows(Schema.SoilCells);
        foreach (var year in calculation.Years.Where(
            year => rows.Count > 0 && (year < rows[0].Year || year > rows[^1].Year)))
        {
            var nearest = Math.Clamp(year, rows[0].Year, rows[^1].Year);
            foreach (var row in rows.Where(row => row.Year == nearest))
            {
                SoilCell.ReportUnknown(row.InYear(year),
                    Messages.NotEstimatedOutsideCells(rows[0].Year, rows[^1].Year));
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
    private static void WarnOfLand(Calculation calculation, List<Row> rows, IEnumerable<SoilCarbonLoss> handed)
    {
        var years = handed.Where(loss => loss.Row?.Selectors.Any(key => key.Key == "management_change") == true)
            .Select(loss => loss.Row.Year).ToHashSet();
        foreach (var row in rows.Where(row => years.Remove(row.Year)))
        {
            calculation.Problems.Add(Severity.Warning, row.Place(), Messages.CellsBesideLand, year: row.Year);
        }
    }
}
