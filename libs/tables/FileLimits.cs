namespace Mizan.Tables;

/// <summary>The most that is read. Past a limit, a file is refused at once.</summary>
internal static class FileLimits
{
    public const int Megabyte = 1 << 20;

    /// <summary>How many times its size a file's text can take while it is read, as one huge cell does.</summary>
    public const int CopiesOfText = 12;

    /// <summary>Rows of one table, counted after years across the columns have become rows.</summary>
    public const int Rows = 500_000;
    public const int Columns = 1_000;

    /// <summary>Cells of one table, the empty ones included.</summary>
    public const int Cells = 20_000_000;
    public const int JsonDepth = 16;

    /// <summary>Cells of one table that cannot be read, after which the rest is not tried.</summary>
    public const int Faults = 10_000;

    // A process with little memory reads less.
    public static int FileBytes { get; } = (int)Math.Min(50 * Megabyte, WorkingMemory.Bytes / (2 * CopiesOfText));

    public static int UnpackedBytes { get; } = (int)Math.Min(250 * Megabyte, WorkingMemory.Bytes / CopiesOfText);
}
