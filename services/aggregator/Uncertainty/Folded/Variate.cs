namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>One uncertain thing: the leaves that share a draw key, and so err together.</summary>
internal sealed class Variate(Leaf first)
{
    private readonly SortedSet<int> years = [];
    private string selectors = first.Selectors;

    /// <summary>Its leaf in the latest year.</summary>
    public Leaf Leaf { get; private set; } = first;

    public ulong Hash { get; } = Hashing.Of(first.DrawKey);

    public bool IsActivity => Leaf.Origin == Origin.Activity;

    /// <summary>Whether one error runs through all years. The key of any other ends in its year.</summary>
    public bool IsLasting { get; } = !first.DrawKey.EndsWith($"|{first.Year}", StringComparison.Ordinal);

    public void Add(Leaf leaf)
    {
        if (leaf.Selectors != selectors)
        {
            selectors = string.Join(", ", selectors.Split(", ").Intersect(leaf.Selectors.Split(", ")));
        }

        if (leaf.HasYear && years.Add(leaf.Year) && leaf.Year > Leaf.Year)
        {
            Leaf = leaf;
        }
    }

    /// <summary>One error for several rows is named by what those have in common.</summary>
    public UncertainInput Describe() => new() { Leaf = new(Leaf) { Selectors = selectors }, Years = { years } };
}
