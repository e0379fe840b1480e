namespace Mizan.Soils;

/// <summary>
/// Fixed nitrogen and residue nitrogen under GPG2000, in kg N/yr. Production is in kg/yr: dry at Tier 1a, as harvested
/// at Tier 1b.
/// </summary>
internal static class Residues2000
{
    private const string Nitrogen = "kg N/yr";

    // Tier 1a takes the whole plant to weigh twice its product.
    private const double PlantPerProduct = 2;

    /// <summary>GPG2000 Equation 4.25 (Tier 1a): F_BN.</summary>
    public static Quantity Fixed(Quantity dryProduction, Quantity nitrogen) =>
        (PlantPerProduct * dryProduction * nitrogen).Named("F_BN", Nitrogen, "4.25");

    /// <summary>GPG2000 Equation 4.26 (Tier 1b): F_BN.</summary>
    public static Quantity Fixed(Quantity production, Quantity residueRatio, Quantity dryMatter, Quantity nitrogen) =>
        (production * (1 + residueRatio) * dryMatter * nitrogen).Named("F_BN", Nitrogen, "4.26");

    /// <summary>GPG2000 Equation 4.27: F_BN of forage legumes, whose whole growth is the product.</summary>
    public static Quantity FixedByForage(Quantity production, Quantity dryMatter, Quantity nitrogen) =>
        (production * dryMatter * nitrogen).Named("F_BN", Nitrogen, "4.27");

    /// <summary>GPG2000 Equation 4.28 (Tier 1a): F_CR. Its fractions multiply.</summary>
    public static Quantity Returned(Quantity dryProduction, Quantity nitrogen, Quantity fracR, Quantity burnt) =>
        (PlantPerProduct * dryProduction * nitrogen * (1 - fracR) * (1 - burnt)).Named("F_CR", Nitrogen, "4.28");

    /// <summary>GPG2000 Equation 4.29 (Tier 1b): F_CR. Its fractions subtract.</summary>
    /// <param name="removed">Frac_FUEL-CR + Frac_CNST-CR + Frac_FOD.</param>
    public static Quantity Returned(
        Quantity production, Quantity residueRatio, Quantity dryMatter, Quantity nitrogen, Quantity burnt,
        Quantity removed) =>
        (production * residueRatio * dryMatter * nitrogen * Quantity.Max(0, 1 - burnt - removed))
            .Named("F_CR", Nitrogen, "4.29");
}
