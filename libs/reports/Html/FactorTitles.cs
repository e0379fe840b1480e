namespace Mizan.Reports.Html;

/// <summary>The common factors in plain words, for a reader who does not know the IPCC's symbols.</summary>
internal static class FactorTitles
{
    public static Message? Of(string parameter) => parameter switch
    {
        "enteric_ef" => Messages.EntericMethaneFactor,
        "ym" => Messages.TitleYm,
        "cfi" => Messages.EnergyForMaintenance,
        "ca" => Messages.EnergyForActivity,
        "manure_ch4_ef" or "manure_ch4_ef_per_vs" => Messages.ManureMethaneFactor,
        "manure_system_share" => Messages.TitleManureShare,
        "mcf" => Messages.TitleMcf,
        "bo" => Messages.MethaneCapacityOfManure,
        "volatile_solids" or "vs_excretion_rate" => Messages.VolatileSolidsExcreted,
        "typical_animal_mass" => Messages.TypicalAnimalMass,
        "n_excretion_rate" or "n_excretion_per_head" => Messages.NitrogenExcreted,
        "n_retention_fraction" => Messages.NitrogenRetained,
        "frac_gas_ms" => Messages.NitrogenVolatilisedInStorage,
        "frac_leach_ms" => Messages.NitrogenLeachedInStorage,
        "frac_loss_ms" => Messages.TitleFracLossMs,
        "ef1" => Messages.TitleEf1,
        "ef1_flooded_rice" => Messages.TitleEf1FloodedRice,
        "ef2" => Messages.TitleEf2,
        "ef3" => Messages.TitleEf3,
        "ef3_prp" => Messages.TitleEf3Prp,
        "ef4" => Messages.N2OFromVolatilisedNitrogen,
        "ef5" => Messages.N2OFromLeachedNitrogen,
        "frac_gasf" => Messages.FertiliserNitrogenThatVolatilises,
        "frac_gasm" => Messages.OrganicNitrogenThatVolatilises,
        "frac_leach" => Messages.TitleFracLeach,
        "carbon_ef" => Messages.TitleCarbonEf,
        "soil_cn_ratio" => Messages.TitleSoilCnRatio,
        "soc_ref" => Messages.ReferenceSoilCarbon,
        "f_lu" => Messages.TitleFLu,
        "f_mg" => Messages.TitleFMg,
        "f_i" => Messages.TitleFI,
        "organic_soil_carbon_ef" => Messages.TitleOrganicSoilCarbon,
        "rice_baseline_ef" => Messages.TitleRiceBaseline,
        "sf_w" => Messages.TitleSfW,
        "sf_p" => Messages.TitleSfP,
        "cfoa" => Messages.TitleCfoa,
        "burning_ef" => Messages.TitleBurningEf,
        "combustion_factor" => Messages.TitleCombustionFactor,
        "fuel_consumed" => Messages.FuelConsumed,
        _ => null,
    };
}
