using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>
/// Draws one input. Every shape rises with the one uniform draw of its key, so inputs that share a key move together.
/// </summary>
internal readonly struct Sampler(Input input, long seed)
{
    private readonly ulong key = input.Variate.Hash.With((ulong)seed);
    private readonly double min = input.Distribution.Min, max = input.Distribution.Max;

    // Most inputs are normal. Their figures are held here, in the order of the tape, and not fetched from all over the
    // heap.
    private readonly Straight straight = input.Distribution is Bell bell
        ? new(bell.Median, bell.Below.Slope, bell.Above.Slope) : default;
    private readonly Distribution? other = input.Distribution is Bell { IsStraight: true } ? null : input.Distribution;

    private interface IShape
    {
        Vector512<double> At(Vector512<double> draw);
    }

    /// <summary>
    /// Fills a block, and returns how many of its first <paramref name="count"/> draws were cut at a limit.
    /// </summary>
    [MethodImpl(Block.Hot)]
    public int Draw(int firstDraw, int count, Span<Vector512<float>> scratch, ref Block result)
    {
        Generator.Uniform(key, firstDraw, scratch);
        if (other is null or Bell)
        {
            Generator.ToNormal(scratch);
        }

        var beyondLimits = other switch
        {
            null => Fill(straight, scratch, ref result),
            Bell bell => Fill(new Curved(bell), scratch, ref result),
            Uniform uniform => Fill(new Flat(uniform), scratch, ref result),
            _ => Fill(new Peaked((Triangular)other), scratch, ref result),
        };
        return beyondLimits ? Cut(Block.Values(ref result)[..count]) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> BySide(Vector512<double> z, double below, double above) =>
        Vector512.ConditionalSelect(Vector512.LessThan(z, Vector512<double>.Zero), Vector512.Create(below),
            Vector512.Create(above));

    [MethodImpl(Block.Hot)]
    private bool Fill<T>(T shape, Span<Vector512<float>> draws, ref Block result)
        where T : struct, IShape
    {
        var (least, most) = (Vector512.Create(min), Vector512.Create(max));
        var (lowest, highest) = (least, most);
        for (var at = 0; at < draws.Length; at++)
        {
            var (a, b) = (shape.At(Vector512.WidenLower(draws[at])), shape.At(Vector512.WidenUpper(draws[at])));
            (result[2 * at], result[(2 * at) + 1]) = (a, b);
            lowest = Vector512.MinNative(lowest, Vector512.MinNative(a, b));
            highest = Vector512.MaxNative(highest, Vector512.MaxNative(a, b));
        }

        return lowest != least || highest != most;
    }

    [MethodImpl(Block.Hot)]
    private int Cut(Span<double> draws)
    {
        var cuts = 0;
        foreach (ref var draw in draws)
        {
            if (draw < min || draw > max)
            {
                draw = Math.Clamp(draw, min, max);
                cuts++;
            }
        }

        return cuts;
    }

    private readonly struct Straight(double median, double below, double above) : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> z) =>
            Vector512.MultiplyAddEstimate(z, BySide(z, below, above), Vector512.Create(median));
    }

    private readonly struct Curved(Bell bell) : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> z) =>
            (bell.Median * Vector512.Exp(z * BySide(z, bell.Below.Rate, bell.Above.Rate)))
            + (z * BySide(z, bell.Below.Slope, bell.Above.Slope));
    }

    private readonly struct Flat(Uniform uniform) : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> x) =>
            Vector512.Create((uniform.Start + uniform.End) / 2) + (x * ((uniform.End - uniform.Start) / 2));
    }

    private readonly struct Peaked(Triangular triangle) : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> x)
        {
            var (start, mode, end) = triangle;
            var halfWidth = (end - start) / 2;
            var rising =
                Vector512.Create(start) + Vector512.Sqrt((Vector512<double>.One + x) * (halfWidth * (mode - start)));
            var falling =
                Vector512.Create(end) - Vector512.Sqrt((Vector512<double>.One - x) * (halfWidth * (end - mode)));
            return Vector512.ConditionalSelect(Vector512.LessThan(rising, Vector512.Create(mode)), rising, falling);
        }
    }
}
