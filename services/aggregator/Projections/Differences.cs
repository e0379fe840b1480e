using Mizan.Aggregator.Uncertainty;
using Mizan.Aggregator.Uncertainty.Folded;
using Mizan.Aggregator.Uncertainty.MonteCarlo;

namespace Mizan.Aggregator.Projections;

/// <summary>
/// The interval of a scenario's difference from the baseline. Both stand in one derivation, where an input that they
/// share takes one draw, so the errors of whatever the scenario leaves alone cancel.
/// </summary>
internal static class Differences
{
    public static async Task AddIntervalsAsync(
        ProjectedScenario scenario, InventoryResult baseline, InventoryResult changed, int draws, long seed,
        CancellationToken cancellation)
    {
        var joined = new Recorder(Edition.Find(baseline.Edition)!);
        var (before, after) = (joined.Append(baseline.Derivation), joined.Append(changed.Derivation));
        var folding = await Simulation.OffThePool(() => new Folding(joined.Derivation), cancellation);
        Dictionary<int, Monomial> Sums(InventoryResult result, int[] moved) => result.Estimates
            .Where(estimate => estimate.HasCo2ENode).GroupBy(estimate => estimate.Year)
            .ToDictionary(year => year.Key,
                year => folding.Algebra.Sum([.. year.Select(estimate => folding[moved[estimate.Co2ENode]])]));

        var (usual, own) = (Sums(baseline, before), Sums(changed, after));
        var nodes = scenario.Years.Skip(1).Where(year => own.ContainsKey(year.Year) && usual.ContainsKey(year.Year))
            .Select(
                year => (year, Node: folding.Algebra.NodeOf(
                    folding.Algebra.Sum(own[year.Year], usual[year.Year].Times(-1))))).ToList();
        var drawn = nodes.Select(one => one.Node)
            .Where(node => node.Kind == NodeKind.Input || node.Operands.Length > 0);
        var simulation = new Simulation(new Tape(folding.Graph, drawn), draws, seed);
        WorkingMemory.Need(MemoryUse.Draws, simulation.Bytes);
        var outcomes = new Approach2(await simulation.RunAsync(Environment.ProcessorCount, cancellation));
        foreach (var (year, node) in nodes)
        {
            if (outcomes.Level(new Subtotal([], year.DifferenceT, default, node)) is { } level)
            {
                (year.DifferenceLowT, year.DifferenceHighT) = (level.Low, level.High);
            }
        }
    }
}
