namespace Mizan.Soils;

/// <summary>The carbon that a cell lost in a year: 0 for a gain.</summary>
internal readonly record struct CellLoss(CellYear Cell, Quantity Carbon);

/// <summary>Follows the three pools of a cell through its rows, and reports its years.</summary>
internal sealed class SoilCell(
    Calculation calculation, CellWeather weather, CellFactors factors, CellInputs inputs, int runInYears)
{
    private const string Category = "3.B.2.a";

    /// <summary>Reports a year for which the cell has no figure.</summary>
    public static void ReportUnknown(CellYear given, int year, Message why)
    {
        var cell = given.Row.InYear(year);
        cell.Warn(why);
        CarbonChange.OneWay(Quantity.Missing, Quantity.Missing).Report(cell, Category, SourceOf(given));
    }

    /// <param name="rows">One cell's.</param>
    public List<CellLoss> Follow(List<CellYear> rows)
    {
        var losses = new List<CellLoss>(rows.Count);
        rows.Sort(static (a, b) => a.Year != b.Year ? a.Year - b.Year : a.Bulk.Index - b.Bulk.Index);

        // A cell with a refused row would only repeat that error, as a missing year.
        if (!rows.TrueForAll(row => row.Bulk.IsValid) || !IsSound(rows))
        {
            return losses;
        }

        var first = rows[0];
        var source = SourceOf(first);
        var sand = (first.Cell(Columns.SandPercent)!.Value / 100).Named("sand", "fraction");
        var runIn = first.Given.HasInitialActiveTCHa ? 0 : Math.Min(runInYears, rows.Count);
        var pools = runIn == 0 ? InitialPools(first) : RunIn(rows[..runIn], sand, losses);
        var stock = SteadyState.Total(pools);
        foreach (var row in rows.Skip(runIn))
        {
            var (year, turnover, area) = Read(row);
            var rates = SteadyState.DecayRates(year, turnover, sand);
            pools = SteadyState.Next(pools, SteadyState.Settled(year, turnover, sand, rates), rates);
            (var last, stock) = (stock, SteadyState.Total(pools));
            if (calculation.Reports(row.Year))
            {
                var change = CarbonChange.OneWay(area, SteadyState.Change(stock, last, area), stock.Value * area.Value);
                Show(change.Report(row.Reporting, Category, source), year, pools, stock);
                losses.Add(new(row, change.Loss));
            }
        }

        return losses;
    }

    private static SourcePath SourceOf(CellYear cell) =>
        SourcePath.Of(Pools.MineralSoil, cell.Given.Cell, "steady_state");

    private static bool IsSound(List<CellYear> rows)
    {
        var (first, isSound) = (rows[0].Given, true);
        for (var i = 1; i < rows.Count; i++)
        {
            var (row, given, before) = (rows[i], rows[i].Given, rows[i - 1].Year);
            var (fault, column) =
                row.Year == before ? (Messages.CellTwiceInYear(given.Cell, before), Columns.Year)
                : row.Year > before + 1 ? (Messages.CellYearsMissing(
                    given.Cell, YearList.Format(Enumerable.Range(before + 1, row.Year - before - 1))), Columns.Year)
                : given.SandPercent != first.SandPercent ? (Messages.CellSandChanges(
                    given.Cell, given.SandPercent, row.Year, first.SandPercent, first.Year), Columns.SandPercent)
                : given.HasInitialActiveTCHa ? (Messages.CellPoolsNotFirst(first.Year), Columns.InitialActiveTCHa)
                : default;
            if (fault is not null)
            {
                row.Row.Error(fault, column);
                isSound = false;
            }
        }

        return isSound;
    }

    private static ThreePools InitialPools(CellYear first) => new(
        first.Cell(Columns.InitialActiveTCHa)!.Value,
        first.Cell(Columns.InitialSlowTCHa)!.Value,
        first.Cell(Columns.InitialPassiveTCHa)!.Value);

    private static Quantity Mean(List<Drivers> years, Func<Drivers, Quantity> figure, string symbol, string unit) =>
        (Quantity.Sum(years.Select(figure)) / years.Count).Named(symbol, unit);

    private static void Show(Estimate? estimate, in Drivers year, in ThreePools pools, Quantity stock) => estimate
        ?.WithFigure("SOC", stock, "t C/ha")
        .WithFigure("Active", pools.Active, "t C/ha")
        .WithFigure("Slow", pools.Slow, "t C/ha")
        .WithFigure("Passive", pools.Passive, "t C/ha")
        .WithFigure("C_input", year.Carbon, "t C/ha/yr")
        .WithFigure("t_fac", year.Temperature, "dimensionless")
        .WithFigure("w_fac", year.Water, "dimensionless");

    /// <summary>The steady state of the mean year. The run-in's own years have no estimate.</summary>
    private ThreePools RunIn(List<CellYear> rows, Quantity sand, List<CellLoss> losses)
    {
        foreach (var row in rows.Where(row => calculation.Reports(row.Year)))
        {
            ReportUnknown(row, row.Year, Messages.NotEstimatedRunIn(runInYears));
            losses.Add(new(row, Quantity.Missing));
        }

        var read = rows.ConvertAll(Read);
        var years = read.ConvertAll(year => year.Drivers);
        var fed = years.FindAll(year => year.Carbon.Value != 0) is { Count: > 0 } some ? some : years;
        var mean = new Drivers(
            Mean(years, year => year.Temperature, "t_fac_run_in", "dimensionless"),
            Mean(years, year => year.Water, "w_fac_run_in", "dimensionless"),
            Mean(years, year => year.Tillage, "till_fac_run_in", "dimensionless"),
            Mean(years, year => year.Carbon, "C_input_run_in", "t C/ha/yr"),
            Mean(fed, year => year.Lignin, "LC_run_in", "fraction"),
            Mean(fed, year => year.Nitrogen, "NC_run_in", "fraction"));
        var turnover = read[^1].Turnover;
        return SteadyState.Settled(mean, turnover, sand, SteadyState.DecayRates(mean, turnover, sand));
    }

    private (Drivers Drivers, Turnover Turnover, Quantity Area) Read(CellYear row)
    {
        var (found, area) = (factors.Of(row), row.Cell(Columns.AreaHa)!.Value);
        var (warmth, water) = weather.MonthsOf(row) is { } months
            ? weather.Factors(months, row.Given.IrrigatedMonths, found.Weather)
            : (Quantity.Missing, Quantity.Missing);
        var input = inputs.Of(row, area, found.Other);
        if (!input.Carbon.IsKnown)
        {
            row.Row.Warn(Messages.NotEstimatedCellInput(row.Year));
            input = new(Quantity.Missing, Quantity.Missing, Quantity.Missing);
        }

        return (new(warmth, water, found.Tillage, input.Carbon, input.Lignin, input.Nitrogen), found.Turnover, area);
    }
}
