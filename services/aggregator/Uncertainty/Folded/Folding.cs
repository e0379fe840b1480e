namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>Turns a joined derivation into a <see cref="Folded.Graph"/>, which both approaches read.</summary>
internal sealed class Folding
{
    private readonly Derivation derivation;
    private readonly Dictionary<string, Variate> variates = [];
    private readonly Dictionary<string, (Monomial Drawn, double Given)> shareSums = [];
    private readonly Monomial[] folded;

    public Folding(Derivation derivation)
    {
        (this.derivation, Algebra) = (derivation, new Algebra(Graph));
        foreach (var group in derivation.Leaves.Where(leaf => leaf.ShareGroup != "").GroupBy(leaf => leaf.ShareGroup))
        {
            var drawn = Algebra.Sum([.. group.DistinctBy(leaf => leaf.DrawKey).Select(Drawn)]);
            shareSums[group.Key] = (drawn, drawn.Value);
        }

        folded = new Monomial[derivation.Operations.Count];
        for (var node = 0; node < folded.Length; node++)
        {
            folded[node] = Fold(node);
        }
    }

    public Graph Graph { get; } = new();

    public Algebra Algebra { get; }

    /// <summary>What a node of the derivation became.</summary>
    public Monomial this[int node] => folded[node];

    private Monomial Fold(int node)
    {
        var (left, right) = (derivation.Left[node], derivation.Right[node]);
        return derivation.Operations[node] switch
        {
            Operation.Constant => new(derivation.Values[node]),
            Operation.Leaf => Rescaled(derivation.Leaves[left]),
            Operation.Step => folded[left],
            Operation.Sum => Algebra.Sum([.. Enumerable.Range(left, right).Select(term => folded[derivation.Terms[term]])]),
            Operation.Add => Algebra.Sum(folded[left], folded[right]),
            Operation.Subtract => Algebra.Sum(folded[left], folded[right].Times(-1)),
            Operation.Multiply => Algebra.Multiply(folded[left], folded[right]),
            Operation.Divide => Algebra.Divide(folded[left], folded[right]),
            Operation.Power => Algebra.Power(folded[left], folded[right]),
            Operation.Min => Algebra.Min(folded[left], folded[right]),
            Operation.Max => Algebra.Max(folded[left], folded[right]),
            var other => throw new InvalidOperationException($"A joined derivation cannot hold {other}."),
        };
    }

    /// <summary>A leaf as drawn; a share is then scaled so that its group keeps the sum that it was given.</summary>
    private Monomial Rescaled(Leaf leaf) =>
        shareSums.TryGetValue(leaf.ShareGroup, out var sum) && !sum.Drawn.IsConstant && sum.Given != 0
            ? Algebra.Divide(Drawn(leaf), sum.Drawn).Times(sum.Given)
            : Drawn(leaf);

    private Monomial Drawn(Leaf leaf)
    {
        if (!leaf.HasLow || leaf.Low == leaf.High || (leaf.ShareGroup != "" && leaf.Value == 0))
        {
            return new(leaf.Value);
        }

        if (!variates.TryGetValue(leaf.DrawKey, out var variate))
        {
            variates[leaf.DrawKey] = variate = new(leaf);
        }

        variate.Add(leaf);
        var largerSide = Math.Max(leaf.Value - leaf.Low, leaf.High - leaf.Value);
        return Monomial.Of(1, Graph.Input(new(variate, leaf, Distribution.Of(leaf), largerSide)));
    }
}
