namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>
/// Builds the uncertain part of a calculation. Constants are worked out at once, an expression that occurs twice is one node,
/// and operands are put in an order of their own, so that the order of the input rows cannot move even a rounding error.
/// </summary>
internal sealed class Graph
{
    private readonly Dictionary<ulong, Node> nodes = [];

    public int Count => nodes.Count;

    public Term Input(Input input)
    {
        var value = input.Leaf.Value;
        var fingerprint = input.Distribution.StirInto(input.Variate.Hash.With(value).With(input.HalfRange));
        return new(1, Intern(fingerprint, NodeKind.Input, value, [], input: input));
    }

    public Term Sum(params ReadOnlySpan<Term> terms)
    {
        var sorted = terms.ToArray();
        Array.Sort(sorted, (a, b) => (a.Node?.Fingerprint ?? 0, a.Weight).CompareTo((b.Node?.Fingerprint ?? 0, b.Weight)));
        var merged = new List<Term>(sorted.Length);
        double constant = 0;
        foreach (var term in sorted)
        {
            if (term.Node is null)
            {
                constant += term.Weight;
            }
            else if (merged.Count > 0 && merged[^1].Node == term.Node)
            {
                merged[^1] = term with { Weight = merged[^1].Weight + term.Weight };
            }
            else
            {
                merged.Add(term);
            }
        }

        merged.RemoveAll(term => term.Weight == 0);
        return merged switch
        {
            [] => new(constant),
            [var only] when constant == 0 => only,
            _ => new(1, Linear(constant, [.. merged])),
        };
    }

    public Term Multiply(Term a, Term b) => (a.Node, b.Node) switch
    {
        (null, _) => b.Times(a.Weight),
        (_, null) => a.Times(b.Weight),
        var (x, y) when x.Fingerprint > y.Fingerprint => Multiply(b, a),
        var (x, y) => Binary(NodeKind.Multiply, x, y, x.Value * y.Value).Times(a.Weight * b.Weight),
    };

    public Term Divide(Term a, Term b)
    {
        var weight = a.Weight / b.Weight;
        if (b.Node is null)
        {
            return a with { Weight = weight };
        }

        if (a.Node == b.Node || weight == 0)
        {
            return new(weight);
        }

        var dividend = a.Node ?? Linear(1, []);
        return Binary(NodeKind.Divide, dividend, b.Node, dividend.Value / b.Node.Value).Times(weight);
    }

    // Draws take a power as exp(y log x), which fails below 0; a small whole power is a product, which does not.
    public Term Power(Term a, Term b) => b switch
    {
        { Node: null, Weight: 1 } => a,
        { Node: null, Weight: 2 or 3 or 4 } when a.Node is not null => Multiply(a, Power(a, new(b.Weight - 1))),
        _ => Apply(NodeKind.Power, a, b, Math.Pow(a.Value, b.Value)),
    };

    public Term Min(Term a, Term b) => Apply(NodeKind.Min, a, b, Math.Min(a.Value, b.Value));

    public Term Max(Term a, Term b) => Apply(NodeKind.Max, a, b, Math.Max(a.Value, b.Value));

    /// <summary>The term as a node of its own, with the weight inside.</summary>
    public Node NodeOf(Term term) => term switch
    {
        { Node: null } => Linear(term.Weight, []),
        { Weight: 1 } => term.Node,
        _ => Linear(0, [term]),
    };

    private Term Apply(NodeKind kind, Term a, Term b, double value) =>
        a.Node is null && b.Node is null ? new(value) : Binary(kind, NodeOf(a), NodeOf(b), value);

    private Term Binary(NodeKind kind, Node left, Node right, double value) =>
        new(1, Intern(((ulong)kind).With(left.Fingerprint).With(right.Fingerprint), kind, value, [new(1, left), new(1, right)]));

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

    private Node Intern(ulong fingerprint, NodeKind kind, double value, ReadOnlySpan<Term> operands, double constant = 0, Input? input = null)
    {
        if (!nodes.TryGetValue(fingerprint, out var node))
        {
            nodes[fingerprint] = node = new()
            {
                Id = nodes.Count,
                Fingerprint = fingerprint,
                Kind = kind,
                Value = value,
                Operands = operands.ToArray(),
                Constant = constant,
                Input = input,
            };
        }

        return node;
    }
}
