using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>
/// The intake of a Tier 2 row. It is worked out when a source first asks, so a row that gives its results needs no inputs.
/// </summary>
internal sealed class Diet
{
    private static readonly string[] Intakes = ["gross_energy_mj_day", "dmi_kg_day"];
    private static readonly string[] Tier2Columns =
    [
        "live_weight_kg", "mature_weight_kg", "weight_gain_kg_day", "sex", "feeding_situation", "milk_kg_day", "milk_fat_percent",
        "work_hours_day", "pregnant_percent", "digestibility_percent", "crude_protein_percent", "winter_temperature_c", "ash_percent",
        "urinary_energy_fraction", "lambs_per_ewe", "litter_gain_kg", "weaning_weight_kg", "final_weight_kg", "wool_kg_year",
        "milk_protein_percent", "litters_per_year", "egg_g_day",
    ];

    private readonly Row row;
    private readonly Animal animal;
    private Quantity? grossEnergy;
    private Quantity? dryMatter;

    private Diet(Row row, Animal animal, Build build)
    {
        this.row = row;
        this.animal = animal;
        Needs = new EnergyNeeds(row, animal, build);
    }

    public EnergyNeeds Needs { get; }

    /// <summary>GE, in MJ/head/day.</summary>
    public Quantity GrossEnergy => grossEnergy ??= ReadGrossEnergy().AtTier2();

    /// <summary>GE, if some source has needed it.</summary>
    public Quantity? GrossEnergyIfUsed => grossEnergy;

    /// <summary>DMI, if the intake was given or predicted as dry matter.</summary>
    public Quantity? DryMatter => GrossEnergy.IsKnown ? dryMatter?.AtTier2() : null;

    /// <summary>The diet of a Tier 2 row; null for a Tier 1 row, whose Tier 2 columns draw a warning.</summary>
    public static Diet? Of(Row row, Animal animal)
    {
        if (row.Edition != Edition.Gpg2000 && ((LivestockRow)row.Message).WeightGainKgDay is < 0 and var gain)
        {
            row.Error(
                $"weight_gain_kg_day is {gain}, but must be 0 or more (kg/day). Only gpg2000 has a method for a loss of weight.",
                "weight_gain_kg_day");
        }

        var build = row.Key("animal_group") switch
        {
            "cattle_buffalo" => Build.Cattle,
            "sheep" => Build.Sheep,
            "goats" when row.Edition == Edition.Ipcc2019 => Build.Sheep,
            _ => Build.Other,
        };
        if (row.Has("gross_energy_mj_day") || row.Has("dmi_kg_day") || PredictsIntake(row)
            || (build != Build.Other && row.Has("digestibility_percent")))
        {
            if (build == Build.Sheep && ((LivestockRow)row.Message).WeightGainKgDay != 0)
            {
                row.Error(
                    $"weight_gain_kg_day is not for {animal.Key}. Give weaning_weight_kg and final_weight_kg, in kg, in its place.",
                    "weight_gain_kg_day");
            }

            return new Diet(row, animal, build);
        }

        if (Array.Find(Tier2Columns, row.Has) is { } first)
        {
            var ignored = Array.FindAll(Tier2Columns, row.Has);
            string[] mends = build == Build.Other ? Intakes : ["digestibility_percent", .. Intakes];
            row.Warn(
                $"This row is Tier 1, so {ignored} is ignored. For Tier 2 give one of {mends}. For a national weight at Tier 1 give typical_animal_mass.",
                first);
        }

        return null;
    }

    private static bool PredictsIntake(Row row) => row.Edition != Edition.Gpg2000 && row.Has("nema_mj_kg");

    private Quantity ReadGrossEnergy()
    {
        if (row.Cell("gross_energy_mj_day") is { } given)
        {
            return given;
        }

        dryMatter = row.Cell("dmi_kg_day") ?? (PredictsIntake(row) ? Predict(row.Cell("nema_mj_kg")!.Value) : default(Quantity?));
        return dryMatter is { } eaten ? FeedIntake.GrossEnergy(eaten) : Needs.GrossEnergy();
    }

    private Quantity Predict(Quantity nema)
    {
        if (!animal.IsCattle)
        {
            return row.Refuse(
                $"nema_mj_kg predicts the intake of cattle only. For {animal.Key}, clear it, or give one of {Intakes}.", "nema_mj_kg");
        }

        var weight = row.Need("live_weight_kg");
        var gains = row.Positive("weight_gain_kg_day") is not null;
        if (row.Edition == Edition.Ipcc2019)
        {
            return Predict2019(weight, nema, gains);
        }

        if (!animal.IsDairyCow)
        {
            return gains ? FeedIntake.GrowingCattle(weight, nema) : FeedIntake.MatureBeefCattle(weight, nema);
        }

        var de = row.Need("digestibility_percent");
        return de.Value >= 100
            ? row.Refuse(
                $"digestibility_percent is {de}, but must be below 100 (%) to predict the intake of dairy cows.", "digestibility_percent")
            : FeedIntake.MatureDairyCows(weight, de);
    }

    private Quantity Predict2019(Quantity weight, Quantity nemf, bool gains)
    {
        if (animal.IsDairyCow)
        {
            return row.Positive("milk_kg_day") is { } milk
                ? FeedIntake.DairyCows2019(weight, milk, Needs.MilkFat)
                : FeedIntake.DairyCows2019(weight, 0, 0);
        }

        if (row.Key("ym_class") is "feedlot" or "feedlot_steam_flaked")
        {
            return row.Key("sex") switch
            {
                null => row.Lacking("sex"),
                "female" => FeedIntake.FeedlotHeifers2019(weight),
                _ => FeedIntake.FeedlotSteers2019(weight),
            };
        }

        if (gains)
        {
            return row.Key("age_years") is "0-1" or "0-0.5" or "0-0.25"
                ? FeedIntake.Calves2019(weight, nemf)
                : FeedIntake.GrowingCattle2019(weight, nemf);
        }

        return FeedIntake.BeefCows2019(weight, Needs.Classed().FactorBy("dmi_share_of_weight", "forage_quality"));
    }
}
