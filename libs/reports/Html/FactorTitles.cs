namespace Mizan.Reports.Html;

/// <summary>The common factors in plain words, for a reader who does not know the IPCC's symbols.</summary>
internal static class FactorTitles
{
    public static FormattableString? Of(string parameter) => parameter switch
    {
        "enteric_ef" => $"Enteric methane factor",
        "ym" => $"Methane conversion factor of feed",
        "cfi" => $"Energy for maintenance",
        "ca" => $"Energy for activity",
        "manure_ch4_ef" or "manure_ch4_ef_per_vs" => $"Manure methane factor",
        "manure_system_share" => $"Share of the manure system",
        "mcf" => $"Methane conversion factor of the manure system",
        "bo" => $"Methane capacity of manure",
        "volatile_solids" or "vs_excretion_rate" => $"Volatile solids excreted",
        "typical_animal_mass" => $"Typical animal mass",
        "n_excretion_rate" or "n_excretion_per_head" => $"Nitrogen excreted",
        "n_retention_fraction" => $"Nitrogen retained",
        "frac_gas_ms" => $"Nitrogen volatilised in storage",
        "frac_leach_ms" => $"Nitrogen leached in storage",
        "frac_loss_ms" => $"All nitrogen lost in storage",
        "ef1" => $"Direct N₂O from nitrogen put on soil",
        "ef1_flooded_rice" => $"Direct N₂O from flooded rice",
        "ef2" => $"Direct N₂O from organic soil",
        "ef3" => $"Direct N₂O from the manure system",
        "ef3_prp" => $"Direct N₂O from grazing animals",
        "ef4" => $"N₂O from volatilised nitrogen",
        "ef5" => $"N₂O from leached nitrogen",
        "frac_gasf" => $"Fertiliser nitrogen that volatilises",
        "frac_gasm" => $"Organic nitrogen that volatilises",
        "frac_leach" => $"Nitrogen lost by leaching and runoff",
        "carbon_ef" => $"Carbon released from lime or urea",
        "soil_cn_ratio" => $"Ratio of carbon to nitrogen in soil",
        "soc_ref" => $"Reference soil carbon",
        "f_lu" => $"Soil carbon factor for land use",
        "f_mg" => $"Soil carbon factor for tillage",
        "f_i" => $"Soil carbon factor for inputs",
        "organic_soil_carbon_ef" => $"Carbon lost from organic soil",
        "rice_baseline_ef" => $"Baseline methane factor of rice",
        "sf_w" => $"Scaling for the water regime",
        "sf_p" => $"Scaling for the water regime before the season",
        "cfoa" => $"Conversion factor of the amendment",
        "burning_ef" => $"Emission factor of the fire",
        "combustion_factor" => $"Share of the fuel that burns",
        "fuel_consumed" => $"Fuel consumed",
        _ => (FormattableString?)null,
    };
}
