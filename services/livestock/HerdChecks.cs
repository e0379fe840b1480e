using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>The IPCC's quality checks on a herd's characterisation. They change no figure.</summary>
internal static class HerdChecks
{
    private static readonly double SolidsTolerance = QualityCheck.Limit("volatile-solids-intake");
    private static readonly double ExcretionTolerance = QualityCheck.Limit("excretion-intake");
    private static readonly double MilkYieldTolerance = QualityCheck.Limit("dairy-factor-milk-yield");
    private static readonly double MostShareMoved = QualityCheck.Limit("manure-shares-default");
    private static readonly double TotalTolerance = QualityCheck.Limit("herd-total-and-parts");

    public static void Check(Herd herd)
    {
        var (row, given) = (herd.Row, (LivestockRow)herd.Row.Message);
        CheckShares(herd);
        if (herd.Diet is null)
        {
            CheckMilkYield(row, given);
            return;
        }

        CheckFeed(herd, given);
        if (given.WeightGainKgDay < 0 && !(given.HasDays && given.Days < Units.DaysPerYear))
        {
            row.Finding(Messages.YearlongWeightLoss, Columns.WeightGainKgDay);
        }

        if (GrossEnergy(herd.Diet, given) is { } grossEnergy)
        {
            CheckIntake(herd, given, grossEnergy);
            CheckSolids(row, grossEnergy);
            CheckExcretion(row, given, grossEnergy);
        }
    }

    /// <summary>
    /// Finds a row that looks like the total of other rows of its kind, and so would count them twice.
    /// </summary>
    public static void CheckTotals(List<Row> rows)
    {
        foreach (var kind in rows.GroupBy(row => (row.Year, Group: KindOf(row))))
        {
            var heads = kind.Select(row => (Row: row, Given: (LivestockRow)row.Message))
                .Where(herd => herd.Given is { Head: > 0, HasDays: false }).ToList();
            var sum = heads.Sum(herd => herd.Given.Head);
            foreach (var (row, given) in heads.Count > 2 ? heads : [])
            {
                var others = sum - given.Head;
                if (given.Animal == kind.Key.Group && given.Name.Length == 0
                    && Math.Abs(others - given.Head) <= TotalTolerance * given.Head)
                {
                    row.Finding(Messages.HerdTotalAndParts(kind.Key.Group), Columns.Head);
                }
            }
        }
    }

    private static string? KindOf(Row row) =>
        row.Key(Selectors.AnimalGroup) is ("swine" or "poultry") and var group ? group : row.Key(Selectors.Animal);

    private static double? GrossEnergy(Diet diet, LivestockRow given) =>
        diet.GrossEnergyIfUsed is { IsKnown: true } used ? used.Value
        : given.HasGrossEnergyMjDay ? given.GrossEnergyMjDay
        : given.HasDmiKgDay ? FeedIntake.GrossEnergy(given.DmiKgDay).Value
        : null;

    private static void CheckIntake(Herd herd, LivestockRow given, double grossEnergy)
    {
        if (herd.Animal.DietGroup != "ruminants" || !given.HasLiveWeightKg)
        {
            return;
        }

        var percent = Math.Round(grossEnergy / Measures.MegajoulesPerKgDryMatter / given.LiveWeightKg * 100, 1);
        if (Outside(herd.Row, Factors.IntakeRange, percent) is var (low, high))
        {
            herd.Row.Finding(Messages.IntakeBodyWeight(percent, low, high), Columns.LiveWeightKg);
        }
    }

