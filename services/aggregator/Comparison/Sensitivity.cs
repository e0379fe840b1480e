namespace Mizan.Aggregator.Comparison;

/// <summary>A cell or factor, and how far a figure moves for each unit that it moves.</summary>
internal sealed record Slope(Leaf Leaf, double PerUnit);

/// <summary>
/// What a figure is worked out from. Unlike the analysis of uncertainty, it keeps the inputs that are exact.
/// </summary>
/// <param name="Operations">How many operations lead to the figure: figures that differ in this come from different
/// equations.</param>
internal sealed record Sensitivity(List<Slope> Slopes, int Operations)
{
    /// <summary>One reverse pass from the sum of some nodes. A cell that several sectors read counts once.</summary>
    public static Sensitivity Of(Derivation derivation, params IEnumerable<int> nodes)
    {
        var derivatives = new Dictionary<int, double>();
        var waiting = new PriorityQueue<int, int>();
        void Add(int node, double derivative)
        {
            if (derivatives.TryAdd(node, 0))
            {
                waiting.Enqueue(node, -node);
            }

            derivatives[node] += derivative;
        }

        nodes.ToList().ForEach(node => Add(node, 1));
        var (slopes, operations) = (new List<Slope>(), 0);
        while (waiting.TryDequeue(out var node, out _))
        {
            operations += derivation.OperandCount(node) > 1 ? 1 : 0;
            if (derivation.LeafAt(node) is { } leaf)
            {
                slopes.Add(new Slope(leaf, derivatives[node]));
            }

            for (var operand = 0; operand < derivation.OperandCount(node); operand++)
            {
                Add(derivation.Operand(node, operand), derivatives[node] * Partial(derivation, node, operand));
            }
        }

        var cells =
            slopes.GroupBy(slope => (slope.Leaf.DrawKey, slope.Leaf.Selectors, slope.Leaf.Year, slope.Leaf.Value));
        return new([.. cells.Select(cell => cell.First() with { PerUnit = cell.Sum(slope => slope.PerUnit) })],
            operations);
    }

    private static double Partial(Derivation derivation, int node, int operand)
    {
        double Operand(int index) => derivation.Values[derivation.Operand(node, index)];

        var value = derivation.Values[node];
        return (derivation.Operations[node], operand) switch
        {
            (Operation.Subtract, 1) => -1,
            (Operation.Multiply, _) => Operand(1 - operand),
            (Operation.Divide, _) => (operand == 0 ? 1 : -value) / Operand(1),
            (Operation.Power, _) when Operand(0) == 0 => 0,
            (Operation.Power, _) => value * (operand == 0 ? Operand(1) / Operand(0) : Math.Log(Math.Abs(Operand(0)))),
            (Operation.Min or Operation.Max, _) => (Operand(0) == value ? 0 : 1) == operand ? 1 : 0,
            _ => 1,
        };
    }
}
