namespace Mizan.Core;

/// <summary>
/// Words the warning for a missing factor. That takes a pass over its tables, so each wording is kept for the keys that led to it.
/// </summary>
internal sealed class Shortfalls
{
    private readonly Dictionary<DefaultSource, Selector[]> selectors = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, FormattableString> messages = [];
    private readonly System.Text.StringBuilder situation = new();

    public FormattableString Message(Scope scope, Parameter factor)
    {
        situation.Clear().Append(factor.Name);
        foreach (var source in scope.Edition.SourcesOf(factor))
        {
            situation.Append('|');
            foreach (var selector in source.When.Holds(scope) ? SelectorsOf(source) : [])
            {
                situation.Append(scope.Key(selector)).Append(',');
            }
        }

        var key = situation.ToString();
        return messages.TryGetValue(key, out var message) ? message : messages[key] = Word(scope, factor);
    }

    private static FormattableString Word(Scope scope, Parameter factor)
    {
        var parameter = factor.Name;
        var entries = scope.Edition.SourcesOf(factor).Where(source => source.When.Holds(scope)).SelectMany(source => source.Table.Entries).ToList();
        var set = entries.SelectMany(entry => entry.Selectors).Select(pair => pair.Selector).Distinct()
            .Where(selector => scope.Key(selector) is not null).Select(selector => $"{selector.Name}={scope.Key(selector)}")
            .Order(StringComparer.Ordinal).ToList();
        var misses = entries.Select(entry => entry.Selectors
            .Where(pair => !factor.SetOver.Contains(pair.Selector.Name))
            .Where(pair => !pair.Keys.Contains(scope.Key(pair.Selector) ?? pair.Selector.Assumed))
            .Select(pair => pair.Selector).ToList()).ToList();
        var unset = misses.Where(missed => missed.TrueForAll(selector => scope.Key(selector) is null))
            .SelectMany(missed => missed).Select(SettableName).Distinct().Order(StringComparer.Ordinal).ToList();

        if (unset.Count > 0)
        {
            return $"Not estimated: no {parameter} is found without {unset}. Set that on the row or in settings, or give {parameter} in {factor.Unit}.";
        }

        if (misses.Exists(missed => missed is [{ Name: "region" }]))
        {
            return $"Not estimated: {scope.Edition} has no {parameter} for {set}. Set a like region on this row, or give {parameter} in {factor.Unit}.";
        }

        if (set.Count > 0)
        {
            return $"Not estimated: {scope.Edition} has no {parameter} for {set}. Give it on the row or in factors, in {factor.Unit}.";
        }

        return $"Not estimated: {scope.Edition} has no {parameter}. Give it on the row or in factors, in {factor.Unit}.";
    }

    private static string SettableName(Selector selector) =>
        selector.Implied.Count == 0 ? selector.Name : string.Join('/', [selector.Name, .. selector.Implied.Select(rule => rule.From.Name)]);

    private Selector[] SelectorsOf(DefaultSource source) => selectors.TryGetValue(source, out var known)
        ? known
        : selectors[source] = [.. source.Table.Entries.SelectMany(entry => entry.Selectors).Select(pair => pair.Selector).Distinct()];
}
