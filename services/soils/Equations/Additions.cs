namespace Mizan.Soils;

/// <summary>The nitrogen and carbon that are added to soil, but for crop residues.</summary>
internal static class Additions
{
    private const string Nitrogen = "kg N/yr";

    /// <summary>2006 V4 Equation 11.4: F_AM, the managed manure nitrogen that is put on soil.</summary>
    /// <param name="available">N_MMS_Avb, kg N/yr.</param>
    /// <param name="usedShare">Frac_FEED + Frac_FUEL + Frac_CNST.</param>
    public static Quantity ManureApplied(Quantity available, Quantity usedShare) =>
        (available * Quantity.Max(0, 1 - usedShare)).Named("F_AM", Nitrogen, "11.4");

    /// <summary>2006 V4 Equation 11.8: F_SOM, the nitrogen that is freed when mineral soil loses carbon.</summary>
    /// <param name="carbonLost">t C/yr, as a positive number.</param>
    public static Quantity Mineralised(Quantity carbonLost, Quantity carbonToNitrogen) =>
        (carbonLost / carbonToNitrogen * Units.KgPerTonne).Named("F_SOM", Nitrogen, "11.8");

    /// <summary>
    /// GPG2000 Equations 4.24 and 4.36: the managed manure nitrogen that is left after feed, fuel and building.
    /// </summary>
    /// <param name="usedShare">A share of all the nitrogen excreted, not of the managed part.</param>
    public static Quantity ManureLeft(Quantity managed, Quantity excreted, Quantity usedShare) =>
        Quantity.Max(0, managed - (excreted * usedShare)).Named("N_soil", Nitrogen, "4.36");

    /// <summary>GPG2000 Equation 4.22: F_SN, fertiliser nitrogen net of what volatilises.</summary>
    public static Quantity NetFertiliser(Quantity nitrogen, Quantity fracGasf) =>
        (nitrogen * (1 - fracGasf)).Named("F_SN", Nitrogen, "4.22");

    /// <summary>GPG2000 Equations 4.23 and 4.24: F_AM, manure nitrogen net of what volatilises.</summary>
    public static Quantity NetManure(Quantity nitrogen, Quantity fracGasm) =>
        (nitrogen * (1 - fracGasm)).Named("F_AM", Nitrogen, "4.24");

    /// <summary>2006 V4 Equation 11.12 for lime and Equation 11.13 for urea: tonnes of CO2.</summary>
    /// <param name="mass">Tonnes of the material, not of its nitrogen.</param>
    public static Quantity CarbonDioxide(Quantity mass, Quantity carbonFactor, string equation) =>
        ((mass * carbonFactor).Named("CO2-C", "t C/yr", equation) * Units.CO2PerC).Named("CO2", "t CO2/yr");
}
