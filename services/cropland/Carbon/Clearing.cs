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
        var cleared = Biomass.Cleared(standing, areaHa, before.With("material", use.Material).FactorFor(standing, "carbon_fraction"));
        return new CarbonChange(areaHa, Biomass.OnConvertedLand(Biomass.Gain(areaHa, FirstYearGrowth(after)), cleared), -cleared);
    }

    public static CarbonChange OfDeadMatter(Scope before, Quantity areaHa)
    {
        var isForest = LandUse.Of(before).IsForest;
        var litter = before.NationalStock("litter_t_c_ha")
            ?? (isForest ? before.Factor("litter_carbon_stock") : before.Own("litter_carbon_stock")) ?? 0;
        var deadWood = before.NationalStock("dead_wood_t_c_ha")
            ?? (isForest ? ForestDeadWood(before) : before.Own("dead_wood_carbon_stock")) ?? 0;
        var change = Biomass.DeadMatterCleared(litter, deadWood, areaHa);
        return new CarbonChange(areaHa, change, -change);
    }

    /// <summary>B_before, t dm/ha.</summary>
    private static Quantity StandingBiomass(Scope before, LandUse use)
    {
        var aboveGround = before.NationalStock("biomass_t_ha")
            ?? (use.IsForest ? before.Factor("forest_above_ground_biomass") : default(Quantity?));
        if (aboveGround is not { } stock)
        {
            return WithoutAStock(before, use);
        }

        var roots = before.NationalStock("root_ratio");
        if (roots is null && use.IsForest && stock.Value > 0)
        {
            before.Warn($"The roots of the cleared forest are left out. Give root_ratio to count them.", "root_ratio");
        }

        return Biomass.WithRoots(stock, roots ?? 0);
    }

    private static Quantity WithoutAStock(Scope before, LandUse use)
    {
        switch (use.Kind)
        {
            case "grassland":
                // Table 6.4 has the roots in already.
                return before.Factor("grassland_total_biomass");
            case "other_land":
                return 0;
            default:
                before.Warn($"Not estimated: the IPCC has no default for the biomass of {use.Kind}. Give biomass_t_ha and carbon_fraction.",
                    "biomass_t_ha");
                return Quantity.Missing;
        }
    }

    private static Quantity? ForestDeadWood(Scope forest)
    {
        var stock = forest.Find("dead_wood_carbon_stock");
        if (stock is null)
        {
            forest.Assume($"There is no default for the dead wood of this forest: 0 is taken. Give dead_wood_t_c_ha to count it.",
                "dead_wood_t_c_ha");
        }

        return stock;
    }

    /// <summary>Table 5.9, t C/ha. In 2019 it sends perennials to the yearly growth of their system.</summary>
    private static Quantity FirstYearGrowth(Scope crop) =>
        crop.Edition == Edition.Ipcc2019 && crop.Key("land_use") == "perennial"
            ? crop.Given("first_year_biomass_carbon") ?? crop.Factor("perennial_biomass_growth")
            : crop.Factor("first_year_biomass_carbon");
}
