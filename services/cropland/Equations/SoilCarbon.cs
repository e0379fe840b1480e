namespace Mizan.Cropland.Equations;

/// <summary>Carbon in soil: 2006 V4 Section 2.3.3. A gain is positive.</summary>
internal static class SoilCarbon
{
    /// <summary>2006 V4 Equation 2.25: the stock to 30 cm at which a class of land settles.</summary>
    public static Quantity Equilibrium(Quantity reference, Quantity landUse, Quantity management, Quantity input) =>
        (reference * landUse * management * input).Named("SOC_eq", "t C/ha", "2.25");

    /// <summary>2006 V4 Equation 2.25: the stock of a stratum.</summary>
    public static Quantity Stock(IEnumerable<(Quantity Equilibrium, Quantity AreaHa)> classes) =>
        Quantity.Sum(classes.Select(land => land.Equilibrium * land.AreaHa)).Named("SOC", "t C", "2.25");

    /// <summary>
    /// 2006 V4 Equation 2.25, Formulation A of Box 2.1. The divisor is D, unless the dates lie further apart.
    /// </summary>
    public static Quantity AggregateChange(Quantity stock, Quantity baseStock, int yearsApart,
        Quantity transitionYears) =>
        ((stock - baseStock) / Quantity.Max(transitionYears, yearsApart)).Named("ΔC_mineral", "t C/yr", "2.25");

    /// <summary>
    /// 2006 V4 Equation 2.25, Formulation B as Box 2.2 works it: from the stock that the parcel has reached, which is
    /// not the old equilibrium if one change interrupts another.
    /// </summary>
    public static Quantity Rate(Quantity equilibrium, Quantity stockReached, Quantity transitionYears) =>
        ((equilibrium - stockReached) / transitionYears).Named("rate", "t C/ha/yr", "2.25");

    /// <summary>Formulation B: the stock after some whole years in a class.</summary>
    public static Quantity StockReached(Quantity start, Quantity rate, int years, Quantity transitionYears) =>
        (start + (rate * Quantity.Min(transitionYears, years))).Named("SOC", "t C/ha", "2.25");

    /// <summary>Formulation B: the change in one year. The rate holds for D years, and then the change is 0.</summary>
    /// <param name="yearsBefore">The years already spent in the class: 0 in the first.</param>
    public static Quantity ParcelChange(Quantity areaHa, Quantity rate, int yearsBefore, Quantity transitionYears) =>
        (areaHa * rate * Quantity.Max(0, Quantity.Min(1, transitionYears - yearsBefore)))
            .Named("ΔC_mineral", "t C/yr", "2.25");

    /// <summary>2006 V4 Equation 2.26: the loss from drained organic soil, as a positive number.</summary>
    public static Quantity OrganicLoss(Quantity areaHa, Quantity emissionFactor) =>
        (areaHa * emissionFactor).Named("L_organic", "t C/yr", "2.26");
}
