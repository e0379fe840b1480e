using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>What land loses, and first gains, in the year in which it becomes cropland.</summary>
internal static class Clearing
{
    /// <param name="before">The land as it was, which describes what is cleared.</param>
    public static CarbonChange OfBiomass(Scope before, Scope after, Quantity areaHa)
    {
        var standing = StandingBiomass.Of(before);
        var removed = standing.ShareLeft() is { } left ? standing.Total * (1 - left) : standing.Total;
        return WithFirstGrowth(after, areaHa, Biomass.Cleared(removed, areaHa, standing.CarbonFraction()));
    }

    /// <param name="cleared">ΔC_conversion, which is negative.</param>
    public static CarbonChange WithFirstGrowth(Scope crop, Quantity areaHa, Quantity cleared) =>
        new(areaHa, Biomass.OnConvertedLand(Biomass.Gain(areaHa, FirstYearGrowth(crop)), cleared), -cleared);

    public static CarbonChange OfDeadMatter(Scope before, Quantity areaHa)
    {
        var (litter, deadWood) = DeadStocks(before);
        var change = Biomass.DeadMatterCleared(litter, deadWood, areaHa);
        return new CarbonChange(areaHa, change, -change);
    }

    /// <summary>t C/ha.</summary>
    public static (Quantity Litter, Quantity DeadWood) DeadStocks(Scope before)
    {
        var isForest = LandUse.Of(before).IsForest;
        var litter = before.NationalStock(Columns.LitterTCHa)
            ?? (isForest ? before.Factor(Factors.LitterCarbonStock) : before.FactorOnRow(Factors.LitterCarbonStock));
        var deadWood = before.NationalStock(Columns.DeadWoodTCHa)
            ?? (isForest ? ForestDeadWood(before) : before.FactorOnRow(Factors.DeadWoodCarbonStock));
        return (litter ?? 0, deadWood ?? 0);
    }

    private static Quantity? ForestDeadWood(Scope forest)
    {
        var stock = forest.FindFactor(Factors.DeadWoodCarbonStock);
        if (stock is null)
        {
            forest.Assume(Messages.DeadWoodTakenAsZero, Columns.DeadWoodTCHa);
        }

        return stock;
    }

    /// <summary>Table 5.9, t C/ha. In 2019 it sends perennials to the yearly growth of their system.</summary>
    private static Quantity FirstYearGrowth(Scope crop) =>
        crop.Methods.PerennialsGoBySystem && crop.Key(Selectors.LandUse) == "perennial"
            ? crop.UsersFactor(Factors.FirstYearBiomassCarbon) ?? crop.Factor(Factors.PerennialBiomassGrowth)
            : crop.Factor(Factors.FirstYearBiomassCarbon);
}
