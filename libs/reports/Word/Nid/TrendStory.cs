namespace Mizan.Reports.Word.Nid;

/// <summary>
/// Words the size of a category, its trend, and the parts that made it. It never says why they moved.
/// </summary>
internal sealed class TrendStory(Draft draft, NidCategory whole, IReadOnlyList<NidCategory> parts)
{
    /// <summary>Under this many per cent, a change is not worth a question.</summary>
    private const double NotableChange = 5;
    private const double LeastChangeShown = 0.05;
    private const double LeastShareOfTheChange = 0.1;
    private const int MostNamed = 3;

    /// <summary>The parts that moved most, largest first, with their change in tonnes.</summary>
    public List<(NidCategory Part, double Tonnes)> Movers => field ??= FindMovers();

    /// <summary>Whether a reader will ask for the reason, even if the parts cancel.</summary>
    public bool IsNotable => draft.Base is { } start && Movers.Count > 0
        && 100 * Movers.Sum(mover => Math.Abs(mover.Tonnes)) >= NotableChange * Math.Abs(whole.Tonnes(start) ?? 0);

    /// <summary>"The largest sources were A (50%), B (30%) and C (10%)", where shares have a meaning.</summary>
    public Phrase? Largest(int year)
    {
        var ranked = parts.Select(part => (part.InSentence, Tonnes: part.Tonnes(year) ?? 0))
            .Where(part => part.Tonnes != 0).OrderByDescending(part => Math.Abs(part.Tonnes)).ToList();
        if (ranked.Count < 2)
        {
            return null;
        }

        var isNet = ranked.Exists(part => part.Tonnes < 0);
        var named = Phrase.List(ranked.Take(MostNamed).Select((part, rank) => Phrase.Noted(
            part.InSentence,
            isNet ? Amount(part.Tonnes, rank) : draft.Share(part.Tonnes, whole.Tonnes(year)!.Value))));
        return isNet ? Messages.NidLargestFlows(named) : Messages.NidLargestSources(named);
    }

    public Phrase? Trend()
    {
        if (draft.Base is not { } start || whole.Tonnes(start) is not { } before
            || whole.Tonnes(draft.Latest) is not { } after)
        {
            return null;
        }

        var change = before > 0 ? SeriesTables.Change(before, after) : null;
        var size = draft.Words.Percent(Math.Abs(change ?? 0));
        return change switch
        {
            null => Messages.NidTrendNet(start, draft.Kt(before), draft.Latest, draft.Kt(after)),
            >= LeastChangeShown => Messages.NidTrendRose(size, start, draft.Kt(before)),
            <= -LeastChangeShown => Messages.NidTrendFell(size, start, draft.Kt(before)),
            _ => Messages.NidTrendLevel(start),
        };
    }

    public Phrase? Drivers()
    {
        var named =
            Movers.Select((mover, rank) => Phrase.Noted(mover.Part.InSentence, Amount(mover.Tonnes, rank))).ToList();
        return parts.Count < 2 || named.Count == 0 ? null
            : named.Count == 1 ? Messages.NidLargestChange(named[0])
            : Messages.NidLargestChanges(Phrase.List(named));
    }

    /// <summary>
    /// Splits the change of the part that moved most into that of its activity and that of its factor.
    /// </summary>
    public Phrase? ActivityAndFactor()
    {
        if (draft.Base is not { } start || Movers is not [var (part, _), ..]
            || ActivityOf(part, start) is not var (unit, before)
            || ActivityOf(part, draft.Latest) is not var (same, after)
            || unit != same || SeriesTables.Change(before, after) is not { } activity
            || SeriesTables.Change(part.Tonnes(start) / before, part.Tonnes(draft.Latest) / after) is not { } factor)
        {
            return null;
        }

        var change = draft.Words.Change(activity);
        return Math.Abs(factor) < LeastChangeShown ? Messages.NidActivityAlone(part.InSentence, change)
            : Messages.NidActivityAndFactor(part.InSentence, change, draft.Words.Change(factor));
    }

    /// <summary>A trend misleads if a source is missing at one end of it.</summary>
    public Phrase? UnevenCover()
    {
        static bool IsMissing(NidCategory part, int year) =>
            part.In(year).Incomplete || (part.IsWholeRow && !part.Of(year).Any());

        var uneven =
            parts.Where(part => draft.Base is { } start && IsMissing(part, start) != IsMissing(part, draft.Latest)
            && (part.Tonnes(start) ?? part.Tonnes(draft.Latest)) is not null).ToList();
        return uneven.Count == 0 ? null : Messages.NidUnevenCover(Phrase.List(uneven.Select(part => part.InSentence)));
    }

    /// <summary>The activity behind all of a year's figure, if it is one quantity. Each gas carries it again.</summary>
    private static (string Unit, double Value)? ActivityOf(NidCategory part, int year)
    {
        var numbers = part.Of(year).Where(estimate => estimate.HasCo2ET).ToList();
        return numbers.TrueForAll(estimate => estimate.Activity is not null)
            && numbers.GroupBy(estimate => (estimate.Gas, estimate.Activity.Unit))
                .Select(gas => (gas.Key.Unit, Value: gas.Sum(estimate => estimate.Activity.Value))).Distinct().ToList()
                is [{ Value: > 0 } only]
            ? only : null;
    }

    /// <summary>The first of a list says the unit for all.</summary>
    private Phrase Amount(double tonnes, int rank) =>
        rank == 0 ? Messages.NidKt(draft.SignedKt(tonnes)) : (Phrase)draft.SignedKt(tonnes);

    private List<(NidCategory Part, double Tonnes)> FindMovers()
    {
        if (draft.Base is not { } start || whole.Tonnes(start) is null || whole.Tonnes(draft.Latest) is null)
        {
            return [];
        }

        var changes = parts.Select(part => (Part: part, Tonnes: part.In(draft.Latest).Co2ET - part.In(start).Co2ET))
            .Where(mover => mover.Tonnes != 0).OrderByDescending(mover => Math.Abs(mover.Tonnes)).ToList();
        var least = LeastShareOfTheChange * changes.Sum(mover => Math.Abs(mover.Tonnes));
        return [.. changes.Take(MostNamed).Where((mover, rank) => rank == 0 || Math.Abs(mover.Tonnes) >= least)];
    }
}
