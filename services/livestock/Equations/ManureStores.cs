namespace Mizan.Livestock.Equations;

/// <summary>The models of the MCF in Annexes 10A.3 and 10A.4 of the 2019 Refinement. An MCF is in per cent.</summary>
internal static class ManureStores
{
    private const string Annex = "Annex 10A.3 of 2019";
    private const double ZeroCelsius = 273.15;
    private const int YearsToSettle = 3;

    /// <summary>Annex 10A.3: manure follows the air of the month before. The minimum comes after the damping.</summary>
    public static Quantity Temperature(Quantity airBefore, Quantity damping, Quantity minimum) =>
        Quantity.Max(airBefore - damping, minimum).Named("T_manure", "°C", Annex);

    /// <summary>
    /// Annex 10A.3: f, the share of the stored solids that a month consumes. It is capped at 1, or a store above the
    /// reference temperature would go below empty.
    /// </summary>
    public static Quantity ShareConsumed(Quantity celsius, Quantity energy, Quantity reference, Quantity gasConstant)
    {
        var kelvin = celsius + ZeroCelsius;
        return Quantity.Min(1, Quantity.Pow(Math.E, energy * (kelvin - reference) / (gasConstant * kelvin * reference)))
            .Named("f", "fraction", Annex);
    }

    /// <summary>
    /// Annex 10A.3: what the third year consumes of a year's load, from an empty store in January. A store is emptied
    /// before the month's load comes in.
    /// </summary>
    /// <param name="consumed">f for each month.</param>
    public static Quantity MonthlyMcf(Quantity[] consumed, bool[] isEmptied, Quantity efficiencyPercent)
    {
        Quantity left = 0;
        var ofYear = new Quantity[consumed.Length];
        for (var step = 0; step < YearsToSettle * consumed.Length; step++)
        {
            var month = step % consumed.Length;
            var kept = isEmptied[month] ? left * (1 - (efficiencyPercent / 100)) : left;
            var available = (kept + (100.0 / consumed.Length)).Named("VS_available", "% of a year's load", Annex);
            ofYear[month] = available * consumed[month];
            left = available * (1 - consumed[month]);
        }

        return Quantity.Sum(ofYear).Named("MCF", "%", Annex);
    }

    /// <summary>Equation 10A.8: the MCF of the stores of digestate.</summary>
    public static Quantity DigestateMcf(Quantity gastightPercent, Quantity leakage, Quantity openMcf) =>
        ((gastightPercent / 100 * leakage) + ((1 - (gastightPercent / 100)) * openMcf))
            .Named("MCF_res", "%", "Eq 10A.8 of 2019");

    /// <summary>Equation 10A.7: the MCF of a digester with its stores.</summary>
    public static Quantity DigesterMcf(Quantity residualPercent, Quantity leakage, Quantity digestateMcf) =>
        (((1 - (residualPercent / 100)) * leakage) + (residualPercent / 100 * digestateMcf))
            .Named("MCF_dg", "%", "Eq 10A.7 of 2019");

    /// <summary>Equation 10A.9: the same, for manure that is stored before it is digested.</summary>
    public static Quantity WithPrestorage(Quantity prestorageMcf, Quantity digesterMcf) =>
        (prestorageMcf + ((1 - (prestorageMcf / 100)) * digesterMcf)).Named("MCF", "%", "Eq 10A.9 of 2019");
}
