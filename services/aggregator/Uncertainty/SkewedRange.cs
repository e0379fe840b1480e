using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty;

/// <summary>
/// 2006 V1 Section 3.7.3: from the half-range U of error propagation, in per cent, to a skewed range.
/// </summary>
internal static class SkewedRange
{
    /// <summary>Above this U, Equation 3.3 is not reliable.</summary>
    public const double LargestReliablePercent = 230;

    private const double LargestUncorrectedPercent = 100;

    /// <summary>Equation 3.3: Fc, held at its last reliable value.</summary>
    public static double CorrectionFactor(double percent)
    {
        var u = Math.Min(percent, LargestReliablePercent);
        return Math.Pow((-0.720 + (1.0921 * u) - (1.63e-3 * u * u) + (1.11e-5 * u * u * u)) / u, 2);
    }

    /// <summary>
    /// Equation 3.4. The margin keeps a U of exactly 100, which is common, from being corrected for a rounding error.
    /// </summary>
    public static double Corrected(double percent) =>
        percent > LargestUncorrectedPercent + 1e-9 ? percent * CorrectionFactor(percent) : percent;

    /// <summary>
    /// Equations 3.5 and 3.6: the geometric mean and geometric standard deviation. As printed, they take U as two
    /// deviations.
    /// </summary>
    public static (double Median, double Spread) Lognormal(double mean, double percent)
    {
        var logVariance = Math.Log(1 + Math.Pow(percent / 200, 2));
        return (mean * Math.Exp(-logVariance / 2), Math.Exp(Math.Sqrt(logVariance)));
    }

    /// <summary>Equation 3.7, as amounts. A removal takes the range of its size, with the sides swapped.</summary>
    public static (double Low, double High) Of(double mean, double percent)
    {
        var (median, spread) = Lognormal(mean, Corrected(percent));
        var reach = Math.Pow(spread, Distribution.Z95);
        return mean < 0 ? (median * reach, median / reach) : (median / reach, median * reach);
    }
}
