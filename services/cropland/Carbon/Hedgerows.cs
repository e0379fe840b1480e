using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>3.B.2.a: the biomass of hedgerows, by the kilometre.</summary>
internal static class Hedgerows
{
    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows(Schema.Hedgerows))
        {
            var hedge = row.With(Selectors.PerennialSystem, "hedgerow");
            var (growing, cleared) = (hedge.Cell(Columns.GrowingKm)!.Value, hedge.Cell(Columns.ClearedKm) ?? 0);

            // Where nothing grows, what is felled still counts.
            var length = cleared.Value > 0 && (growing.Marks & Marks.Notation) == Marks.NotOccurring ? 0 : growing;
            var roots = WoodyGrowth.ByLength.RootRatio(hedge);
            var growth = WoodyGrowth.WithRoots(WoodyGrowth.ByLength.Growth(hedge, length), roots, "G", "t C/km/yr");
            var stock = WoodyGrowth.WithRoots(StockFelled(hedge, cleared), roots, "L", "t C/km");
            var loss = Biomass.Loss(cleared, stock);
            new CarbonChange(0, Biomass.GainLoss(Biomass.Gain(length, growth), loss), loss)
                .ReportWithoutArea(row, LandUse.RemainingCategory, SourcePath.Of(Pools.Biomass, row.Name, "hedgerow"))
                ?.WithActivity("length", length, "km", "t CO2/km", scale: 1)
                .WithFigure("length_cleared", cleared, "km").WithFigure("G", growth, "t C/km/yr")
                .WithFigure("L", stock, "t C/km");
        }
    }

    private static Quantity StockFelled(Scope hedge, Quantity cleared) =>
        hedge.FactorOnRow(Factors.HedgerowBiomassLoss) ?? hedge.UsersFactor(Factors.HedgerowMeanBiomass)
        ?? hedge.FactorFor(cleared, Factors.HedgerowBiomassLoss);
}
