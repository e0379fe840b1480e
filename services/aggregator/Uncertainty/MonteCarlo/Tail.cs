using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>Keeps the smallest few of a stream of numbers, exactly and in whatever order they come.</summary>
internal sealed class Tail(int keep)
{
    private readonly double[] kept = GC.AllocateUninitializedArray<double>(Capacity(keep));
    private int count;

    /// <summary>A number at or above this one cannot be among the smallest.</summary>
    public double Cutoff { get; private set; } = double.PositiveInfinity;

    public static int Capacity(int keep) => (2 * keep) + Block.Draws;

    /// <summary>Adds a number. Call <see cref="MakeRoom"/> after each block of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value) => kept[count++] = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MakeRoom()
    {
        if (count + Block.Draws > kept.Length)
        {
            DropLargest();
        }
    }

    /// <summary>
    /// The smallest numbers up to rank <paramref name="last"/>, counted from 0. Those from <paramref name="first"/> on
    /// are sorted.
    /// </summary>
    public ReadOnlySpan<double> Ranks(int first, int last)
    {
        Select(kept.AsSpan(0, count), last);
        var smallest = kept.AsSpan(0, last + 1);
        Select(smallest, first);
        smallest[first..].Sort();
        return smallest;
    }

    /// <summary>
    /// Any limit with a few more than the wanted numbers below it will do, and counting them is far quicker than
    /// selecting. Where many numbers are equal there may be no such limit.
    /// </summary>
    [MethodImpl(Block.Hot)]
    private void DropLargest()
    {
        var values = kept.AsSpan(0, count);
        var (tooLow, tooHigh) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (var limit in values)
        {
            if (!(limit > tooLow & limit < tooHigh))
            {
                continue;
            }

            var below = CountBelow(values, limit);
            if (below >= keep && below <= keep + (keep / 4))
            {
                var front = 0;
                foreach (var value in values)
                {
                    values[front] = value;
                    front += value < limit ? 1 : 0;
                }

                (count, Cutoff) = (front, limit);
                return;
            }

            (tooLow, tooHigh) = below < keep ? (limit, tooHigh) : (tooLow, limit);
        }

        Select(values, keep - 1);
        (count, Cutoff) = (keep, kept[keep - 1]);
    }

    [MethodImpl(Block.Hot)]
    private static int CountBelow(ReadOnlySpan<double> values, double limit)
    {
        var negated = Vector512<long>.Zero;
        foreach (var vector in MemoryMarshal.Cast<double, Vector512<double>>(values))
        {
            negated += Vector512.LessThan(vector, Vector512.Create(limit)).AsInt64();
        }

        var below = (int)-Vector512.Sum(negated);
        foreach (var value in values[(values.Length / Block.Lanes * Block.Lanes)..])
        {
            below += value < limit ? 1 : 0;
        }

        return below;
    }

    /// <summary>Quickselect: puts the number of a rank in its place, with none larger before it.</summary>
    [MethodImpl(Block.Hot)]
    private static void Select(Span<double> values, int rank)
    {
        while (values.Length > 1)
        {
            var (a, b, c) = (values[0], values[values.Length / 2], values[^1]);
            var pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            var below = MoveToFront(values, pivot);
            if (below == 0)
            {
                // The pivot is the least, so split off its equals: draws cut at a limit make many.
                below = MoveToFront(values, Math.BitIncrement(pivot));
                if (rank < below)
                {
                    return;
                }
            }

            values = rank < below ? values[..below] : values[below..];
            rank -= rank < below ? 0 : below;
        }
    }

    /// <summary>
    /// Moves the numbers under a limit to the front, without a branch that random data would mispredict.
    /// </summary>
    [MethodImpl(Block.Hot)]
    private static int MoveToFront(Span<double> values, double limit)
    {
        var front = 0;
        foreach (ref var place in values)
        {
            var value = place;
            place = values[front];
            values[front] = value;
            front += value < limit ? 1 : 0;
        }

        return front;
    }
}