    private static void CheckFeed(Herd herd, LivestockRow given)
    {
        var row = herd.Row;
        var grouped = row.With(Selectors.AnimalGroup, herd.Animal.DietGroup);
        if (given.HasDigestibilityPercent && herd.Animal.DietGroup.Length > 0
            && row.Key(Selectors.YmClass) != "milk_fed"
            && Outside(grouped, Factors.FeedDigestibilityRange, given.DigestibilityPercent) is var (low, high))
        {
            row.Finding(Messages.DigestibilityRange(given.DigestibilityPercent, low, high),
                Columns.DigestibilityPercent);
        }

        if (given.HasNemaMjKg && Outside(row, Factors.NemaRange, given.NemaMjKg) is var (least, most))
        {
            row.Finding(Messages.DietEnergyRange(given.NemaMjKg, least, most), Columns.NemaMjKg);
        }
    }

    private static void CheckSolids(Row row, double grossEnergy)
    {
        if (row.FactorOnRow(Factors.VolatileSolids) is not { Value: var solids })
        {
            return;
        }

        var eaten = grossEnergy / Measures.MegajoulesPerKgDryMatter;
        var expected = ManureMethaneSource.SolidsFromIntake(row.Quiet(), grossEnergy)?.Value;
        if (solids > eaten || (expected is { } fitting && Math.Abs(solids - fitting) > SolidsTolerance * fitting))
        {
            row.Finding(Messages.VolatileSolidsIntake(solids, Math.Round(eaten, 2)), Factors.VolatileSolids);
        }
    }

    private static void CheckExcretion(Row row, LivestockRow given, double grossEnergy)
    {
        if (!given.HasCrudeProteinPercent || row.FactorOnRow(Factors.NExcretionPerHead) is not { Value: var excreted })
        {
            return;
        }

        var eaten = Excretion.Intake(grossEnergy, given.CrudeProteinPercent).Value * Units.DaysPerYear;
        if (excreted > eaten || excreted < eaten * (1 - ExcretionTolerance))
        {
            row.Finding(Messages.ExcretionIntake(excreted, Math.Round(eaten, 2)), Factors.NExcretionPerHead);
        }
    }

    private static void CheckMilkYield(Row row, LivestockRow given)
    {
        var milk = Math.Round(given.MilkKgDay * Units.DaysPerYear);
        if (given.HasMilkKgDay && row.UsersFactor(Factors.EntericEf) is null
            && row.DefaultEntry(Factors.ReferenceMilkYield)?.Value is { } reference
            && Math.Abs(milk - reference) > MilkYieldTolerance * reference)
        {
            row.Finding(Messages.DairyFactorMilkYield(milk, reference), Columns.MilkKgDay);
        }
    }

    private static void CheckShares(Herd herd)
    {
        // Our own stand-in shares have no evidence, and are nothing to compare with.
        var shares = herd.Whole.Shares;
        if (!shares.AreUsers || herd.Row.DefaultEntry(Factors.ManureSystemShare) is not { Evidence.Length: > 0 })
        {
            return;
        }

        var defaults = herd.Row.Quiet().DefaultSet(Factors.ManureSystemShare)!;
        var gaps = shares.Systems.Select(system => (system.Key, Share: system.Share.Value))
            .Concat(
                defaults.Select(member => (Key: member.Scope.Key(Selectors.ManureSystem)!, Share: -member.Share.Value)))
            .GroupBy(system => system.Key, system => system.Share);
        if (Math.Round(gaps.Sum(gap => Math.Abs(gap.Sum())) / 2) is var moved && moved > MostShareMoved)
        {
            herd.Row.Finding(Messages.ManureSharesDefault(moved));
        }
    }

    /// <summary>
    /// The span of the IPCC's ranges that fit the scope, if the value lies outside it. A selector that is not set rules
    /// none out.
    /// </summary>
    private static (double Low, double High)? Outside(Scope scope, Parameter parameter, double value)
    {
        var ranges = scope.Edition.Defaults(parameter)
            .Where(entry => entry.Selectors.All(
                pair => scope.Key(pair.Selector) is not { } key || pair.Keys.Contains(key))).ToList();
        return (ranges.Min(entry => entry.Low), ranges.Max(entry => entry.High)) is ({ } low, { } high)
            && (value < low || value > high)
            ? (low, high)
            : null;
    }
}
