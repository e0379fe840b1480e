namespace Mizan.Core;

/// <summary>
/// Describes cells and factors as leaves of a derivation. Leaves with one draw key move together in a draw. The key
/// says what a value is, not where it stands, so it survives a reordering of rows. Activity data add their year to it;
/// a factor is shared by all years.
/// </summary>
internal static class Leaves
{
    // 2006 V4 Sections 10.4.4 and 10.5.5: shares are known within 10% where one system takes nearly all, and else
    // within 25 to 50%.
    private const double NearlyAllPercent = 90;
    private const double DominantShareRange = 10;
    private const double MixedShareRange = 50;

    /// <summary>
    /// The marks of a user's factor. It raises the tier, unless it only repeats the default or is a weight that scales
    /// one.
    /// </summary>
    public static Marks MarksOf(Parameter factor, double value, Scope row) =>
        factor.Untabled ? Marks.None
        : DefaultOf(factor, row) is { } usual && usual.Value == value ? Marks.Default
        : factor == Factors.TypicalAnimalMass || factor == Factors.EntericReferenceWeight ? Marks.National
        : Marks.National | Marks.Tier2;

    public static int Record(Recorder recorder, FactorEntry entry, List<FactorEntry>? set, Scope reader) =>
        recorder.LeafOf(entry, "", () =>
    {
        var leaf = Factor(entry.Parameter, entry.Value!.Value, entry.Describe("year"));
        (leaf.Unit, leaf.Reference, leaf.Evidence) = (entry.Unit.Length > 0 ? entry.Unit : leaf.Unit, entry.Reference,
            entry.Evidence);
        var source = entry.Row is null ? entry.Reference : "factors";
        leaf.DrawKey = $"{source}|{leaf.Name}|{leaf.Selectors}";
        leaf.Origin = entry.Row is null ? Origin.Default : Origin.National;
        leaf.Place = entry.Row?.Place(Columns.Value);
        if (entry.Row is { Year: > 0 } row)
        {
            leaf.Year = row.Year;
        }

        if (entry is { Low: { } low, High: { } high })
        {
            (leaf.Low, leaf.High) = (low, high);

            // Where the IPCC's own range goes below 0, as for a soil that may take up a gas, so do the draws.
            if (entry.Row is null && low < leaf.Min)
            {
                leaf.ClearMin();
            }
        }
        else if (entry.IsExact)
        {
            LeafRanges.Set(leaf, 0, 0);
        }
        else if (entry.Row is not null && LeafRanges.Inherit(leaf, DefaultOf(entry.Parameter, reader)))
        {
            LeafRanges.ShareDraw(leaf, entry.Describe("year", "name", "province"));
        }

        if (set is not null)
        {
            MakeShare(leaf, $"{source}|{leaf.Name}|{entry.Describe(entry.Parameter.SetOver)}",
                set.Max(member => member.Value!.Value));
        }

        return leaf;
    });

    public static int Record(Recorder recorder, FactorCell cell, Parameter factor, Scope row, Scope reader) =>
        recorder.LeafOf(cell.Place, cell.Name, () =>
    {
        var leaf = Factor(factor, cell.Value, cell.Identity);
        (leaf.Origin, leaf.Place, leaf.Reference) = (Origin.National, cell.Place, cell.Reference);
        leaf.DrawKey = $"{cell.Place.Table}|{cell.Place.Column}|{cell.Identity}";
        if (LeafRanges.SetUsers(leaf, row) is null && DefaultOf(factor, reader) is { } usual
            && LeafRanges.Inherit(leaf, usual))
        {
            // The default, typed in, is still the default.
            LeafRanges.ShareDraw(leaf, usual.Describe());
            leaf.DrawKey = usual.Value == cell.Value ? $"{usual.Reference}|{factor}|{usual.Describe()}" : leaf.DrawKey;
        }

        return leaf;
    });

    public static int Record(Recorder recorder, Row row, ColumnSchema column) => recorder.LeafOf(row, column.Name, () =>
    {
        var leaf = Cell(row, column, Origin.Activity);
        var range = LeafRanges.SetUsers(leaf, row);
        if (range is null && column.Spec.HasUncertaintyPercent)
        {
            // The classes of a stratum are drawn apart: it is how its area is shared out that moves its carbon.
            var isClass = row.Table == Schema.Land && row.Key(Selectors.Parcel) is null;
            LeafRanges.Assume(leaf, column.Spec.UncertaintyPercent, isClass ? row.Identity : row.MainKey);
        }

        leaf.DrawKey += range?.SameErrorEveryYear == "yes" ? "" : $"|{row.Year}";
        return leaf;
    });

    public static int RecordShare(Recorder recorder, Row row, ColumnSchema column, IReadOnlyList<Row> set) =>
        recorder.LeafOf(row, column.Name, () =>
    {
        var leaf = Cell(row, column, Origin.National);
        if (LeafRanges.SetUsers(leaf, row) is null)
        {
            LeafRanges.ShareDraw(leaf, $"{row.MainKey} {row.Key(Selectors.ManureSystem)}");
        }

        MakeShare(leaf, $"{row.Table.Name}|{set[0].Identity}|{set[0].Year}", set.Max(member => member.Number(column)));
        return leaf;
    });

    /// <summary>The default that a user's factor stands in place of.</summary>
    private static FactorEntry? DefaultOf(Parameter factor, Scope row) =>
        factor.SetOver.Count > 0 ? null : row.Plan.Default(factor).Entries?[0];

    private static Leaf Factor(Parameter parameter, double value, string selectors)
    {
        var leaf =
            new Leaf
            {
                Name = parameter.Name,
                Unit = parameter.Unit,
                Value = value,
                Selectors = selectors,
                Min = parameter.Range.Min,
            };
        if (parameter.Range.Max is { } max)
        {
            leaf.Max = max;
        }

        return leaf;
    }

    private static Leaf Cell(Row row, ColumnSchema column, Origin origin)
    {
        var spec = column.Spec;
        var leaf = new Leaf
        {
            Name = column.Name,
            Unit = spec.Unit,
            Value = row.Number(column),
            Origin = origin,
            Place = row.Place(column.Name),
            Reference = row.Table.Reference(row.Message),
            Selectors = row.Identity,
            DrawKey = $"{row.Table.Name}|{column.Name}|{row.Identity}",
        };
        leaf.Min = spec.HasLeastDraw ? Math.Min(spec.LeastDraw, leaf.Value) : spec.Min;
        if (spec.HasMax)
        {
            leaf.Max = spec.Max;
        }

        if (row.Year > 0)
        {
            leaf.Year = row.Year;
        }

        return leaf;
    }

    private static void MakeShare(Leaf leaf, string group, double largestShare)
    {
        leaf.ShareGroup = group;
        leaf.ClearMax();
        if (!leaf.HasLow)
        {
            var percent = largestShare >= NearlyAllPercent ? DominantShareRange : MixedShareRange;
            LeafRanges.Set(leaf, percent, percent);
            leaf.AssumedRange = true;
        }
    }
}
