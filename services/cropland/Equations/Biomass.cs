namespace Mizan.Cropland.Equations;

/// <summary>
/// Carbon in living biomass and dead organic matter: 2006 V4 Sections 2.3.1 and 2.3.2. A gain is positive.
/// </summary>
internal static class Biomass
{
    /// <summary>ΔC_G of 2006 V4 Equations 2.7 and 2.15.</summary>
    /// <param name="growth">t C/ha/yr.</param>
    public static Quantity Gain(Quantity areaHa, Quantity growth) => (areaHa * growth).Named("ΔC_G", "t C/yr", "2.7");

    /// <summary>ΔC_L of 2006 V4 Equation 2.7, as a positive number.</summary>
    /// <param name="stock">t C/ha.</param>
    public static Quantity Loss(Quantity clearedHa, Quantity stock) =>
        (clearedHa * stock).Named("ΔC_L", "t C/yr", "2.7");

    /// <summary>2006 V4 Equation 2.7.</summary>
    public static Quantity GainLoss(Quantity gain, Quantity loss) => (gain - loss).Named("ΔC_B", "t C/yr", "2.7");

    /// <summary>2006 V4 Equation 2.8, from stocks in t C on the same area.</summary>
    public static Quantity StockDifference(Quantity later, Quantity earlier, Quantity years) =>
        ((later - earlier) / years).Named("ΔC_B", "t C/yr", "2.8").AtTier2();

    /// <summary>B_before of 2006 V4 Equation 2.16.</summary>
    public static Quantity WithRoots(Quantity aboveGround, Quantity rootRatio) =>
        (aboveGround * (1 + rootRatio)).Named("B_before", "t dm/ha", "2.16");

    /// <summary>2006 V4 Equation 2.16, with nothing left standing.</summary>
    /// <param name="convertedHa">The area converted in this year alone.</param>
    public static Quantity Cleared(Quantity biomassBefore, Quantity convertedHa, Quantity carbonFraction) =>
        (-biomassBefore * convertedHa * carbonFraction).Named("ΔC_conversion", "t C/yr", "2.16");

    /// <summary>2006 V4 Equation 2.15, with no loss but the clearing.</summary>
    public static Quantity OnConvertedLand(Quantity firstYearGain, Quantity cleared) =>
        (firstYearGain + cleared).Named("ΔC_B", "t C/yr", "2.15");

    /// <summary>
    /// 2006 V4 Equations 2.23 and 2.17: litter and dead wood, in t C/ha, are all lost in the year of conversion.
    /// </summary>
    public static Quantity DeadMatterCleared(Quantity litter, Quantity deadWood, Quantity convertedHa) =>
        (-(litter + deadWood) * convertedHa).Named("ΔC_DOM", "t C/yr", "2.23");
}
