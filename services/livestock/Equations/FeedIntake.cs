using static Mizan.Livestock.Equations.Measures;

namespace Mizan.Livestock.Equations;

/// <summary>
/// What an animal eats: gross energy in MJ/head/day, or dry matter in kg/head/day. DE is in per cent.
/// </summary>
internal static class FeedIntake
{
    private const double ShrunkWeightShare = 0.96;

    /// <summary>Equation 10.14 (GPG2000 4.9): REM, net energy for maintenance over digestible energy.</summary>
    public static Quantity MaintenanceRatio(Quantity de) =>
        (1.123 - (4.092e-3 * de) + (1.126e-5 * de * de) - (25.4 / de)).Named("REM", "fraction", "10.14");

    /// <summary>Equation 10.15 (GPG2000 4.10): REG, net energy for growth over digestible energy.</summary>
    public static Quantity GrowthRatio(Quantity de) =>
        (1.164 - (5.160e-3 * de) + (1.308e-5 * de * de) - (37.4 / de)).Named("REG", "fraction", "10.15");

    /// <summary>Equation 10.16 (GPG2000 4.11): gross energy.</summary>
    /// <param name="upkeep">NEm + NEa + NEl + NEwork + NEp, and NEmob under GPG2000.</param>
    /// <param name="rem">REM.</param>
    /// <param name="growth">NEg + NEwool.</param>
    /// <param name="reg">REG.</param>
    /// <param name="de">DE.</param>
    public static Quantity GrossEnergy(Quantity upkeep, Quantity rem, Quantity growth, Quantity reg, Quantity de) =>
        (((upkeep / rem) + (growth / reg)) / (de / 100)).Named("GE", Energy, "10.16");

    /// <summary>Equation 10.16 for an animal with no growth or wool, where REG plays no part.</summary>
    public static Quantity GrossEnergy(Quantity upkeep, Quantity rem, Quantity de) =>
        (upkeep / rem / (de / 100)).Named("GE", Energy, "10.16");

    /// <summary>Section 10.2.2: the gross energy of an intake of dry matter.</summary>
    public static Quantity GrossEnergy(Quantity dryMatter) =>
        (dryMatter * MegajoulesPerKgDryMatter).Named("GE", Energy);

    /// <summary>2006 Equation 10.17: growing and finishing cattle, for NEma in MJ/kg dry matter.</summary>
    public static Quantity GrowingCattle(Quantity weight, Quantity nema) =>
        (Quantity.Pow(weight, MetabolicExponent) * ((0.2444 * nema) - (0.0111 * nema * nema) - 0.472) / nema)
            .Named("DMI", DryMatter, "10.17");

    /// <summary>2006 Equation 10.18a: mature beef cattle.</summary>
    public static Quantity MatureBeefCattle(Quantity weight, Quantity nema) =>
        (Quantity.Pow(weight, MetabolicExponent) * ((0.0119 * nema * nema) + 0.1938) / nema)
            .Named("DMI", DryMatter, "10.18a");

    /// <summary>2006 Equation 10.18b: mature dairy cows on poor forage.</summary>
    public static Quantity MatureDairyCows(Quantity weight, Quantity de) =>
        (5.4 * weight / 500 / ((100 - de) / 100)).Named("DMI", DryMatter, "10.18b");

    /// <summary>2019 Equation 10.17: calves.</summary>
    public static Quantity Calves2019(Quantity weight, Quantity nemf) =>
        Young2019(weight, nemf, 0.1128).Named("DMI", DryMatter, "10.17");

    /// <summary>2019 Equation 10.18: growing cattle.</summary>
    public static Quantity GrowingCattle2019(Quantity weight, Quantity nemf) =>
        Young2019(weight, nemf, 0.0869).Named("DMI", DryMatter, "10.18");

    /// <summary>2019 Equation 10.18A: steers and bulls in feedlots.</summary>
    public static Quantity FeedlotSteers2019(Quantity weight) =>
        (3.83 + (0.0143 * weight * ShrunkWeightShare)).Named("DMI", DryMatter, "10.18A");

    /// <summary>2019 Equation 10.18A: heifers in feedlots.</summary>
    public static Quantity FeedlotHeifers2019(Quantity weight) =>
        (3.184 + (0.01536 * weight * ShrunkWeightShare)).Named("DMI", DryMatter, "10.18A");

    /// <summary>2019 Equation 10.18B: lactating dairy cows, through their fat-corrected milk.</summary>
    public static Quantity DairyCows2019(Quantity weight, Quantity milk, Quantity fatPercent)
    {
        var corrected = ((0.4324 * milk) + (16.216 * milk * (fatPercent / 100))).Named("FCM", "kg/day", "10.18B");
        return ((0.0185 * weight) + (0.305 * corrected)).Named("DMI", DryMatter, "10.18B");
    }

    /// <summary>2019 Table 10.8: mature beef cows, which eat a share of their weight.</summary>
    public static Quantity BeefCows2019(Quantity weight, Quantity sharePercent) =>
        (weight * sharePercent / 100).Named("DMI", DryMatter);

    private static Quantity Young2019(Quantity weight, Quantity nemf, double intercept) =>
        Quantity.Pow(weight,
            MetabolicExponent) * ((0.0582 * nemf) - (0.00266 * nemf * nemf) - intercept) / (0.239 * nemf);
}
