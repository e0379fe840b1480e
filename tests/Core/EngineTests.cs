namespace Mizan.Tests.Core;

/// <summary>Plans, cores and views change how much work is done, and never a figure.</summary>
public class EngineTests
{
    private const int ManyHerds = 3000;

    [Fact]
    public void Herds_on_every_core_give_what_each_gives_alone()
    {
        var all = Compile(Flocks(0, ManyHerds), View.Full).Estimates.ToLookup(estimate => estimate.SourceName);

        Assert.All((int[])[0, 255, 256, 1777, ManyHerds - 1], index => Assert.Equal(
            Compile(Flocks(index, 1), View.Full).Estimates.Select(Emitted), all[$"flock {index}"].Select(Emitted)));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(ManyHerds)]
    public void The_basic_view_has_the_same_emissions_and_each_problem_once(int herds)
    {
        var (full, basic) = (Compile(Flocks(0, herds), View.Unspecified), Compile(Flocks(0, herds), View.Basic));

        Assert.Equal(full.Estimates.Select(Emitted), basic.Estimates.Select(Emitted));
        Assert.Equal(full.Totals, basic.Totals);
        Assert.Equal(
            full.Problems.Select(problem => problem.Message).Distinct().Order(),
            basic.Problems.Select(problem => problem.Message).Order());
        Assert.All(basic.Estimates,
            estimate => Assert.True(estimate is { Activity: null, Place: null, Figures.Count: 0 }));
        Assert.All(full.Problems, problem => Assert.NotEmpty(problem.Code));
    }

    [Fact]
    public void More_shapes_than_the_cache_holds_give_the_same_figures()
    {
        var (alike, unlike) = (Flocks(0, PlanCache.MostPlans + 100), Flocks(0, PlanCache.MostPlans + 100));
        foreach (var herd in unlike.Livestock)
        {
            herd.Selectors["parcel"] = herd.Name;
        }

        var before = PlanCache.Root(Edition.Ipcc2006);
        Assert.Equal(Compile(alike, View.Basic).Totals[0].WithLand.Co2ET,
            Compile(unlike, View.Basic).Totals[0].WithLand.Co2ET, 1e-3);
        Assert.NotSame(before, PlanCache.Root(Edition.Ipcc2006));
    }

    [Fact]
    public void One_compilation_gives_the_checks_and_the_uncertainty_of_the_calls_of_their_own()
    {
        var inventory = Run.Example("italy");

        var whole = Run.Client.Compile(new() { Inventory = inventory, Checks = true, Uncertainty = true });

        var alone = Run.Client.AnalyzeUncertainty(new() { Inventory = inventory, Years = { whole.Result.Years[^1] } });
        Assert.Equal(alone.Analysis.Figures, whole.Uncertainty.Figures);
        Assert.Equal(Run.Client.Check(new() { Inventory = inventory }).Problems, whole.Checks);
    }

    private static (string, string, string, double) Emitted(Estimate estimate) =>
        (estimate.Category, estimate.Source, estimate.Gas, estimate.EmissionsT);

    private static InventoryResult Compile(Inventory inventory, View view) =>
        Run.Client.Compile(new() { Inventory = inventory, View = view }).Result;

    private static Inventory Flocks(int first, int count) => new()
    {
        Settings = new() { Country = "MAR" },
        Livestock =
        {
            Enumerable.Range(first, count).Select(index => new LivestockRow
            {
                Year = 2020,
                Animal = index % 2 == 0 ? "sheep" : "other_cattle",
                Name = $"flock {index}",
                Head = 1000 + index,
            }),
        },
    };
}
