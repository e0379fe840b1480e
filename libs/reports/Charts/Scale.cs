using System.Globalization;

namespace Mizan.Reports.Charts;

/// <summary>An axis that takes in 0 and all the values. Places on it are per cent of its length.</summary>
internal sealed class Scale
{
    private const int MostSteps = 5;

    private readonly double low;
    private readonly double high;

    public Scale(IEnumerable<double> values, bool roundsEnds = true)
    {
        var all = values.Append(0).ToList();
        (low, high) = all.TrueForAll(value => value == 0) ? (0, 1) : (all.Min(), all.Max());
        var least = (high - low) / MostSteps;
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * ((double[])[1, 2, 2.5, 5, 10]).FirstOrDefault(times => times * power >= least, 10);
        var (first, last) = ((int)Math.Floor(low / step), (int)Math.Ceiling(high / step));
        Ticks = [.. Enumerable.Range(first, last - first + 1).Select(count => count * step)];
        (low, high) = roundsEnds ? (Ticks[0], Ticks[^1]) : (low, high);
    }

    /// <summary>Round values at even steps, upwards.</summary>
    public IReadOnlyList<double> Ticks { get; }

    public double Percent(double value) => 100 * (value - low) / (high - low);

    /// <summary>The place of a value, for a style sheet.</summary>
    public string At(double value) => Percent(value).ToString("0.##", CultureInfo.InvariantCulture) + "%";

    public string Size(double amount) => At(low + Math.Abs(amount));
}
