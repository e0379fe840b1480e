using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Mizan.Tables.Grids;

/// <summary>
/// Reads the sheets of an .xlsx or .xls workbook. Nothing else touches the workbook library, so a CSV run never loads
/// it.
/// </summary>
internal sealed partial class WorkbookGrids : IDisposable
{
    private readonly string file;
    private readonly XlsxPackage? package;
    private readonly XlsFile? older;
    private readonly IExcelDataReader reader;

    static WorkbookGrids() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public WorkbookGrids(InputFile input)
    {
        file = input.Name;
        package = input.IsZip ? Guarded(() => new XlsxPackage(input.Content)) : null;
        older = input.IsZip ? null : Guarded(() => new XlsFile(input.Content));
        reader = Guarded(() => ExcelReaderFactory.CreateReader(new MemoryStream(input.Content, writable: false)));
        Grid.CheckSize(0, reader.ResultsCount, 0);
        Sheets = Guarded(() => EachSheet().ToList());
    }

    public IReadOnlyList<string> Sheets { get; }

    public Grid Read(string sheet) => Guarded(() =>
    {
        var index = EachSheet().TakeWhile(name => name != sheet).Count();
        var (faulty, height, width) = package?.Survey(sheet)
            ?? new(older!.FaultyCells(index), int.MaxValue, reader.FieldCount);
        width = Math.Max(width, faulty.Keys.Select(cell => cell.Column + 1).DefaultIfEmpty().Max());
        Grid.CheckSize(0, width, 0);

        var grid = new Grid(file, sheet, GridFormat.Workbook);
        var cells = new Cell[width];
        for (var row = 1; row <= height && reader.Read(); row++)
        {
            // Formatting may reach the last row of a sheet, so empty rows are allowed a multiple of the limit.
            Grid.CheckSize(0, width, (long)row * Math.Max(width, 1) / 5);
            for (var column = 0; column < width; column++)
            {
                cells[column] = faulty.TryGetValue((row, column), out var fault) ? fault : CellAt(column);
            }

            grid.Add(row, cells[..(Array.FindLastIndex(cells, cell => !cell.IsEmpty) + 1)]);
        }

        RepeatMergedCells(grid, reader.MergeCells ?? []);
        return grid;
    });

    public void Dispose()
    {
        reader.Dispose();
        package?.Dispose();
    }

    private IEnumerable<string> EachSheet()
    {
        reader.Reset();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            yield return reader.Name ?? "";
        }
    }

    private Cell CellAt(int column) => column >= reader.FieldCount ? default : reader.GetValue(column) switch
    {
        null => default,
        string text => Cell.Of(text),
        bool truth => Cell.Of(truth ? "true" : "false"),
        DateTime date => new Cell(CellKind.Date, date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
        TimeSpan time => new Cell(CellKind.Date, time.ToString()),
        var number => Cell.Of(Convert.ToDouble(number, CultureInfo.InvariantCulture),
            IsPercent(column) ? CellKind.Percent : CellKind.Number),
    };

    private bool IsPercent(int column) =>
        reader.GetNumberFormatString(column) is { } format && format.Contains('%') && Literal().Replace(format, "")
            .Contains('%');

    /// <summary>A cell that is merged downwards holds for every row beside it.</summary>
    private static void RepeatMergedCells(Grid grid, CellRange[] ranges)
    {
        var numbers = grid.Rows.ConvertAll(row => row.Number);
        var work = 0L;
        foreach (var range in ranges)
        {
            var (top, column) = (numbers.BinarySearch(range.FromRow + 1), range.FromColumn);
            if (top < 0 || grid.Rows[top][column].IsEmpty)
            {
                continue;
            }

            var right = (short)Math.Clamp(range.ToColumn - column, 0, FileLimits.Columns);
            grid.Rows[top].Cells[column] = grid.Rows[top][column] with { MergedRight = right };
            for (var i = top + 1; i < numbers.Count && numbers[i] <= range.ToRow + 1; i++)
            {
                var cells = grid.Rows[i].Cells;
                Grid.CheckSize(0, 0, work += Math.Max(1, column + 1 - cells.Length));
                Array.Resize(ref cells, Math.Max(cells.Length, column + 1));
                cells[column] = grid.Rows[top][column] with { Merged = true };
                grid.Rows[i] = grid.Rows[i] with { Cells = cells };
            }
        }
    }

    /// <summary>The libraries answer a damaged file with exceptions of any type.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw new UnreadableException(Messages.WorkbookHasPassword);
        }
        catch (Exception exception) when (exception
            is not (UnreadableException or Grpc.Core.RpcException or OperationCanceledException))
        {
            throw new UnreadableException(Messages.FileDamaged);
        }
    }

    // The parts of a number format that are only printed: 0"%" shows 45 as 45%.
    [GeneratedRegex("""["][^"]*["]|[\\_*].|\[[^\]]*\]""")]
    private static partial Regex Literal();
}
