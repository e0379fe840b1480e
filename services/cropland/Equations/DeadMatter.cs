namespace Mizan.Cropland.Equations;

/// <summary>Dead wood and litter at Tier 2: 2006 V4 Section 2.3.2.1. A gain is positive.</summary>
internal static class DeadMatter
{
    private const string Carbon = "t C/yr";

    /// <summary>2006 V4 Equation 2.18, for flows in t dm/ha/yr.</summary>
    public static Quantity ByFlows(Quantity areaHa, Quantity inflow, Quantity outflow, Quantity carbonFraction) =>
        (areaHa * (inflow - outflow) * carbonFraction).Named("ΔC_DOM", Carbon, "2.18").AtTier2();

    /// <summary>2006 V4 Equation 2.19, for stocks in t dm/ha.</summary>
    public static Quantity ByStocks(
        Quantity areaHa, Quantity later, Quantity earlier, Quantity years, Quantity carbonFraction) =>
        (areaHa * (later - earlier) / years * carbonFraction).Named("ΔC_DOM", Carbon, "2.19").AtTier2();

    /// <summary>
    /// 2006 V4 Equation 2.20. It is carbon on the whole area, so Equation 2.18 must not scale it again.
    /// </summary>
    public static Quantity Inflow(Quantity mortality, Quantity slash, Quantity disturbance, Quantity leftToDecay) =>
        (mortality + slash + (disturbance * leftToDecay)).Named("DOM_in", Carbon, "2.20");

    /// <summary>2006 V4 Equation 2.21, for growth in t dm/ha/yr.</summary>
    public static Quantity Mortality(Quantity areaHa, Quantity growth, Quantity carbonFraction, Quantity dying) =>
        (areaHa * growth * carbonFraction * dying).Named("L_mortality", Carbon, "2.21");

    /// <summary>2006 V4 Equation 2.22: the trees felled, with their roots, less the wood that is taken away.</summary>
    public static Quantity Slash(
        Quantity removalsM3, Quantity bcef, Quantity rootRatio, Quantity density, Quantity carbonFraction) =>
        (((removalsM3 * bcef * (1 + rootRatio)) - (removalsM3 * density)) * carbonFraction)
            .Named("L_slash", Carbon, "2.22");

    /// <summary>Equation 2.18 for a cohort, in t C/ha: its stock some years after conversion, never below 0.</summary>
    public static Quantity StockByFlows(
        Quantity start, Quantity inflow, Quantity outflow, Quantity carbonFraction, int years) =>
        Quantity.Max(0, start + (years * (inflow - outflow) * carbonFraction)).Named("DOM", "t C/ha", "2.18");

    /// <summary>
    /// Equation 2.19 for a cohort, in t C/ha: its stock when a share of the way to the last has passed.
    /// </summary>
    public static Quantity StockByStocks(Quantity start, Quantity last, Quantity carbonFraction, double passed) =>
        (start + (((last * carbonFraction) - start) * passed)).Named("DOM", "t C/ha", "2.19");

    /// <summary>2006 V4 Section 5.3.1.2: what decays of cleared biomass in one year, in equal parts.</summary>
    /// <param name="age">0 in the year of conversion.</param>
    public static Quantity Decayed(Quantity leftToDecay, Quantity years, int age) =>
        (leftToDecay / years * Quantity.Max(0, Quantity.Min(1, years - age)))
            .Named("L_decay", "t C/ha/yr", "V4 Section 5.3.1.2");
}
