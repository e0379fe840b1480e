namespace Mizan.Tables.Submitted;

/// <summary>The IPCC's equations that tie the columns of a reporting table together.</summary>
internal static class Identities
{
    public const double KtN2OPerKgN = Units.N2OPerN / 1e6;

    private const double MegajoulesPerKgMethane = 55.65;
    private const double KgMethanePerCubicMetre = 0.67;

    /// <summary>The kt of N2O from a kg of N on a field, by which nitrogen in doubt is weighed.</summary>
    public static double KtPerKgInDoubt { get; } = Edition.Ipcc2006.Tabled(Factors.Ef1)
        .First().Value!.Value * KtN2OPerKgN;

    /// <summary>2006 V4 Equation 10.21, in kg CH4/head/yr.</summary>
    public static double Enteric(double grossEnergy, double ymPercent) =>
        grossEnergy * ymPercent / 100 * Units.DaysPerYear / MegajoulesPerKgMethane;

    /// <summary>2006 V4 Equation 10.23, in kg CH4/head/yr.</summary>
    /// <param name="converted">The sum over systems and climates of share × MCF, as a fraction.</param>
    public static double Manure(double solids, double bo, double converted) =>
        solids * Units.DaysPerYear * bo * KgMethanePerCubicMetre * converted;
}
