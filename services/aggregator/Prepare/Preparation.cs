using Mizan.Aggregator.Gaps;

namespace Mizan.Aggregator.Prepare;

/// <summary>One step from an inventory to an inventory whose new cells derive from the old ones.</summary>
/// <param name="calculation">That of <paramref name="given"/>. A step that opens its tables must return a
/// draft.</param>
/// <returns>Null if it has nothing to do.</returns>
internal delegate Draft? PrepareStep(Inventory given, Calculation calculation);

/// <summary>An inventory as the sectors take it, and the way back from it to what the user wrote.</summary>
internal sealed class Preparation
{
    /// <summary>What every inventory goes through, in order.</summary>
    public static readonly PrepareStep[] Steps =
    [
        UnitConversion.Run,
        StandingKeys.Run,
        Filling.OfStatistics,
        HerdSplits.Run,
        FertiliserProducts.Run,
        Filling.Run,
        ProvinceClimates.Run,
    ];

    // The latest first, as they are undone.
    private readonly List<Draft> drafts = [];
    private readonly List<Problem> problems = [];

    public Preparation(
        Inventory given, EstimateOptions options, IEnumerable<PrepareStep> steps, CancellationToken cancellation)
    {
        (Inventory, Options, Calculation) = (given, options, new Calculation(given, options, cancellation));
        foreach (var step in steps)
        {
            if (step(Inventory, Calculation) is { } draft)
            {
                problems.AddRange(Locate(draft.Problems.Sorted()));
                drafts.Insert(0, draft);
                (Inventory, Options) = draft.Finish(Options);
                Calculation = new Calculation(Inventory, Options, cancellation)
                {
                    PreparedColumns = [.. Calculation.PreparedColumns, .. draft.OwnColumns],
                };
            }
        }
    }

    public Inventory Inventory { get; }

    /// <summary>The options asked for, with the cells that a filled value fed.</summary>
    public EstimateOptions Options { get; }

    /// <summary>The calculation of the prepared inventory.</summary>
    public Calculation Calculation { get; }

    public IEnumerable<FilledValue> FilledValues => drafts.AsEnumerable().Reverse().SelectMany(draft => draft.Values);

    /// <summary>Whether a row stands only to say NE for a missing year.</summary>
    public bool IsBlank(Row row) => IsCopy(row.Place()) && row.Table.Notation(row.Message)?.Count > 0;

    /// <summary>
    /// The problems of the steps, and those found in the prepared inventory, each at the user's own cell.
    /// </summary>
    public IReadOnlyList<Problem> With(IReadOnlyList<Problem> found)
    {
        found = BlankCountry.SayOnce(found, Inventory.Settings);
        if (drafts.Count == 0)
        {
            return found;
        }

        var all = new ProblemList();
        all.AddRange(problems.Concat(Locate(found)));
        return all.Sorted();
    }

    /// <summary>Points estimates at the user's own rows, and leads their derivation back to the typed cells.</summary>
    /// <returns>The recorder of that derivation, if one was asked for.</returns>
    public Recorder? TraceBack(List<Estimate> estimates)
    {
        var recorder = Calculation.Recorder;
        foreach (var draft in drafts)
        {
            estimates.ForEach(estimate => estimate.Place = draft.Locate(estimate.Place));
            recorder = recorder is null ? null : Tracing.Through(draft, recorder, estimates);
        }

        if (recorder is not null)
        {
            ProvinceClimates.ShareErrors(recorder.Derivation);
        }

        return recorder;
    }

    public Place? Locate(Place? place) => drafts.Aggregate(place, (later, draft) => draft.Locate(later));

    /// <summary>An error in a row that was copied from another year only echoes any in the given ones.</summary>
    private IEnumerable<Problem> Locate(IReadOnlyList<Problem> found)
    {
        var givenAtFault = found.Any(problem => problem.Severity == Severity.Error && !IsCopy(problem.Place));
        return found.Where(problem => !(givenAtFault && problem.Severity == Severity.Error && IsCopy(problem.Place)))
            .Select(problem => new Problem(problem) { Place = Locate(problem.Place) });
    }

    private bool IsCopy(Place? place)
    {
        foreach (var draft in drafts)
        {
            if (draft.OriginOf(place) is { Kind: RowKind.Copy })
            {
                return true;
            }

            place = draft.Locate(place);
        }

        return false;
    }
}
