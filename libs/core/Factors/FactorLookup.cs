namespace Mizan.Core;

/// <summary>Finds factors: the row's own cell, then the <c>factors</c> table, then the default; within each, the most selectors.</summary>
public static class FactorLookup
{
    /// <summary>The factor. If there is none, it is <see cref="Quantity.Missing"/>, and a warning says what to supply.</summary>
    public static Quantity Factor(this Scope scope, string parameter) => scope.Find(parameter) ?? scope.Lacks(parameter);

    /// <summary>The factor, or null without a word.</summary>
    public static Quantity? Find(this Scope scope, string parameter) => scope.Given(parameter) ?? scope.Default(parameter);

    /// <summary>The user's value, on the row or in <c>factors</c>.</summary>
    public static Quantity? Given(this Scope scope, string parameter) => scope.Own(parameter) ?? scope.National(parameter);

    /// <summary>The value in <c>factors</c>.</summary>
    public static Quantity? National(this Scope scope, string parameter) =>
        NationalEntries(scope, parameter) is { } entries ? Take(scope, entries[0]) : null;

    /// <summary>The edition's default, or what stands in for it. Any stand-in is listed as an assumption.</summary>
    public static Quantity? Default(this Scope scope, string parameter) =>
        DefaultEntries(scope, Catalogue.Parameters[parameter]) is { } entries ? Take(scope, entries[0]) : null;

    /// <summary>The default row that would serve, with its range, and with no assumption listed. It is for checks.</summary>
    public static FactorEntry? DefaultEntry(this Scope scope, string parameter) =>
        DefaultEntries(scope.Quiet(), Catalogue.Parameters[parameter])?[0];

    /// <summary>The members of a set of shares in <c>factors</c>, each with the selectors that tell it apart.</summary>
    public static List<(Scope Scope, Quantity Share)>? NationalSet(this Scope scope, string parameter) =>
        NationalEntries(scope, parameter) is { } entries ? Members(scope, entries) : null;

    public static List<(Scope Scope, Quantity Share)>? DefaultSet(this Scope scope, string parameter) =>
        DefaultEntries(scope, Catalogue.Parameters[parameter]) is { } entries ? Members(scope, entries) : null;

    /// <summary>Warns that a factor is missing, with the selectors that would find one, and returns <see cref="Quantity.Missing"/>.</summary>
    public static Quantity Lacks(this Scope scope, string parameter)
    {
        scope.Warn(scope.Calculation.Shortfalls.Message(scope, Catalogue.Parameters[parameter]));
        return Quantity.Missing;
    }

    private static List<FactorEntry>? NationalEntries(Scope scope, string parameter)
    {
        if (!scope.Calculation.NationalFactors.TryGetValue(parameter, out var table)
            || table.Tree.Find(scope, []) is not { Items: { } entries } match)
        {
            return null;
        }

        // The members of a set stand together; any other rows that match as well must agree.
        var isSet = entries[0].Parameter.SetOver.Count > 0;
        foreach (var entry in match.Rivals is null ? entries : entries.Concat(match.Rivals))
        {
            scope.Calculation.UsedFactors.Add(entry.Row!);
            if (isSet ? !entries.Contains(entry) : entry.Value != entries[0].Value)
            {
                scope.Calculation.Problems.Error(entry.Row!.Place("value"),
                    $"Two values of {parameter} fit {scope.Subject} equally well: {entries[0].Value} ({entries[0].Describe()}) and {entry.Value} ({entry.Describe()}). Remove one, or add a row with the selectors of both.");
            }
        }

        NoteAssumedKeys(scope, entries[0]);
        return entries;
    }

    private static List<FactorEntry>? DefaultEntries(Scope scope, Parameter parameter)
    {
        foreach (var source in scope.Edition.SourcesOf(parameter))
        {
            if (!source.When.Holds(scope) || source.Table.Tree.Find(scope, source.Aliases) is not { Items: { } entries } match)
            {
                continue;
            }

            var entry = entries[0];
            if (match.Rivals is not null && Differing(match.Rivals, entry) is { } rival)
            {
                scope.Error($"Two defaults of {parameter.Name} fit equally well: {entry.Describe()} and {rival.Describe()}. Clear one of those selectors, or give {parameter.Name}.");
            }

            NoteAssumedKeys(scope, entry);
            NoteStandIns(scope, parameter, source.Kind, entry, match.Readings);
            return entries;
        }

        return null;
    }

    private static FactorEntry? Differing(List<FactorEntry> rivals, FactorEntry entry) => rivals.Find(other => other.Value != entry.Value);

    private static void NoteAssumedKeys(Scope scope, FactorEntry entry)
    {
        foreach (var selector in entry.AssumableSelectors)
        {
            scope.KeyOrAssumed(selector);
        }
    }

    private static void NoteStandIns(Scope scope, Parameter parameter, DefaultKind kind, FactorEntry entry, Reading? readings)
    {
        for (var reading = readings; reading is not null; reading = reading.Before)
        {
            if (!reading.Rule.Silent)
            {
                scope.Assume($"There is no default {parameter.Name} for {reading.Rule.Selector.Name} {reading.Key}: that of {reading.Rule.As} is taken.");
            }
        }

        if (kind == DefaultKind.Borrowed)
        {
            scope.Assume($"{scope.Edition} has no {parameter.Name} for this: {entry.Parameter.Name} of {entry.Reference} stands in.");
        }
        else if (kind == DefaultKind.StandIn && entry.Selectors.Count > 0)
        {
            var keys = new string[entry.Selectors.Count];
            for (var i = 0; i < keys.Length; i++)
            {
                var (selector, listed) = entry.Selectors[i];
                keys[i] = string.Concat(selector.Name, "=", listed.Length == 1 ? listed[0] : scope.Key(selector));
            }

            scope.Assume($"There is no default {parameter.Name}: {entry.Value} is taken, for {keys}.");
        }
        else if (kind == DefaultKind.StandIn)
        {
            scope.Assume($"There is no default {parameter.Name}: {entry.Value} is taken.");
        }

        if (entry.IsUnconfirmed)
        {
            scope.Assume($"The default {parameter.Name} of {entry.Reference} has not been confirmed against the IPCC's text. Check it, or give your own.");
        }
    }

    private static List<(Scope, Quantity)> Members(Scope scope, List<FactorEntry> entries)
    {
        var members = new List<(Scope, Quantity)>(entries.Count);
        foreach (var entry in entries)
        {
            members.Add((scope.With(entry.MemberKeys), Take(scope, entry, entries)));
        }

        return members;
    }

    private static Quantity Take(Scope scope, FactorEntry entry, List<FactorEntry>? set = null)
    {
        var marks = entry.Row is { } row ? Leaves.MarksOf(entry.Parameter) | scope.Calculation.FilledMark("factors", row.Index, "value")
            : entry.IsUnconfirmed ? Marks.Default | Marks.Unconfirmed : Marks.Default;
        return scope.Recorder is { } recorder ? recorder.At(Leaves.Record(recorder, entry, set), marks) : new Quantity(entry.Value!.Value, marks);
    }
}
