namespace Mizan.Core;

/// <summary>Gives leaves their 95% ranges, and makes those that share an error share a draw.</summary>
internal static class LeafRanges
{
    public static void Set(Leaf leaf, double minusPercent, double plusPercent)
    {
        leaf.Low = leaf.Value - (Math.Abs(leaf.Value) * minusPercent / 100);
        leaf.High = leaf.Value + (Math.Abs(leaf.Value) * plusPercent / 100);
    }

    /// <summary>
    /// The range that the IPCC states for such data. That is the range of a national figure, so it is one error for all
    /// the rows that the figure is split into.
    /// </summary>
    /// <param name="key">What those rows have in common.</param>
    public static void Assume(Leaf leaf, double percent, string? key)
    {
        Set(leaf, percent, percent);
        leaf.AssumedRange = percent > 0;
        ShareDraw(leaf, key);
    }

    /// <summary>
    /// A national factor with no range of its own is as uncertain as the default, in per cent (2006 V4 Section 10.3.4).
    /// </summary>
    /// <returns>Whether the default has a range to give.</returns>
    public static bool Inherit(Leaf leaf, FactorEntry? usual)
    {
        if (usual is { IsExact: true } && usual.Value == leaf.Value)
        {
            Set(leaf, 0, 0);
        }
        else if (usual is { Low: { } low, High: { } high, Value: { } value }
            && leaf.Value / value is > 0 and < double.PositiveInfinity)
        {
            var scale = leaf.Value / value;
            (leaf.Low, leaf.High) = (low * scale, leaf.HasMax ? Math.Min(high * scale, leaf.Max) : high * scale);
            leaf.AssumedRange = true;
        }

        return leaf.HasLow;
    }

    /// <summary>The range of the row of <c>uncertainty</c> that fits best, if any does.</summary>
    public static UncertaintyRow? SetUsers(Leaf leaf, Scope row)
    {
        if (!row.Calculation.Ranges.TryGetValue((leaf.Place.Table, leaf.Place.Column), out var tree)
            || BestMatch(tree, row) is not { Items: [var best, ..] } match)
        {
            return null;
        }

        var range = (UncertaintyRow)best.Message;
        if (match.Items.Concat(match.Rivals ?? [])
            .FirstOrDefault(other => !Agree(range, (UncertaintyRow)other.Message)) is { } rival)
        {
            rival.Error(Messages.RangesTie(leaf.Name, row.Subject, best.Identity, rival.Identity));
        }

        Set(leaf, range.MinusPercent, range.PlusPercent);
        leaf.Distribution = range.Distribution;
        if (range.SameErrorEveryRow == "yes")
        {
            leaf.DrawKey = $"uncertainty|{best.Identity}";
        }

        return range;
    }

    public static void ShareDraw(Leaf leaf, string? key) =>
        leaf.DrawKey = $"{leaf.Place.Table}|{leaf.Name}|all of {key}";

    /// <summary>A range for a category serves those below it, unless a nearer one fits as well.</summary>
    private static SelectorTree<Row>.Match BestMatch(SelectorTree<Row> tree, Scope row)
    {
        static bool NamesCategory(SelectorTree<Row>.Match match) =>
            match.Items?.Concat(match.Rivals ?? []).Any(range => range.Key(Columns.Category) is not null) == true;

        return row.Origin.Table != Schema.Emissions.Name ? tree.Find(row.Key, [])
            : Totals.Levels(row.Key(Selectors.Category)!)
                .Select(level => tree.Find(selector => selector == Selectors.Category ? level : row.Key(selector), []))
                .MaxBy(match => (match.Depth, NamesCategory(match)));
    }

    private static bool Agree(UncertaintyRow a, UncertaintyRow b) =>
        (a.MinusPercent, a.PlusPercent, a.Distribution, a.SameErrorEveryYear == "yes", a.SameErrorEveryRow == "yes")
        == (b.MinusPercent, b.PlusPercent, b.Distribution, b.SameErrorEveryYear == "yes", b.SameErrorEveryRow == "yes");
}
