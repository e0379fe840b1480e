namespace Mizan.Livestock;

/// <summary>A whole herd, or the market or breeding swine of an undivided one.</summary>
/// <param name="weight">Its share of the herd's head, from 0 to 1.</param>
internal sealed class HerdPart(Herd herd, Lookup lookup, double weight)
{
    private ManureShares? shares;

    public Herd Herd => herd;

    public Lookup Lookup => lookup;

    public Scope Scope => lookup.Scope;

    public double Weight => weight;

    public ManureShares Shares => shares ??= ManureShares.Of(lookup, herd.ManureRows);

    /// <summary>This part's share of a figure.</summary>
    public Quantity Weigh(Quantity figure) => lookup.Member is null ? figure : figure * weight;
}
