using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>Arithmetic on blocks.</summary>
internal static class Arithmetic
{
    /// <summary>An operation as a type, so that each gets a compiled loop of its own.</summary>
    public interface IOperation
    {
        static abstract Vector512<double> Of(Vector512<double> a, Vector512<double> b);
    }

    [MethodImpl(Block.Hot)]
    public static void Apply<T>(in Block a, in Block b, ref Block result)
        where T : struct, IOperation
    {
        for (var at = 0; at < Block.Vectors; at++)
        {
            result[at] = T.Of(a[at], b[at]);
        }
    }

    /// <summary>The constant plus a weighted sum of slots, none of which may be the result.</summary>
    [MethodImpl(Block.Hot)]
    public static void Linear(double constant, ReadOnlySpan<Addend> addends, Span<Block> slots, ref Block result)
    {
        if (addends.IsEmpty)
        {
            Block.Values(ref result).Fill(constant);
            return;
        }

        // Four sums at a time stay in registers across all the addends.
        for (var at = 0; at < Block.Vectors - 3; at += 4)
        {
            var first = Vector512.Create(constant);
            var (second, third, fourth) = (first, first, first);
            foreach (var addend in addends)
            {
                ref var values = ref slots[addend.Slot];
                var weight = Vector512.Create(addend.Weight);
                first = Vector512.MultiplyAddEstimate(values[at], weight, first);
                second = Vector512.MultiplyAddEstimate(values[at + 1], weight, second);
                third = Vector512.MultiplyAddEstimate(values[at + 2], weight, third);
                fourth = Vector512.MultiplyAddEstimate(values[at + 3], weight, fourth);
            }

            (result[at], result[at + 1], result[at + 2], result[at + 3]) = (first, second, third, fourth);
        }
    }

    public readonly struct Multiply : IOperation
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => a * b;
    }

    public readonly struct Divide : IOperation
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => a / b;
    }

    public readonly struct Power : IOperation
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => Vector512.Exp(b * Vector512.Log(a));
    }

    public readonly struct Min : IOperation
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => Vector512.Min(a, b);
    }

    public readonly struct Max : IOperation
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => Vector512.Max(a, b);
    }
}
