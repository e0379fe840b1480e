using static Mizan.Core.Units;
using static Mizan.Livestock.Equations.Measures;

namespace Mizan.Livestock.Equations;

/// <summary>What an animal needs, in MJ/head/day. Weights are in kg, and percentages are 60, not 0.6.</summary>
internal static class NetEnergy
{
    private const double ColdBelowCelsius = 20;
    private const double MilkPerKgLitterGain = 5;
    private const double MegajoulesPerKgWool = 24;
    private const double MegajoulesPerKgLostInMilk = 19.7;

    /// <summary>Equation 10.2: the maintenance coefficient of cattle in open lots in winter.</summary>
    public static Quantity ColdCoefficient(Quantity cfi, Quantity temperature) =>
        (cfi + (0.0048 * Quantity.Max(ColdBelowCelsius - temperature, 0))).Named("Cfi_cold", "MJ/day/kg^0.75", "10.2");

    /// <summary>Equation 10.3 (GPG2000 4.1): maintenance.</summary>
    public static Quantity Maintenance(Quantity cfi, Quantity weight) =>
        (cfi * Quantity.Pow(weight, MetabolicExponent)).Named("NEm", Energy, "10.3");

    /// <summary>Equation 10.4 (GPG2000 4.2a): activity of cattle and buffalo.</summary>
    public static Quantity CattleActivity(Quantity ca, Quantity maintenance) =>
        (ca * maintenance).Named("NEa", Energy, "10.4");

    /// <summary>Equation 10.5 (GPG2000 4.2b): activity of sheep and goats.</summary>
    public static Quantity SheepActivity(Quantity ca, Quantity weight) => (ca * weight).Named("NEa", Energy, "10.5");

    /// <summary>Equation 10.6 (GPG2000 4.3a): growth of cattle and buffalo, for a gain in kg/day.</summary>
    public static Quantity CattleGrowth(Quantity weight, Quantity c, Quantity matureWeight, Quantity gain) =>
        (22.02 * Quantity.Pow(weight / (c * matureWeight), MetabolicExponent) * Quantity.Pow(gain, 1.097))
            .Named("NEg", Energy, "10.6");

    /// <summary>Equation 10.7 (GPG2000 4.3b): growth of lambs and kids.</summary>
    public static Quantity LambGrowth(Quantity weaningWeight, Quantity finalWeight, Quantity a, Quantity b) =>
        ((finalWeight - weaningWeight) * (a + (0.5 * b * (weaningWeight + finalWeight))) / DaysPerYear)
            .Named("NEg", Energy, "10.7");

    /// <summary>
    /// GPG2000 Equation 4.4a: energy freed by a milking cow's loss of weight, given as a positive kg/day.
    /// </summary>
    public static Quantity MobilisedInMilk(Quantity loss) =>
        (-MegajoulesPerKgLostInMilk * loss).Named("NEmob", Energy, "4.4a");

    /// <summary>
    /// GPG2000 Equation 4.4b: energy freed by other cattle and buffalo, from the NEg of an equal gain.
    /// </summary>
    public static Quantity Mobilised(Quantity growthOfEqualGain) =>
        (-0.8 * growthOfEqualGain).Named("NEmob", Energy, "4.4b");

    /// <summary>Equation 10.8 (GPG2000 4.5a): lactation of cattle and buffalo, for milk in kg/day.</summary>
    public static Quantity CattleLactation(Quantity milk, Quantity fatPercent) =>
        (milk * (1.47 + (0.40 * fatPercent))).Named("NEl", Energy, "10.8");

    /// <summary>Equation 10.9 (GPG2000 4.5b): lactation of sheep and goats whose milk yield is known.</summary>
    public static Quantity SheepLactation(Quantity milk, Quantity milkEnergy) =>
        (milk * milkEnergy).Named("NEl", Energy, "10.9");

    /// <summary>
    /// Equation 10.10 (GPG2000 4.5c): lactation from the litter's gain to weaning, for the share that gives birth.
    /// </summary>
    public static Quantity LactationFromLitter(Quantity litterGain, Quantity milkEnergy, Quantity pregnantPercent) =>
        (MilkPerKgLitterGain * litterGain / DaysPerYear * milkEnergy * (pregnantPercent / 100))
            .Named("NEl", Energy, "10.10");

    /// <summary>Equation 10.11 (GPG2000 4.6): draught work, for hours a day.</summary>
    public static Quantity Work(Quantity maintenance, Quantity hours) =>
        (0.10 * maintenance * hours).Named("NEwork", Energy, "10.11");

    /// <summary>Equation 10.12 (GPG2000 4.7): wool, for kg a year.</summary>
    public static Quantity Wool(Quantity wool) =>
        (MegajoulesPerKgWool * wool / DaysPerYear).Named("NEwool", Energy, "10.12");

    /// <summary>Equation 10.13 (GPG2000 4.8): pregnancy, for the share that gives birth.</summary>
    public static Quantity Pregnancy(Quantity coefficient, Quantity maintenance, Quantity pregnantPercent) =>
        (coefficient * maintenance * (pregnantPercent / 100)).Named("NEp", Energy, "10.13");

    /// <summary>
    /// The text of Equation 10.13: the pregnancy coefficient of a flock with up to two lambs for each pregnant ewe.
    /// </summary>
    public static Quantity FlockPregnancyCoefficient(Quantity single, Quantity twins, Quantity lambsPerEwe)
    {
        var twinShare = Quantity.Min(Quantity.Max(lambsPerEwe - 1, 0), 1);
        return ((twins * twinShare) + (single * (1 - twinShare))).Named("Cpregnancy", "fraction of NEm", "10.13");
    }
}
