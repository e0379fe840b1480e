namespace Mizan.Livestock;

/// <summary>
/// A sum over manure systems that leaves out the terms which lack a factor, and remembers that it did.
/// </summary>
internal struct PartialSum
{
    private Quantity? sum;

    /// <summary>Whether a term was left out.</summary>
    public bool HasGap { get; private set; }

    /// <summary>Whether anything was counted.</summary>
    public readonly bool HasValue => sum is not null;

    /// <summary>What was counted; missing if nothing was.</summary>
    public readonly Quantity Value => sum ?? Quantity.Missing;

    public void Add(Quantity term)
    {
        if (term.IsKnown)
        {
            sum = sum is { } before ? before + term : term;
        }
        else
        {
            HasGap = true;
        }
    }

    /// <summary>Counts a system that gives nothing to this source. What fed its nitrogen still sets the tier.</summary>
    public void AddNothing(Quantity nitrogen) => sum = (sum ?? 0).With(nitrogen.Marks);
}
