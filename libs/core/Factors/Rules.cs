namespace Mizan.Core;

/// <summary>When a rule of the catalogue holds: "animal=ducks turkeys; region=asia". Empty means always.</summary>
internal sealed class Condition(string text)
{
    private readonly (Selector Selector, string[] Keys)[] parts =
    [
        .. text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(part => part.Split('=')).Select(sides => (Catalogue.Selectors[sides[0]], sides[1].Split(' '))),
    ];

    public bool Holds(Func<Selector, string?> keyOf)
    {
        foreach (var (selector, keys) in parts)
        {
            if (Array.IndexOf(keys, keyOf(selector) ?? "") < 0)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>A row of read_as.csv: where a default table lacks a key, the key is read as another.</summary>
internal sealed class ReadAs(DataRow row)
{
    private readonly string[] keys = row.List("keys");
    private readonly Condition when = new(row["when"]);

    public Selector Selector { get; } = Catalogue.Selectors[row["selector"]];

    public string As { get; } = row["read_as"];

    /// <summary>Whether the IPCC itself says so, which makes it no assumption.</summary>
    public bool Silent { get; } = row["silent"] == "yes";

    public bool Applies(Selector selector, string key, Func<Selector, string?> keyOf) =>
        selector == Selector && Array.IndexOf(keys, key) >= 0 && when.Holds(keyOf);
}

/// <summary>
/// A place to look for a default: the edition's own table, a table that it borrows, or our stand-in values.
/// </summary>
internal sealed record DefaultSource(FactorTable Table, ReadAs[] Aliases, Condition When, DefaultKind Kind);

internal enum DefaultKind
{
    /// <summary>The edition's own, or one that it leaves unchanged.</summary>
    Tabled,

    /// <summary>From another table, as an assumption.</summary>
    Borrowed,

    /// <summary>A value of ours, as an assumption.</summary>
    StandIn,
}

/// <summary>The values of one factor from one source, indexed.</summary>
internal sealed class FactorTable
{
    public FactorTable(IEnumerable<FactorEntry> entries)
    {
        Entries = [.. entries.Where(entry => entry.Value is not null)];
        foreach (var entry in Entries)
        {
            Tree.Add(entry, entry.Selectors.Where(pair => !entry.Parameter.SetOver.Contains(pair.Selector.Name)));
        }
    }

    public static FactorTable Empty { get; } = new([]);

    public FactorEntry[] Entries { get; }

    public Selector[] Selectors =>
        field ??= [.. Entries.SelectMany(entry => entry.Selectors, (_, pair) => pair.Selector).Distinct()];

    public SelectorTree<FactorEntry> Tree { get; } = new();
}
