using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>The IPCC's quality checks on a herd's characterisation. They change no figure.</summary>
internal static class HerdChecks
{
    // The IPCC asks for these comparisons but sets no thresholds. These are ours.
    private const double SolidsTolerance = 0.25;
    private const double ExcretionTolerance = 0.5;
    private const double MilkYieldTolerance = 0.5;
    private const double MostShareMoved = 50;
    private const double TotalTolerance = 0.02;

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
            row.Finding(
                "yearlong-weight-loss",
                "GPG2000 4.1.1",
                $"The animals lose weight all year. A loss belongs on a row that covers a season: give days.",
                "weight_gain_kg_day");
        }

        if (GrossEnergy(herd.Diet, given) is { } grossEnergy)
        {
            CheckIntake(herd, given, grossEnergy);
            CheckSolids(row, grossEnergy);
            CheckExcretion(row, given, grossEnergy);
        }
    }

    /// <summary>Finds a row that looks like the total of other rows of its kind, and so would count them twice.</summary>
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
                    row.Finding(
                        "herd-total-and-parts",
                        Section(row, "10.2.3", "4.1.3"),
                        $"This row has about as many head as the other rows of {kind.Key.Group} together. If it is their total, remove it: every row is counted.",
                        "head");
                }
            }
        }
    }

    private static string? KindOf(Row row) => row.Key("animal_group") is ("swine" or "poultry") and var group ? group : row.Key("animal");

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
        if (Outside(herd.Row, "intake_range", percent) is var (low, high))
        {
            herd.Row.Finding(
                "intake-body-weight",
                Section(herd.Row, "10.2.2", "4.1.3"),
                $"The daily intake of dry matter is {percent}% of live weight, outside {low} to {high}%. Check the weight, the digestibility and the yields.",
                "live_weight_kg");
        }
    }

    private static void CheckFeed(Herd herd, LivestockRow given)
    {
        var row = herd.Row;
        var grouped = row.With("animal_group", herd.Animal.DietGroup);
        if (given.HasDigestibilityPercent && herd.Animal.DietGroup.Length > 0 && row.Key("ym_class") != "milk_fed"
            && Outside(grouped, "feed_digestibility_range", given.DigestibilityPercent) is var (low, high))
        {
            row.Finding(
                "digestibility-range",
                Section(row, "10.2.2", "4.1.1"),
                $"digestibility_percent is {given.DigestibilityPercent}, outside the IPCC's range of {low} to {high}% for such animals and feed.",
                "digestibility_percent");
        }

        if (given.HasNemaMjKg && Outside(row, "nema_range", given.NemaMjKg) is var (least, most))
        {
            row.Finding(
                "diet-energy-range",
                Section(row, "10.2.2", "4.1.1"),
                $"nema_mj_kg is {given.NemaMjKg}, outside the IPCC's range of {least} to {most} MJ/kg dry matter for such diets.",
                "nema_mj_kg");
        }
    }

    private static void CheckSolids(Row row, double grossEnergy)
    {
        if (row.Own("volatile_solids") is not { Value: var solids })
        {
            return;
        }

        var eaten = grossEnergy / Measures.MegajoulesPerKgDryMatter;
        var expected = ManureMethaneSource.SolidsFromIntake(row.Quiet(), grossEnergy)?.Value;
        if (solids > eaten || (expected is { } fitting && Math.Abs(solids - fitting) > SolidsTolerance * fitting))
        {
            row.Finding(
                "volatile-solids-intake",
                Section(row, "10.4.5", "4.3.3"),
                $"volatile_solids is {solids} kg a day, which does not fit an intake of {Math.Round(eaten, 2)} kg of dry matter. Use one diet for every source.",
                "volatile_solids");
        }
    }

    private static void CheckExcretion(Row row, LivestockRow given, double grossEnergy)
    {
        if (!given.HasCrudeProteinPercent || row.Own("n_excretion_per_head") is not { Value: var excreted })
        {
            return;
        }

        var eaten = Excretion.Intake(grossEnergy, given.CrudeProteinPercent).Value * Units.DaysPerYear;
        if (excreted > eaten || excreted < eaten * (1 - ExcretionTolerance))
        {
            row.Finding(
                "excretion-intake",
                Section(row, "10.5.6", "4.4.3"),
                $"n_excretion_per_head is {excreted} kg N a year, which does not fit the {Math.Round(eaten, 2)} kg N eaten. Use one diet for every source.",
                "n_excretion_per_head");
        }
    }

    private static void CheckMilkYield(Row row, LivestockRow given)
    {
        var milk = Math.Round(given.MilkKgDay * Units.DaysPerYear);
        if (given.HasMilkKgDay && row.Given("enteric_ef") is null && row.DefaultEntry("reference_milk_yield")?.Value is { } reference
            && Math.Abs(milk - reference) > MilkYieldTolerance * reference)
        {
            row.Finding(
                "dairy-factor-milk-yield",
                Section(row, "10.3.2", "4.2.1"),
                $"The cows give {milk} kg of milk a year, but the default enteric_ef is for {reference}. Use Tier 2, or give a factor that fits the yield.",
                "milk_kg_day");
        }
    }

    private static void CheckShares(Herd herd)
    {
        // Our own stand-in shares have no evidence, and are nothing to compare with.
        var shares = herd.Whole.Shares;
        if (!shares.AreUsers || herd.Row.DefaultEntry(ManureShares.Parameter) is not { Evidence.Length: > 0 })
        {
            return;
        }

        var defaults = herd.Row.Quiet().DefaultSet(ManureShares.Parameter)!;
        var gaps = shares.Systems.Select(system => (system.Key, Share: system.Share.Value))
            .Concat(defaults.Select(member => (Key: member.Scope.Key("manure_system")!, Share: -member.Share.Value)))
            .GroupBy(system => system.Key, system => system.Share);
        if (Math.Round(gaps.Sum(gap => Math.Abs(gap.Sum())) / 2) is > MostShareMoved and var moved)
        {
            herd.Row.Finding(
                "manure-shares-default",
                Section(herd.Row, "10.4.5", "4.3.3"),
                $"{moved}% of the manure goes to other systems than the IPCC's default shares say. Explain the difference in the report.");
        }
    }

    /// <summary>
    /// The span of the IPCC's ranges that fit the scope, if the value lies outside it. A selector that is not set rules none out.
    /// </summary>
    private static (double Low, double High)? Outside(Scope scope, string parameter, double value)
    {
        var ranges = scope.Edition.Defaults(parameter)
            .Where(entry => entry.Selectors.All(pair => scope.Key(pair.Selector.Name) is not { } key || pair.Keys.Contains(key))).ToList();
        return (ranges.Min(entry => entry.Low), ranges.Max(entry => entry.High)) is ({ } low, { } high) && (value < low || value > high)
            ? (low, high)
            : null;
    }

    private static string Section(Scope scope, string inChapter10, string inGpg2000) =>
        scope.Edition == Edition.Gpg2000
            ? "GPG2000 " + inGpg2000
            : (scope.Edition == Edition.Ipcc2019 ? "2019 V4 " : "2006 V4 ") + inChapter10;
}
