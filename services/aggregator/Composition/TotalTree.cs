namespace Mizan.Aggregator;

/// <summary>Adds up estimates: each year with and without land, and every level of the category tree by gas.</summary>
internal static class TotalTree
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
                WithLand = Totals.Of(estimates, recorder),
                WithoutLand =
                    Totals.Of(estimates.SelectMany(ReportingSectors.ByLand).Where(estimate => !estimate.Land), recorder),
            });

            result.Sectors.AddRange(estimates.BySector().Select(sector =>
                new SectorTotal { Year = year, Sector = sector.Key, Total = Totals.Of(sector, recorder) }));

            var tree = estimates.GroupBy(estimate => (estimate.Category, estimate.Gas))
                .SelectMany(leaf => Totals.Levels(leaf.Key.Category)
                    .Select(code => (Code: code, leaf.Key.Gas, Estimates: leaf)))
                .GroupBy(level => (level.Code, level.Gas), level => level.Estimates)
                .OrderBy(level => level.Key.Code, Categories.Order)
                .ThenBy(level => level.Key.Gas, StringComparer.Ordinal);
            result.Categories.AddRange(tree.Select(level =>
                OfCategory(year, level.Key.Code, level.Key.Gas, [.. level.SelectMany(leaf => leaf)], recorder)));
        }
    }

    private static CategoryTotal OfCategory(int year, string code, string gas, List<Estimate> estimates,
        Recorder? recorder)
    {
        var total =
            new CategoryTotal { Year = year, Category = code, Gas = gas, Total = Totals.Of(estimates, recorder) };
        if (total.Total.HasCo2ET && estimates.TrueForAll(estimate => estimate.HasEmissionsT || !estimate.HasCo2ET))
        {
            total.EmissionsT = estimates.Sum(estimate => estimate.EmissionsT);
        }

        return total;
    }
}
