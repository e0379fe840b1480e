using Mizan.Aggregator.Explain;
using Mizan.Tests.Uncertainty;

namespace Mizan.Tests.Explain;

public class ExplainTests
{
    private const string Tables = """
        # settings
        region,africa
        development,developing
        temperature_c,18
        # livestock
        year,animal,head
        2019,dairy_cattle,900
        2020,dairy_cattle,1000
        2019,sheep,5000
        2020,sheep,NE
        # nitrogen
        year,source,n_t
        2019,synthetic,100
        2020,synthetic,280
        """;

    [Fact]
    public async Task Soil_N2O_from_applied_manure_reaches_the_head_count_and_Table_10_19()
    {
        using var folder = new TempFolder(Tables);

        var printed = await Run.CommandAsync(
            "explain", folder.Path, "--year", "2020", "--category", "3C4", "--source", "manure", "--gas", "n2o");

        Assert.Equal(0, printed.ExitCode);
        Assert.Contains("head (animal=dairy_cattle) = 1000 head  [livestock.csv, row 3, column head]", printed.Output);
        Assert.Matches(@"n_excretion_rate \(animal=dairy_cattle, region=africa\) = 0.6 .*Table 10.19\]",
            printed.Output);
        Assert.Matches(@"Nex = 60.225 kg N/head/yr = .*Eq 10.30\]", printed.Output);
        Assert.Contains("Eq 11.1]", printed.Output);
    }

    [Fact]
    public void The_default_is_the_total_of_the_latest_year_and_every_sum_is_that_of_its_parts()
    {
        var response = Explain(new());

        Assert.Equal((2020, "total", "NE"), (response.Year, response.Steps[0].Symbol, response.Steps[0].Notation));
        Near.Equal(Run.Compile(Tables).Totals[^1].WithLand.Co2ET, response.Steps[0].Value);
        foreach (var sum in response.Steps.Where(step => step is { Formula: "", Operands.Count: > 0 }))
        {
            Near.Equal(sum.Value, sum.Operands.Sum(operand => response.Steps[operand].Value));
        }

        Assert.Single(response.Steps, step => step.Symbol == "head");
    }

    [Fact]
    public void An_estimate_shows_its_tonnes_and_its_warming_potential()
    {
        var steps = Explain(new() { Category = "3.C.4", Source = "synthetic" }).Steps;

        // 280 t N × 0.01 × 44/28.
        Near.Equal(4.4, steps[0].EmissionsT);
        Near.Equal(4.4 * 265, steps[0].Value);
        Assert.Equal([4.4, 265], steps[0].Operands.Select(operand => Math.Round(steps[operand].Value, 9)));
    }

    [Fact]
    public void A_smaller_depth_gives_the_start_of_the_same_list()
    {
        var all = Explain(new()).Steps;

        for (var depth = 0; depth < 6; depth++)
        {
            var some = Explain(new() { Depth = depth }).Steps;

            Assert.InRange(some.Count, depth + 1, depth == 0 ? 1 : all.Count - 1);
            Assert.Contains(some, step => step.Folded);
            Assert.All(some.Zip(all), pair => Assert.Equal(
                pair.Second,
                pair.First.Folded ? new ExplainedStep(
                    pair.First)
                { Folded = false, Operands = { pair.Second.Operands } } : pair.First));
        }
    }

    [Fact]
    public async Task Depth_folds_the_tree_and_marks_where()
    {
        using var folder = new TempFolder(Tables);

        var printed = await Run.CommandAsync("explain", folder.Path, "--category", "3.C.4", "--source", "synthetic",
            "--depth", "1");

        Assert.Collection(
            printed.Output.TrimEnd().Split('\n'),
            line => Assert.StartsWith("2020 3.C.4 N2O synthetic = 1166 t CO2-eq", line),
            line => Assert.Matches("^├─ N2O = 4.4 .* …$", line),
            line => Assert.StartsWith("└─ GWP of N2O (ar5) = 265", line));
    }

    [Fact]
    public void A_source_with_no_number_shows_its_notation_key()
    {
        var step = Assert.Single(Explain(new() { Category = "3.A.1.c" }).Steps);

        Assert.Equal((false, "NE"), (step.HasValue, step.Notation));
    }

    [Theory]
    [InlineData("--year", "1990", "1990 is not among the years of the inventory (2019-2020)")]
    [InlineData("--category", "3.C.7", "Choose from: 3.A.1.a.i, 3.A.1.c,")]
    [InlineData("--source", "sinthetic", "Did you mean \"synthetic\"?")]
    [InlineData("--gas", "CO2", "Choose from: CH4, N2O.")]
    [InlineData("--depth", "-1", "must be 0 or more")]
    public async Task A_figure_that_is_not_there_is_refused_with_what_there_is(string option, string value,
        string message)
    {
        using var folder = new TempFolder(Tables);

        var printed = await Run.CommandAsync("explain", folder.Path, option, value);

        Assert.Equal((2, ""), (printed.ExitCode, printed.Output));
        Assert.Contains(message, printed.Error);
    }

    [Fact]
    public void A_formula_has_the_brackets_that_it_needs_and_numbers_operands_that_share_a_symbol()
    {
        var sketch = new Sketch();
        var (a, b, c) = (sketch.Normal(2, 1), sketch.Normal(3, 1), sketch.Normal(5, 1));
        Quantity Stock(Quantity x) => x.Named("SOC", "t");

        Assert.Equal("x0 − (x1 − x2)", Steps(sketch, a - (b - c))[0].Formula);
        Assert.Equal("(x0 + x1) × x2 / (x0 × 4)", Steps(sketch, (a + b) * c / (a * 4))[0].Formula);
        Assert.Equal("(x0 / x1)^0.75 × (−x2)", Steps(sketch, Quantity.Pow(a / b, 0.75) * -c)[0].Formula);
        Assert.Equal("max(0, SOC₁ − SOC₂)", Steps(sketch, Quantity.Max(0, Stock(a) - Stock(b)))[0].Formula);
        Assert.Equal("Σ SOC", Steps(sketch, Stock(a) + Stock(b) + Stock(c))[0].Formula);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_step_that_is_used_twice_at_every_level_does_not_blow_up(bool named)
    {
        var sketch = new Sketch();
        var x = sketch.Normal(1, 1);
        for (var level = 0; level < 200; level++)
        {
            x = named ? (x * x).Named("square", "") : x * x;
        }

        var steps = Steps(sketch, x);

        Assert.InRange(steps.Sum(step => step.Formula.Length), 200, 20_000);
        Assert.Equal("x0", steps[^1].Symbol);
    }

    private static ExplainResponse Explain(ExplainRequest request) =>
        Run.Client.Explain(new ExplainRequest(request) { Inventory = Run.Inventory(Tables) });

    private static List<ExplainedStep> Steps(Sketch sketch, Quantity figure)
    {
        var result = sketch.Result(figure);
        return Explanation.Of(result.Derivation, "", [.. result.Estimates], null);
    }
}
