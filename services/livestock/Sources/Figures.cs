using System.Runtime.InteropServices;

namespace Mizan.Livestock;

/// <summary>
/// Gathers the figures of one estimate. A figure that is met twice, as for two kinds of pit or of swine, is reported once.
/// </summary>
internal sealed class Figures
{
    private readonly List<Entry> entries = new(32);

    /// <summary>A figure that adds up, such as the nitrogen in a system.</summary>
    public void Total(string symbol, Quantity figure, string unit, string of = "") => Add(symbol, figure, unit, of, 1, 0);

    /// <summary>A figure that is averaged, such as the MCF of a system.</summary>
    public void Mean(string symbol, Quantity? figure, string unit, double weight, string of = "")
    {
        if (figure is { } given)
        {
            Add(symbol, given, unit, of, weight, weight);
        }
    }

    /// <summary>Moves the figures to an estimate.</summary>
    public void MoveTo(Estimate estimate)
    {
        estimate.Figures.Capacity = estimate.Figures.Count + entries.Count;
        foreach (var entry in entries)
        {
            Quantity value = entry.Only ?? (entry.Weight > 0 ? entry.Sum / entry.Weight : entry.Sum);
            estimate.WithFigure(entry.Symbol, value.With(entry.Marks), entry.Unit, entry.Of);
        }

        entries.Clear();
    }

    private void Add(string symbol, Quantity figure, string unit, string of, double scale, double weight)
    {
        if (!figure.IsKnown)
        {
            return;
        }

        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            if (entry.Symbol == symbol && entry.Of == of)
            {
                var only = weight > 0 && entry.Only == figure.Value ? entry.Only : null;
                entry = new Entry(
                    symbol, unit, of, only, entry.Sum + (figure.Value * scale), entry.Weight + weight, entry.Marks | figure.Marks);
                return;
            }
        }

        entries.Add(new Entry(symbol, unit, of, figure.Value, figure.Value * scale, weight, figure.Marks));
    }

    /// <param name="Only">The value while there is just one, so that averaging does not blur its last digit.</param>
    private readonly record struct Entry(string Symbol, string Unit, string Of, double? Only, double Sum, double Weight, Marks Marks);
}
