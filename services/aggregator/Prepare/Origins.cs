namespace Mizan.Aggregator.Prepare;

internal enum RowKind
{
    /// <summary>A given row, with some cells changed.</summary>
    Changed,

    /// <summary>A row that says in other words what a given row says.</summary>
    Made,

    /// <summary>A given row, repeated in a year that lacks it.</summary>
    Copy,
}

/// <summary>The given row that a row of a draft comes from.</summary>
internal sealed record RowOrigin(Row Row, RowKind Kind);

/// <summary>Where a cell of a draft comes from, if not from the same column of the row's origin.</summary>
/// <param name="Place">The given cell or row that messages about it point to. Null for the row's origin.</param>
internal record CellOrigin(Place? Place);

/// <summary>A cell that is worked out from given ones.</summary>
/// <param name="How">Its step in an explanation, such as "filled by interpolation".</param>
/// <param name="Formula">It runs once for the value, and again if a derivation holds the cell.</param>
internal sealed record Derived(string How, Func<CellSource, Quantity> Formula, Place? Place = null) : CellOrigin(Place)
{
    /// <summary>
    /// Whether results that it feeds are marked as filled. They also are if its formula reads such a cell.
    /// </summary>
    public bool IsFilled { get; init; }

    /// <summary>Whether it is drawn as a figure of its own, and not through its formula.</summary>
    public bool StaysLeaf { get; init; }
}

/// <summary>A figure that was typed in another unit.</summary>
/// <param name="Times">What turns it into the unit of its column.</param>
/// <param name="Size">The user's cell that says how large the unit is, if there is one. It is a part of
/// <paramref name="Times"/>.</param>
internal sealed record Converted(double Typed, string Unit, double Times, Leaf? Size) : CellOrigin(Place: null);

/// <summary>Gives a formula the cells of the given inventory: as plain numbers, or as leaves of a derivation.</summary>
internal readonly struct CellSource(bool recorded)
{
    public bool IsRecorded => recorded;

    /// <summary>The number in one of the row's own columns, or in a factor on the row.</summary>
    public Quantity Number(Row row, string column) => row.Number(column, recorded)!.Value;

    /// <summary>A row's <c>share_percent</c>. The shares of one set keep their sum in every draw.</summary>
    public Quantity Share(Row row, string set)
    {
        var share = Number(row, Columns.SharePercent);
        if (share.Node is { } node && row.Calculation.Recorder!.Derivation.LeafAt(node) is { } leaf)
        {
            (leaf.ShareGroup, leaf.Origin) = (set, Origin.National);
            leaf.DrawKey = $"{row.Table.Name}|{leaf.Name}|{row.Identity}|{row.Year}";
        }

        return share;
    }

    /// <summary>A value of Mizan's own that stands in for an empty cell of the row.</summary>
    public Quantity Default(Row row, Leaf leaf) => recorded && row.Calculation.Recorder is { } recorder
        ? recorder.At(recorder.LeafOf(leaf.DrawKey, leaf.Name, () => leaf))
        : leaf.Value;

    /// <summary>The row, to look factors up from.</summary>
    public Scope ScopeOf(Row row) => row.Recording(recorded);
}
