namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>
/// 64-bit hashes that, unlike <see cref="HashCode"/>, are the same in every process. Draws depend on them.
/// </summary>
internal static class Hashing
{
    public static ulong Of(string text)
    {
        ulong hash = 0;
        foreach (var letter in text)
        {
            hash = hash.With((ulong)letter);
        }

        return hash;
    }

    public static ulong With(this ulong hash, double value) => hash.With(BitConverter.DoubleToUInt64Bits(value));

    /// <summary>Stirs in a value with the finaliser of SplitMix64.</summary>
    public static ulong With(this ulong hash, ulong value)
    {
        var mixed = (hash * 0xD1342543DE82EF95) + value + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
