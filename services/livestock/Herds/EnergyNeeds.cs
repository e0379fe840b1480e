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

    private static readonly ColumnName[] NotForSheep = [Columns.WorkHoursDay, Columns.WinterTemperatureC];
    private static readonly ColumnName[] NotForCattle =
        [Columns.LambsPerEwe, Columns.LitterGainKg, Columns.WeaningWeightKg, Columns.WoolKgYear];
    private static readonly ColumnName[] NotForBuffalo = [.. NotForCattle, Columns.WinterTemperatureC];

    private Quantity? milkFat;
    private Quantity? growth;

    public Build Build => build;

    public Quantity MilkFat => milkFat ??= row.Cell(Columns.MilkFatPercent) ?? row.Factor(Factors.MilkFatPercent);

    /// <summary>NEg of cattle or buffalo that gain weight.</summary>
    public Quantity CattleGrowth(Quantity gain) => growth ??=
        NetEnergy.CattleGrowth(row.Need(Columns.LiveWeightKg), row.FactorBy(Factors.GrowthC, Selectors.Sex),
            row.Need(Columns.MatureWeightKg), gain);

    /// <summary>The row with its maintenance class, which follows from its other cells unless it is given.</summary>
    public Scope Classed() => row.Unless(Selectors.MaintenanceClass, build switch
    {
        Build.Sheep => row.Has(Columns.WeaningWeightKg) ? "lamb" : "adult",
        _ when row.Positive(Columns.MilkKgDay) is not null => "lactating",
        _ => row.Key(Selectors.Sex) == "intact_male" ? "bull" : "non_lactating",
    });

    public Quantity GrossEnergy()
    {
        foreach (var column in build != Build.Cattle ? NotForSheep : animal.IsCattle ? NotForCattle : NotForBuffalo)
        {
            if (row.Has(column))
            {
                row.Assume(Messages.ColumnNotInEnergyNeeds(column, animal.Key), column);
            }
        }

        var (weight, de) = (row.Need(Columns.LiveWeightKg), row.Need(Columns.DigestibilityPercent));
        var (upkeep, gained) = build == Build.Cattle ? OfCattle(weight) : OfSheep(weight);
        var rem = Usable(FeedIntake.MaintenanceRatio(de), "REM", de);
        var gross = gained is { } energy
            ? FeedIntake.GrossEnergy(upkeep, rem, energy, Usable(FeedIntake.GrowthRatio(de), "REG", de), de)
            : FeedIntake.GrossEnergy(upkeep, rem, de);
        return gross.Value <= 0
            ? row.Refuse(Messages.GrossEnergyNotPositive(gross), Columns.WeightGainKgDay)
            : gross;
    }

    private static Quantity? Add(Quantity? sum, Quantity term) => sum is { } before ? before + term : term;

    private Quantity Usable(Quantity ratio, string symbol, Quantity de) => ratio.Value <= 0
        ? row.Refuse(Messages.DigestibilityTooPoor(de, symbol), Columns.DigestibilityPercent)
        : ratio;

    private (Quantity Upkeep, Quantity? Gained) OfCattle(Quantity weight)
    {
        var cfi = Classed().Factor(Factors.Cfi);
        if (animal.IsCattle && row.Methods.CorrectsForCold && row.Cell(Columns.WinterTemperatureC) is { } temperature)
        {
            cfi = NetEnergy.ColdCoefficient(cfi, temperature);
        }

        var maintenance = NetEnergy.Maintenance(cfi, weight);
        var upkeep = maintenance + NetEnergy.CattleActivity(row.FactorBy(Factors.Ca, Selectors.FeedingSituation),
            maintenance);
        var milk = row.Positive(Columns.MilkKgDay);
        if (milk is not null)
        {
            upkeep += NetEnergy.CattleLactation(milk.Value, MilkFat);
        }

        if (row.Positive(Columns.WorkHoursDay) is { } hours)
        {
            upkeep += NetEnergy.Work(maintenance, hours);
        }

        if (row.Positive(Columns.PregnantPercent) is { } pregnant)
        {
            upkeep += NetEnergy.Pregnancy(row.Factor(Factors.CPregnancy), maintenance, pregnant);
        }

        return row.Cell(Columns.WeightGainKgDay) switch
        {
            { Value: > 0 } gain => (upkeep, CattleGrowth(gain)),
            { Value: < 0 } gain when row.Methods.CountsWeightLoss =>
                (upkeep + Mobilised(-gain, milk is not null), null),
            _ => (upkeep, null),
        };
    }

    private Quantity Mobilised(Quantity loss, bool inMilk) =>
        animal.IsDairyCow && inMilk ? NetEnergy.MobilisedInMilk(loss) : NetEnergy.Mobilised(CattleGrowth(loss));

    private (Quantity Upkeep, Quantity? Gained) OfSheep(Quantity weight)
    {
        var maintenance = NetEnergy.Maintenance(Classed().Factor(Factors.Cfi), weight);
        var upkeep =
            maintenance + NetEnergy.SheepActivity(row.FactorBy(Factors.Ca, Selectors.FeedingSituation), weight);
        if (row.Cell(Columns.MilkKgDay) is { } milk && (milk.Value > 0 || !row.Has(Columns.LitterGainKg)))
        {
            upkeep += NetEnergy.SheepLactation(milk, row.Factor(Factors.MilkEnergy));
        }
        else if (row.Positive(Columns.LitterGainKg) is { } litterGain)
        {
            upkeep += NetEnergy.LactationFromLitter(litterGain, row.Factor(Factors.MilkEnergy),
                row.Need(Columns.PregnantPercent));
        }

        if (row.Positive(Columns.PregnantPercent) is { } pregnant)
        {
            upkeep += NetEnergy.Pregnancy(FlockPregnancyCoefficient(), maintenance, pregnant);
        }

        var gained = row.Positive(Columns.WoolKgYear) is { } wool ? NetEnergy.Wool(wool) : default(Quantity?);
        return (upkeep, row.Cell(Columns.WeaningWeightKg) is { } weaning ? Add(gained, LambGrowth(weaning)) : gained);
    }

    private Quantity LambGrowth(Quantity weaning)
    {
        var final = row.Need(Columns.FinalWeightKg);
        return final.Value < weaning.Value
            ? row.Refuse(Messages.FinalWeightBelowWeaning(final, weaning), Columns.FinalWeightKg)
            : NetEnergy.LambGrowth(weaning, final, row.FactorBy(Factors.GrowthA, Selectors.Sex),
                row.FactorBy(Factors.GrowthB, Selectors.Sex));
    }

    private Quantity FlockPregnancyCoefficient()
    {
        var lambs = row.Cell(Columns.LambsPerEwe);
        if ((row.UsersFactor(Factors.CPregnancy)
            ?? (lambs is null ? row.DefaultFactor(Factors.CPregnancy) : null)) is { } given)
        {
            return given;
        }

        return lambs switch
        {
            null => row.Lacking(Columns.LambsPerEwe),
            { Value: > MostLambsForDefault } many =>
                row.Refuse(Messages.TooManyLambsForDefault(many), Factors.CPregnancy),
            { } few => NetEnergy.FlockPregnancyCoefficient(
                row.With(Selectors.BirthType, "single").Factor(Factors.CPregnancy),
                row.With(Selectors.BirthType, "twins").Factor(Factors.CPregnancy), few),
        };
    }
}
