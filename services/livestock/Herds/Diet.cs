using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>
/// The intake of a Tier 2 row. It is worked out when a source first asks, so a row that gives its results needs no
/// inputs.
/// </summary>
internal sealed class Diet
{
    private static readonly ColumnName[] Intakes = [Columns.GrossEnergyMjDay, Columns.DmiKgDay];
    private static readonly ColumnName[] Tier2Columns =
    [
        Columns.LiveWeightKg, Columns.MatureWeightKg, Columns.WeightGainKgDay, Columns.Sex, Columns.FeedingSituation,
        Columns.MilkKgDay, Columns.MilkFatPercent,
        Columns.WorkHoursDay, Columns.PregnantPercent, Columns.DigestibilityPercent, Columns.CrudeProteinPercent,
        Columns.WinterTemperatureC, Columns.AshPercent,
        Columns.UrinaryEnergyFraction, Columns.LambsPerEwe, Columns.LitterGainKg, Columns.WeaningWeightKg,
        Columns.FinalWeightKg, Columns.WoolKgYear,
        Columns.MilkProteinPercent, Columns.LittersPerYear, Columns.EggGDay,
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
        if (!row.Methods.CountsWeightLoss && ((LivestockRow)row.Message).WeightGainKgDay is < 0 and var gain)
        {
            row.Error(Messages.WeightLossHasNoMethod(gain), Columns.WeightGainKgDay);
        }

        var build = row.Key(Selectors.AnimalGroup) switch
        {
            "cattle_buffalo" => Build.Cattle,
            "sheep" => Build.Sheep,
            "goats" when row.Methods.HasEnergyNeedsOfGoats => Build.Sheep,
            _ => Build.Other,
        };
        if (row.Has(Columns.GrossEnergyMjDay) || row.Has(Columns.DmiKgDay) || PredictsIntake(row)
            || (build != Build.Other && row.Has(Columns.DigestibilityPercent)))
        {
            if (build == Build.Sheep && ((LivestockRow)row.Message).WeightGainKgDay != 0)
            {
                row.Error(Messages.DailyGainNotForSheep(animal.Key), Columns.WeightGainKgDay);
            }

            return new Diet(row, animal, build);
        }

        if (Array.Find(Tier2Columns, row.Has) is { } first)
        {
            var ignored = Array.FindAll(Tier2Columns, row.Has);
            ColumnName[] mends = build == Build.Other ? Intakes : [Columns.DigestibilityPercent, .. Intakes];
            row.Warn(Messages.Tier2ColumnsIgnored(ignored, mends), first);
        }

        return null;
    }

    private static bool PredictsIntake(Row row) => row.Methods.PredictIntake is not null && row.Has(Columns.NemaMjKg);

    private Quantity ReadGrossEnergy()
    {
        if (row.Cell(Columns.GrossEnergyMjDay) is { } given)
        {
            return given;
        }

        dryMatter = row.Cell(Columns.DmiKgDay)
            ?? (PredictsIntake(row) ? Predict(row.Cell(Columns.NemaMjKg)!.Value) : default(Quantity?));
        return dryMatter is { } eaten ? FeedIntake.GrossEnergy(eaten) : Needs.GrossEnergy();
    }

    private Quantity Predict(Quantity nema)
    {
        if (!animal.IsCattle)
        {
            return row.Refuse(Messages.IntakePredictedForCattleOnly(animal.Key, Intakes), Columns.NemaMjKg);
        }

        return row.Methods.PredictIntake!(this, row.Need(Columns.LiveWeightKg), nema);
    }

    public Quantity Predict2006(Quantity weight, Quantity nema)
    {
        var gains = row.Positive(Columns.WeightGainKgDay) is not null;
        if (!animal.IsDairyCow)
        {
            return gains ? FeedIntake.GrowingCattle(weight, nema) : FeedIntake.MatureBeefCattle(weight, nema);
        }

        var de = row.Need(Columns.DigestibilityPercent);
        return de.Value >= 100
            ? row.Refuse(Messages.DigestibilityMustBeBelow100(de), Columns.DigestibilityPercent)
            : FeedIntake.MatureDairyCows(weight, de);
    }

    public Quantity Predict2019(Quantity weight, Quantity nemf)
    {
        var gains = row.Positive(Columns.WeightGainKgDay) is not null;
        if (animal.IsDairyCow)
        {
            return row.Positive(Columns.MilkKgDay) is { } milk
                ? FeedIntake.DairyCows2019(weight, milk, Needs.MilkFat)
                : FeedIntake.DairyCows2019(weight, 0, 0);
        }

        if (row.Key(Selectors.YmClass) is "feedlot" or "feedlot_steam_flaked")
        {
            return row.Key(Selectors.Sex) switch
            {
                null => row.Lacking(Columns.Sex),
                "female" => FeedIntake.FeedlotHeifers2019(weight),
                _ => FeedIntake.FeedlotSteers2019(weight),
            };
        }

        if (gains)
        {
            return row.Key(Selectors.AgeYears) is "0-1" or "0-0.5" or "0-0.25"
                ? FeedIntake.Calves2019(weight, nemf)
                : FeedIntake.GrowingCattle2019(weight, nemf);
        }

        return FeedIntake.BeefCows2019(weight,
            Needs.Classed().FactorBy(Factors.DmiShareOfWeight, Selectors.ForageQuality));
    }
}
