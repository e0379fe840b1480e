using CsCheck;
using Google.Protobuf;

namespace Mizan.Tests.Composition;

/// <summary>What must hold for any inventory, tried on every example in every edition.</summary>
public class WholeInventoryTests
{
    public static TheoryData<string, string> Examples()
    {
        var examples = new TheoryData<string, string>();
        foreach (var folder in Directory.GetDirectories(Repository.PathOf("examples"))
            .Where(folder => File.Exists(Path.Combine(folder, "settings.csv"))))
        {
            Edition.All.ToList().ForEach(edition => examples.Add(Path.GetFileName(folder), edition.Key));
        }

        return examples;
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_derivation_evaluates_to_its_estimate(string example, string edition)
    {
        var result = Run.Compile(Example(example, edition), derivation: true);

        var values = Derivations.Evaluate(result.Derivation);
        Assert.All(result.Estimates.Where(estimate => estimate.HasEmissionsT),
            estimate => Near.Equal(estimate.EmissionsT, values[estimate.Node], 1e-12));
        Assert.All(result.Totals.Where(total => total.WithLand.HasCo2ET),
            total => Near.Equal(total.WithLand.Co2ET, values[total.WithLand.Node], 1e-12));
        Assert.Equal(Figures(Run.Compile(Example(example, edition))), Figures(result));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Row_order_never_matters(string example, string edition)
    {
        var expected = Figures(Run.Compile(Example(example, edition)));

        Assert.All(Enumerable.Range(1, 4),
            seed => Assert.Equal(expected,
                Figures(Run.Compile(Shuffled(Example(example, edition), new Random(seed))))));
    }

    [Fact]
    public void Splitting_a_herd_changes_no_total()
    {
        var whole = Run.Example("morocco");
        var total = Run.Compile(whole).Totals[0].WithLand.Co2ET;
        var random = new PCG(1, 1);

        for (var trial = 0; trial < 30; trial++)
        {
            var (index, share) = Gen.Select(Gen.Int[0, whole.Livestock.Count - 1], Gen.Double[0.001, 0.999])
                .Generate(random, null, out _);
            var split = whole.Clone();
            var herd = split.Livestock[index];
            split.Livestock.Add(
                new LivestockRow(herd) { Head = herd.Head * share, Selectors = { ["soil"] = "sandy" } });
            herd.Head *= 1 - share;

            Near.Equal(total, Run.Compile(split).Totals[0].WithLand.Co2ET, 1e-12);
        }
    }

    private static Inventory Example(string name, string edition)
    {
        var inventory = Run.Example(name);
        inventory.Settings.Edition = edition;
        return inventory;
    }

    private static List<string> Figures(InventoryResult result) =>
    [
        .. Mizan.Reports.EmissionsTable.Rows(result).Select(row => string.Join(',', row)),
        .. result.Totals.Select(total => $"{total.WithLand.Co2ET} {total.WithoutLand.Co2ET}"),
        .. result.Problems.Select(problem => problem.Message + problem.Subject),
    ];

    private static Inventory Shuffled(Inventory inventory, Random random)
    {
        foreach (var rows in Schema.Tables.Skip(1).Select(table => table.RowsIn(inventory)))
        {
            var shuffled = rows.Cast<IMessage>().ToArray();
            random.Shuffle(shuffled);
            rows.Clear();
            Array.ForEach(shuffled, row => rows.Add(row));
        }

        return inventory;
    }
}
