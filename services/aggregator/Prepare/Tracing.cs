namespace Mizan.Aggregator.Prepare;

/// <summary>
/// Leads a derivation back through one step, so that its leaves are cells of the inventory before it.
/// </summary>
internal sealed class Tracing(Draft draft)
{
    private readonly Recorder joined = new(draft.Given.Edition);
    private readonly Dictionary<Place, Quantity> formulas = [];
    private int[] sources = [];

    /// <param name="estimates">Their nodes move to the new derivation.</param>
    public static Recorder Through(Draft draft, Recorder later, List<Estimate> estimates)
    {
        var tracing = new Tracing(draft);
        var moved = tracing.Join(later.Derivation);
        foreach (var estimate in estimates)
        {
            if (estimate.HasNode)
            {
                estimate.Node = moved[estimate.Node];
            }

            if (estimate.HasCo2ENode)
            {
                estimate.Co2ENode = moved[estimate.Co2ENode];
            }
        }

        return tracing.joined;
    }

    private int[] Join(Derivation later)
    {
        var twins = new Dictionary<(Place, string Name), Leaf>();
        foreach (var leaf in later.Leaves.Where(leaf => leaf.Place is not null))
        {
            if (CellOf(leaf) is Derived { StaysLeaf: false } cell)
            {
                formulas[leaf.Place] = cell.Formula(new CellSource(recorded: true));
            }
            else if (CellOf(leaf) is null && draft.OriginOf(leaf.Place) is null or { Kind: RowKind.Changed })
            {
                twins[(draft.Locate(leaf.Place)!, leaf.Name)] = leaf;
            }
        }

        // A cell that a formula reads is drawn as its own sector draws it: within the same limits, and as part of the
        // same whole.
        sources = joined.Append(
            draft.Given.Recorder!.Derivation,
            leaf => twins.TryGetValue((leaf.Place, leaf.Name), out var twin)
                ? joined.AddLeaf(Located(twin.Clone())) : null);
        return joined.Append(later, leaf => Substitute(leaf));
    }

    // The range of an emission has the place of a cell, but is a factor of 1 and not that cell's number.
    private CellOrigin? CellOf(Leaf leaf) => leaf.Name == OutsideFigures.RangeName ? null : draft.CellAt(leaf.Place);

    private int Substitute(Leaf leaf) => CellOf(leaf) switch
    {
        Derived { StaysLeaf: false } cell when formulas[leaf.Place].Node is { } node =>
            joined.AddStep(sources[node], $"{leaf.Place.Column} ({cell.How})", leaf.Unit, ""),
        Converted cell => Unconvert(Located(leaf), cell),
        _ => joined.AddLeaf(Located(leaf)),
    };

    /// <summary>The typed figure becomes the leaf, with the range and the limits of the converted one.</summary>
    private int Unconvert(Leaf leaf, Converted cell)
    {
        var typed = new Leaf(leaf) { Value = cell.Typed, Unit = cell.Unit, Conversion = cell.Times };
        if (leaf.HasLow)
        {
            // A figure that is exact must stay so, whatever the rounding.
            double Bound(double bound) => bound == leaf.Value ? cell.Typed : bound / cell.Times;
            (typed.Low, typed.High) = (Bound(leaf.Low), Bound(leaf.High));
        }

        if (leaf.HasMin)
        {
            typed.Min /= cell.Times;
        }

        if (leaf.HasMax)
        {
            typed.Max /= cell.Times;
        }

        var times = cell.Size is { } size
            ? joined.At(joined.LeafOf(size.Place, size.Name, () => size)) * (cell.Times / size.Value)
            : joined.At(joined.NodeOf(cell.Times));
        var converted = joined.At(joined.AddLeaf(typed)) * times.Named("conversion", $"{leaf.Unit} per {cell.Unit}");
        return joined.NodeOf(converted.Named($"{leaf.Name} (converted)", leaf.Unit));
    }

    /// <summary>A row errs as the one that it came from, so the parts of one herd err together.</summary>
    private Leaf Located(Leaf leaf)
    {
        if (draft.OriginOf(leaf.Place) is { Row.Identity: var identity } && leaf.Selectors.Length > 0)
        {
            leaf.DrawKey = leaf.DrawKey.Replace($"|{leaf.Selectors}", $"|{identity}", StringComparison.Ordinal);
        }

        leaf.Place = draft.Locate(leaf.Place);
        return leaf;
    }
}
