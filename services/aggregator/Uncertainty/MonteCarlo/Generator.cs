using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>
/// Random numbers that are a pure function of a key and the number of the draw, so that any thread can make any of them.
/// They are made in single precision, sixteen to a vector: steps of 2^-24 in probability, reaching 5.4 standard deviations.
/// </summary>
internal static class Generator
{
    public const int Lanes = 16;

    /// <summary>Fills an even number of vectors with draws that are uniform between -1 and 1.</summary>
    [MethodImpl(Block.Hot)]
    public static void Uniform(ulong key, int firstDraw, Span<Vector512<float>> draws)
    {
        var counter = Vector512<uint>.Indices + Vector512.Create((uint)firstDraw / 2);
        for (var at = 0; at < draws.Length; at += 2)
        {
            var (a, b) = (counter, Vector512<uint>.Zero);
            Threefry(key, ref a, ref b);
            (draws[at], draws[at + 1]) = (ToUniform(a), ToUniform(b));
            counter += Vector512.Create((uint)Lanes);
        }
    }

    /// <summary>
    /// Turns uniform draws into the standard normal ones of the same rank: √2 erfinv(x), by the single-precision polynomials of
    /// M. Giles, "Approximating the erfinv function" (GPU Computing Gems, 2011).
    /// </summary>
    [MethodImpl(Block.Hot)]
    public static void ToNormal(Span<Vector512<float>> draws)
    {
        foreach (ref var x in draws)
        {
            var w = -Vector512.Log((Vector512<float>.One - x) * (Vector512<float>.One + x));
            var ratio = Centre(w - Vector512.Create(2.5f));
            var inTail = Vector512.GreaterThanOrEqual(w, Vector512.Create(5f));
            if (inTail != Vector512<float>.Zero)
            {
                ratio = Vector512.ConditionalSelect(inTail, Tail(Vector512.Sqrt(w) - Vector512.Create(3f)), ratio);
            }

            x *= ratio * 1.41421356f;
        }
    }

    /// <summary>Threefry-2x32-20, of Salmon and others, "Parallel random numbers: as easy as 1, 2, 3" (SC11). It enciphers (a, b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Threefry(ulong key, ref Vector512<uint> a, ref Vector512<uint> b)
    {
        var (k0, k1) = (Vector512.Create((uint)key), Vector512.Create((uint)(key >> 32)));
        var k2 = k0 ^ k1 ^ Vector512.Create(0x1BD11BDAu);
        a += k0;
        b += k1;
        for (uint injection = 1; injection <= 5; injection++)
        {
            if (injection % 2 == 1)
            {
                b = Rotate(a += b, b, 13);
                b = Rotate(a += b, b, 15);
                b = Rotate(a += b, b, 26);
                b = Rotate(a += b, b, 6);
            }
            else
            {
                b = Rotate(a += b, b, 17);
                b = Rotate(a += b, b, 29);
                b = Rotate(a += b, b, 16);
                b = Rotate(a += b, b, 24);
            }

            (k0, k1, k2) = (k1, k2, k0);
            a += k0;
            b += k1 + Vector512.Create(injection);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> Rotate(Vector512<uint> mask, Vector512<uint> x, [System.Diagnostics.CodeAnalysis.ConstantExpected] byte bits) =>
        mask ^ (Avx512F.IsSupported ? Avx512F.RotateLeft(x, bits) : (x << bits) | (x >>> (32 - bits)));

    // The odd numbers within ±2^24, which single precision holds exactly: symmetric about 0, and never -1 or 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> ToUniform(Vector512<uint> bits) =>
        Vector512.ConvertToSingle((bits.AsInt32() >> 7) | Vector512<int>.One) * (1f / (1 << 24));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Centre(Vector512<float> w) => Vector512.Create(2.81022636e-08f)
        .Then(w, 3.43273939e-07f).Then(w, -3.5233877e-06f).Then(w, -4.39150654e-06f).Then(w, 0.00021858087f)
        .Then(w, -0.00125372503f).Then(w, -0.00417768164f).Then(w, 0.246640727f).Then(w, 1.50140941f);

    private static Vector512<float> Tail(Vector512<float> w) => Vector512.Create(-0.000200214257f)
        .Then(w, 0.000100950558f).Then(w, 0.00134934322f).Then(w, -0.00367342844f).Then(w, 0.00573950773f)
        .Then(w, -0.0076224613f).Then(w, 0.00943887047f).Then(w, 1.00167406f).Then(w, 2.83297682f);

    /// <summary>One step of Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Then(this Vector512<float> sum, Vector512<float> w, float coefficient) =>
        Vector512.MultiplyAddEstimate(sum, w, Vector512.Create(coefficient));
}
