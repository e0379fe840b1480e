namespace Mizan.Core;

/// <summary>
/// What residue nitrogen and residue burning both work out from a row of <c>crops</c>, so that the two always agree.
/// It lists no warning and no error: the sector that misses a figure says so.
/// </summary>
internal static class Harvest
{
    private static readonly ByEdition<Func<Scope, Quantity, Quantity?>> ResidueMethods =
        new(Ipcc2006: ByRegression, Ipcc2019: ByRatio, Gpg2000: ByRegression);

    /// <summary>Whether the production is given as dry matter, so that its dry matter fraction is 1.</summary>
    public static bool IsDry(Scope row) => row.Has(Columns.DryProductionT);

    /// <summary>The production in tonnes: as harvested, or dry if <see cref="IsDry"/>.</summary>
    public static Quantity Production(Scope row) => row.Cell(Columns.ProductionT) ?? row.Cell(Columns.DryProductionT)
        ?? (row.Cell(Columns.YieldKgHa)!.Value * Area(row) / Units.KgPerTonne).Named("Production", "t");

    /// <summary>The area harvested, in hectares.</summary>
    public static Quantity Area(Scope row) => row.Cell(Columns.AreaHa) ?? Quantity.Missing;

    /// <summary>The hectares burnt. Null if the row gives none and no <c>frac_burn</c> is found.</summary>
    public static Quantity? BurntArea(Scope row) => row.Cell(Columns.BurntAreaHa)
        ?? (row.FindFactor(Factors.FracBurn) is { } share ? (share * Area(row)).Named("Area_burnt", "ha") : null);

    /// <summary>
    /// The share of the area that is burnt. Null if the row gives none and no <c>frac_burn</c> is found.
    /// </summary>
    public static Quantity? BurntShare(Scope row) =>
        row.Cell(Columns.BurntAreaHa) is { } burnt
            ? PerHectare(burnt, row).Named("Frac_Burnt", "fraction") : row.FindFactor(Factors.FracBurn);

    /// <summary>
    /// What is wrong with how a row says that it burns. Either sector may be called alone, so both refuse it.
    /// </summary>
    public static IEnumerable<(string Column, Message Message)> BurningFaults(Row row)
    {
        var given = (CropRow)row.Message;
        if (given.HasAreaHa && given.BurntAreaHa > given.AreaHa)
        {
            yield return (Columns.BurntAreaHa, Messages.BurntMoreThanHarvested(given.BurntAreaHa, given.AreaHa));
        }

        if (row.Has(Columns.BurntAreaHa) && given.Factors.ContainsKey(Factors.FracBurn))
        {
            yield return (Factors.FracBurn, Messages.AlternativesBothGiven(Columns.BurntAreaHa, Factors.FracBurn));
        }
    }

    /// <summary>
    /// 2006 V4 Equation 11.7: Crop, the yield in kg of dry matter a hectare. Null if there is no dry matter fraction.
    /// </summary>
    public static Quantity? DryYield(Scope row)
    {
        var yield = row.Cell(Columns.YieldKgHa) ?? PerHectare(Production(row) * Units.KgPerTonne, row)
            .Named("Yield", "kg/ha");
        return IsDry(row) ? yield.Named("Crop", "kg dm/ha")
            : row.FindFactor(Factors.DryMatterFraction) is { } dry ? (yield * dry).Named("Crop", "kg dm/ha", "11.7")
            : null;
    }

    /// <summary>
    /// AG_DM, the residue above ground in tonnes of dry matter a hectare. Null if a factor is lacking.
    /// </summary>
    public static Quantity? AboveGroundResidue(Scope row) =>
        DryYield(row) is { } crop ? AboveGroundResidue(row, crop) : null;

    /// <summary>AG_DM for a known <see cref="DryYield"/>.</summary>
    public static Quantity? AboveGroundResidue(Scope row, Quantity crop) => ResidueMethods[row.Edition](row, crop);

    /// <summary>The 2019 Refinement takes a ratio, unless the user gives the regression alone.</summary>
    private static Quantity? ByRatio(Scope row, Quantity crop)
    {
        var ratio = row.UsersFactor(Factors.AboveGroundRatio);
        if (ratio is null
            && (row.UsersFactor(Factors.ResidueSlope) ?? row.UsersFactor(Factors.ResidueIntercept)) is not null)
        {
            return ByRegression(row, crop);
        }

        if ((ratio ?? row.DefaultFactor(Factors.AboveGroundRatio)) is { } found)
        {
            return (crop * found / Units.KgPerTonne).Named("AG_DM", "t dm/ha", "11.6");
        }

        var residue = ByRegression(row, crop);
        if (residue is not null)
        {
            row.Assume(Messages.ResidueByRegression);
        }

        return residue;
    }

    // 2006 V4 Table 11.2, as the 6th corrigenda has it: the slope acts on tonnes, and the intercept is t/ha.
    private static Quantity? ByRegression(Scope row, Quantity crop) =>
        row.FindFactor(Factors.ResidueSlope) is { } slope && row.FindFactor(Factors.ResidueIntercept) is { } intercept
            ? ((crop / Units.KgPerTonne * slope) + intercept).Named("AG_DM", "t dm/ha", "V4 Table 11.2")
            : null;

    // An area of 0 bears nothing and burns nothing; soils refuses a row that says otherwise.
    private static Quantity PerHectare(Quantity total, Scope row) =>
        Area(row) is var area && area.Value == 0 ? total * 0 : total / area;
}
