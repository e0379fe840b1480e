namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>
/// The uncertain part of a calculation. An expression that occurs twice is one node, and operands stand in an order of
/// their own, so that the order of the input rows cannot move even a rounding error.
/// </summary>
internal sealed class Graph
{
    private readonly Dictionary<ulong, Node> nodes = [];

    public int Count => nodes.Count;

    public Node Input(Input input)
    {
        var fingerprint = input.Distribution.StirInto(input.Variate.Hash.With(input.Leaf.Value).With(input.HalfRange));
        return Intern(fingerprint, NodeKind.Input, input.Leaf.Value, [], input: input);
    }

    /// <summary>Adds terms, like ones first. It reorders and overwrites them.</summary>
    public Term Sum(Span<Term> terms)
    {
        terms.Sort();
        var (count, constant) = (0, 0.0);
        foreach (var term in terms)
        {
            if (term.Node is null)
            {
                constant += term.Weight;
                continue;
            }

            var weight = term.Weight + (count > 0 && terms[count - 1].Node == term.Node ? terms[--count].Weight : 0);
            if (weight != 0)
            {
                terms[count++] = term with { Weight = weight };
            }
        }

        return count == 0 ? new(constant) : count == 1 && constant == 0
            ? terms[0] : new(1, Linear(constant, terms[..count]));
    }

    /// <summary>Here and in <see cref="Divide"/>, null stands for 1.</summary>
    public Node? Multiply(Node? a, Node? b) =>
        a is null || b is null ? a ?? b
        : a.Fingerprint > b.Fingerprint ? Multiply(b, a)
        : Binary(NodeKind.Multiply, a, b, a.Value * b.Value);

    public Node? Divide(Node? a, Node? b) =>
        b is null ? a
        : a == b ? null
        : Binary(NodeKind.Divide, a ?? Linear(1, []), b, (a?.Value ?? 1) / b.Value);

    public Node Binary(NodeKind kind, Node left, Node right, double value) =>
        Intern(((ulong)kind).With(left.Fingerprint).With(right.Fingerprint), kind, value,
            [new(1, left), new(1, right)]);

    /// <summary>The term as a node of its own, with the weight inside.</summary>
    public Node NodeOf(Term term) => term switch
    {
        { Node: null } => Linear(term.Weight, []),
        { Weight: 1 } => term.Node,
        _ => Linear(0, [term]),
    };

    private Node Linear(double constant, ReadOnlySpan<Term> terms)
    {
        var fingerprint = ((ulong)NodeKind.Linear).With(constant);
        var value = constant;
        foreach (var term in terms)
        {
            fingerprint = fingerprint.With(term.Weight).With(term.Node!.Fingerprint);
            value += term.Value;
        }

        return Intern(fingerprint, NodeKind.Linear, value, terms, constant);
    }

    private Node Intern(ulong fingerprint, NodeKind kind, double value, ReadOnlySpan<Term> operands,
        double constant = 0, Input? input = null)
    {
        if (!nodes.TryGetValue(fingerprint, out var node))
        {
            var kept = operands.ToArray();
            nodes[fingerprint] = node = new()
            {
                Id = nodes.Count,
                Fingerprint = fingerprint,
                Kind = kind,
                Value = value,
                Operands = kept,
                IsLasting = input?.Variate.IsLasting ?? Array.TrueForAll(kept, operand => operand.Node!.IsLasting),
                Constant = constant,
                Input = input,
            };
        }

        return node;
    }
}
