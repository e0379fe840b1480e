namespace Mizan.Core;

/// <summary>What a call holds memory for. The parts add up; within one, the largest need counts.</summary>
internal enum MemoryUse
{
    Request,
    File,
    Grid,
    Prepared,
    Rows,
    Draws,
    Stored,
}

/// <summary>A call's share of a server's memory.</summary>
internal interface IMemoryShare
{
    /// <summary>Returns once the share covers this need. It throws if the call has been cancelled.</summary>
    void Cover(MemoryUse use, long bytes);
}

/// <summary>
/// The memory that there is for work. Work says what it will need before it builds anything, so that what cannot fit
/// is refused in words, and the process lives.
/// </summary>
internal static class WorkingMemory
{
    public const long Mebibyte = 1 << 20;

    // The code, the factors and a server's buffers.
    private const long Fixed = 128 * Mebibyte;

    private static readonly AsyncLocal<IMemoryShare?> Share = new();

    /// <summary>
    /// Three quarters of the rest of the heap's limit, which follows a container's. The last quarter is for the
    /// collector, and for messages that are still arriving.
    /// </summary>
    public static long Bytes { get; } =
        Math.Max(16 * Mebibyte, (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - Fixed) / 4 * 3);

    /// <summary>The share of the call that this code runs for. A command has none, since it is alone.</summary>
    public static IMemoryShare? Current { get => Share.Value; set => Share.Value = value; }

    /// <exception cref="InputException">It can never fit.</exception>
    public static void Need(MemoryUse use, long bytes)
    {
        Current?.Cover(use, bytes);
        RequireAtMost(bytes, Bytes);
    }

    /// <exception cref="InputException">It is more.</exception>
    public static void RequireAtMost(long bytes, long most)
    {
        if (bytes > most)
        {
            throw new InputException(null, Messages.TooLargeForMemory((bytes / Mebibyte) + 1, most / Mebibyte));
        }
    }
}
