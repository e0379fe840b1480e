namespace Mizan.Soils;

/// <summary>
/// N2O from managed soils. Each function is one term of its equation, for one input: the category is their sum.
/// </summary>
internal static class NitrousOxide
{
    private const string Nitrogen = "kg N/yr";
    private const string N2ON = "kg N2O-N/yr";

    /// <summary>
    /// 2006 V4 Equations 11.1 and 11.2, and GPG2000 Equations 4.20 and 4.21: direct N2O-N from nitrogen put on soil.
    /// </summary>
    public static Quantity FromInputs(Quantity nitrogen, Quantity ef1) =>
        (nitrogen * ef1).Named("N2O-N_inputs", N2ON, "11.1");

    /// <summary>
    /// 2006 V4 Equation 11.1: the same, where a share goes to flooded rice and is left out of the first bracket.
    /// </summary>
    public static Quantity FromInputs(Quantity nitrogen, Quantity ef1, Quantity floodedShare,
        Quantity ef1FloodedRice) =>
        ((nitrogen * (1 - floodedShare) * ef1) + (nitrogen * floodedShare * ef1FloodedRice))
            .Named("N2O-N_inputs", N2ON, "11.1");

    /// <summary>
    /// 2006 V4 Equation 11.1, and GPG2000 Equation 4.18: direct N2O-N from urine and dung on pasture.
    /// </summary>
    public static Quantity FromGrazing(Quantity nitrogen, Quantity ef3, string equation) =>
        (nitrogen * ef3).Named("N2O-N_PRP", N2ON, equation);

    /// <summary>2006 V4 Equation 11.1, and GPG2000 Equation 4.20: direct N2O-N from drained organic soil.</summary>
    public static Quantity FromOrganicSoil(Quantity hectares, Quantity ef2) =>
        (hectares * ef2).Named("N2O-N_OS", N2ON, "11.1");

    /// <summary>
    /// 2006 V4 Equations 11.9 and 11.11, and GPG2000 Equations 4.31 and 4.32: the nitrogen that volatilises.
    /// </summary>
    public static Quantity Volatilised(Quantity nitrogen, Quantity fracGas) =>
        (nitrogen * fracGas).Named("N_volatilised", Nitrogen, "11.9");

    /// <summary>The N2O-N of the same equations, where that nitrogen lands.</summary>
    public static Quantity FromDeposition(Quantity volatilised, Quantity ef4) =>
        (volatilised * ef4).Named("N2O-N_ATD", N2ON, "11.9");

    /// <summary>
    /// 2006 V4 Equation 11.10, and GPG2000 Equations 4.35 to 4.37: the nitrogen that leaches and runs off.
    /// </summary>
    /// <param name="nitrogen">The nitrogen in regions that leach.</param>
    public static Quantity Leached(Quantity nitrogen, Quantity fracLeach) =>
        (nitrogen * fracLeach).Named("N_leached", Nitrogen, "11.10");

    /// <summary>The N2O-N of the same equations, in the water.</summary>
    public static Quantity FromLeaching(Quantity leached, Quantity ef5) =>
        (leached * ef5).Named("N2O-N_L", N2ON, "11.10");

    /// <summary>GPG2000 Equation 4.39, before EF6: the nitrogen in human sewage.</summary>
    public static Quantity SewageNitrogen(Quantity people, Quantity protein, Quantity fracNpr) =>
        (protein * people * fracNpr).Named("N_sewage", Nitrogen, "4.39");

    /// <summary>GPG2000 Equation 4.40: N2O-N from sewage, less the sludge that is put on soil.</summary>
    public static Quantity FromSewage(Quantity sewage, Quantity sludge, Quantity ef6) =>
        ((sewage - sludge) * ef6).Named("N2O-N_S", N2ON, "4.40");

    /// <summary>Tonnes of N2O, from kg of N2O-N.</summary>
    public static Quantity Tonnes(Quantity n2oNitrogen) =>
        (n2oNitrogen * Units.N2OPerN / Units.KgPerTonne).Named("N2O", "t N2O/yr");
}
