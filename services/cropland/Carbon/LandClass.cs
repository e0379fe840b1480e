using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>A use of mineral soil with its management, and the stock at which it settles.</summary>
/// <param name="Keys">What tells it from other classes. Keys that its use has no factor for are not among them.</param>
/// <param name="Equilibrium">t C/ha.</param>
internal readonly record struct LandClass(string Keys, Quantity Equilibrium)
{
    /// <summary>The factors that belong to a class, and not to the place.</summary>
    public static readonly string[] Factors = ["f_lu", "f_mg", "f_i", "grassland_f_mg", "grassland_f_i"];

    /// <param name="reference">SOC_ref. It belongs to the place, so that all its classes share one figure, and one draw.</param>
    public static LandClass Of(Scope land, Quantity reference)
    {
        var use = land.Key("land_use")!;
        var (keys, management, input) = use switch
        {
            "long_term_cultivated" => Cultivated(CarbonInput.Decide(land)),
            "grassland" => Grassland(land),
            _ => (use, 1, 1),
        };
        return new LandClass(keys, SoilCarbon.Equilibrium(reference, UseFactor(land, use), management, input));
    }

    /// <summary>Whether a row's land uses have soil factors. If not, it lists the error.</summary>
    public static bool IsKnown(Row row, params string[] columns)
    {
        var wide = Array.FindAll(columns, column => row.Key(column) == "cropland");
        foreach (var column in wide)
        {
            row.Error($"{column} is cropland, whose soil carbon depends on the crop. Give one of {LandUse.CroplandKeys}.", column);
        }

        return wide.Length == 0;
    }

    public bool SameAs(LandClass other) => Keys == other.Keys && Equilibrium.Value.Equals(other.Equilibrium.Value);

    private static Quantity UseFactor(Scope land, string use)
    {
        var factor = land.Factor("f_lu");
        if (land.Edition == Edition.Ipcc2019 && use == "long_term_cultivated" && land.Key("climate_zone") == "tropical_montane"
            && factor.Marks.HasFlag(Marks.Default))
        {
            land.Warn($"The f_lu of 2006 for tropical_montane, {factor}, probably overstates the loss beside the other values of 2019. Give a national f_lu.");
        }

        return factor;
    }

    private static (string Keys, Quantity Management, Quantity Input) Cultivated(Scope land) =>
        ($"{land.KeyOrAssumed("tillage")} {land.KeyOrAssumed("carbon_input")}", land.Factor("f_mg"), land.Factor("f_i"));

    private static (string Keys, Quantity Management, Quantity Input) Grassland(Scope land) =>
        land.KeyOrAssumed("grassland_management") switch
        {
            "improved" => ($"improved {land.KeyOrAssumed("grassland_input")}", land.Factor("grassland_f_mg"), land.Factor("grassland_f_i")),
            var management => (management!, land.Factor("grassland_f_mg"), 1),
        };
}
