namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>How an input is drawn. Draws beyond <see cref="Min"/> and <see cref="Max"/> are cut there.</summary>
internal abstract record Distribution
{
    /// <summary>Half a 95% range, in standard deviations.</summary>
    public const double Z95 = 1.96;

    /// <summary>The probability beyond each end of a 95% range.</summary>
    public const double Beyond = 0.025;

    // 2006 V1 Section 3.2.2.4: what cannot be negative is normal only while its standard deviation is within 30% of its
    // mean.
    private const double WidestNormal = 0.6;

    public double Min { get; private init; }

    public double Max { get; private init; }

    /// <summary>The distribution that the user named for a leaf, or else the one that suits its range.</summary>
    public static Distribution Of(Leaf leaf)
    {
        Distribution shape = leaf.Distribution switch
        {
            "uniform" => Uniform.Through(leaf.Low, leaf.High),
            "triangular" => Triangular.Through(leaf.Low, leaf.Value, leaf.High),
            _ => BellOf(leaf),
        };

        // A value beyond a limit moves the limit: no cut may push a draw past the estimate itself.
        return shape with
        {
            Min = leaf.HasMin ? Math.Min(leaf.Min, leaf.Value) : double.NegativeInfinity,
            Max = leaf.HasMax ? Math.Max(leaf.Max, leaf.Value) : double.PositiveInfinity,
        };
    }

    public ulong StirInto(ulong hash) => Parameters().Aggregate(hash.With(Min).With(Max), Hashing.With);

    public abstract double[] Parameters();

    private static Bell BellOf(Leaf leaf)
    {
        var (below, above) = (leaf.Value - leaf.Low, leaf.High - leaf.Value);
        var symmetric = Math.Abs(above - below) < 0.01 * (above + below);
        var halfRange = (above + below) / 2 / Math.Abs(leaf.Value);
        var eitherSign = (!leaf.HasMin || leaf.Min < 0) && (!leaf.HasMax || leaf.Max > 0);
        var normal = leaf.Distribution == "normal"
            || leaf.Value == 0
            || (leaf.Distribution != "lognormal" && (eitherSign || (symmetric && halfRange <= WidestNormal + 1e-9)));

        if (normal)
        {
            return new(leaf.Value, new(below / Z95, 0), new(above / Z95, 0));
        }

        if (symmetric)
        {
            var (median, spread) = SkewedRange.Lognormal(leaf.Value, halfRange * 100);
            var side = new Side(0, Math.Sign(leaf.Value) * Math.Log(spread));
            return new(median, side, side);
        }

        return new(leaf.Value, Side.Through(leaf.Value, leaf.Low, -Z95), Side.Through(leaf.Value, leaf.High, Z95));
    }
}

/// <summary>Half of a bell: a straight line in z (normal) or an exponential (lognormal).</summary>
internal readonly record struct Side(double Slope, double Rate)
{
    /// <summary>The side that reaches a bound at z: by ratios, unless the bound is at or across 0.</summary>
    public static Side Through(double median, double bound, double z) =>
        bound / median > 0 ? new(0, Math.Log(bound / median) / z) : new((bound - median) / z, 0);
}

/// <summary>Median × exp(rate × z) + slope × z, for a standard normal z, with the rate and slope of its side.</summary>
internal sealed record Bell(double Median, Side Below, Side Above) : Distribution
{
    public bool IsStraight => Below.Rate == 0 && Above.Rate == 0;

    public override double[] Parameters() => [Median, Below.Slope, Below.Rate, Above.Slope, Above.Rate];
}

internal sealed record Uniform(double Start, double End) : Distribution
{
    /// <summary>The one that leaves 2.5% outside each bound (2006 V1 Section 3.2.2.4).</summary>
    public static Uniform Through(double low, double high)
    {
        var margin = (high - low) * Beyond / (1 - (2 * Beyond));
        return new(low - margin, high + margin);
    }

    public override double[] Parameters() => [Start, End];
}

internal sealed record Triangular(double Start, double Mode, double End) : Distribution
{
    /// <summary>
    /// The one that leaves 2.5% outside each bound. Its ends have no closed form, but each follows from the other.
    /// </summary>
    public static Triangular Through(double low, double mode, double high)
    {
        var (start, end) = (low - (high - low), high + (high - low));
        for (var round = 0; round < 60; round++)
        {
            start = low - Math.Sqrt(Beyond * (end - start) * (mode - start));
            end = high + Math.Sqrt(Beyond * (end - start) * (end - mode));
        }

        return new(start, mode, end);
    }

    public override double[] Parameters() => [Start, Mode, End];
}
