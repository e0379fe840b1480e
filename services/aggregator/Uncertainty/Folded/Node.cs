namespace Mizan.Aggregator.Uncertainty.Folded;

internal enum NodeKind
{
    /// <summary>An uncertain input or factor.</summary>
    Input,

    /// <summary>The constant plus the weighted sum of the operands.</summary>
    Linear,

    /// <summary>This and the rest act on two operands, whose weights are 1.</summary>
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

/// <summary>A node times a weight; with no node, the weight alone.</summary>
internal readonly record struct Term(double Weight, Node? Node = null) : IComparable<Term>
{
    public double Value => Weight * (Node?.Value ?? 1);

    public int CompareTo(Term other) =>
        Node == other.Node ? Weight.CompareTo(other.Weight) : Node.Compare(Node, other.Node);
}

/// <summary>A quantity that differs from draw to draw.</summary>
internal sealed class Node
{
    /// <summary>
    /// Its index in the graph, for side tables. Unlike the fingerprint, it depends on the order of the input rows.
    /// </summary>
    public required int Id { get; init; }

    /// <summary>A hash of the whole expression.</summary>
    public required ulong Fingerprint { get; init; }

    public required NodeKind Kind { get; init; }

    /// <summary>The point estimate.</summary>
    public required double Value { get; init; }

    public required Term[] Operands { get; init; }

    /// <summary>Whether all its inputs have one error in all years, as factors do.</summary>
    public required bool IsLasting { get; init; }

    public double Constant { get; init; }

    public Input? Input { get; init; }

    public Node Left => Operands[0].Node!;

    public Node Right => Operands[1].Node!;

    public static int Compare(Node? a, Node? b) => (a?.Fingerprint ?? 0).CompareTo(b?.Fingerprint ?? 0);
}

/// <summary>One value and range of a variate.</summary>
internal sealed record Input(Variate Variate, Leaf Leaf, Distribution Distribution, double HalfRange);
