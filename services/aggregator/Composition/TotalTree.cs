namespace Mizan.Aggregator;

/// <summary>
/// Adds up estimates: each year with and without land, by sector, and by gas at every level of the tree.
/// </summary>
internal static class TotalTree
{
    public static void AddTo(InventoryResult result, Recorder? recorder)
    {
        var byYear = result.Estimates.ToLookup(estimate => estimate.Year);
        foreach (var year in result.Years)
        {
            AddYear(result, year, byYear[year], recorder);
        }
    }

    private static void AddYear(InventoryResult result, int year, IEnumerable<Estimate> estimates, Recorder? recorder)
    {
        var (withLand, withoutLand) = (new RunningTotal(recorder), new RunningTotal(recorder));
        var tree = new Dictionary<(string Code, string Gas), RunningTotal>();
        var sectors = new Dictionary<string, RunningTotal>();
        var levelsOf = new Dictionary<(string Category, string Gas), RunningTotal[]>();
        RunningTotal[] Levels(string category, string gas) =>
            [.. Totals.Levels(category)
                .Select(code => tree.TryGetValue((code, gas), out var sum) ? sum : tree[(code, gas)] = new(recorder))];

        foreach (var estimate in estimates)
        {
            withLand.Add(estimate);
            foreach (var part in estimate.ByLand())
            {
                (part.Land ? null : withoutLand)?.Add(part);
                var sector = ReportingSectors.Of(part);
                (sectors.GetValueOrDefault(sector) ?? (sectors[sector] = new(recorder: null))).Add(part);
            }

            var leaf = (estimate.Category, estimate.Gas);
            foreach (var level in levelsOf.GetValueOrDefault(leaf)
                ?? (levelsOf[leaf] = Levels(leaf.Category, leaf.Gas)))
            {
                level.Add(estimate);
            }
        }

        result.Totals.Add(
            new YearTotal { Year = year, WithLand = withLand.ToTotal(), WithoutLand = withoutLand.ToTotal() });
        result.Sectors.AddRange(ReportingSectors.All.Where(sectors.ContainsKey).Select(
            sector => new SectorTotal { Year = year, Sector = sector, Total = sectors[sector].ToTotal() }));
        foreach (var ((code, gas), sum) in tree.OrderBy(level => level.Key.Code, Categories.Order)
            .ThenBy(level => level.Key.Gas, StringComparer.Ordinal))
        {
            var total = new CategoryTotal { Year = year, Category = code, Gas = gas, Total = sum.ToTotal() };
            if (total.Total.HasCo2ET && sum.MassT is { } mass)
            {
                total.EmissionsT = mass;
            }

            result.Categories.Add(total);
        }
    }
}
