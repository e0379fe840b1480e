namespace Mizan.Cropland.Carbon;

/// <summary>The factors of woody crops that are measured in one way: by the hectare, or by the kilometre.</summary>
/// <param name="Default">The growth of Table 5.1.</param>
/// <param name="AboveGround">The growth of 2019 Table 5.2, by region.</param>
/// <param name="BelowGround">That of its roots.</param>
internal sealed record WoodyGrowth(Parameter Default, Parameter AboveGround, Parameter BelowGround)
{
    public static WoodyGrowth ByArea { get; } = new(
        Factors.PerennialBiomassGrowth, Factors.AgroforestryAboveGroundGrowth, Factors.AgroforestryBelowGroundGrowth);

    public static WoodyGrowth ByLength { get; } = new(
        Factors.HedgerowBiomassGrowth, Factors.HedgerowAboveGroundGrowth, Factors.HedgerowBelowGroundGrowth);

    /// <summary>2006 V4 Equation 2.10: a growth or a stock with its roots, if they are counted.</summary>
    public static Quantity WithRoots(Quantity aboveGround, Quantity? rootRatio, string symbol, string unit) =>
        rootRatio is { } ratio ? (aboveGround * (1 + ratio)).Named(symbol, unit, "2.10").AtTier2() : aboveGround;

    /// <summary>G above ground, in carbon.</summary>
    public Quantity Growth(Scope row, Quantity extent) => row.Key(Columns.GrowthByRegion) == "yes"
        ? row.FactorOnRow(Default) ?? row.FactorFor(extent, AboveGround)
        : row.FactorFor(extent, Default);

    /// <summary>R, or null where roots are left out. Table 5.2 has no stocks, so its growth gives the ratio.</summary>
    public Quantity? RootRatio(Scope row)
    {
        if (row.NationalStock(Columns.RootRatio) is { } given)
        {
            return given;
        }

        if (row.Key(Columns.WithRoots) != "yes")
        {
            return null;
        }

        var (above, below) = (row.Factor(AboveGround), row.Factor(BelowGround));
        return above.Value == 0 ? below * 0 : (below / above).Named("R", "t/t", "Table 5.2 of 2019");
    }
}
