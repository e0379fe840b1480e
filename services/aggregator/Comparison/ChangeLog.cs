namespace Mizan.Aggregator.Comparison;

/// <summary>What each cause does to each source, to be added up for a category or for the whole inventory.</summary>
/// <param name="latest">The last year that is compared.</param>
internal sealed class ChangeLog(int latest)
{
    private readonly List<(int Year, Change Change)> all = [];
    private readonly Dictionary<Estimate, List<(int, Change)>> bySource = new(ReferenceEqualityComparer.Instance);

    public IEnumerable<Change> Changes => Summed(all);

    /// <param name="estimates">Those of both sides.</param>
    public IEnumerable<Change> Of(IEnumerable<Estimate> estimates) =>
        Summed(estimates.SelectMany(estimate => bySource.GetValueOrDefault(estimate) ?? []));

    /// <summary>Changes must come in the order of their years.</summary>
    public void Note(Estimate estimate, Change change)
    {
        if (change.EffectT == 0)
        {
            return;
        }

        // Under the CRT's codes, an estimate that is partly land use is compared in its parts.
        all.Add((estimate.Year, change));
        foreach (var source in estimate.ByLand().Take(1)
            .Union<Estimate>([estimate], ReferenceEqualityComparer.Instance))
        {
            (bySource[source] = bySource.GetValueOrDefault(source) ?? []).Add(all[^1]);
        }
    }

    /// <summary>One change for each cause, with the values of its last year. The largest effect comes first.</summary>
    private IEnumerable<Change> Summed(IEnumerable<(int Year, Change Change)> notes) => notes
        .GroupBy(note => (note.Change.Kind, note.Change.Name, note.Change.Subject))
        .Select(cause =>
        {
            var sum = cause.Last().Change.Clone();
            sum.EffectT = cause.Sum(note => note.Change.EffectT);
            sum.LatestEffectT = cause.Where(note => note.Year == latest).Sum(note => note.Change.EffectT);
            sum.Years.AddRange(cause.Select(note => note.Year).Distinct());
            sum.OnlyBefore.AddRange([.. cause.SelectMany(note => note.Change.OnlyBefore).Except(sum.OnlyBefore)]);
            sum.OnlyAfter.AddRange([.. cause.SelectMany(note => note.Change.OnlyAfter).Except(sum.OnlyAfter)]);
            return sum;
        })
        .OrderByDescending(change => Math.Abs(change.EffectT))
        .ThenBy(change => change.Name, StringComparer.Ordinal).ThenBy(change => change.Subject, StringComparer.Ordinal);
}
