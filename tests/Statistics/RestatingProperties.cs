using Google.Protobuf;

namespace Mizan.Tests.Statistics;

/// <summary>Saying the same thing in other words moves neither the total nor its interval.</summary>
[Trait("Speed", "Slow")]
public sealed class RestatingProperties
{
    private const double Rounding = 1e-9;

    // The size of each in the unit of its column, stated here and not taken from Mizan's table.
    private static readonly Dictionary<string, (string Unit, double Size)[]> Others = new()
    {
        ["head"] = [("1000 head", 1e3), ("crore", 1e7), ("مائة رأس", 100)],
        ["ha"] = [("feddan", 0.42), ("km²", 100), ("acres", 0.40468564), ("1000 mu", 1000.0 / 15), ("rai", 0.16)],
        ["t"] = [("kg", 1e-3), ("Gg", 1e3), ("quintals", 0.1), ("short tons", 0.90718474)],
        ["t N"] = [("kg N", 1e-3), ("1000 t N/yr", 1e3)],
        ["t CO2-eq"] = [("kt CO2-eq", 1e3)],
        ["kg"] = [("lb", 0.45359237), ("t", 1e3)],
        ["kg/day"] = [("kg/year", 1.0 / 365), ("g/day", 1e-3)],
        ["kg/ha"] = [("t/feddan", 1000 / 0.42)],
    };

    public static TheoryData<string, int> Inventories => new()
    {
        { "morocco", 1 }, { "morocco", 2 }, { "italy", 3 }, { "cropland", 4 }, { "cropland", 5 }, { "yearbook", 6 },
        { "yearbook", 7 },
    };

    [Theory]
    [MemberData(nameof(Inventories))]
    public void Other_units_change_nothing(string example, int seed)
    {
        var (given, random) = (Varied(example, seed), new Random(seed));
        var restated = given.Clone();
        foreach (var (table, row) in Rows(restated).Where(pair => pair.Table.TakesUnits))
        {
            foreach (var column in table.Columns.Where(column => Others.ContainsKey(column.Spec.Unit)))
            {
                if (column.Number(row) is { } figure && !table.Units(row)!.ContainsKey(column.Name)
                    && random.Next(4) > 0)
                {
                    var (unit, size) = random.GetItems(Others[column.Spec.Unit], 1)[0];
                    column.Set(row, figure / size);
                    table.Units(row)![column.Name] = unit;
                }
            }
        }

        AssertSame(given, restated);
    }

    [Theory]
    [MemberData(nameof(Inventories))]
    public void A_split_by_province_changes_nothing(string example, int seed)
    {
        var (given, random) = (Varied(example, seed), new Random(seed));
        var split = given.Clone();
        foreach (var table in Schema.Tables.Where(table => table.Spec.Kind is TableKind.Activity or TableKind.History))
        {
            // Land keeps its area in each province; any other row is shared out as chance has it.
            double[] Shares() => [.. Enumerable.Range(0, 3).Select(_ => 0.1 + random.NextDouble())];
            var (rows, ofLand) = (table.RowsIn(split), Shares());
            foreach (var row in rows.Cast<IMessage>().Where(row => table.KeyIn(row, "province") is null).ToList())
            {
                var shares = table.Spec.Kind == TableKind.History ? ofLand : Shares();
                rows.Remove(row);
                shares.Index().ToList().ForEach(
                    share => rows.Add(Part(table, row, $"Province, {share.Index}", share.Item / shares.Sum())));
            }
        }

        AssertSame(given, split);
    }

    private static IMessage Part(TableSchema table, IMessage row, string province, double share)
    {
        var part = row.Descriptor.Parser.ParseFrom(row.ToByteArray());
        table.Selectors(part)!["province"] = province;
        foreach (var column in table.Columns.Where(
            column => column.Spec.Unit is "head" or "head/yr" or "ha" or "t" or "t N" or "t C" or "t dm" or "t CO2-eq"))
        {
            column.Set(part, column.Number(row) * share);
        }

        return part;
    }

    /// <summary>The example, with each count and mass moved at random.</summary>
    private static Inventory Varied(string example, int seed)
    {
        var (inventory, random) = (Run.Example(example), new Random(-seed));
        foreach (var (table, row) in Rows(inventory))
        {
            foreach (var column in table.Columns.Where(column => column.Spec.Unit is "head" or "t" or "t N"))
            {
                column.Set(row, column.Number(row) * (0.8 + (0.4 * random.NextDouble())));
            }
        }

        return inventory;
    }

    private static IEnumerable<(TableSchema Table, IMessage Row)> Rows(Inventory inventory) =>
        Schema.Tables.SelectMany(table => table.RowsIn(inventory).Cast<IMessage>(), (table, row) => (table, row));

    private static void AssertSame(Inventory given, Inventory restated)
    {
        static List<UncertainFigure> Totals(Inventory inventory) =>
        [
            .. Run.Client.AnalyzeUncertainty(new() { Inventory = inventory, Draws = 500, Seed = 1 }).Analysis.Figures
                .Where(figure => figure.Category == "total"),
        ];

        var (before, after) = (Totals(given), Totals(restated));
        Assert.NotEqual(given, restated);
        Assert.NotEmpty(before);
        Assert.All(before.Zip(after), pair =>
        {
            Near.Equal(pair.First.Co2ET, pair.Second.Co2ET, Rounding);
            Near.Equal(pair.First.PropagationPercent, pair.Second.PropagationPercent, 1e-6);
            Near.Equal(pair.First.MonteCarlo.Low, pair.Second.MonteCarlo.Low, 1e-6);
            Near.Equal(pair.First.MonteCarlo.High, pair.Second.MonteCarlo.High, 1e-6);
        });
    }
}
