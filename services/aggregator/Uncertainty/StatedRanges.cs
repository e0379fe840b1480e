namespace Mizan.Aggregator.Uncertainty;

/// <summary>What kind of input with no range has fed a figure.</summary>
[Flags]
internal enum Lack
{
    None = 0,
    Activity = 1,
    Factor = 2,
}

/// <summary>Finds the inputs whose range is missing or assumed, among those that feed the estimates.</summary>
internal sealed class StatedRanges
{
    private readonly Lack[] lacks;
    private readonly List<Leaf> used = [];

    public StatedRanges(InventoryResult result)
    {
        var derivation = result.Derivation;
        lacks = new Lack[derivation.Operations.Count];
        for (var node = 0; node < lacks.Length; node++)
        {
            lacks[node] = derivation.LeafAt(node) switch
            {
                { HasLow: false, Origin: Origin.Activity } => Lack.Activity,
                { HasLow: false } => Lack.Factor,
                _ => Lack.None,
            };
            for (var operand = 0; operand < derivation.OperandCount(node); operand++)
            {
                lacks[node] |= lacks[derivation.Operand(node, operand)];
            }
        }

        var needed = new bool[derivation.Operations.Count];
        foreach (var estimate in result.Estimates.Where(estimate => estimate.HasCo2ET))
        {
            needed[estimate.Co2ENode] = true;
        }

        for (var node = needed.Length - 1; node >= 0; node--)
        {
            for (var operand = 0; needed[node] && operand < derivation.OperandCount(node); operand++)
            {
                needed[derivation.Operand(node, operand)] = true;
            }

            if (needed[node] && derivation.LeafAt(node) is { } leaf)
            {
                used.Add(leaf);
            }
        }
    }

    public Lack LackOf(Estimate estimate) => lacks[estimate.Co2ENode];

    public Lack LackOf(Subtotal sum) => sum.Estimates.Aggregate(Lack.None, (all, estimate) => all | LackOf(estimate));

    public bool HasUnquantified(Subtotal sum) => LackOf(sum) != Lack.None;

    /// <summary>The inputs with no range, each series once with its years.</summary>
    public IEnumerable<UncertainInput> Unquantified() => used.Where(leaf => !leaf.HasLow).GroupBy(SeriesOf)
        .OrderBy(series => series.First().Origin).ThenBy(series => series.Key, StringComparer.Ordinal).Select(Describe);

    /// <summary>What leaves that differ only in their year have in common.</summary>
    public static string SeriesOf(Leaf leaf) => $"{leaf.Place?.Table ?? leaf.Reference}|{leaf.Name}|{leaf.Selectors}";

    public static UncertainInput Describe(IEnumerable<Leaf> series) => new()
    {
        Leaf = series.MaxBy(leaf => leaf.Year),
        Years = { series.Where(leaf => leaf.HasYear).Select(leaf => leaf.Year).Distinct().Order() },
    };

    /// <summary>
    /// Says once for each column or factor that its range is missing, or is the IPCC's and not the user's.
    /// </summary>
    public void Report(ProblemList problems)
    {
        var doubtful = used.Where(leaf => !leaf.HasLow || leaf.AssumedRange).Select(leaf => (
            leaf.Place?.Table,
            Source: leaf.Place?.Table ?? leaf.Reference,
            leaf.Name,
            Percent: leaf.AssumedRange && leaf.Value != 0
                ? Math.Round((leaf.High / leaf.Value * 100) - 100, 6) : (double?)null,
            leaf.AssumedRange,
            IsFactor: leaf is { Origin: Origin.National, ShareGroup: "" }));
        foreach (var (table, source, name, percent, assumed, isFactor) in doubtful.Distinct())
        {
            var place = table is null ? null : Places.Of(table, column: table == "factors" ? "value" : name);

            // Many tables have an area_ha, so the name alone does not say which is meant.
            void Assume(Message message) => problems.Add(Severity.Assumption, place, message, source);

            if (assumed && isFactor)
            {
                Assume(Messages.RangeOfDefault(name));
            }
            else if (percent is not null)
            {
                Assume(Messages.RangeAssumed(name, percent));
            }
            else if (!assumed && table is (null or "factors"))
            {
                Assume(Messages.FactorNotQuantified(name));
            }
            else if (!assumed)
            {
                Assume(Messages.InputNotQuantified(name));
            }
        }
    }
}
