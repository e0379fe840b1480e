using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>The living biomass of land before it is cleared.</summary>
/// <param name="Total">B_before, with roots, t dm/ha.</param>
/// <param name="Stems">The part of it above ground, where that was given or tabled apart.</param>
internal sealed record StandingBiomass(Scope Land, Quantity Total, Quantity? Stems)
{
    public static StandingBiomass Of(Scope land)
    {
        var use = LandUse.Of(land);
        var hasTables = use.IsForest && ForestTables.Serve(land);
        var aboveGround = land.NationalStock(Columns.BiomassTHa)
            ?? (hasTables ? ForestTables.Biomass(land)
                : use.IsForest ? land.Factor(Factors.ForestAboveGroundBiomass)
                : default(Quantity?));
        if (aboveGround is not { } stock)
        {
            return new(land, WithoutAStock(land, use), null);
        }

        var roots = land.NationalStock(Columns.RootRatio)
            ?? (hasTables && stock.IsKnown ? ForestTables.RootRatio(land, stock) : null);
        if (roots is null && use.IsForest && stock.Value > 0)
        {
            land.Warn(Messages.RootsLeftOut, Columns.RootRatio);
        }

        return new(land, Biomass.WithRoots(stock, roots ?? 0), stock);
    }

    public Quantity CarbonFraction() =>
        Land.With(Selectors.Material, LandUse.Of(Land).Material).FactorFor(Total, Factors.CarbonFraction);

    /// <summary>t dm/ha.</summary>
    public Quantity AboveGround() => Stems ?? (LandUse.Of(Land).Kind == "grassland"
        ? Quantity.Min(Total, Land.Factor(Factors.GrasslandPeakAboveGroundBiomass))
        : Total);

    /// <summary>The share that is left standing, roots and all; null if the row says nothing of it.</summary>
    public Quantity? ShareLeft()
    {
        if (Land.NationalStock(Columns.BiomassAfterTHa) is not { } left)
        {
            return null;
        }

        var stood = AboveGround();
        if (left.Value > stood.Value)
        {
            Land.Error(Messages.MoreLeftThanStood(left, stood), Columns.BiomassAfterTHa);
        }

        return stood.Value == 0 ? left : Quantity.Min(1, left / stood).Named("B_after / B_before", "fraction", "2.16");
    }

    private static Quantity WithoutAStock(Scope land, LandUse use)
    {
        switch (use.Kind)
        {
            case "grassland":
                // Table 6.4 has the roots in already.
                return land.Factor(Factors.GrasslandTotalBiomass);
            case "other_land":
                return 0;
            default:
                land.Warn(Messages.NotEstimatedNoBiomass(use.Kind), Columns.BiomassTHa);
                return Quantity.Missing;
        }
    }
}
