using System.Text;

namespace Mizan.Tables.Grids;

/// <summary>
/// Reads the shared strings of an .xls file, which may run on from record to record ([MS-XLS] 2.5.293).
/// </summary>
internal sealed class XlsStrings(Queue<ArraySegment<byte>> records)
{
    private const int Font = 0x0031;
    private const int Continue = 0x003C;
    private const int SharedStrings = 0x00FC;

    private ArraySegment<byte> rest = ArraySegment<byte>.Empty;

    /// <summary>The strings that have raised runs, by their index.</summary>
    public static Dictionary<int, string> Raised(List<(int Kind, ArraySegment<byte> Data)> globals)
    {
        // Fonts are counted without the number 4.
        var raisedFonts = globals.Where(record => record.Kind == Font).Index()
            .Where(font => font.Item.Data is [_, _, _, _, _, _, _, _, 1, ..])
            .Select(font => font.Index < 4 ? font.Index : font.Index + 1).ToHashSet();
        var table = globals.SkipWhile(record => record.Kind != SharedStrings)
            .TakeWhile((record, index) => index == 0 || record.Kind == Continue).Select(record => record.Data).ToList();
        return raisedFonts.Count == 0 || table.Count == 0 ? [] : new XlsStrings(new(table)).Read(raisedFonts);
    }

    private Dictionary<int, string> Read(HashSet<int> raisedFonts)
    {
        var found = new Dictionary<int, string>();
        Skip(4);
        for (int index = 0, count = Number(4); index < count && rest.Count + records.Count > 0; index++)
        {
            var (length, flags) = (Number(2), Number(1));
            var (runCount, phonetic) = ((flags & 8) != 0 ? Number(2) : 0, (flags & 4) != 0 ? Number(4) : 0);
            var text = Text(length, isWide: (flags & 1) != 0);
            List<(int Start, bool IsRaised)> runs =
                [(0, false), .. Enumerable.Range(0, runCount)
                    .Select(_ => (Math.Min(Number(2), length), raisedFonts.Contains(Number(2))))];
            Skip(phonetic);
            if (runs.Exists(run => run.IsRaised))
            {
                var ends = runs.Skip(1).Select(run => run.Start).Append(length);
                found[index] = TypedText.WithRaised(runs.Zip(ends, (run, end) => (text[run.Start..end], run.IsRaised)));
            }
        }

        return found;
    }

    // Letters that run on into the next record say again there how wide they are.
    private string Text(int length, bool isWide)
    {
        var text = new StringBuilder(length);
        while (text.Length < length)
        {
            isWide = rest.Count == 0 ? (Number(1) & 1) != 0 : isWide;
            text.Append((char)Number(isWide ? 2 : 1));
        }

        return text.ToString();
    }

    private void Skip(int bytes)
    {
        for (var i = 0; i < bytes; i++)
        {
            Number(1);
        }
    }

    private int Number(int bytes)
    {
        var number = 0;
        for (var i = 0; i < bytes; i++, rest = rest[1..])
        {
            rest = rest.Count == 0 ? records.Dequeue() : rest;
            number |= rest[0] << (8 * i);
        }

        return number;
    }
}
