namespace Mizan.Core;

/// <summary>
/// The answer of a look-up. Finding it changes nothing: the row that takes it says what it has to say.
/// </summary>
/// <param name="Entries">The value, or the members of a set of shares. Null if there is none.</param>
/// <param name="Read">The columns whose keys led to it.</param>
internal sealed record Found(
    List<FactorEntry>? Entries, List<(Severity Severity, Message Message)> Notes, List<TableColumnId> Read);

/// <summary>One search of an edition's tables, for the selectors of a plan.</summary>
internal sealed class DefaultSearch(Plan plan)
{
    private readonly List<TableColumnId> read = [];
    private readonly List<(Severity, Message)> notes = [];
    private Action<TableColumnId>? noteRead;

    /// <summary>The edition's default, or what stands in for it.</summary>
    public Found Find(Parameter factor)
    {
        Func<Selector, string?> keys = Key;
        foreach (var source in plan.Edition.SourcesOf(factor))
        {
            if (source.When.Holds(keys) && source.Table.Tree.Find(keys, source.Aliases) is { Items: { } entries } match)
            {
                Describe(factor, source.Kind, entries[0], match);
                return new Found(entries, notes, read);
            }
        }

        return new Found(null, notes, read);
    }

    public Found Shortfall(Parameter factor, Shortfalls wordings) =>
        new(null, [(Severity.Warning, wordings.For(factor, plan.Edition, Key))], read);

    private string? Key(Selector selector) => plan.Resolve(selector, noteRead ??= NoteRead).Key;

    private void NoteRead(TableColumnId column)
    {
        if (column != default && !read.Contains(column))
        {
            read.Add(column);
        }
    }

    private void Describe(Parameter factor, DefaultKind kind, FactorEntry entry, SelectorTree<FactorEntry>.Match match)
    {
        void Assume(Message message) => notes.Add((Severity.Assumption, message));
        foreach (var rival in match.Rivals?.Where(other => other.Value != entry.Value).Take(1) ?? [])
        {
            notes.Add((Severity.Error, Messages.DefaultsTie(factor, entry.Describe(), rival.Describe(), factor)));
        }

        foreach (var selector in entry.AssumableSelectors)
        {
            if (Key(selector) is null)
            {
                Assume(selector.Assumption);
            }
        }

        for (var reading = match.Readings; reading is not null; reading = reading.Before)
        {
            if (!reading.Rule.Silent)
            {
                Assume(Messages.DefaultOfOtherKey(factor, reading.Rule.Selector, reading.Key, reading.Rule.As));
            }
        }

        if (kind == DefaultKind.Borrowed)
        {
            Assume(Messages.DefaultBorrowed(plan.Edition, factor, entry.Parameter, entry.Reference));
        }
        else if (kind == DefaultKind.StandIn)
        {
            var keys = entry.Selectors
                .Select(pair => $"{pair.Selector}={(pair.Keys is [var only] ? only : Key(pair.Selector))}");
            Assume(entry.Selectors.Count > 0
                ? Messages.StandInForKeys(factor, entry.Value, keys)
                : Messages.StandIn(factor, entry.Value));
        }

        if (entry.IsUnconfirmed)
        {
            Assume(Messages.DefaultUnconfirmed(factor, entry.Reference));
        }
    }
}
