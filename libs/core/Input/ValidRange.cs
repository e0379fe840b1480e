namespace Mizan.Core;

/// <summary>The values that a column or a factor takes.</summary>
/// <param name="AboveMin">Whether the minimum itself is refused.</param>
/// <param name="Least">The least value above 0 that makes sense. Below it, a fraction was typed for a per cent.</param>
internal sealed record ValidRange(string Name, string Unit, double Min, bool AboveMin, double? Max, double? Least)
{
    /// <summary>Beyond these, a product or a ratio of figures could pass what a double holds.</summary>
    public const double Largest = 1e15, Smallest = 1e-30;

    public bool Holds(double value) =>
        (value > Min && value <= (Max ?? Largest) && value >= Smallest && !(value < Least)) || Fault(value) is null;

    /// <summary>The mend for a value, or null if it is in range.</summary>
    public Message? Fault(double value)
    {
        var isFraction = value > 0
            && (value < Least
                || (value < Min && Unit == "%" && value * 100 >= Min && !(value * 100 > Max) && !AboveMin));
        return isFraction ? Messages.LooksLikeFraction(Name, value, Unit, value * 100)
            : Math.Abs(value) is not (0 or (>= Smallest and <= Largest))
                ? Messages.NotARealFigure(Name, value, InUnit)
            : AboveMin && value <= Min ? Messages.MustBeAbove(Name, value, Min, InUnit)
            : Max is not null && (value < Min || value > Max) ? Messages.MustBeBetween(Name, value, Min, Max, InUnit)
            : value < Min ? Messages.MustBeAtLeast(Name, value, Min, InUnit)
            : null;
    }

    private string InUnit => Unit.Length == 0 ? "" : $" ({Unit})";
}
