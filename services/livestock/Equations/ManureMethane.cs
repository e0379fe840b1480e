using static Mizan.Core.Units;
using static Mizan.Livestock.Equations.Measures;

namespace Mizan.Livestock.Equations;

/// <summary>Methane from manure. Bo is in m³ CH4/kg VS; MCF and shares are in per cent.</summary>
internal static class ManureMethane
{
    private const double KgPerCubicMetreMethane = 0.67;

    /// <summary>Equation 10.22 (GPG2000 4.15), in tonnes where the IPCC has Gg.</summary>
    public static Quantity Emissions(Quantity factor, Quantity population) =>
        (factor * population / KgPerTonne).Named("CH4", "t CH4", "10.22");

    /// <summary>Equation 10.23 (GPG2000 4.17): what one manure system adds to the factor per head.</summary>
    public static Quantity SystemFactor(Quantity solids, Quantity bo, Quantity mcf, Quantity share) =>
        (solids * DaysPerYear * bo * KgPerCubicMetreMethane * (mcf / 100) * (share / 100))
            .Named("EF_S", MethanePerHead, "10.23");

    /// <summary>
    /// 2019 Equation 10.22: what one manure system adds to the factor per head, for a factor in g CH4/kg VS.
    /// </summary>
    public static Quantity SystemFactor2019(Quantity solids, Quantity perSolids, Quantity share) =>
        (solids * DaysPerYear * (share / 100) * perSolids / 1000).Named("EF_S", MethanePerHead, "10.22");

    /// <summary>The rule behind 2019 Table 10.14, for the cells that it leaves empty.</summary>
    public static Quantity PerSolids(Quantity bo, Quantity mcf) =>
        (mcf / 100 * bo * KgPerCubicMetreMethane * 1000).Named("EF_VS", MethanePerSolids);

    /// <summary>
    /// 2019 Equation 10.22A, kept per day as Equation 10.23 needs it. The rate is per 1000 kg of animal.
    /// </summary>
    public static Quantity SolidsFromMass(Quantity rate, Quantity mass) =>
        (rate * mass / 1000).Named("VS", Solids, "10.22A");

    /// <summary>Equation 10.24; with no urinary energy, GPG2000 Equation 4.16.</summary>
    public static Quantity SolidsFromIntake(Quantity grossEnergy, Quantity de, Quantity urinaryFraction,
        Quantity ashPercent) =>
        (((grossEnergy * (1 - (de / 100))) + (urinaryFraction * grossEnergy)) * (1 - (ashPercent / 100))
            / MegajoulesPerKgDryMatter)
            .Named("VS", Solids, "10.24");

    /// <summary>Formula 1 of 2006 Table 10.17: the MCF of a digester, whose store acts on all of Bo.</summary>
    public static Quantity DigesterMcf(Quantity produced, Quantity recovered, Quantity storageMcf, Quantity bo) =>
        ((produced - recovered + (storageMcf / 100 * bo)) / bo * 100)
            .Named("MCF", "%", "Formula 1 of 2006 Table 10.17");

    /// <summary>
    /// Formula 1 of GPG2000 Table 4.10: the MCF of a digester, whose store acts on what is left of Bo.
    /// </summary>
    public static Quantity DigesterMcf2000(Quantity produced, Quantity recovered, Quantity storageMcf, Quantity bo) =>
        ((produced - recovered + (storageMcf / 100 * (bo - produced))) / bo * 100)
            .Named("MCF", "%", "Formula 1 of GPG2000 Table 4.10");

    /// <summary>2019 Table 10.17: the MCF of slurry under a thick, dry crust.</summary>
    public static Quantity CrustedMcf(Quantity mcf, Quantity reductionPercent) =>
        (mcf * (1 - (reductionPercent / 100))).Named("MCF", "%");
}
