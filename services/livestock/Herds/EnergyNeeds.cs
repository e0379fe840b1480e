using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>Which of the IPCC's sets of energy equations fits an animal.</summary>
internal enum Build
{
    /// <summary>None: its intake must be given.</summary>
    Other,
    Cattle,
    Sheep,
}

/// <summary>Gross energy from what the animals of a row do: Equations 10.2 to 10.16.</summary>
internal sealed class EnergyNeeds(Row row, Animal animal, Build build)
{
    private const double MostLambsForDefault = 2;
    private const string Winter = "winter_temperature_c";

    private static readonly string[] NotForSheep = ["work_hours_day", Winter];
    private static readonly string[] NotForCattle = ["lambs_per_ewe", "litter_gain_kg", "weaning_weight_kg", "wool_kg_year"];
    private static readonly string[] NotForBuffalo = [.. NotForCattle, Winter];

    private Quantity? milkFat;
    private Quantity? growth;

    public Build Build => build;

    public Quantity MilkFat => milkFat ??= row.Cell("milk_fat_percent") ?? row.Factor("milk_fat_percent");

    /// <summary>NEg of cattle or buffalo that gain weight.</summary>
    public Quantity CattleGrowth(Quantity gain) => growth ??=
        NetEnergy.CattleGrowth(row.Need("live_weight_kg"), row.FactorBy("growth_c", "sex"), row.Need("mature_weight_kg"), gain);

    /// <summary>The row with its maintenance class, which follows from its other cells unless it is given.</summary>
    public Scope Classed() => row.Unless("maintenance_class", build switch
    {
        Build.Sheep => row.Has("weaning_weight_kg") ? "lamb" : "adult",
        _ when row.Positive("milk_kg_day") is not null => "lactating",
        _ => row.Key("sex") == "intact_male" ? "bull" : "non_lactating",
    });

    public Quantity GrossEnergy()
    {
        foreach (var column in build != Build.Cattle ? NotForSheep : animal.IsCattle ? NotForCattle : NotForBuffalo)
        {
            if (row.Has(column))
            {
                row.Assume($"{column} has no part in the energy needs of {animal.Key}, and is ignored.", column);
            }
        }

        var (weight, de) = (row.Need("live_weight_kg"), row.Need("digestibility_percent"));
        var (upkeep, gained) = build == Build.Cattle ? OfCattle(weight) : OfSheep(weight);
        var rem = Usable(FeedIntake.MaintenanceRatio(de), "REM", de);
        var gross = gained is { } energy
            ? FeedIntake.GrossEnergy(upkeep, rem, energy, Usable(FeedIntake.GrowthRatio(de), "REG", de), de)
            : FeedIntake.GrossEnergy(upkeep, rem, de);
        return gross.Value <= 0
            ? row.Refuse(
                $"The gross energy comes to {gross} MJ/head/day: the loss of weight frees more than the animal needs. Check it, in kg/day.",
                "weight_gain_kg_day")
            : gross;
    }

    private static Quantity? Add(Quantity? sum, Quantity term) => sum is { } before ? before + term : term;

    private Quantity Usable(Quantity ratio, string symbol, Quantity de) => ratio.Value <= 0
        ? row.Refuse(
            $"digestibility_percent is {de}, so poor that {symbol} is not above 0 and no intake meets the need. Check it, in % of gross energy.",
            "digestibility_percent")
        : ratio;

    private (Quantity Upkeep, Quantity? Gained) OfCattle(Quantity weight)
    {
        var cfi = Classed().Factor("cfi");
        if (animal.IsCattle && row.Edition != Edition.Gpg2000 && row.Cell(Winter) is { } temperature)
        {
            cfi = NetEnergy.ColdCoefficient(cfi, temperature);
        }

        var maintenance = NetEnergy.Maintenance(cfi, weight);
        var upkeep = maintenance + NetEnergy.CattleActivity(row.FactorBy("ca", "feeding_situation"), maintenance);
        var milk = row.Positive("milk_kg_day");
        if (milk is not null)
        {
            upkeep += NetEnergy.CattleLactation(milk.Value, MilkFat);
        }

        if (row.Positive("work_hours_day") is { } hours)
        {
            upkeep += NetEnergy.Work(maintenance, hours);
        }

        if (row.Positive("pregnant_percent") is { } pregnant)
        {
            upkeep += NetEnergy.Pregnancy(row.Factor("c_pregnancy"), maintenance, pregnant);
        }

        return row.Cell("weight_gain_kg_day") switch
        {
            { Value: > 0 } gain => (upkeep, CattleGrowth(gain)),
            { Value: < 0 } gain when row.Edition == Edition.Gpg2000 => (upkeep + Mobilised(-gain, milk is not null), null),
            _ => (upkeep, null),
        };
    }

    private Quantity Mobilised(Quantity loss, bool inMilk) =>
        animal.IsDairyCow && inMilk ? NetEnergy.MobilisedInMilk(loss) : NetEnergy.Mobilised(CattleGrowth(loss));

    private (Quantity Upkeep, Quantity? Gained) OfSheep(Quantity weight)
    {
        var maintenance = NetEnergy.Maintenance(Classed().Factor("cfi"), weight);
        var upkeep = maintenance + NetEnergy.SheepActivity(row.FactorBy("ca", "feeding_situation"), weight);
        if (row.Cell("milk_kg_day") is { } milk && (milk.Value > 0 || !row.Has("litter_gain_kg")))
        {
            upkeep += NetEnergy.SheepLactation(milk, row.Factor("milk_energy"));
        }
        else if (row.Positive("litter_gain_kg") is { } litterGain)
        {
            upkeep += NetEnergy.LactationFromLitter(litterGain, row.Factor("milk_energy"), row.Need("pregnant_percent"));
        }

        if (row.Positive("pregnant_percent") is { } pregnant)
        {
            upkeep += NetEnergy.Pregnancy(FlockPregnancyCoefficient(), maintenance, pregnant);
        }

        var gained = row.Positive("wool_kg_year") is { } wool ? NetEnergy.Wool(wool) : default(Quantity?);
        return (upkeep, row.Cell("weaning_weight_kg") is { } weaning ? Add(gained, LambGrowth(weaning)) : gained);
    }

    private Quantity LambGrowth(Quantity weaning)
    {
        var final = row.Need("final_weight_kg");
        return final.Value < weaning.Value
            ? row.Refuse($"final_weight_kg is {final}, below the weaning_weight_kg of {weaning}. Check both, in kg.", "final_weight_kg")
            : NetEnergy.LambGrowth(weaning, final, row.FactorBy("growth_a", "sex"), row.FactorBy("growth_b", "sex"));
    }

    private Quantity FlockPregnancyCoefficient()
    {
        var lambs = row.Cell("lambs_per_ewe");
        if ((row.Given("c_pregnancy") ?? (lambs is null ? row.Default("c_pregnancy") : null)) is { } given)
        {
            return given;
        }

        return lambs switch
        {
            null => row.Lacking("lambs_per_ewe"),
            { Value: > MostLambsForDefault } many =>
                row.Refuse(
                    $"lambs_per_ewe is {many}, and the IPCC's rule for pregnancy ends at 2. Give c_pregnancy, as a fraction of NEm.",
                    "c_pregnancy"),
            { } few => NetEnergy.FlockPregnancyCoefficient(
                row.With("birth_type", "single").Factor("c_pregnancy"), row.With("birth_type", "twins").Factor("c_pregnancy"), few),
        };
    }
}
