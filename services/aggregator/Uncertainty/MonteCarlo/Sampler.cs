using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>Draws an input. Every shape rises with the one uniform draw of its key, so inputs that share a key move together.</summary>
internal static class Sampler
{
    /// <summary>Fills a block, and returns how many of its first <paramref name="count"/> draws were cut at a limit.</summary>
    [MethodImpl(Block.Hot)]
    public static int Draw(Distribution distribution, ulong key, int firstDraw, int count, Span<Vector512<float>> scratch, ref Block result)
    {
        Generator.Uniform(key, firstDraw, scratch);
        if (distribution is Bell)
        {
            Generator.ToNormal(scratch);
        }

        var beyondLimits = distribution switch
        {
            Bell { IsStraight: true } bell => Fill(new Straight(bell), distribution, scratch, ref result),
            Bell bell => Fill(new Curved(bell), distribution, scratch, ref result),
            Uniform uniform => Fill(new Flat(uniform), distribution, scratch, ref result),
            _ => Fill(new Peaked((Triangular)distribution), distribution, scratch, ref result),
        };
        return beyondLimits ? Cut(distribution, Block.Values(ref result)[..count]) : 0;
    }

    [MethodImpl(Block.Hot)]
    private static bool Fill<T>(T shape, Distribution limits, Span<Vector512<float>> draws, ref Block result)
        where T : struct, IShape
    {
        var (least, most) = (Vector512.Create(limits.Min), Vector512.Create(limits.Max));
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
    private static int Cut(Distribution limits, Span<double> draws)
    {
        var cuts = 0;
        foreach (ref var draw in draws)
        {
            if (draw < limits.Min || draw > limits.Max)
            {
                draw = Math.Clamp(draw, limits.Min, limits.Max);
                cuts++;
            }
        }

        return cuts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> BySide(Vector512<double> z, double below, double above) =>
        Vector512.ConditionalSelect(Vector512.LessThan(z, Vector512<double>.Zero), Vector512.Create(below), Vector512.Create(above));

    private interface IShape
    {
        Vector512<double> At(Vector512<double> draw);
    }

    private readonly struct Straight(Bell bell) : IShape
    {
        private readonly double median = bell.Median, below = bell.Below.Slope, above = bell.Above.Slope;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> z) => Vector512.MultiplyAddEstimate(z, BySide(z, below, above), Vector512.Create(median));
    }

    private readonly struct Curved(Bell bell) : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> z) =>
            (bell.Median * Vector512.Exp(z * BySide(z, bell.Below.Rate, bell.Above.Rate))) + (z * BySide(z, bell.Below.Slope, bell.Above.Slope));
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
            var rising = Vector512.Create(start) + Vector512.Sqrt((Vector512<double>.One + x) * (halfWidth * (mode - start)));
            var falling = Vector512.Create(end) - Vector512.Sqrt((Vector512<double>.One - x) * (halfWidth * (end - mode)));
            return Vector512.ConditionalSelect(Vector512.LessThan(rising, Vector512.Create(mode)), rising, falling);
        }
    }
}
