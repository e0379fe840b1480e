using Google.Protobuf;
using Mizan.Cli;
using Mizan.Tables;

namespace Mizan.Benchmarks;

/// <summary>
/// Holds this build's figures to the last release's, bit for bit, on the examples and on seeded inventories.
/// </summary>
internal static class Agreement
{
    private const int Seeds = 150;

    public static async Task<Line[]> RunAsync()
    {
        var (ours, theirs) = (Engine.InProcess().Inventories, (await Released.Build.Value).Inventories);
        var examples =
            Examples.Names.Select(name => InventoryReader.Read(name, Examples.Read(name)).Inventory).ToList();
        var (compared, figures) = (0, 0);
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
                if (now.Zip(before).FirstOrDefault(pair => !pair.First.Equals(pair.Second)) is ({ } one, var other))
                {
                    throw new InvalidOperationException($"{sound.Settings.Name}, {edition}: {one} was {other}.");
                }

                Measure.Agree("the number of figures", now.Count, before.Count, 0);
                (compared, figures) = (compared + 1, figures + now.Count);
            }
        }

        return [new($"{compared} inventories under three editions", $"{figures:N0} estimates and totals",
            "the last release", "the same to the bit")];
    }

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
    /// Messages compare their numbers by their bits. The release does not name the parts of a source, and its key
    /// categories have no manure systems or earlier years.
    /// </summary>
    private static List<IMessage> Figures(InventoryResult result)
    {
        foreach (var estimate in result.Estimates.Concat(result.Uncounted).SelectMany(sum => sum.Parts.Append(sum)))
        {
            (estimate.SourceKey, estimate.SourceName, estimate.Pathway) = ("", "", default);
        }

        foreach (var row in result.KeyCategories.Categories)
        {
            row.ManureSystems.Clear();
            row.Earlier.Clear();
        }

        return
        [
            .. result.Estimates, .. result.Uncounted, .. result.Totals, .. result.Categories,
            .. result.NitrogenBalances,
            .. result.FilledValues, .. result.KeyCategories.Categories,
        ];
    }
}
