namespace Mizan.Soils;

/// <summary>
/// The nitrogen of crop residues under the 2006 Guidelines and the 2019 Refinement, in kg N/yr.
/// Crop (Equation 11.7) and AG_DM come from <see cref="Harvest"/>, since burning needs them too.
/// </summary>
internal static class Residues
{
    private const string Nitrogen = "kg N/yr";

    /// <summary>2006 V4 Equation 11.7A, first term. It is Equation 11.6 with no division by the yield.</summary>
    /// <param name="residue">AG_DM, t dm/ha.</param>
    /// <param name="combusted">The share of the area burnt, times Cf.</param>
    public static Quantity AboveGround2006(Quantity area, Quantity residue, Quantity nitrogen, Quantity combusted,
        Quantity removed) =>
        (area * (1 - combusted) * residue * Units.KgPerTonne * nitrogen * (1 - removed))
            .Named("N_above", Nitrogen, "11.7A");

    /// <summary>2019 V4 Equation 11.6, first term: burning and removal are shares of the same residue.</summary>
    public static Quantity AboveGround2019(Quantity area, Quantity residue, Quantity nitrogen, Quantity combusted,
        Quantity removed) =>
        ((residue * Units.KgPerTonne * area)
            .Named("AGR", "kg dm/yr", "11.6") * nitrogen * Quantity.Max(0, 1 - removed - combusted))
            .Named("N_above", Nitrogen, "11.6");

    /// <summary>
    /// The second term of both: the roots of the residue and of the harvest, which neither burn nor are removed.
    /// </summary>
    /// <param name="crop">The yield, kg dm/ha.</param>
    public static Quantity BelowGround(Quantity area, Quantity residue, Quantity crop, Quantity rootRatio,
        Quantity nitrogen) =>
        (area * ((residue * Units.KgPerTonne) + crop) * rootRatio * nitrogen).Named("N_below", Nitrogen, "11.6");

    /// <summary>2006 V4 Equation 11.7A: F_CR. Both terms count only when the crop is renewed.</summary>
    public static Quantity Returned2006(Quantity above, Quantity below, Quantity renewed) =>
        (renewed * (above + below)).Named("F_CR", Nitrogen, "11.7A");

    /// <summary>2019 V4 Equation 11.6: F_CR. Only the roots wait for renewal.</summary>
    public static Quantity Returned2019(Quantity above, Quantity below, Quantity renewed) =>
        (above + (below * renewed)).Named("F_CR", Nitrogen, "11.6");
}
