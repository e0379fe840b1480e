using Mizan.Aggregator.Uncertainty;

namespace Mizan.Tests.Uncertainty;

public class DerivativeTests
{
    public static TheoryData<string, string> Examples()
    {
        var examples = new TheoryData<string, string>();
        foreach (var settings in Directory.GetFiles(Repository.PathOf("examples"), "settings.csv",
            SearchOption.AllDirectories).Order())
        {
            Array.ForEach(
                ["ipcc2006", "ipcc2019", "gpg2000"], edition =>
                    examples.Add(Path.GetFileName(Path.GetDirectoryName(settings))!, edition));
        }

        return examples;
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_derivative_agrees_with_a_finite_difference(string example, string edition)
    {
        const double Step = 1e-5;
        var result = Narrowed(example, edition, 0.1);
        var analysis = await new UncertaintyRun(new() { Draws = 1 }).AnalyzeAsync(result, CancellationToken.None);
        var exact = analysis.Contributions.ToDictionary(part => part.Input.Leaf.DrawKey, part => part.PropagationT);

        Assert.NotEmpty(exact);
        Assert.All(result.Derivation.Leaves.Select(leaf => leaf.DrawKey).Distinct(), key =>
        {
            var difference = Math.Abs(TotalWith(result, key, Step) - TotalWith(result, key, -Step)) / (2 * Step);

            Assert.Equal(difference, exact.GetValueOrDefault(key),
                (1e-5 * difference) + (1e-8 * analysis.Figure().PropagationT));
        });
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Monte_Carlo_agrees_with_Approach_1_where_ranges_are_small(string example, string edition)
    {
        var analysis = await new UncertaintyRun(new() { Draws = 40_000 })
            .AnalyzeAsync(Narrowed(example, edition, 1e-4), CancellationToken.None);

        // Half the width of 40,000 draws has a standard error of 0.5%.
        foreach (var figure in analysis.Figures)
        {
            Assert.Equal(figure.PropagationT, (figure.MonteCarlo.High - figure.MonteCarlo.Low) / 2,
                (0.025 * figure.PropagationT) + 1e-6);
            Assert.Equal(figure.Co2ET, figure.MonteCarlo.Mean, (0.02 * figure.PropagationT) + 1e-6);
            if (figure.Trend is { MonteCarlo: var drawn } trend)
            {
                Assert.Equal(trend.PropagationPoints, (drawn.High - drawn.Low) / 2,
                    (0.025 * trend.PropagationPoints) + 1e-6);
            }
        }
    }

    [Fact]
    public async Task A_maximum_passes_on_the_derivative_of_its_choice_however_a_product_rounds()
    {
        var sketch = new Sketch();
        var losses = Enumerable.Range(1, 40).Select(i =>
            Quantity.Max(0, 0.1 * i * sketch.Normal(0.7, 30) * sketch.Leaf(
                new() { Value = 1.3, Low = 0.78, High = 1.82, Year = 2020, DrawKey = $"{i}|2020" })));

        var analysis = await sketch.AnalyzeAsync(1, [.. losses]);

        Assert.All(analysis.Figures.SkipLast(1), figure => Near.Equal(50, figure.PropagationPercent));
    }

    [Theory]
    [InlineData("morocco")]
    [InlineData("italy")]
    public void The_derivatives_of_activity_data_agree_with_compiling_the_changed_table(string example)
    {
        var inventory = Run.Example(example);
        var analysis = Analyses.Of(inventory, 1);
        var cells = analysis.Contributions.Where(
            part => part.Input.Leaf is { Origin: Origin.Activity, Place.Table: "livestock" }).Take(10)
            .ToList();

        Assert.NotEmpty(cells);
        foreach (var (leaf, effect) in cells.Select(part => (part.Input.Leaf, part.PropagationT)))
        {
            double Total(double step)
            {
                var changed = inventory.Clone();
                var own = changed.Livestock[leaf.Place.Row];
                var cell = LivestockRow.Descriptor.FindFieldByName(leaf.Place.Column).Accessor;

                // The IPCC's range is that of a national count, so the rows of one animal, as mules and asses, err
                // together.
                foreach (var row in changed.Livestock.Where(row => ReferenceEquals(row, own)
                    || (leaf.AssumedRange && (row.Animal, row.Year) == (own.Animal, own.Year))))
                {
                    cell.SetValue(row, (double)cell.GetValue(row) * (1 + (step / leaf.Value)));
                }

                return Run.Compile(changed).Totals[^1].WithLand.Co2ET;
            }

            var halfRange = Math.Max(leaf.High - leaf.Value, leaf.Value - leaf.Low);
            Near.Equal(Math.Abs(Total(halfRange * 1e-3) - Total(-halfRange * 1e-3)) / 2e-3, effect, 1e-5);
        }
    }

    /// <summary>
    /// An example in which every input and factor, whatever its own range, has a normal one of this fraction.
    /// </summary>
    private static InventoryResult Narrowed(string example, string edition, double fraction)
    {
        var inventory = Run.Example(example);
        inventory.Settings.Edition = edition;
        var result = Run.Compile(inventory, derivation: true);
        foreach (var leaf in result.Derivation.Leaves)
        {
            // A length of time stands in min and max beside whole years, where there is no derivative.
            var reach = leaf.Unit == "yr" ? 0 : Math.Abs(leaf.Value) * fraction;
            (leaf.Low, leaf.High, leaf.Distribution) = (leaf.Value - reach, leaf.Value + reach, "normal");
            leaf.ClearMin();
            leaf.ClearMax();
        }

        return result;
    }

    /// <summary>
    /// The latest total with one input moved by a part of its range, and shares scaled back to their sums.
    /// </summary>
    private static double TotalWith(InventoryResult result, string key, double step)
    {
        var leaves = result.Derivation.Leaves;
        var given = leaves.Select(leaf => leaf.Value).ToArray();
        Dictionary<string, double> Sums() =>
            leaves.Where(leaf => leaf.ShareGroup != "").DistinctBy(leaf => (leaf.ShareGroup, leaf.DrawKey))
            .GroupBy(leaf => leaf.ShareGroup).ToDictionary(group => group.Key, group => group.Sum(leaf => leaf.Value));

        var before = Sums();
        foreach (var leaf in leaves.Where(leaf => leaf.DrawKey == key))
        {
            leaf.Value += step * (leaf.High - leaf.Value);
        }

        var after = Sums();
        foreach (var leaf in leaves.Where(leaf => leaf.ShareGroup != "" && leaf.Value != 0))
        {
            var first = leaf.Whole == ""
                ? null : leaves.Where(other => other.Whole == leaf.Whole).MinBy(other => other.Year)!.ShareGroup;
            leaf.Value *= before[leaf.ShareGroup] / after[leaf.ShareGroup] * (first is null
                ? 1 : after[first] / before[first]);
        }

        var total = Derivations.Evaluate(result.Derivation)[result.Totals[^1].WithLand.Node];
        foreach (var (leaf, value) in leaves.Zip(given))
        {
            leaf.Value = value;
        }

        return total;
    }
}
