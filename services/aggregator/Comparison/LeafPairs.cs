namespace Mizan.Aggregator.Comparison;

/// <summary>Tells which inputs and factors of one figure are the same thing in two inventories.</summary>
internal sealed class LeafPairs
{
    // Among more leaves of one name than this, such as the parcels of a map, only those that agree in every selector
    // are paired.
    private const int MostCandidates = 50;

    public LeafPairs(List<Slope> before, List<Slope> after)
    {
        var earlier = before.ToLookup(slope => (slope.Leaf.Name, slope.Leaf.Selectors, slope.Leaf.Year));
        var open = before.ToHashSet<Slope>(ReferenceEqualityComparer.Instance);
        var unpaired = new List<Slope>();
        foreach (var slope in after)
        {
            Take(earlier[(slope.Leaf.Name, slope.Leaf.Selectors, slope.Leaf.Year)].FirstOrDefault(open.Contains), slope,
                open, unpaired);
        }

        var byName = before.Where(open.Contains).ToLookup(slope => slope.Leaf.Name);
        foreach (var namesakes in unpaired.GroupBy(slope => slope.Leaf.Name))
        {
            var candidates = byName[namesakes.Key].ToList();

            // A lone factor may come from another row of its table, as when the region changes. Another system's share
            // is another thing.
            var alone = candidates is [{ Leaf.ShareGroup: "" }] && namesakes.Count() == 1;
            foreach (var slope in namesakes)
            {
                var twin = alone ? candidates[0]
                    : candidates.Count > MostCandidates ? null
                    : candidates.Find(other => open.Contains(other) && Agree(other.Leaf, slope.Leaf));
                Take(twin, slope, open, OnlyAfter);
            }
        }

        OnlyBefore = before.FindAll(open.Contains);
    }

    public List<(Slope Before, Slope After)> Both { get; } = [];

    public List<Slope> OnlyBefore { get; }

    public List<Slope> OnlyAfter { get; } = [];

    /// <summary>
    /// Whether no selector that both have tells them apart. So a national factor pairs with the default that it
    /// replaces.
    /// </summary>
    private static bool Agree(Leaf a, Leaf b) => (!a.HasYear || !b.HasYear || a.Year == b.Year)
        && Selectors(a).Join(Selectors(b), pair => pair[0], pair => pair[0],
            (one, other) => one[^1].Split(' ').Intersect(other[^1].Split(' ')).Any()).All(shared => shared);

    private static IEnumerable<string[]> Selectors(Leaf leaf) =>
        leaf.Selectors.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2));

    private void Take(Slope? twin, Slope slope, HashSet<Slope> open, List<Slope> unpaired)
    {
        if (twin is null)
        {
            unpaired.Add(slope);
        }
        else
        {
            open.Remove(twin);
            Both.Add((twin, slope));
        }
    }
}
