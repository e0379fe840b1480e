using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>What land loses, and first gains, in the year in which it becomes cropland.</summary>
internal static class Clearing
{
    /// <param name="before">The land as it was, which describes what is cleared.</param>
    public static CarbonChange OfBiomass(Scope before, Scope after, Quantity areaHa)
    {
        var use = LandUse.Of(before);
        var standing = StandingBiomass(before, use);
        var cleared = Biomass.Cleared(standing, areaHa,
            before.With(Selectors.Material, use.Material).FactorFor(standing, Factors.CarbonFraction));
        return new CarbonChange(areaHa,
            Biomass.OnConvertedLand(Biomass.Gain(areaHa, FirstYearGrowth(after)), cleared), -cleared);
    }

    public static CarbonChange OfDeadMatter(Scope before, Quantity areaHa)
    {
        var isForest = LandUse.Of(before).IsForest;
        var litter = before.NationalStock(Columns.LitterTCHa)
            ?? (isForest
                ? before.Factor(Factors.LitterCarbonStock) : before.FactorOnRow(Factors.LitterCarbonStock)) ?? 0;
        var deadWood = before.NationalStock(Columns.DeadWoodTCHa)
            ?? (isForest ? ForestDeadWood(before) : before.FactorOnRow(Factors.DeadWoodCarbonStock)) ?? 0;
        var change = Biomass.DeadMatterCleared(litter, deadWood, areaHa);
        return new CarbonChange(areaHa, change, -change);
    }

    /// <summary>B_before, t dm/ha.</summary>
    private static Quantity StandingBiomass(Scope before, LandUse use)
    {
        var aboveGround = before.NationalStock(Columns.BiomassTHa)
            ?? (use.IsForest ? before.Factor(Factors.ForestAboveGroundBiomass) : default(Quantity?));
        if (aboveGround is not { } stock)
        {
            return WithoutAStock(before, use);
        }

        var roots = before.NationalStock(Columns.RootRatio);
        if (roots is null && use.IsForest && stock.Value > 0)
        {
            before.Warn(Messages.RootsLeftOut, Columns.RootRatio);
        }

        return Biomass.WithRoots(stock, roots ?? 0);
    }

    private static Quantity WithoutAStock(Scope before, LandUse use)
    {
        switch (use.Kind)
        {
            case "grassland":
                // Table 6.4 has the roots in already.
                return before.Factor(Factors.GrasslandTotalBiomass);
            case "other_land":
                return 0;
            default:
                before.Warn(Messages.NotEstimatedNoBiomass(use.Kind), Columns.BiomassTHa);
                return Quantity.Missing;
        }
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
