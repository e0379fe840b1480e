using static Mizan.Core.Units;
using static Mizan.Livestock.Equations.Measures;

namespace Mizan.Livestock.Equations;

/// <summary>The nitrogen that an animal eats and retains, in kg a day, and excretes, in kg a year.</summary>
internal static class Excretion
{
    private const double ProteinPerNitrogen = 6.25;
    private const double MilkProteinPerNitrogen = 6.38;
    private const double NitrogenPerKgPig = 0.025;
    private const double NitrogenPerKgBird = 0.028;
    private const double NitrogenPerKgEgg = 0.0185;

    /// <summary>Equation 10.30, for a rate in kg N per 1000 kg of animal a day.</summary>
    public static Quantity FromMass(Quantity rate, Quantity mass) =>
        (rate * mass / 1000 * DaysPerYear).Named("Nex", NitrogenPerHead, "10.30");

    /// <summary>GPG2000 Table 4.14: the default per head, adjusted for young animals.</summary>
    public static Quantity OfYoung(Quantity perHead, Quantity youngFactor) =>
        (perHead * youngFactor).Named("Nex", NitrogenPerHead);

    /// <summary>Equation 10.31, for a daily intake.</summary>
    public static Quantity FromRetainedFraction(Quantity intake, Quantity fraction) =>
        (intake * (1 - fraction) * DaysPerYear).Named("Nex", NitrogenPerHead, "10.31");

    /// <summary>GPG2000 Equation 4.19, for a yearly intake.</summary>
    public static Quantity FromYearlyIntake(Quantity intake, Quantity fraction) =>
        (intake * (1 - fraction)).Named("Nex", NitrogenPerHead, "4.19");

    /// <summary>Equation 10.31 with the retention as an amount, which 2019 prints as Equation 10.31A.</summary>
    public static Quantity FromRetained(Quantity intake, Quantity retained) =>
        ((intake - retained) * DaysPerYear).Named("Nex", NitrogenPerHead, "10.31A");

    /// <summary>Equation 10.32; 2019 Equation 10.32A is the same, written for dry matter.</summary>
    public static Quantity Intake(Quantity grossEnergy, Quantity proteinPercent) =>
        (grossEnergy / MegajoulesPerKgDryMatter * (proteinPercent / 100) / ProteinPerNitrogen)
            .Named("N_intake", NitrogenPerDay, "10.32");

    /// <summary>The text of Equation 10.33: the protein of milk, in per cent.</summary>
    public static Quantity MilkProtein(Quantity fatPercent) => (1.9 + (0.4 * fatPercent)).Named("MilkPR", "%", "10.33");

    /// <summary>
    /// Equation 10.33, as corrected. The gain is multiplied into its bracket, so that no gain gives 0 and not 0/0.
    /// </summary>
    public static Quantity RetainedByCattle(Quantity milk, Quantity milkProteinPercent, Quantity gain,
        Quantity growthEnergy)
    {
        var inMilk = milk * (milkProteinPercent / 100) / MilkProteinPerNitrogen;
        var inGain = ((268 * gain) - (7.03 * growthEnergy)) / 1000 / ProteinPerNitrogen;
        return (inMilk + inGain).Named("N_retained", NitrogenPerDay, "10.33");
    }

    /// <summary>2019 Equation 10.33A: what a sow keeps in her own body, in kg N a year.</summary>
    public static Quantity InSow(Quantity litters, Quantity sowGain, Quantity litterSize, Quantity birthWeight) =>
        (NitrogenPerKgPig * litters * (sowGain + (litterSize * birthWeight / 0.806)))
            .Named("N_sow", NitrogenPerHead, "10.33A");

    /// <summary>2019 Equation 10.33B: what a sow's weaned piglets hold, in kg N a year.</summary>
    public static Quantity InPiglets(Quantity litters, Quantity litterSize, Quantity birthWeight,
        Quantity weaningWeight) =>
        (NitrogenPerKgPig * litterSize * litters * (weaningWeight - birthWeight) / 0.98)
            .Named("N_piglets", NitrogenPerHead, "10.33B");

    /// <summary>2019 Equation 10.33A: the yearly retention of a sow and her piglets, per day.</summary>
    public static Quantity RetainedBySow(Quantity inSow, Quantity inPiglets) =>
        ((inSow + inPiglets) / DaysPerYear).Named("N_retained", NitrogenPerDay, "10.33A");

    /// <summary>2019 Equation 10.33C for one stage of growth, per day.</summary>
    public static Quantity RetainedByGrowingPig(Quantity gain, Quantity nitrogenPerGain) =>
        (gain * nitrogenPerGain).Named("N_retained", NitrogenPerDay, "10.33C");

    /// <summary>
    /// 2019 Equation 10.33D, for eggs in g/day. With no eggs it is Equation 10.33E, for pullets and broilers.
    /// </summary>
    public static Quantity RetainedByPoultry(Quantity gain, Quantity eggs) =>
        ((NitrogenPerKgBird * gain) + (NitrogenPerKgEgg * eggs / 1000)).Named("N_retained", NitrogenPerDay, "10.33D");
}
