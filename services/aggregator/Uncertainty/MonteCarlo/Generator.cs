using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>
/// Random numbers that are a pure function of a key and the number of the draw, so that any thread can make any of
/// them. They are made in single precision, sixteen to a vector: steps of 2^-24 in probability, reaching 5.4 standard
/// deviations.
/// </summary>
internal static class Generator
{
    public const int Lanes = 16;

    /// <summary>
    /// Fills vectors, in multiples of <see cref="Threefry.Vectors"/>, with draws that are uniform between -1 and 1.
    /// </summary>
    [MethodImpl(Block.Hot)]
    public static void Uniform(ulong key, int firstDraw, Span<Vector512<float>> draws)
    {
        var words = MemoryMarshal.Cast<Vector512<float>, Vector512<uint>>(draws);
        for (var at = 0; at < words.Length; at += Threefry.Vectors)
        {
            Threefry.Fill(key, (uint)(firstDraw + (at * Lanes)) / 2, 0, words[at..]);
        }

        // The odd numbers within ±2^24, which single precision holds exactly: symmetric about 0, and never -1 or 1.
        foreach (ref var draw in draws)
        {
            draw = Vector512.ConvertToSingle((draw.AsInt32() >> 7) | Vector512<int>.One) * (1f / (1 << 24));
        }
    }

    /// <summary>
    /// Turns uniform draws into the standard normal ones of the same rank: √2 erfinv(x), by the single-precision
    /// polynomials of M. Giles, "Approximating the erfinv function" (GPU Computing Gems, 2011).
    /// </summary>
    [MethodImpl(Block.Hot)]
    public static void ToNormal(Span<Vector512<float>> draws)
    {
        foreach (ref var x in draws)
        {
            var w = -Log((Vector512<float>.One - x) * (Vector512<float>.One + x));
            var inTail = Vector512.GreaterThanOrEqual(w, Vector512.Create(5f));
            var ratio = Centre(w - Vector512.Create(2.5f));

            // One vector in twenty has a draw in the tails.
            if (inTail.ExtractMostSignificantBits() != 0)
            {
                ratio = Vector512.ConditionalSelect(inTail, Tail(Vector512.Sqrt(w) - Vector512.Create(3f)), ratio);
            }

            x *= ratio * 1.41421356f;
        }
    }

    /// <summary>
    /// The logarithm of a positive number, as 2^e × m with m near 1, and ln m = 2 atanh((m - 1) / (m + 1)).
    /// The library's own handles every special case, in a call that costs as much as all the rest of a draw.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Log(Vector512<float> x)
    {
        const int FractionBits = 23;
        var exponent = (x.AsInt32() - Vector512.Create(0.70710678f).AsInt32()) >> FractionBits;
        var m = (x.AsInt32() - (exponent << FractionBits)).AsSingle();
        var s = (m - Vector512<float>.One) / (m + Vector512<float>.One);
        var square = s * s;
        var series = Vector512.Create(2f / 7).Then(square, 2f / 5).Then(square, 2f / 3).Then(square, 2f);
        return Vector512.MultiplyAddEstimate(s, series, Vector512.ConvertToSingle(exponent) * 0.69314718f);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Centre(Vector512<float> w) => Vector512.Create(2.81022636e-08f)
        .Then(w, 3.43273939e-07f).Then(w, -3.5233877e-06f).Then(w, -4.39150654e-06f).Then(w, 0.00021858087f)
        .Then(w, -0.00125372503f).Then(w, -0.00417768164f).Then(w, 0.246640727f).Then(w, 1.50140941f);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Tail(Vector512<float> w) => Vector512.Create(-0.000200214257f)
        .Then(w, 0.000100950558f).Then(w, 0.00134934322f).Then(w, -0.00367342844f).Then(w, 0.00573950773f)
        .Then(w, -0.0076224613f).Then(w, 0.00943887047f).Then(w, 1.00167406f).Then(w, 2.83297682f);

    /// <summary>One step of Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Then(this Vector512<float> sum, Vector512<float> w, float coefficient) =>
        Vector512.MultiplyAddEstimate(sum, w, Vector512.Create(coefficient));
}
