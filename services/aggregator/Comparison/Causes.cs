using Mizan.Aggregator.KeyCategories;

namespace Mizan.Aggregator.Comparison;

/// <summary>
/// Shares out the difference between two inventories among its causes, source by source. A value's effect is its change
/// times the mean of its slopes before and after, which is exact for a product of two and favours neither inventory.
/// </summary>
internal sealed class Causes(
    InventoryResult before, InventoryResult after, IReadOnlyCollection<int> years, Func<Estimate, string> codeOf)
{
    private const double Rounding = 1e-10;

    private readonly ChangeLog log = new(years.Max());

    public ChangeLog Find()
    {
        var (earlier, later) = (Figures(before, years), Figures(after, years));
        foreach (var year in earlier.Keys.Union(later.Keys).GroupBy(key => key.Year).OrderBy(year => year.Key))
        {
            var pairs = year.Select(key => (Was: earlier.GetValueOrDefault(key), Now: later.GetValueOrDefault(key)))
                .ToLookup(pair => pair.Was is not null && pair.Now is not null);
            foreach (var (was, now) in pairs[true])
            {
                Explain(was!, now!);
            }

            ExplainUnpaired(
                [.. pairs[false].Select(pair => pair.Was).OfType<Estimate>()],
                [.. pairs[false].Select(pair => pair.Now).OfType<Estimate>()]);
        }

        return log;
    }

    private static Dictionary<(int Year, string Category, string Source, string Gas), Estimate> Figures(
        InventoryResult result, IReadOnlyCollection<int> years) =>
        result.Estimates.Where(estimate => estimate.HasCo2ET && years.Contains(estimate.Year))
            .ToDictionary(estimate => (estimate.Year, estimate.Category, estimate.Source, estimate.Gas));

    private Change OfSource(ChangeKind kind, Estimate estimate, double effect) =>
        new()
        {
            Kind = kind,
            Name = $"{codeOf(estimate)} {estimate.Gas}",
            Subject = estimate.Source,
            EffectT = effect,
        };

    private static Change OfValue(Slope earlier, Slope later, double weight) => new()
    {
        Kind = later.Leaf.Origin == Origin.Activity ? ChangeKind.Input : ChangeKind.Factor,
        Name = later.Leaf.Name,
        Subject = later.Leaf.Selectors,
        Before = earlier.Leaf.Value,
        After = later.Leaf.Value,
        Unit = later.Leaf.Unit,
        EffectT = (later.Leaf.Value - earlier.Leaf.Value) * (earlier.PerUnit + later.PerUnit) / 2 * weight,
    };

    private static IEnumerable<string> Names(List<Slope> slopes) =>
        slopes.Select(slope => slope.Leaf.Name).Distinct().Order(StringComparer.Ordinal);

    /// <summary>
    /// Sources that only one side has were added or removed, unless they are parts of one that both have.
    /// </summary>
    private void ExplainUnpaired(List<Estimate> gone, List<Estimate> come)
    {
        var meeting = new Meeting(gone, come, codeOf);
        var signed = gone.Select(one => (Estimate: one, IsNew: false))
            .Concat(come.Select(one => (Estimate: one, IsNew: true)));
        foreach (var cell in signed.GroupBy(one => meeting.Of(one.Estimate)))
        {
            var isWhole =
                cell.Any(one => one.Estimate.Source == "" || (codeOf(one.Estimate), one.Estimate.Gas) != cell.Key);
            foreach (var source in cell.GroupBy(one => isWhole ? "" : one.Estimate.SourceKey))
            {
                var isOnBothSides = source.DistinctBy(one => one.IsNew).Count() > 1;
                var each = source.Select(one => one.IsNew
                    ? OfSource(ChangeKind.Added, one.Estimate, one.Estimate.Co2ET)
                    : OfSource(ChangeKind.Removed, one.Estimate, -one.Estimate.Co2ET)).ToList();
                var together = new Change
                {
                    Kind = ChangeKind.Regrouped,
                    Name = $"{cell.Key.Category} {cell.Key.Gas}",
                    Subject = source.Key,
                    EffectT = each.Sum(change => change.EffectT),
                };
                var isRounding = Math.Abs(together.EffectT) <= Rounding * each.Max(change => Math.Abs(change.EffectT));
                (!isOnBothSides ? each : isRounding ? [] : [together])
                    .ForEach(change => log.Note(source.First().Estimate, change));
            }
        }
    }

    private void Explain(Estimate earlier, Estimate later)
    {
        if (earlier.HasEmissionsT && later.HasEmissionsT)
        {
            var (was, now) = (WarmingPotentials.Of(before.Gwp, later)!.Value,
                WarmingPotentials.Of(after.Gwp, later)!.Value);
            var effect = (now - was) * (earlier.EmissionsT + later.EmissionsT) / 2;
            log.Note(later,
                new Change { Kind = ChangeKind.Gwp, Name = later.Gas, Before = was, After = now, EffectT = effect });
            Share(later, earlier.Node, later.Node, (was + now) / 2);
        }
        else
        {
            Share(later, earlier.Co2ENode, later.Co2ENode, 1);
        }
    }

    /// <param name="weight">What turns the unit of the nodes into CO2 equivalent.</param>
    private void Share(Estimate estimate, int earlierNode, int laterNode, double weight)
    {
        var (was, now) = (before.Derivation.Values[earlierNode] * weight, after.Derivation.Values[laterNode] * weight);
        if (was == now)
        {
            return;
        }

        var (earlier, later) = (Sensitivity.Of(before.Derivation, earlierNode),
            Sensitivity.Of(after.Derivation, laterNode));
        var pairs = new LeafPairs(earlier.Slopes, later.Slopes);
        var values = pairs.Both.Select(pair => OfValue(pair.Before, pair.After, weight))
            .Where(change => change.EffectT != 0).ToList();
        var rest = now - was - values.Sum(change => change.EffectT);
        if (values.Count > 0 && pairs.OnlyBefore.Count + pairs.OnlyAfter.Count == 0
            && earlier.Operations == later.Operations)
        {
            // The equations are the same, so the rest comes of their curvature.
            var size = values.Sum(change => Math.Abs(change.EffectT));
            values.ForEach(change => change.EffectT += rest * Math.Abs(change.EffectT) / size);
        }
        else if (Math.Abs(rest) > Rounding * Math.Max(Math.Abs(was), Math.Abs(now)))
        {
            var method = OfSource(ChangeKind.Method, estimate, rest);
            method.Subject = InventoryKeyCategories.SubcategoryOf(estimate);
            method.OnlyBefore.AddRange(Names(pairs.OnlyBefore));
            method.OnlyAfter.AddRange(Names(pairs.OnlyAfter));
            values.Add(method);
        }

        values.ForEach(change => log.Note(estimate, change));
    }
}
