namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>Turns a joined derivation into a <see cref="Folded.Graph"/>, which both approaches read.</summary>
internal sealed class Folding
{
    private readonly Derivation derivation;
    private readonly Dictionary<string, Variate> variates = [];
    private readonly Dictionary<string, (Term Drawn, double Given)> shareSums = [];
    private readonly Term[] terms;

    public Folding(Derivation derivation)
    {
        this.derivation = derivation;
        foreach (var group in derivation.Leaves.Where(leaf => leaf.ShareGroup != "").GroupBy(leaf => leaf.ShareGroup))
        {
            var drawn = Graph.Sum([.. group.DistinctBy(leaf => leaf.DrawKey).Select(Drawn)]);
            shareSums[group.Key] = (drawn, drawn.Value);
        }

        terms = new Term[derivation.Operations.Count];
        for (var node = 0; node < terms.Length; node++)
        {
            terms[node] = Fold(node);
        }
    }

    public Graph Graph { get; } = new();

    /// <summary>What a node of the derivation became.</summary>
    public Term this[int node] => terms[node];

    private Term Fold(int node)
    {
        var (left, right) = (derivation.Left[node], derivation.Right[node]);
        return derivation.Operations[node] switch
        {
            Operation.Constant => new(derivation.Values[node]),
            Operation.Leaf => Rescaled(derivation.Leaves[left]),
            Operation.Step => terms[left],
            Operation.Sum => Graph.Sum([.. Enumerable.Range(left, right).Select(term => terms[derivation.Terms[term]])]),
            Operation.Add => Graph.Sum(terms[left], terms[right]),
            Operation.Subtract => Graph.Sum(terms[left], terms[right].Times(-1)),
            Operation.Multiply => Graph.Multiply(terms[left], terms[right]),
            Operation.Divide => Graph.Divide(terms[left], terms[right]),
            Operation.Power => Graph.Power(terms[left], terms[right]),
            Operation.Min => Graph.Min(terms[left], terms[right]),
            Operation.Max => Graph.Max(terms[left], terms[right]),
            var other => throw new InvalidOperationException($"A joined derivation cannot hold {other}."),
        };
    }

    /// <summary>A leaf as drawn; a share is then scaled so that its group keeps the sum that it was given.</summary>
    private Term Rescaled(Leaf leaf) =>
        shareSums.TryGetValue(leaf.ShareGroup, out var sum) && sum.Drawn.Node is not null && sum.Given != 0
            ? Graph.Divide(Drawn(leaf), sum.Drawn).Times(sum.Given)
            : Drawn(leaf);

    private Term Drawn(Leaf leaf)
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
        return Graph.Input(new(variate, leaf, Distribution.Of(leaf), largerSide));
    }
}
