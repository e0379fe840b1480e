using static Mizan.Core.Units;
using static Mizan.Livestock.Equations.Measures;

namespace Mizan.Livestock.Equations;

/// <summary>
/// The way of excreted nitrogen through one manure system, in kg a year. Shares and losses are in per cent.
/// </summary>
internal static class ManureNitrogenFlow
{
    /// <summary>The bracket of Equation 10.25 (GPG2000 4.18): the nitrogen excreted into a system.</summary>
    public static Quantity InSystem(Quantity excreted, Quantity share) =>
        (excreted * (share / 100)).Named("N_MS", Nitrogen, "10.25");

    /// <summary>Equation 10.25 (GPG2000 4.18): direct N2O.</summary>
    public static Quantity Direct(Quantity nitrogen, Quantity ef3) =>
        (nitrogen * ef3 * N2OPerN).Named("N2O_S", NitrousOxide, "10.25");

    /// <summary>Equation 10.26: nitrogen volatilised as NH3 and NOx.</summary>
    public static Quantity Volatilised(Quantity nitrogen, Quantity fracGas) =>
        (nitrogen * (fracGas / 100)).Named("N_vol", Nitrogen, "10.26");

    /// <summary>Equation 10.27 (10.28 in 2019): N2O from volatilised nitrogen.</summary>
    public static Quantity FromVolatilised(Quantity volatilised, Quantity ef4) =>
        (volatilised * ef4 * N2OPerN).Named("N2O_G", NitrousOxide, "10.27");

    /// <summary>Equation 10.28 (10.27 in 2019): nitrogen leached from storage.</summary>
    public static Quantity Leached(Quantity nitrogen, Quantity fracLeach) =>
        (nitrogen * (fracLeach / 100)).Named("N_leach", Nitrogen, "10.28");

    /// <summary>Equation 10.29: N2O from leached nitrogen.</summary>
    public static Quantity FromLeached(Quantity leached, Quantity ef5) =>
        (leached * ef5 * N2OPerN).Named("N2O_L", NitrousOxide, "10.29");

    /// <summary>The second term of Equation 10.34: nitrogen in bedding, which suffers no loss.</summary>
    public static Quantity Bedding(Quantity population, Quantity share, Quantity perHead) =>
        (population * (share / 100) * perHead).Named("N_bedding", Nitrogen, "10.34");

    /// <summary>Equation 10.34: managed nitrogen that is left for soils. FracLossMS holds every loss.</summary>
    public static Quantity Available(Quantity nitrogen, Quantity fracLoss, Quantity bedding) =>
        ((nitrogen * (1 - (fracLoss / 100))) + bedding).Named("N_MMS_Avb", Nitrogen, "10.34");

    /// <summary>2019 Equation 10.34A: FracLossMS, in per cent.</summary>
    public static Quantity LossFraction(Quantity fracGas, Quantity fracLeach, Quantity fracN2, Quantity ef3) =>
        (fracGas + fracLeach + ((fracN2 + ef3) * 100)).Named("FracLossMS", "%", "10.34A");

    /// <summary>2019 Equation 10.34B: the fraction lost as N2.</summary>
    public static Quantity DinitrogenFraction(Quantity ratio, Quantity ef3) =>
        (ratio * ef3).Named("FracN2MS", "fraction", "10.34B");
}
