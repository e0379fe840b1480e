namespace Mizan.Aggregator.Comparison;

/// <summary>
/// The causes that can be told where a side has figures but no derivation: the warming potential, a source that came or
/// went, and the activity and the implied factor if both sides give an activity.
/// </summary>
internal sealed class StatedCauses(
    InventoryResult before, InventoryResult after, IReadOnlyCollection<int> years, string codes)
{
    // Tables give their figures to about ten digits.
    private const double Rounding = 1e-8;

    // Sources are paired by their whole path; those left over by their key; and the rest of a category together.
    private static readonly Func<Estimate, string>[] Pairings =
        [estimate => estimate.Source, estimate => estimate.SourceKey, _ => ""];

    private readonly ChangeLog log = new(years.Max());

    public ChangeLog Find()
    {
        var (earlier, later) = (Figures(before), Figures(after));
        foreach (var year in years)
        {
            var meeting = new Meeting(earlier[year], later[year], ReportingCodes.In(codes));
            var (was, now) = (earlier[year].ToLookup(meeting.Of), later[year].ToLookup(meeting.Of));
            foreach (var row in was.Concat(now).Select(row => row.Key).Distinct())
            {
                Pair($"{row.Category} {row.Gas}", [.. was[row].Where(HasFigure)], [.. now[row].Where(HasFigure)]);
            }
        }

        return log;
    }

    private static bool HasFigure(Estimate estimate) => estimate.HasCo2ET;

    private static bool Differ(double a, double b) => Math.Abs(a - b) > Rounding * Math.Max(Math.Abs(a), Math.Abs(b));

    private ILookup<int, Estimate> Figures(InventoryResult result) =>
        result.Estimates.InParts(codes).ToLookup(estimate => estimate.Year);

    private void Pair(string row, List<Estimate> was, List<Estimate> now)
    {
        // A figure with no name that stands alone is the whole, whatever parts the other side has.
        foreach (var pairing in was is [{ Source: "" }] || now is [{ Source: "" }] ? Pairings[^1..] : Pairings)
        {
            var (old, current) = (was.ToLookup(pairing), now.ToLookup(pairing));
            foreach (var source in current.Where(source => old.Contains(source.Key)))
            {
                Explain(row, source.Key, [.. old[source.Key]], [.. source]);
            }

            was.RemoveAll(estimate => current.Contains(pairing(estimate)));
            now.RemoveAll(estimate => old.Contains(pairing(estimate)));
        }

        void Note(ChangeKind kind, Estimate alone, double effect) =>
            log.Note(alone, new Change { Kind = kind, Name = row, Subject = alone.Source, EffectT = effect });

        was.ForEach(gone => Note(ChangeKind.Removed, gone, -gone.Co2ET));
        now.ForEach(added => Note(ChangeKind.Added, added, added.Co2ET));
    }

    private void Explain(string row, string source, List<Estimate> earlier, List<Estimate> later)
    {
        var (first, both) = (later[0], earlier.Concat(later).ToList());
        var (was, now) = (earlier.Sum(estimate => estimate.Co2ET), later.Sum(estimate => estimate.Co2ET));
        var (rest, unit) = (now - was, "t CO2-eq");
        void Note(ChangeKind kind, string name, double from, double to, string itsUnit, double effect)
        {
            if (Differ(from, to))
            {
                rest -= effect;
                log.Note(first, new Change
                {
                    Kind = kind,
                    Name = name,
                    Subject = kind == ChangeKind.Gwp ? "" : source,
                    Before = from,
                    After = to,
                    Unit = itsUnit,
                    EffectT = effect,
                });
            }
        }

        var weight = 1.0;
        if (both.TrueForAll(estimate => estimate.HasEmissionsT && estimate.Gas == first.Gas)
            && (WarmingPotentials.Of(before.Gwp, first), WarmingPotentials.Of(after.Gwp, first))
                is ({ } oldWeight, { } newWeight))
        {
            (was, now) = (earlier.Sum(estimate => estimate.EmissionsT), later.Sum(estimate => estimate.EmissionsT));
            (weight, unit) = ((oldWeight + newWeight) / 2, $"t {first.Gas}");
            Note(ChangeKind.Gwp, first.Gas, oldWeight, newWeight, "", (newWeight - oldWeight) * (was + now) / 2);
        }

        var (oldSize, size) = (earlier.Sum(one => one.Activity?.Value ?? 0),
            later.Sum(one => one.Activity?.Value ?? 0));
        if (first.Activity is { } activity && both.TrueForAll(estimate => estimate.Activity?.Unit == activity.Unit)
            && oldSize > 0 && size > 0)
        {
            var (oldFactor, factor) = (was / oldSize, now / size);
            Note(ChangeKind.Input, $"activity ({activity.Unit})", oldSize, size, activity.Unit,
                (size - oldSize) * (oldFactor + factor) / 2 * weight);
            Note(ChangeKind.Factor, $"implied_factor ({row})", oldFactor * Units.KgPerTonne,
                factor * Units.KgPerTonne, $"kg{unit[1..]} per {activity.Unit}", rest);
        }
        else
        {
            Note(ChangeKind.Figure, row, was, now, unit, rest);
        }
    }
}
