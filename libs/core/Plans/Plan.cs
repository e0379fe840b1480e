namespace Mizan.Core;

/// <summary>
/// What all rows of one shape share: the edition, the selectors that hold, and the defaults that those find. A default
/// is looked up when the first row asks for it. A plan holds no figure of a user's, so it serves every request and
/// thread.
/// </summary>
/// <param name="isKept">Whether the cache holds it. One that it has no room for serves a single row.</param>
internal sealed class Plan(PlanCache cache, Edition edition, Plan? outer, KeyLayer layer, bool isKept)
{
    private Remembered? defaults;
    private Remembered? shortfalls;

    public Edition Edition => edition;

    public KeyLayer Layer => layer;

    public bool IsKept => isKept;

    /// <summary>The selectors of all layers above the settings, nearest first.</summary>
    public HandedSelector[] Handed => field ??= outer?.IsRoot != false ? []
        : [.. layer.Cells.Select(cell => new HandedSelector { Name = cell.Name, Key = cell.Key }), .. outer.Handed];

    private bool IsRoot => outer is null;

    private Plan? Outer => outer;

    public Plan With(KeyLayer keys) => cache.Find(this, keys);

    /// <summary>
    /// The key of a selector: given, or implied by another. A key that a nearer layer implies beats one that a farther
    /// layer gives, so a row's temperature beats the settings' band.
    /// </summary>
    /// <param name="noteRead">Is told of each column that the answer rests on.</param>
    public (string? Key, int Distance) Resolve(Selector selector, Action<TableColumnId> noteRead)
    {
        var direct = Direct(selector.Column, noteRead);
        foreach (var (from, keys) in selector.Implied)
        {
            if (Resolve(from, noteRead) is ({ } source, var distance) && keys.TryGetValue(source, out var implied))
            {
                return distance < direct.Distance ? (implied, distance) : direct;
            }
        }

        return direct;
    }

    public (string? Key, int Distance) Direct(ColumnName name, Action<TableColumnId> noteRead)
    {
        var distance = 0;
        for (var plan = this; plan is not null; plan = plan.Outer, distance++)
        {
            foreach (ref readonly var cell in plan.Layer.Cells.AsSpan())
            {
                if (cell.Name == name)
                {
                    noteRead(cell.Column);
                    return (cell.Key.Length == 0 ? null : cell.Key, distance);
                }
            }
        }

        return (null, int.MaxValue);
    }

    public Found Default(Parameter factor) =>
        Recall(defaults, factor) ?? Remember(ref defaults, factor, new DefaultSearch(this).Find(factor));

    /// <summary>The warning for a factor that has no default here.</summary>
    public Found Shortfall(Parameter factor) => Recall(shortfalls, factor)
        ?? Remember(ref shortfalls, factor, new DefaultSearch(this).Shortfall(factor, cache.Shortfalls));

    private static Found? Recall(Remembered? known, Parameter factor)
    {
        while (known is not null && known.Factor != factor)
        {
            known = known.Earlier;
        }

        return known?.Found;
    }

    // If two threads add at once, one answer is forgotten, and is looked up again.
    private Found Remember(ref Remembered? known, Parameter factor, Found found)
    {
        known = isKept ? new Remembered(factor, found, known) : null;
        return found;
    }

    private sealed record Remembered(Parameter Factor, Found Found, Remembered? Earlier);
}
