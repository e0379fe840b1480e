using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>
/// One quantity over a run of consecutive draws, few enough that a whole inventory's live blocks stay in cache.
/// Where the processor has no 512-bit vectors, the runtime splits each into narrower ones.
/// </summary>
[InlineArray(Vectors)]
internal struct Block
{
    public const int Lanes = 8;
    public const int Vectors = 32;
    public const int Draws = Lanes * Vectors;

    /// <summary>
    /// For the hot loops, which run too briefly to wait for tiered compilation. Each keeps its own budget for inlining.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private Vector512<double> first;

    public static Span<double> Values(ref Block block) =>
        MemoryMarshal.Cast<Vector512<double>, double>((Span<Vector512<double>>)block);

    /// <summary>Blocks that start on a cache line, since a vector that straddles two is slow to load.</summary>
    public static Span<Block> Allocate(int count)
    {
        const int CacheLine = 64;
        var memory = GC.AllocateUninitializedArray<double>((count * Draws) + Lanes, pinned: true);
        var skip = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLine - 1)) / sizeof(double);
        return MemoryMarshal.Cast<double, Block>(memory.AsSpan(skip, count * Draws));
    }
}
