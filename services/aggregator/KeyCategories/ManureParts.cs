namespace Mizan.Aggregator.KeyCategories;

/// <summary>The significant manure systems of 3.A.2, which 2006 V1 Table 4.1 asks for beside its animals.</summary>
internal static class ManureParts
{
    private const string NoSystem = "no_system";

    /// <summary>Largest first. There are none if nothing in the row is worked out by system.</summary>
    public static IEnumerable<Subcategory> Of(KeyCategory row, InventoryResult result)
    {
        var parts = result.ManureSystems
            .Where(total => row.Category == "3.A.2" && total.Gas == row.Gas && total.Year == result.Years[^1])
            .OrderBy(total => total.ManureSystem, StringComparer.Ordinal)
            .Select(total => (
                Key: total.ManureSystem, Co2e: total.EmissionsT * WarmingPotentials.Of(result.Gwp, total.Gas)!.Value))
            .ToList();
        var rest = row.LatestYear - parts.Sum(part => part.Co2e);
        if (parts.Count > 0 && Math.Abs(rest) > 1e-9 * Math.Abs(row.LatestYear))
        {
            parts.Add((NoSystem, rest));
        }

        return parts.Zip(Ranking.Significance(parts.Select(part => part.Co2e))).OrderBy(part => part.Second.Level.Rank)
            .Select(part => new Subcategory
            {
                Source = part.First.Key,
                LatestYear = part.First.Co2e,
                Share = part.Second.Level.Share,
                Criteria = { part.Second.Criteria },
            });
    }
}
