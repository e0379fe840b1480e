namespace Mizan.Cropland.Equations;

/// <summary>
/// Drained inland organic soil: Chapter 2 of the 2013 Wetlands Supplement. The area includes the ditches.
/// </summary>
internal static class Drainage
{
    private const string Supplement = "Wetlands Supplement Eq ";

    /// <summary>Equation 2.3: the carbon lost on the site, as a positive number.</summary>
    public static Quantity OnSiteLoss(Quantity areaHa, Quantity factor) =>
        (areaHa * factor).Named("L_on-site", "t C/yr", Supplement + "2.3");

    /// <summary>Equation 2.4: the carbon that water carries off, and that then becomes CO2.</summary>
    public static Quantity DissolvedLoss(Quantity areaHa, Quantity factor) =>
        (areaHa * factor).Named("L_DOC", "t C/yr", Supplement + "2.4");

    /// <summary>Equation 2.5: the factor of Equation 2.4, from the flux of undrained soil.</summary>
    public static Quantity DissolvedFactor(Quantity naturalFlux, Quantity increase, Quantity fractionEmitted) =>
        (naturalFlux * (1 + increase) * fractionEmitted).Named("EF_DOC", "t C/ha/yr", Supplement + "2.5");

    /// <summary>One term of Equation 2.6, in tonnes: that of the land between the ditches, or of the ditches.</summary>
    /// <param name="factor">kg CH4 for each hectare of that land, or of ditch.</param>
    public static Quantity Methane(Quantity areaHa, Quantity factor) =>
        (areaHa * factor / Units.KgPerTonne).Named("CH4", "t CH4/yr", Supplement + "2.6");
}
