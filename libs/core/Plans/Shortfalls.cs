using System.Collections.Concurrent;

namespace Mizan.Core;

/// <summary>
/// Chooses the warning for a missing factor. That takes a pass over its tables, so it is kept for the keys that led to
/// it.
/// </summary>
internal sealed class Shortfalls
{
    private const int LongestSituation = 500;

    private readonly ConcurrentDictionary<string, Message> known = [];
    private int count;

    public Message For(Parameter factor, Edition edition, Func<Selector, string?> key)
    {
        var tables = Array.ConvertAll(
            edition.SourcesOf(factor), source => source.When.Holds(key) ? source.Table : FactorTable.Empty);
        var keys = tables.Select(table => string.Join(',', table.Selectors.Select(key)));
        var situation = $"{edition}|{factor}|{string.Join('|', keys)}";
        if (!known.TryGetValue(situation, out var message))
        {
            message = Choose(factor, edition, tables, key);
            if (situation.Length <= LongestSituation && count < PlanCache.MostPlans && known.TryAdd(situation, message))
            {
                Interlocked.Increment(ref count);
            }
        }

        return message;
    }

    private static Message Choose(Parameter factor, Edition edition, FactorTable[] tables, Func<Selector, string?> key)
    {
        var set = tables.SelectMany(table => table.Selectors).Distinct().Where(selector => key(selector) is not null)
            .Select(selector => $"{selector}={key(selector)}").Order(StringComparer.Ordinal).ToList();
        var misses = tables.SelectMany(table => table.Entries).Select(entry => entry.Selectors
            .Where(pair => !factor.SetOver.Contains(pair.Selector.Name))
            .Where(pair => !pair.Keys.Contains(key(pair.Selector) ?? pair.Selector.Assumed)).ToList()).ToList();
        var unset = misses.Where(missed => missed.TrueForAll(pair => key(pair.Selector) is null))
            .SelectMany(missed => missed).Select(pair => SettableName(pair.Selector))
            .Distinct().Order(StringComparer.Ordinal).ToList();
        var regions = misses.Where(missed => missed is [var only] && only.Selector == Selectors.Region)
            .SelectMany(missed => missed[0].Keys).Distinct().Order(StringComparer.Ordinal).ToList();

        return unset.Count > 0 ? Messages.NotEstimatedSelectorUnset(factor, unset, factor, factor.Unit)
            : regions.Count > 0 ? Messages.NotEstimatedNoDefaultInRegion(edition, factor, set, regions, factor.Unit)
            : set.Count > 0 ? Messages.NotEstimatedNoDefaultForKeys(edition, factor, set, factor.Unit)
            : Messages.NotEstimatedNoDefault(edition, factor, factor.Unit);
    }

    private static string SettableName(Selector selector) =>
        string.Join('/', selector.Implied.Select(rule => rule.From).Prepend(selector));
}
