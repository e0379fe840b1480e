using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>3.B.2.a: the biomass of woody crops, from the rows of <c>perennials</c>.</summary>
internal static class Perennials
{
    private static readonly string[] TabledCrops = [.. Edition.Ipcc2006.Tabled(Factors.PerennialAboveGroundBiomass)
        .SelectMany(entry => entry.Selectors.Single().Keys)];

    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows(Schema.Perennials))
        {
            var growing = row.Cell(Columns.GrowingAreaHa)!.Value;
            if (row.NationalStock(Columns.StockTC) is { } stock)
            {
                var change = Biomass.StockDifference(stock, row.Cell(Columns.EarlierStockTC)!.Value,
                    row.Cell(Columns.YearsBetween)!.Value);
                CarbonChange.OneWay(growing, change, stock.Value).Report(row, LandUse.RemainingCategory, Pools.Biomass);
            }
            else
            {
                ReportGainAndLoss(row, growing);
            }
        }
    }

    /// <summary>A crop serves only to find the loss, so one that finds none is refused, and not passed over.</summary>
    public static void CheckCrops(Calculation calculation)
    {
        foreach (var row in calculation.EveryRow(Schema.Perennials))
        {
            if (row.Message is PerennialRow { Crop: { Length: > 0 } crop } && !TabledCrops.Contains(crop)
                && (row.UsersFactor(Factors.PerennialBiomassLoss)
                    ?? row.UsersFactor(Factors.PerennialAboveGroundBiomass)) is null)
            {
                row.Error(Messages.NotATabledPerennial(crop, TabledCrops), Columns.Crop);
            }
        }
    }

    private static void ReportGainAndLoss(Row row, Quantity growing)
    {
        var cleared = row.Cell(Columns.ClearedAreaHa);

        // Where nothing grows, what is felled still counts.
        var area = cleared is not null && (growing.Marks & Marks.Notation) == Marks.NotOccurring ? 0 : growing;
        var roots = WoodyGrowth.ByArea.RootRatio(row);
        var growth = WoodyGrowth.WithRoots(WoodyGrowth.ByArea.Growth(row, area), roots, "G", "t C/ha/yr");
        var stock = cleared is null
            ? default(Quantity?)
            : WoodyGrowth.WithRoots(StockFelled(row, cleared.Value), roots, "L", "t C/ha");
        var loss = cleared is null ? 0 : Biomass.Loss(cleared.Value, stock!.Value);
        new CarbonChange(area, Biomass.GainLoss(Biomass.Gain(area, growth), loss), loss)
            .Report(row, LandUse.RemainingCategory, Pools.Biomass)
            ?.WithFigure("A_cleared", cleared, "ha").WithFigure("G", growth, "t C/ha/yr")
            .WithFigure("L", stock, "t C/ha");
    }

    /// <summary>L, t C/ha. Table 5.3 holds dry matter in 2006, and carbon in 2019.</summary>
    private static Quantity StockFelled(Row row, Quantity cleared)
    {
        if (row.Methods.PerennialsGoBySystem)
        {
            return row.FactorOnRow(Factors.PerennialBiomassLoss) ?? row.UsersFactor(Factors.PerennialMeanBiomass)
                ?? row.FactorFor(cleared, Factors.PerennialBiomassLoss);
        }

        Quantity? AsCarbon(Quantity? dryMatter) =>
            dryMatter is { } given ? (given * row.With(Selectors.Material, "perennial_crop")
                .Factor(Factors.CarbonFraction)).Named("L", "t C/ha") : null;

        return row.FactorOnRow(Factors.PerennialBiomassLoss)
            ?? AsCarbon(row.FactorOnRow(Factors.PerennialAboveGroundBiomass)) ?? row.NationalFactor(
                Factors.PerennialBiomassLoss) ?? AsCarbon(row.FindFactor(Factors.PerennialAboveGroundBiomass))
            ?? row.FactorFor(cleared, Factors.PerennialBiomassLoss);
    }
}
