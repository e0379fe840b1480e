using System.Runtime.InteropServices;

namespace Mizan.Livestock;

/// <summary>
/// Gathers the figures of one estimate. A figure that is met twice, as for two kinds of pit or of swine, is reported
/// once.
/// </summary>
internal sealed class Figures
{
    /// <summary>The figure, in per cent, of a class that all the herd is in.</summary>
    public const double Whole = 100;

    private readonly List<Entry>? entries;

    private Figures(bool areShown) => entries = areShown ? new(16) : null;

    /// <summary>What the herd emits by manure system. Null in the basic view.</summary>
    public List<SystemEmission>? BySystem { get; private init; }

    /// <summary>Keeps nothing.</summary>
    public static Figures None { get; } = new(areShown: false);

    public static Figures For(Scope scope) =>
        scope.Calculation.View == View.Basic ? None : new(scope.Calculation.ShowsFigures) { BySystem = new(8) };

    public void Emitted(string gas, ManureSystem system, double kg)
    {
        if (kg > 0)
        {
            BySystem?.Add(new(gas, system.Key, kg));
        }
    }

    /// <summary>A figure that adds up, such as the nitrogen in a system.</summary>
    public void Total(Symbol symbol, Quantity figure, string of = "")
    {
        if (entries is not null && figure.IsKnown)
        {
            Add(entries, new Entry(symbol, of, figure.Value, figure.Value, 0, figure.Marks));
        }
    }

    /// <summary>A figure that is averaged, such as the MCF of a system.</summary>
    public void Mean(Symbol symbol, Quantity? figure, double weight, string of = "")
    {
        if (entries is not null && figure is { IsKnown: true } given)
        {
            Add(entries, new Entry(symbol, of, given.Value, given.Value * weight, weight, given.Marks));
        }
    }

    public void MoveTo(Estimate? estimate)
    {
        estimate?.Figures.Capacity = estimate.Figures.Count + entries!.Count;
        foreach (ref readonly var entry in CollectionsMarshal.AsSpan(entries))
        {
            Quantity value = entry.Only ?? (entry.Weight > 0 ? entry.Sum / entry.Weight : entry.Sum);
            estimate?.WithFigure(entry.Symbol, value.With(entry.Marks), entry.Of);
        }

        entries?.Clear();
    }

    private static void Add(List<Entry> entries, in Entry added)
    {
        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            if (ReferenceEquals(entry.Symbol, added.Symbol) && entry.Of == added.Of)
            {
                var only = added.Weight > 0 && entry.Only == added.Only ? entry.Only : null;
                entry = new(entry.Symbol, entry.Of, only, entry.Sum + added.Sum, entry.Weight + added.Weight,
                    entry.Marks | added.Marks);
                return;
            }
        }

        entries.Add(added);
    }

    /// <param name="Only">The value while there is just one, so that averaging does not blur its last digit.</param>
    private readonly record struct Entry(Symbol Symbol, string Of, double? Only, double Sum, double Weight,
        Marks Marks);
}
