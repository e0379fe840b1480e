using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>A use of mineral soil with its management, and the stock at which it settles.</summary>
/// <param name="Keys">What tells it from other classes. Keys that its use has no factor for are not among them.</param>
/// <param name="Equilibrium">t C/ha.</param>
internal readonly record struct LandClass(string Keys, Quantity Equilibrium)
{
    /// <summary>The factors that belong to a class, and not to the place.</summary>
    public static readonly Parameter[] OwnFactors =
        [Factors.FLu, Factors.FMg, Factors.FI, Factors.GrasslandFMg, Factors.GrasslandFI];

    /// <param name="reference">SOC_ref. It belongs to the place, so that all its classes share one figure, and one
    /// draw.</param>
    public static LandClass Of(Scope land, Quantity reference)
    {
        var use = land.Key(Selectors.LandUse)!;
        var (keys, management, input) = use switch
        {
            "long_term_cultivated" => Cultivated(CarbonInput.Decide(land)),
            "grassland" => Grassland(land),
            _ => (use, 1, 1),
        };
        return new LandClass(keys, SoilCarbon.Equilibrium(reference, UseFactor(land, use), management, input));
    }

    /// <summary>Whether a row's land uses have soil factors. If not, it lists the error.</summary>
    public static bool IsKnown(Row row, params ColumnName[] columns)
    {
        var wide = Array.FindAll(columns, column => row.Key(column) == "cropland");
        foreach (var column in wide)
        {
            row.Error(Messages.LandUseTooWide(column, LandUse.CroplandKeys), column);
        }

        return wide.Length == 0;
    }

    public bool SameAs(LandClass other) => Keys == other.Keys && Equilibrium.Value.Equals(other.Equilibrium.Value);

    private static Quantity UseFactor(Scope land, string use)
    {
        var factor = land.Factor(Factors.FLu);
        if (land.Methods.MontaneFactorIsDoubtful && use == "long_term_cultivated"
            && land.Key(Selectors.ClimateZone) == "tropical_montane"
            && factor.Marks.HasFlag(Marks.Default))
        {
            land.Warn(Messages.MontaneFactorDoubtful(factor));
        }

        return factor;
    }

    private static (string Keys, Quantity Management, Quantity Input) Cultivated(Scope land) =>
        ($"{land.KeyOrAssumed(Selectors.Tillage)} {land.KeyOrAssumed(Selectors.CarbonInput)}", land.Factor(Factors.FMg),
            land.Factor(Factors.FI));

    private static (string Keys, Quantity Management, Quantity Input) Grassland(Scope land) =>
        land.KeyOrAssumed(Selectors.GrasslandManagement) switch
        {
            "improved" => ($"improved {land.KeyOrAssumed(Selectors.GrasslandInput)}", land.Factor(Factors.GrasslandFMg),
                land.Factor(Factors.GrasslandFI)),
            var management => (management!, land.Factor(Factors.GrasslandFMg), 1),
        };
}
