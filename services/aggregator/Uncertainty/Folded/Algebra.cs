using System.Runtime.InteropServices;

namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>
/// A number, times a node that one year's data feed, times a node that all years may share. A missing node is 1.
/// </summary>
internal readonly record struct Monomial(double Weight, Node? Yearly = null, Node? Lasting = null)
{
    public bool IsConstant => Yearly is null && Lasting is null;

    public double Value => Weight * (Yearly?.Value ?? 1) * (Lasting?.Value ?? 1);

    public static Monomial Of(double weight, Node? node) =>
        node is { IsLasting: true } ? new(weight, null, node) : new(weight, node);

    public Monomial Times(double factor) =>
        factor == 0 || Weight == 0 ? default : this with { Weight = Weight * factor };
}

/// <summary>
/// Arithmetic that adds as few nodes to a graph as it can. An inventory is mostly sums of activity times factors, so
/// the two are kept apart: the factors of a source are multiplied and added once for all its rows and years, and its
/// rows are added before they meet them. Constants cost no node at all.
/// </summary>
internal sealed class Algebra(Graph graph)
{
    private readonly List<Term> terms = [];

    public Monomial Multiply(Monomial a, Monomial b) => a.Weight == 0 || b.Weight == 0
        ? default
        : new(a.Weight * b.Weight, graph.Multiply(a.Yearly, b.Yearly), graph.Multiply(a.Lasting, b.Lasting));

    public Monomial Divide(Monomial a, Monomial b) => a.Weight == 0
        ? default
        : new(a.Weight / b.Weight, graph.Divide(a.Yearly, b.Yearly), graph.Divide(a.Lasting, b.Lasting));

    // Draws take a power as exp(y log x), which fails below 0; a small whole power is a product, which does not.
    public Monomial Power(Monomial a, Monomial b) => b switch
    {
        { IsConstant: true, Weight: 1 } => a,
        { IsConstant: true, Weight: 2 or 3 or 4 } => Multiply(a, Power(a, new(b.Weight - 1))),
        _ => Apply(NodeKind.Power, a, b, Math.Pow(a.Value, b.Value)),
    };

    public Monomial Min(Monomial a, Monomial b) => Apply(NodeKind.Min, a, b, Math.Min(a.Value, b.Value));

    public Monomial Max(Monomial a, Monomial b) => Apply(NodeKind.Max, a, b, Math.Max(a.Value, b.Value));

    /// <summary>Adds monomials, taking out what they have in common. It reorders and overwrites them.</summary>
    public Monomial Sum(params Span<Monomial> parts)
    {
        parts = TakeOut(TakeOut(parts, yearly: true), yearly: false);
        if (parts is [var only])
        {
            return only;
        }

        terms.Clear();
        foreach (var part in parts)
        {
            terms.Add(TermOf(part));
        }

        var sum = graph.Sum(CollectionsMarshal.AsSpan(terms));
        return Monomial.Of(sum.Weight, sum.Node);
    }

    public Node NodeOf(Monomial monomial) => graph.NodeOf(TermOf(monomial));

    private Term TermOf(Monomial monomial) => new(monomial.Weight, graph.Multiply(monomial.Yearly, monomial.Lasting));

    private Monomial Apply(NodeKind kind, Monomial a, Monomial b, double value) =>
        a.IsConstant && b.IsConstant ? new(value) : Monomial.Of(1, graph.Binary(kind, NodeOf(a), NodeOf(b), value));

    /// <summary>
    /// Makes one monomial of all those that have the same yearly node, or the same lasting one: a x + b x = (a + b) x.
    /// </summary>
    private Span<Monomial> TakeOut(Span<Monomial> parts, bool yearly)
    {
        parts.Sort(yearly ? (a, b) => Node.Compare(a.Yearly, b.Yearly) : (a, b) => Node.Compare(a.Lasting, b.Lasting));
        var count = 0;
        for (var next = 0; next < parts.Length;)
        {
            var common = yearly ? parts[next].Yearly : parts[next].Lasting;
            terms.Clear();
            for (; next < parts.Length && common == (yearly ? parts[next].Yearly : parts[next].Lasting); next++)
            {
                terms.Add(new(parts[next].Weight, yearly ? parts[next].Lasting : parts[next].Yearly));
            }

            if (graph.Sum(CollectionsMarshal.AsSpan(terms)) is { Weight: not 0 } rest)
            {
                parts[count++] = yearly ? new(rest.Weight, common, rest.Node) : new(rest.Weight, rest.Node, common);
            }
        }

        return parts[..count];
    }
}
