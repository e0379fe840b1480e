namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>Turns a joined derivation into a <see cref="Folded.Graph"/>, which both approaches read.</summary>
internal sealed class Folding
{
    private readonly Derivation derivation;
    private readonly Dictionary<string, Variate> variates = [];
    private readonly Dictionary<string, (Monomial Drawn, Monomial Wanted)> shareScales = [];
    private readonly Monomial[] folded;

    /// <param name="nodes">How many of its first nodes are wanted; null for all.</param>
    public Folding(Derivation derivation, int? nodes = null)
    {
        (this.derivation, Algebra) = (derivation, new Algebra(Graph));
        ScaleShares();
        folded = new Monomial[nodes ?? derivation.Operations.Count];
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
            Operation.Sum =>
                Algebra.Sum([.. Enumerable.Range(left, right).Select(term => folded[derivation.Terms[term]])]),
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

    /// <summary>
    /// Finds what brings each group of shares back to its sum: the one given, or that of its whole as drawn.
    /// </summary>
    private void ScaleShares()
    {
        var groups = derivation.Leaves.Where(leaf => leaf.ShareGroup != "").GroupBy(leaf => leaf.ShareGroup)
            .Select(group => (First: group.First(),
                Sum: Algebra.Sum([.. group.DistinctBy(leaf => (leaf.DrawKey, leaf.Selectors)).Select(InCommonUnit)])))
            .Where(group => group.Sum.Value != 0);
        foreach (var whole in groups.GroupBy(group => group.First.Whole))
        {
            // A date whose parts are all exact fixes the size of the whole.
            var size = whole.Key == "" ? new(1) : whole.MinBy(group => (!group.Sum.IsConstant, group.First.Year)).Sum;
            foreach (var (first, sum) in whole)
            {
                shareScales[first.ShareGroup] = (sum, size.Times(sum.Value / size.Value));
            }
        }
    }

    private Monomial InCommonUnit(Leaf leaf) => leaf.HasConversion ? Drawn(leaf).Times(leaf.Conversion) : Drawn(leaf);

    private Monomial Rescaled(Leaf leaf) =>
        shareScales.TryGetValue(leaf.ShareGroup, out var sum) && sum.Drawn != sum.Wanted
        ? Algebra.Multiply(Algebra.Divide(Drawn(leaf), sum.Drawn), sum.Wanted)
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
