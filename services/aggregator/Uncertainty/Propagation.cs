using System.Runtime.InteropServices;
using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty;

/// <summary>
/// Approach 1 in its general form: exact derivatives by one reverse pass. Make it once the graph is complete.
/// </summary>
internal sealed class Propagation(Graph graph)
{
    private readonly Walk walk = new(graph);
    private readonly double[] derivatives = new double[graph.Count];

    /// <summary>Equations 3.1 and 3.2 in one: the half-range that independent effects add up to.</summary>
    public static double Combine(params IEnumerable<double> effects) =>
        Math.Sqrt(effects.Sum(effect => effect * effect));

    /// <summary>For each variate: how far the result moves, to first order, when it moves by its half-range.</summary>
    public Dictionary<Variate, double> Effects(Node result)
    {
        var effects = new Dictionary<Variate, double>();
        var order = walk.From(result);
        derivatives[result.Id] = 1;
        for (var at = order.Count - 1; at >= 0; at--)
        {
            var node = order[at];
            var derivative = derivatives[node.Id];
            derivatives[node.Id] = 0;
            if (node.Input is { } input)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(effects, input.Variate,
                    out _) += derivative * input.HalfRange;
            }

            for (var operand = 0; operand < node.Operands.Length; operand++)
            {
                derivatives[node.Operands[operand].Node!.Id] += derivative * Partial(node, operand);
            }
        }

        return effects;
    }

    private static double Partial(Node node, int operand) => (node.Kind, operand) switch
    {
        (NodeKind.Linear, _) => node.Operands[operand].Weight,
        (NodeKind.Multiply, _) => node.Operands[1 - operand].Value,
        (NodeKind.Divide, 0) => 1 / node.Right.Value,
        (NodeKind.Divide, _) => -node.Value / node.Right.Value,

        // A root has no derivative at 0.
        (NodeKind.Power, _) when node.Left.Value == 0 => 0,
        (NodeKind.Power, 0) => node.Right.Value * node.Value / node.Left.Value,
        (NodeKind.Power, _) => node.Value * Math.Log(Math.Abs(node.Left.Value)),

        // Min and max follow the operand that they chose; at a tie, the mean of the two slopes.
        _ when node.Left.Value == node.Right.Value => 0.5,
        _ => (node.Operands[operand].Value > node.Operands[1 - operand].Value) == (node.Kind == NodeKind.Max) ? 1 : 0,
    };
}
