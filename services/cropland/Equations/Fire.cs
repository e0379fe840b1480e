namespace Mizan.Cropland.Equations;

/// <summary>
/// Gases from fires: 2006 V4 Section 2.4, and GPG2000 Sections 4.5 and 4.6, which keep the method of 1996.
/// </summary>
internal static class Fire
{
    private const string Method1996 = "Revised 1996 Guidelines, Module 4";

    // Equation 4.A4 is a regression: the molar ratio of N2O to CO2, on N/C in per cent.
    private const double MolarRatioIntercept = 1.2e-5;
    private const double MolarRatioSlope = 3.3e-5;

    /// <summary>M_B × C_f of 2006 V4 Equation 2.27. Table 2.4 holds this whole product.</summary>
    public static Quantity FuelConsumed(Quantity fuelPresent, Quantity combustionFactor) =>
        (fuelPresent * combustionFactor).Named("M_B × C_f", "t dm/ha", "2.27");

    /// <summary>A × M_B × C_f of 2006 V4 Equation 2.27.</summary>
    public static Quantity DryMatterBurnt(Quantity areaHa, Quantity fuelConsumed) =>
        (areaHa * fuelConsumed).Named("burnt", "t dm/yr", "2.27");

    /// <summary>2006 V4 Equation 2.27 and GPG2000 Equation 4.A1, in tonnes of the gas.</summary>
    /// <param name="emissionFactor">G_ef, g per kg of dry matter burnt.</param>
    public static Quantity Emissions(Quantity dryMatterBurnt, Quantity emissionFactor) =>
        (dryMatterBurnt * emissionFactor / Units.KgPerTonne).Named("L_fire", "t/yr", "2.27");

    /// <summary>The 1996 method: the dry matter of a savanna that burns.</summary>
    public static Quantity SavannaBurnt(Quantity areaHa, Quantity density, Quantity fractionBurnt) =>
        (areaHa * density * fractionBurnt).Named("B", "t dm/yr", Method1996);

    /// <summary>The 1996 method: the dry matter of the residues that are burnt in the field.</summary>
    public static Quantity ResiduesBurnt(Quantity productionT, Quantity residueRatio, Quantity dryFraction,
        Quantity fractionBurnt) =>
        (productionT * residueRatio * dryFraction * fractionBurnt).Named("B", "t dm/yr", Method1996);

    /// <summary>The 1996 method: the carbon that a fire frees.</summary>
    public static Quantity CarbonReleased(Quantity dryMatterBurnt, Quantity fractionOxidised,
        Quantity carbonFraction) =>
        (dryMatterBurnt * fractionOxidised * carbonFraction).Named("C", "t C/yr", Method1996);

    /// <summary>The 1996 method: the nitrogen that a fire frees.</summary>
    public static Quantity NitrogenReleased(Quantity carbonReleased, Quantity nitrogenPerCarbon) =>
        (carbonReleased * nitrogenPerCarbon).Named("N", "t N/yr", Method1996);

    /// <summary>The 1996 method: a gas as a share of the carbon or nitrogen released, in tonnes of the gas.</summary>
    public static Quantity ByEmissionRatio(Quantity released, Quantity ratio, double massPerElement) =>
        (released * ratio * massPerElement).Named("L_fire", "t/yr", Method1996);

    /// <summary>NOx-N + NH3-N of GPG2000 Equations 4.33 and 4.38.</summary>
    public static Quantity NitrogenVolatilised(Quantity nitrogenReleased, Quantity noxRatio, Quantity ammoniaRatio) =>
        (nitrogenReleased * (noxRatio + ammoniaRatio)).Named("NOx-N + NH3-N", "t N/yr", "4.33");

    /// <summary>GPG2000 Equation 4.33, in tonnes of N2O.</summary>
    public static Quantity DepositionN2O(Quantity volatilised, Quantity ef4) =>
        (volatilised * ef4 * Units.N2OPerN).Named("N2O", "t N2O/yr", "4.33");

    /// <summary>GPG2000 Equation 4.38, in tonnes of N2O.</summary>
    public static Quantity LeachingN2O(Quantity volatilised, Quantity fractionLeached, Quantity ef5) =>
        (volatilised * fractionLeached * ef5 * Units.N2OPerN).Named("N2O", "t N2O/yr", "4.38");

    /// <summary>GPG2000 Equations 4.A3 and 4.A4.</summary>
    /// <param name="nitrogenPerCarbonPercent">N/C in per cent: 0.6, not 0.006.</param>
    public static Quantity SavannaN2OFactor(Quantity co2Factor, Quantity nitrogenPerCarbonPercent) =>
        (co2Factor * (MolarRatioIntercept + (MolarRatioSlope * nitrogenPerCarbonPercent))
            .Named("m", "mol N2O/mol CO2", "4.A4"))
            .Named("EF_N2O", "kg N2O/t dm", "4.A3");
}
