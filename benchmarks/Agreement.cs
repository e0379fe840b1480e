using Mizan.Cli;
using Mizan.Tables;

namespace Mizan.Benchmarks;

/// <summary>
/// Holds this build's figures to the last release's, bit for bit, on the examples and on seeded inventories.
/// </summary>
internal static class Agreement
{
    private const int Seeds = 150;

    private static readonly string[] ReleasedExamples = ["cropland", "italy", "morocco"];

    public static async Task<Line[]> RunAsync()
    {
        var (ours, theirs) = (Engine.InProcess().Inventories, (await Released.Build.Value).Inventories);
        var examples =
            ReleasedExamples.Select(name => InventoryReader.Read(name, Examples.Read(name)).Inventory).ToList();
        var (compared, figures, corrected) = (0, 0, 0);
        foreach (var edition in Edition.All)
        {
            var seeded = Enumerable.Range(1, Seeds).Select(seed => new Arbitrary(seed).Inventory());
            foreach (var inventory in examples.Append(new Generated().National(scale: 15, years: 2)).Concat(seeded))
            {
                inventory.Settings.Edition = edition.Key;
                if (WithoutFaults(inventory.Clone(), theirs) is not { } sound)
                {
                    continue;
                }

                var request = new CompileRequest { Inventory = sound };
                var (now, before) = (Figures(ours.Compile(request).Result), Figures(theirs.Compile(request).Result));
                var moved = before.Where(pair => now.GetValueOrDefault(pair.Key) != pair.Value).ToList();
                foreach (var (name, figure) in moved.Where(pair => !IsCorrected(pair.Key, now.ContainsKey(pair.Key))))
                {
                    throw new InvalidOperationException(
                        $"{sound.Settings.Name}, {edition}, {name}: {now.GetValueOrDefault(name)} was {figure}.");
                }

                (compared, figures, corrected) = (compared + 1, figures + before.Count, corrected + moved.Count);
            }
        }

        return [new($"{compared} inventories under three editions", $"{figures:N0} estimates",
            "the last release", $"the same to the bit, but for {corrected} corrections")];
    }

    /// <summary>As docs/totals.md lists: sugarcane, and a change of stocks in a year that lacks its row.</summary>
    private static bool IsCorrected(string name, bool hasNumber) => name.Contains("sugarcane", StringComparison.Ordinal)
        || (!hasNumber && name.Contains("CO2 biomass", StringComparison.Ordinal));

    /// <summary>Drops the rows that the release refuses. Null if that does not mend the inventory.</summary>
    private static Inventory? WithoutFaults(Inventory inventory, InventoryService.InventoryServiceClient judge)
    {
        while (judge.Check(new() { Inventory = inventory }).Problems.Where(
            problem => problem.Severity == Severity.Error)
            .Select(error => error.Place).ToList() is { Count: > 0 } faults)
        {
            var rows = faults.Where(place => place is { HasRow: true }).Select(place => (place.Table, place.Row))
                .Distinct().ToList();
            if (rows.Count == 0)
            {
                return null;
            }

            rows.OrderByDescending(row => row.Row).ToList()
                .ForEach(row => Schema.Find(row.Table)!.RowsIn(inventory).RemoveAt(row.Row));
        }

        return inventory;
    }

    /// <summary>
    /// The tonnes of each estimate that has a number. Tiers, rows of NE and key categories are not compared, since
    /// docs/totals.md lists corrections to them.
    /// </summary>
    private static Dictionary<string, (double Mass, double Co2e)> Figures(InventoryResult result) =>
        result.Estimates.Concat(result.Uncounted).Where(estimate => estimate.HasEmissionsT || estimate.HasCo2ET)
            .ToDictionary(
                estimate => $"{estimate.Year} {estimate.Category} {estimate.Gas} {estimate.Source} {estimate.Standing}",
                estimate => (estimate.EmissionsT, estimate.Co2ET));
}
