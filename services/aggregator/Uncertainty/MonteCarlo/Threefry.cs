using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>
/// Threefry-2x32-20, the counter-based generator of Salmon and others, "Parallel random numbers: as easy as 1, 2, 3"
/// (SC11).
/// </summary>
internal static class Threefry
{
    private const int Rounds = 20;
    private const uint Parity = 0x1BD11BDA;

    /// <summary>
    /// How many vectors one call fills. Pairs go through the rounds together, since each alone would wait on itself:
    /// four of them, or two where the registers hold no more.
    /// </summary>
    public static int Vectors => Avx512F.IsSupported ? 8 : 4;

    private static ReadOnlySpan<uint> Rotations => [13, 15, 26, 6, 17, 29, 16, 24];

    /// <summary>
    /// Enciphers the counters (first, second), (first + 1, second) and so on: a vector of first words, then one of
    /// second words.
    /// </summary>
    [MethodImpl(Block.Hot)]
    public static void Fill(ulong key, uint first, uint second, Span<Vector512<uint>> words)
    {
        var (k0, k1) = ((uint)key, (uint)(key >> 32));
        var k2 = k0 ^ k1 ^ Parity;
        var step = Vector512.Create((uint)Vector512<uint>.Count);

        // Without AVX-512, Vector512.Indices is built by a loop at each call.
        var lanes = Vector512.Create(0u, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);

        // Plain locals, since the compiler keeps no struct of vectors in registers.
        Vector512<uint> a0 = lanes + Vector512.Create(first + k0), a1 = a0 + step, a2 = a1 + step, a3 = a2 + step;
        Vector512<uint> b0 = Vector512.Create(second + k1), b1 = b0, b2 = b0, b3 = b0;
        for (var round = 1; round <= Rounds; round++)
        {
            var bits = Rotations[(round - 1) & 7];
            b0 = (a0 += b0) ^ Rotate(b0, bits);
            b1 = (a1 += b1) ^ Rotate(b1, bits);
            if (Avx512F.IsSupported)
            {
                b2 = (a2 += b2) ^ Rotate(b2, bits);
                b3 = (a3 += b3) ^ Rotate(b3, bits);
            }

            if (round % 4 == 0)
            {
                (k0, k1, k2) = (k1, k2, k0);
                Vector512<uint> a = Vector512.Create(k0), b = Vector512.Create(k1 + ((uint)round / 4));
                (a0, b0, a1, b1) = (a0 + a, b0 + b, a1 + a, b1 + b);
                if (Avx512F.IsSupported)
                {
                    (a2, b2, a3, b3) = (a2 + a, b2 + b, a3 + a, b3 + b);
                }
            }
        }

        (words[3], words[2], words[1], words[0]) = (b1, a1, b0, a0);
        if (Avx512F.IsSupported)
        {
            (words[7], words[6], words[5], words[4]) = (b3, a3, b2, a2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> Rotate(Vector512<uint> x, uint bits) =>
        Avx512F.IsSupported
            ? Avx512F.RotateLeftVariable(x, Vector512.Create(bits)) : (x << (int)bits) | (x >>> (32 - (int)bits));
}
