namespace Mizan.Tables.Submitted;

/// <summary>The IPCC's equations that tie the columns of a reporting table together.</summary>
internal static class Identities
{
    private const double MegajoulesPerKgMethane = 55.65;
    private const double KgMethanePerCubicMetre = 0.67;

    /// <summary>2006 V4 Equation 10.21, in kg CH4/head/yr.</summary>
    public static double Enteric(double grossEnergy, double ymPercent) =>
        grossEnergy * ymPercent / 100 * Units.DaysPerYear / MegajoulesPerKgMethane;

    /// <summary>2006 V4 Equation 10.23, in kg CH4/head/yr.</summary>
    /// <param name="converted">The sum over systems and climates of share × MCF, as a fraction.</param>
    public static double Manure(double solids, double bo, double converted) =>
        solids * Units.DaysPerYear * bo * KgMethanePerCubicMetre * converted;
}
