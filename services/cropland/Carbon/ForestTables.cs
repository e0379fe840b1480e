using System.Globalization;

namespace Mizan.Cropland.Carbon;

/// <summary>
/// The defaults of Volume 4, Tables 4.4, 4.7 and 4.8, which the setting <c>forest_tables</c> brings in.
/// </summary>
internal static class ForestTables
{
    public static bool Serve(Scope forest) => forest.Key(Selectors.ForestTables) == "yes";

    /// <summary>B, in t dm/ha above ground.</summary>
    public static Quantity Biomass(Scope forest)
    {
        var isPlanted = forest.KeyOrAssumed(Selectors.ForestOrigin) == "planted";
        var tabled = isPlanted ? Factors.PlantationBiomass : Factors.NaturalForestBiomass;
        return forest.FactorOnRow(tabled) ?? forest.FactorOnRow(Factors.ForestAboveGroundBiomass)
            ?? forest.NationalFactor(tabled) ?? forest.NationalFactor(Factors.ForestAboveGroundBiomass)
            ?? Default(forest, tabled)
            ?? (isPlanted ? null : forest.DefaultFactor(Factors.ForestAboveGroundBiomass))
            ?? forest.Lacks(isPlanted ? tabled : Factors.ForestAboveGroundBiomass);
    }

    /// <summary>R for a forest of this biomass, or null.</summary>
    public static Quantity? RootRatio(Scope forest, Quantity biomass)
    {
        // The keys are the finest bands, in order, and each holds its upper end. A row of the table lists several.
        var bands = Selectors.BiomassBand.Keys;
        var band = bands.SkipLast(1).FirstOrDefault(
            key => biomass.Value <= double.Parse(key.Split('_')[^1], CultureInfo.InvariantCulture), bands[^1]);
        var banded = forest.With(Selectors.BiomassBand, band);
        return banded.UsersFactor(Factors.ForestRootRatio) ?? Default(banded, Factors.ForestRootRatio);
    }

    /// <summary>
    /// The edition's own table comes before that of 2006; within each, the forest's own trees before wider groups.
    /// </summary>
    private static Quantity? Default(Scope forest, Parameter factor)
    {
        var own = forest.Edition.SourcesOf(factor)[0].Table.Entries;
        var groups = TreeGroups(forest);
        var best =
            groups.Select(group => (Group: group, Entry: forest.With(Selectors.TreeGroup, group).DefaultEntry(factor)))
            .Where(found => found.Entry is not null)
            .OrderBy(found => (!own.Contains(found.Entry), !GoesByTrees(found.Entry!))).FirstOrDefault();
        if (best.Entry is null)
        {
            return null;
        }

        if (GoesByTrees(best.Entry) && best.Group != forest.Key(Selectors.TreeGroup))
        {
            forest.Assume(forest.Key(Selectors.TreeGroup) is { } given
                ? Messages.DefaultOfOtherKey(factor, Selectors.TreeGroup, given, best.Group)
                : Messages.KeyTaken(Selectors.TreeGroup, best.Group));
        }

        return forest.With(Selectors.TreeGroup, best.Group).DefaultFactor(factor);
    }

    private static bool GoesByTrees(FactorEntry entry) =>
        entry.Selectors.Any(pair => pair.Selector == Selectors.TreeGroup);

    private static string[] TreeGroups(Scope forest) =>
        (forest.Key(Selectors.TreeGroup) ?? forest.Key(Selectors.ForestType)) switch
        {
            null or "other" => ["other"],
            "pine" => ["pine", "conifer", "other"],
            "conifer" or "needleleaf_evergreen" => ["conifer", "other"],
            "broadleaf" or "broadleaf_deciduous" => ["broadleaf", "other"],
            var broadleaf => [broadleaf, "broadleaf", "other"],
        };
}
