namespace Mizan.Aggregator;

/// <summary>Adds up estimates: each year with and without land, and every level of the category tree by gas.</summary>
internal static class Totals
{
    public static void AddTo(InventoryResult result, Recorder? recorder)
    {
        var byYear = result.Estimates.ToLookup(estimate => estimate.Year);
        foreach (var year in result.Years)
        {
            var estimates = byYear[year];
            result.Totals.Add(new YearTotal
            {
                Year = year,
                WithLand = Of(estimates, recorder),
                WithoutLand = Of(estimates.SelectMany(Merging.ByLand).Where(estimate => !estimate.Land), recorder),
            });

            var tree = estimates.GroupBy(estimate => (estimate.Category, estimate.Gas))
                .SelectMany(leaf => Levels(leaf.Key.Category).Select(code => (Code: code, leaf.Key.Gas, Estimates: leaf)))
                .GroupBy(level => (level.Code, level.Gas), level => level.Estimates)
                .OrderBy(level => level.Key.Code, Categories.Order).ThenBy(level => level.Key.Gas, StringComparer.Ordinal);
            result.Categories.AddRange(tree.Select(level => OfCategory(year, level.Key.Code, level.Key.Gas, [.. level.SelectMany(leaf => leaf)], recorder)));
        }
    }

    /// <summary>A code, and every code above it.</summary>
    public static IEnumerable<string> Levels(string code)
    {
        for (var level = code; level is not null; level = Categories.Parent(level))
        {
            yield return level;
        }
    }

    public static Total Of(IEnumerable<Estimate> estimates, Recorder? recorder)
    {
        var total = new Total();
        var terms = new List<Quantity>();
        var notation = Marks.None;
        foreach (var estimate in estimates)
        {
            total.Filled |= estimate.Filled;
            if (estimate.HasCo2ET)
            {
                terms.Add(estimate.Co2e(recorder));
                continue;
            }

            var keys = NotationKeys.Parse(estimate.Notation);
            notation |= keys;
            total.Incomplete |= !estimate.NoMethod && (keys & (Marks.NotEstimated | Marks.Confidential)) != 0;
        }

        total.Notation = NotationKeys.Format(notation);
        if (terms.Count > 0)
        {
            var sum = Quantity.Sum(terms);
            total.Co2ET = sum.Value;
            if (sum.Node is { } node)
            {
                total.Node = node;
            }
        }

        return total;
    }

    private static CategoryTotal OfCategory(int year, string code, string gas, List<Estimate> estimates, Recorder? recorder)
    {
        var total = new CategoryTotal { Year = year, Category = code, Gas = gas, Total = Of(estimates, recorder) };
        if (total.Total.HasCo2ET && estimates.TrueForAll(estimate => estimate.HasEmissionsT || !estimate.HasCo2ET))
        {
            total.EmissionsT = estimates.Sum(estimate => estimate.EmissionsT);
        }

        return total;
    }
}
