using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <param name="Simulated">Null if no draw gave a number.</param>
/// <param name="Failed">The draws that gave no number, as by a division by 0. They are left out.</param>
/// <param name="ChangesSign">Whether some draws lie on each side of 0.</param>
internal sealed record Outcome(Simulated? Simulated, int Failed, bool ChangesSign);

/// <summary>
/// Gathers the draws of one output: its two tails, and sums by block. Blocks may come from any thread in any order, and
/// give the same bits.
/// </summary>
internal sealed class DrawSummary(double estimate, int draws)
{
    private const int MaskBits = 64;

    private readonly Lock gate = new();
    private readonly Tail lowest = new(Keep(draws));
    private readonly Tail negatedHighest = new(Keep(draws));

    // Of the distance from the estimate, so that a narrow range loses no digits.
    private readonly (double Sum, double Squares)[] blocks = new (double, double)[Simulation.Blocks(draws)];
    private int failed;

    public static long Bytes(int draws) =>
        2L * sizeof(double) * (Tail.Capacity(Keep(draws)) + Simulation.Blocks(draws));

    [MethodImpl(Block.Hot)]
    public void Add(int block, ref Block values, int count)
    {
        var (sum, squares) = (Vector512<double>.Zero, Vector512<double>.Zero);
        for (var at = 0; at < Block.Vectors; at++)
        {
            var distance = values[at] - Vector512.Create(estimate);
            sum += distance;
            squares = Vector512.MultiplyAddEstimate(distance, distance, squares);
        }

        var sums = (Sum: Vector512.Sum(sum), Squares: Vector512.Sum(squares));
        lock (gate)
        {
            if (count == Block.Draws && double.IsFinite(sums.Sum))
            {
                blocks[block] = sums;
                AddToTail(lowest, 1, ref values);
                AddToTail(negatedHighest, -1, ref values);
            }
            else
            {
                AddOneByOne(ref blocks[block], Block.Values(ref values)[..count]);
            }

            lowest.MakeRoom();
            negatedHighest.MakeRoom();
        }
    }

    public Outcome Finish()
    {
        var count = draws - failed;
        if (count == 0)
        {
            return new(null, failed, false);
        }

        var (low, high) = (End(lowest, count), End(negatedHighest, count));
        var bias = blocks.Sum(block => block.Sum) / count;
        var width = -high.Percentile - low.Percentile;
        var simulated = new Simulated
        {
            Mean = estimate + bias,
            StandardDeviation = Math.Sqrt(Math.Max(0, (blocks.Sum(block => block.Squares) / count) - (bias * bias))),
            Low = low.Percentile,
            High = -high.Percentile,
            SamplingErrorPercent = width > 0 ? Math.Max(low.Error, high.Error) / width * 100 : 0,
        };
        return new(simulated, failed, low.Negative && high.Negative);
    }

    /// <summary>The rank of the 2.5th percentile, from 0, and the ranks that bound its own 95% interval.</summary>
    private static (double Rank, int First, int Last) Ranks(int count)
    {
        var rank = Distribution.Beyond * (count - 1);
        var reach = Distribution.Z95 * Math.Sqrt(count * Distribution.Beyond * (1 - Distribution.Beyond));
        return (rank, Math.Max(0, (int)Math.Floor(rank - reach)), Math.Min(count - 1, (int)Math.Ceiling(rank + reach)));
    }

    private static int Keep(int draws) => Ranks(draws).Last + 1;

    private static (double Percentile, double Error, bool Negative) End(Tail tail, int count)
    {
        var (rank, first, last) = Ranks(count);
        var smallest = tail.Ranks(first, last);
        var (under, over) = (smallest[(int)rank], smallest[(int)Math.Ceiling(rank)]);
        var negative = false;
        foreach (var value in smallest)
        {
            negative |= value < 0;
        }

        return (under + ((over - under) * (rank % 1)), (smallest[last] - smallest[first]) / 2, negative);
    }

    [MethodImpl(Block.Hot)]
    private static void AddToTail(Tail tail, double sign, ref Block block)
    {
        var cutoff = Vector512.Create(tail.Cutoff);
        var values = Block.Values(ref block);
        for (var start = 0; start < Block.Draws; start += MaskBits)
        {
            ulong mask = 0;
            for (var bit = 0; bit < MaskBits; bit += Block.Lanes)
            {
                mask |= Vector512.LessThan(block[(start + bit) / Block.Lanes] * sign, cutoff)
                    .ExtractMostSignificantBits() << bit;
            }

            for (; mask != 0; mask &= mask - 1)
            {
                tail.Add(sign * values[start + BitOperations.TrailingZeroCount(mask)]);
            }
        }
    }

    [MethodImpl(Block.Hot)]
    private void AddOneByOne(ref (double Sum, double Squares) sums, ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
            {
                failed++;
                continue;
            }

            var distance = value - estimate;
            sums = (sums.Sum + distance, sums.Squares + (distance * distance));
            lowest.Add(value);
            negatedHighest.Add(-value);
        }
    }
}
