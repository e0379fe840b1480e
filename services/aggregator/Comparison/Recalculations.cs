namespace Mizan.Aggregator.Comparison;

/// <summary>The recalculation from one compiled inventory to another (2006 V1 Section 5.4).</summary>
internal static class Recalculations
{
    // Less than this is the rounding of a workbook's figures.
    private const double LeastRecalculation = 1e-5;

    /// <summary>The causes reach down to inputs and factors if both results have their derivations.</summary>
    /// <exception cref="InputException">They have no year in common.</exception>
    /// <param name="codes">Whose codes the rows have: the IPCC's, unless it is crt.</param>
    public static CompareResponse Between(InventoryResult before, InventoryResult after, string codes = "")
    {
        var years = before.Years.Intersect(after.Years).ToList();
        if (years.Count == 0)
        {
            throw new InputException(null,
                Messages.NoYearInCommon(YearList.Format(before.Years), YearList.Format(after.Years)));
        }

        var isStated = before.Derivation is null || after.Derivation is null;
        if (isStated)
        {
            StatedResults.AlignLand(before, after);
            StatedResults.AlignOtherSectors(before, after, LeastRecalculation);
        }

        var causes = isStated
            ? new StatedCauses(before, after, years, codes).Find()
            : new Causes(before, after, years, ReportingCodes.In(codes)).Find();

        // A workbook or two cannot say which categories were key in a whole series.
        var hasKeyCategories = !isStated || (before.BaseYear, before.Years[^1]) == (after.BaseYear, after.Years[^1]);
        var response = new CompareResponse
        {
            Before = Heading(before),
            After = Heading(after),
            Changes = { causes.Changes },
            KeyCategoryChanges =
            {
                hasKeyCategories ? KeyCategoryChanges(before.KeyCategories, after.KeyCategories) : [],
            },
            Problems = { Cautions(before, after, years) },
        };
        var (earlier, later) = (before.Estimates.ToLookup(estimate => estimate.Year),
            after.Estimates.ToLookup(estimate => estimate.Year));
        foreach (var total in after.Totals.Where(total => years.Contains(total.Year)))
        {
            foreach (var (row, sources) in ByCategory(earlier[total.Year], later[total.Year], total, codes))
            {
                row.Causes.AddRange(causes.Of(sources));
                row.Explanation = !row.Recalculated
                    ? ""
                    : sources.SelectMany(source => after.Explanations.About(Topics.Recalculation, source)).Text();
                response.Categories.Add(row);
            }

            response.Totals.Add(Row("total", "all", earlier[total.Year], later[total.Year], total));
        }

        return response;
    }

    private static ComparedInventory Heading(InventoryResult result) =>
        new() { Name = result.Name, Edition = result.Edition, Gwp = result.Gwp, Problems = { result.Problems } };

    private static IEnumerable<(Recalculation Row, IEnumerable<Estimate> Sources)> ByCategory(
        IEnumerable<Estimate> before, IEnumerable<Estimate> after, YearTotal total, string codes)
    {
        (before, after) = (before.InParts(codes), after.InParts(codes));
        var meeting = new Meeting(before, after, ReportingCodes.In(codes));
        var (earlier, later) = (before.ToLookup(meeting.Of), after.ToLookup(meeting.Of));
        return earlier.Concat(later).Select(group => group.Key).Distinct()
            .OrderBy(key => key.Category, Categories.Order).ThenBy(key => key.Gas, StringComparer.Ordinal)
            .Select(key =>
                (Row(key.Category, key.Gas, earlier[key], later[key], total), earlier[key].Concat(later[key])));
    }

    private static Recalculation Row(string category, string gas, IEnumerable<Estimate> earlier,
        IEnumerable<Estimate> later, YearTotal total)
    {
        var (before, after) = (Totals.Of(earlier, null), Totals.Of(later, null));
        var row = new Recalculation
        {
            Year = total.Year,
            Category = category,
            Gas = gas,
            BeforeNotation = before.HasCo2ET ? "" : before.Notation,
            AfterNotation = after.HasCo2ET ? "" : after.Notation,
            Filled = before.Filled || after.Filled,
        };
        var (known, difference) = (before.HasCo2ET || after.HasCo2ET, after.Co2ET - before.Co2ET);
        row.Recalculated = Math.Abs(difference) > LeastRecalculation * Math.Abs(before.Co2ET)
            || (row is { BeforeNotation.Length: > 0, AfterNotation.Length: > 0 } && before.Notation != after.Notation);
        SetIf(before.HasCo2ET, () => row.BeforeT = before.Co2ET);
        SetIf(after.HasCo2ET, () => row.AfterT = after.Co2ET);
        SetIf(known, () => row.DifferenceT = difference);
        SetIf(before.Co2ET != 0, () => row.DifferencePercent = Percent(difference, before));
        SetIf(known && total.WithoutLand.Co2ET != 0, () => row.ImpactPercent = Percent(difference, total.WithoutLand));
        SetIf(known && total.WithLand.Co2ET != 0,
            () => row.ImpactWithLandPercent = Percent(difference, total.WithLand));
        return row;
    }

    // Adding 0 turns -0 into 0.
    private static double Percent(double difference, Total of) => (100 * difference / of.Co2ET) + 0;

    private static void SetIf(bool exists, Action set)
    {
        if (exists)
        {
            set();
        }
    }

    private static IEnumerable<KeyCategoryChange> KeyCategoryChanges(KeyCategoryAnalysis before,
        KeyCategoryAnalysis after)
    {
        static ILookup<(string Category, string Name, string Gas), string> CriteriaOf(KeyCategoryAnalysis analysis) =>
            analysis.Categories.SelectMany(row => row.Criteria, (row, mark) => (row, mark))
                .ToLookup(pair => (pair.row.Category, pair.row.Name, pair.row.Gas), pair => pair.mark);

        // A category that was split or joined is no news, so long as it or a part of it is key on the other side.
        static bool IsRegrouped(KeyCategoryAnalysis other, (string Category, string Name, string Gas) key) =>
            !other.Categories.Any(row => (row.Category, row.Name, row.Gas) == key) && other.Categories.Any(row =>
                row.Criteria.Count > 0 && row.Gas == key.Gas && Categories.Nested(row.Category, key.Category)
                && (row.Category != key.Category || row.Name == "" || key.Name == ""));

        var (earlier, later) = (CriteriaOf(before), CriteriaOf(after));
        return
            from key in later.Concat(earlier).Select(row => row.Key)
            where earlier.Contains(key) != later.Contains(key)
                && !IsRegrouped(earlier.Contains(key) ? after : before, key)
            select new KeyCategoryChange
            {
                Category = key.Category,
                Name = key.Name,
                Gas = key.Gas,
                CriteriaBefore = { earlier[key] },
                CriteriaAfter = { later[key] },
            };
    }

    private static IReadOnlyList<Problem> Cautions(InventoryResult before, InventoryResult after, List<int> years)
    {
        var problems = new ProblemList();
        if (before.Years.Union(after.Years).Except(years).ToList() is { Count: > 0 } lone)
        {
            problems.Warn(null, Messages.YearsNotShared(YearList.Format(lone)));
        }

        if (before.Gwp != after.Gwp)
        {
            problems.Assume(null, Messages.GwpSetChanges(before.Gwp, after.Gwp));
        }

        return problems.Sorted();
    }
}
