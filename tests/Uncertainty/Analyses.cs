using Mizan.Aggregator.Uncertainty;

namespace Mizan.Tests.Uncertainty;

internal static class Analyses
{
    public static UncertaintyAnalysis Of(string tables, int draws = 10_000) => Of(Run.Inventory(tables), draws);

    public static UncertaintyAnalysis Of(Inventory inventory, int draws = 10_000) =>
        Run.Client.AnalyzeUncertainty(new AnalyzeUncertaintyRequest { Inventory = inventory, Draws = draws }).Analysis;

    /// <summary>A figure of the latest year.</summary>
    public static UncertainFigure Figure(this UncertaintyAnalysis analysis, string category = "total",
        string? gas = null) =>
        analysis.Figures.Single(figure => figure.Year == analysis.Year && figure.Category == category
            && (gas is null || figure.Gas == gas));

    public static IEnumerable<string> Messages(this UncertaintyAnalysis analysis, Severity severity) =>
        analysis.Problems.Where(problem => problem.Severity == severity).Select(problem => problem.Message);

    /// <summary>How far the Monte Carlo range reaches from the estimate, in per cent.</summary>
    public static (double Low, double High) Reach(this UncertainFigure figure) =>
        (((figure.MonteCarlo.Low / figure.Co2ET) - 1) * 100, ((figure.MonteCarlo.High / figure.Co2ET) - 1) * 100);
}

/// <summary>A calculation written in place, for cases that are no inventory.</summary>
internal sealed class Sketch
{
    private readonly Recorder recorder = new(Edition.Ipcc2006);

    public Quantity Normal(double value, double percent, string shareGroup = "") => Leaf(new()
    {
        Value = value,
        Low = value * (1 - (percent / 100)),
        High = value * (1 + (percent / 100)),
        Distribution = "normal",
        ShareGroup = shareGroup,
    });

    /// <summary>An input that cannot be negative.</summary>
    public Quantity Between(double low, double value, double high, string distribution = "") =>
        Leaf(new() { Value = value, Low = low, High = high, Min = 0, Distribution = distribution });

    public Quantity Leaf(Leaf leaf)
    {
        leaf.Name = $"x{recorder.Derivation.Leaves.Count}";
        leaf.DrawKey = leaf.DrawKey.Length > 0 ? leaf.DrawKey : leaf.Name;
        return recorder.At(recorder.AddLeaf(leaf));
    }

    /// <summary>One year, with each result as a category of its own: 1, 2 and so on.</summary>
    public InventoryResult Result(params Quantity[] results) => new()
    {
        Edition = "ipcc2006",
        Years = { 2020 },
        BaseYear = 2020,
        Estimates =
        {
            results.Select((result, index) => new Estimate
            {
                Year = 2020, Category = $"{index + 1}", Gas = "CH4", Co2ET = result.Value,
                Co2ENode = recorder.NodeOf(result),
            }),
        },
        Derivation = recorder.Derivation,
    };

    public Task<UncertaintyAnalysis> AnalyzeAsync(int draws, params Quantity[] results) =>
        new UncertaintyRun(new() { Draws = draws }).AnalyzeAsync(Result(results), CancellationToken.None);
}
