using System.Buffers.Binary;
using OpenMcdf;

namespace Mizan.Tables.Grids;

/// <summary>
/// Finds the error values of an .xls file, which the workbook library reads as empty, and the raised digits that it
/// joins to their figures. Records are those of [MS-XLS].
/// </summary>
internal sealed class XlsFile
{
    private const int Formula = 0x0006;
    private const int EndOfPart = 0x000A;
    private const int BoundSheet = 0x0085;
    private const int SharedLabel = 0x00FD;
    private const int BooleanOrError = 0x0205;

    private readonly byte[] records = [];

    public XlsFile(byte[] content)
    {
        using var root = RootStorage.Open(new MemoryStream(content, writable: false));
        if (root.TryOpenStream("Workbook", out var stream) || root.TryOpenStream("Book", out stream))
        {
            using (stream)
            {
                records = new byte[Math.Min(stream.Length, content.Length)];
                stream.ReadExactly(records);
            }
        }
    }

    private Dictionary<int, string> RaisedStrings => field ??= XlsStrings.Raised([.. Part(0)]);

    /// <param name="sheet">The index among the worksheets.</param>
    public Dictionary<(int Row, int Column), Cell> FaultyCells(int sheet)
    {
        var start = Part(0).Where(record => record is (BoundSheet, [_, _, _, _, _, 0, ..]))
            .Select(record => BinaryPrimitives.ReadInt32LittleEndian(record.Data)).ElementAtOrDefault(sheet);
        Dictionary<(int, int), Cell> found = [];
        foreach (var (kind, data) in Part(start))
        {
            if (kind == SharedLabel && RaisedStrings.TryGetValue(BinaryPrimitives.ReadInt32LittleEndian(data[6..]),
                out var raised))
            {
                found[(Word(data) + 1, Word(data[2..]))] = Cell.Of(raised);
            }

            if ((kind, data) is (BooleanOrError, [_, _, _, _, _, _, _, 1]) or (Formula,
                [_, _, _, _, _, _, 2, _, _, _, _, _, 0xFF, 0xFF, ..]))
            {
                found[(Word(data) + 1, Word(data[2..]))] = new Cell(CellKind.Error,
                    ErrorName(data[kind == Formula ? 8 : 6]));
            }
        }

        return found;
    }

    private IEnumerable<(int Kind, ArraySegment<byte> Data)> Part(int start)
    {
        for (var at = start; at + 4 <= records.Length
            && Word(records.AsSpan(at)) != EndOfPart; at += 4 + Word(records.AsSpan(at + 2)))
        {
            yield return (Word(records.AsSpan(at)),
                new ArraySegment<byte>(records, at + 4, Word(records.AsSpan(at + 2))));
        }
    }

    private static int Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes);

    private static string ErrorName(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };
}
