namespace Mizan.Aggregator.KeyCategories;

/// <summary>
/// 2006 V1 Section 4.3.1: a row just past the threshold is to be compared with the analyses of the last three years.
/// </summary>
internal static class EarlierYears
{
    private const int YearsBack = 3;

    /// <param name="analyze">Approach 1 for the last year of a result.</param>
    public static void AddTo(
        KeyCategoryAnalysis analysis, InventoryResult result, Func<InventoryResult, KeyCategoryAnalysis> analyze)
    {
        var near = analysis.Categories.Where(row => row.Criteria.Count == 0 && row.NearCriteria.Count > 0).ToList();
        for (var year = result.Years[^1] - YearsBack; near.Count > 0 && year < result.Years[^1]; year++)
        {
            var then = result.Years.Contains(year) ? analyze(AsOf(result, year)).Categories : null;
            foreach (var row in near)
            {
                var same =
                    then?.FirstOrDefault(old => (old.Category, old.Name, old.Gas) == (row.Category, row.Name, row.Gas));
                row.Earlier.Add(new EarlierAssessment
                {
                    Year = year,
                    Assessed = then is not null,
                    Criteria = { Criteria.Met(("L1", same?.Level.Key), ("T1", same?.Trend?.Key)) },
                });
            }
        }
    }

    private static InventoryResult AsOf(InventoryResult result, int year)
    {
        var then = new InventoryResult { Edition = result.Edition, Gwp = result.Gwp };
        then.BaseYear = Math.Min(year, result.BaseYear);
        then.Years.Add(year);
        then.Estimates.AddRange(result.Estimates.Where(one => one.Year == year || one.Year == then.BaseYear));
        return then;
    }
}
