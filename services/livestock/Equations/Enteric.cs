using static Mizan.Core.Units;
using static Mizan.Livestock.Equations.Measures;

namespace Mizan.Livestock.Equations;

/// <summary>Methane from enteric fermentation.</summary>
internal static class Enteric
{
    private const double MegajoulesPerKgMethane = 55.65;

    /// <summary>
    /// Equation 10.19 (GPG2000 4.12), in tonnes where the IPCC has Gg. The totals add these up, which is Equation
    /// 10.20.
    /// </summary>
    public static Quantity Emissions(Quantity factor, Quantity population) =>
        (factor * population / KgPerTonne).Named("CH4", "t CH4", "10.19");

    /// <summary>Equation 10.21 (GPG2000 4.14): methane per head, for Ym in per cent: 6.5, not 0.065.</summary>
    public static Quantity Factor(Quantity grossEnergy, Quantity ymPercent) =>
        (grossEnergy * (ymPercent / 100) * DaysPerYear / MegajoulesPerKgMethane).Named("EF", MethanePerHead, "10.21");

    /// <summary>2019 Equation 10.21A: methane per head, for a yield in g CH4/kg dry matter.</summary>
    public static Quantity FactorFromYield(Quantity dryMatter, Quantity methaneYield) =>
        (dryMatter * (methaneYield / 1000) * DaysPerYear).Named("EF", MethanePerHead, "10.21A");

    /// <summary>Section 10.2.4: the factor of an animal with a like gut, scaled by metabolic weight.</summary>
    public static Quantity ScaledFactor(Quantity referenceFactor, Quantity weight, Quantity referenceWeight) =>
        (referenceFactor * Quantity.Pow(weight / referenceWeight, MetabolicExponent)).Named("EF", MethanePerHead);
}
