using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>3.B.2: dead wood and litter at Tier 2, from the rows of <c>dead_matter</c>.</summary>
internal static class DeadPools
{
    /// <param name="followed">The years and categories in which cohorts of converted land give dead matter.</param>
    public static void Estimate(Calculation calculation, HashSet<(int Year, string Category)> followed)
    {
        foreach (var row in calculation.Rows(Schema.DeadMatter).Where(row => LandUse.HasChanged(row, "cropland")))
        {
            var (pool, area) = (row.Key(Columns.Pool)!, row.Cell(Columns.AreaHa)!.Value);
            var category = LandUse.CategoryOf(row.Key(Selectors.ConvertedFrom));
            if (followed.Contains((row.Year, category)))
            {
                row.Warn(Messages.DeadMatterCountedTwice(category));
            }

            var fraction = row.With(Selectors.Material, pool).Factor(Factors.CarbonFraction);
            var change = row.NationalStock(Columns.StockTHa) is { } stock
                ? DeadMatter.ByStocks(
                    area, stock, row.Cell(Columns.EarlierStockTHa)!.Value,
                    row.Cell(Columns.YearsBetween)!.Value, fraction)
                : ByFlows(row, area, fraction);
            CarbonChange.OneWay(area, change)
                .Report(row, category, SourcePath.Of(Pools.DeadOrganicMatter, row.Name, pool))
                ?.WithFigure("CF", fraction, "t C/t dm");
        }
    }

    private static Quantity ByFlows(Row row, Quantity area, Quantity fraction)
    {
        var change = DeadMatter.ByFlows(
            area, row.Cell(Columns.InflowTHa) ?? 0, row.NationalStock(Columns.OutflowTHa)!.Value, fraction);
        return row.Has(Columns.GrowthTHa) || row.Has(Columns.RemovalsM3) || row.Has(Columns.DisturbanceLossTC)
            ? (change + FromBiomass(row, area)).Named("ΔC_DOM", "t C/yr", "2.18")
            : change;
    }

    private static Quantity FromBiomass(Row row, Quantity area)
    {
        Quantity Given(ColumnName column) => row.Cell(column) ?? 0;
        Quantity Living() => row.With(Selectors.Material, "perennial_crop").Factor(Factors.CarbonFraction);

        var mortality = row.Cell(Columns.GrowthTHa) is { } growth
            ? DeadMatter.Mortality(area, growth, Living(), Given(Columns.MortalityFraction))
            : 0;
        var slash = row.Cell(Columns.RemovalsM3) is { } removals
            ? DeadMatter.Slash(
                removals, Given(Columns.BcefTM3), Given(Columns.RootRatio), Given(Columns.WoodDensityTM3), Living())
            : 0;
        if (slash.Value < 0)
        {
            row.Error(Messages.SlashNegative, Columns.BcefTM3);
        }

        return DeadMatter.Inflow(mortality, slash, Given(Columns.DisturbanceLossTC),
            Given(Columns.LeftToDecayFraction));
    }
}
