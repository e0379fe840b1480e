namespace Mizan.Tables.Grids;

internal enum CellKind : byte
{
    Empty,
    Text,
    Number,

    /// <summary>A number that is shown as per cent: 0.45 for 45%.</summary>
    Percent,
    Date,

    /// <summary>A spreadsheet's error value, such as #DIV/0!.</summary>
    Error,

    /// <summary>A formula that was saved without its result.</summary>
    Uncalculated,
}

/// <param name="Text">What the cell holds, trimmed. Null only in an empty cell.</param>
/// <param name="Merged">Whether it only repeats another cell, with which it is merged.</param>
/// <param name="MergedRight">How many cells to its right are merged with it.</param>
internal readonly record struct Cell(CellKind Kind, string? Text, double Number = 0, bool Merged = false,
    short MergedRight = 0)
{
    public bool IsEmpty => Kind == CellKind.Empty;

    public static Cell Of(string text) =>
        TypedText.Trim(text) is { Length: > 0 } trimmed ? new(CellKind.Text, trimmed) : default;

    public static Cell Of(double number, CellKind kind = CellKind.Number) =>
        new(kind, NumberText.Write(number), number);

    public override string ToString() => Text ?? "";
}

/// <param name="Number">The row as the user sees it, from 1.</param>
internal readonly record struct GridRow(int Number, Cell[] Cells)
{
    public Cell this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : default;

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);
}

internal enum GridFormat
{
    CommaSeparated,
    OtherSeparated,
    Workbook,
    Json,
}

/// <summary>The rows of a CSV file, a sheet or a JSON array that are not empty.</summary>
internal sealed class Grid(string file, string sheet, GridFormat format)
{
    // A row also becomes a message, with the way back to its cells.
    private const int RowBytes = 1200;
    private const int CellBytes = 64;

    private long cellCount;
    private long textLength;

    public string File => file;

    /// <summary>Empty for a CSV file.</summary>
    public string Sheet => sheet;

    public GridFormat Format => format;

    public List<GridRow> Rows { get; } = [];

    /// <summary>The memory that it takes, with the rows that are made of it.</summary>
    public long Bytes => ((long)Rows.Count * RowBytes) + (cellCount * CellBytes) + (textLength * sizeof(char));

    /// <summary>The code page that was taken for a file that is not Unicode.</summary>
    public string? GuessedEncoding { get; init; }

    public static void CheckSize(long rows, int columns, long cells)
    {
        if (rows > FileLimits.Rows || columns > FileLimits.Columns || cells > FileLimits.Cells)
        {
            throw new UnreadableException(
                Messages.TableTooLarge(FileLimits.Rows, FileLimits.Columns, FileLimits.Cells));
        }

        if (rows > 0)
        {
            WorkingMemory.Need(MemoryUse.Grid, (rows * RowBytes) + (cells * CellBytes));
        }
    }

    /// <summary>
    /// A small file can grow: a workbook stores each text once, and years across the columns repeat their row.
    /// </summary>
    public static void CheckLength(long length)
    {
        if (length > FileLimits.UnpackedBytes)
        {
            throw new UnreadableException(Messages.TableTextTooLarge(FileLimits.UnpackedBytes / FileLimits.Megabyte));
        }
    }

    public void Add(int number, Cell[] cells)
    {
        if (Array.Exists(cells, cell => !cell.IsEmpty))
        {
            cellCount += cells.Length;
            CheckSize(Rows.Count, cells.Length, cellCount);
            CheckLength(textLength += cells.Sum(cell => (long)(cell.Text?.Length ?? 0)));
            Rows.Add(new GridRow(number, cells));
        }
    }
}
