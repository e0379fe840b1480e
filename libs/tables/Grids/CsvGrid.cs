using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Mizan.Tables.Grids;

/// <summary>Reads a CSV file, whatever its encoding and separator.</summary>
internal static partial class CsvGrid
{
    private const char ArabicSemicolon = '\u061B';
    private const int SampleLines = 60;
    private const int SampleLength = 1 << 16;
    private const int LongestRow = FileLimits.Megabyte;
    private static readonly char[] Separators = [',', ';', '\t', '|', ArabicSemicolon];

    /// <param name="isHeader">Whether a text names a column. The separator is the one that shows the most of them in a
    /// line.</param>
    public static Grid Read(InputFile file, Func<string, bool> isHeader)
    {
        var (text, guess) = TextDecoder.Decode(file.Content);
        var declared = SeparatorLine().Match(text);
        var separator = declared.Success ? declared.Groups[1].Value[0] : FindSeparator(text, isHeader);
        text = text[declared.Length..];
        if (separator == ArabicSemicolon)
        {
            (text, separator) = (text.Replace(ArabicSemicolon, ';'), ';');
        }

        var grid = new Grid(file.Name, "", separator == ','
            ? GridFormat.CommaSeparated : GridFormat.OtherSeparated)
        { GuessedEncoding = guess };
        Split(text, separator, grid);
        return grid;
    }

    private static char FindSeparator(string text, Func<string, bool> isHeader)
    {
        var sample = text[..Math.Min(text.Length, SampleLength)];
        var present = Array.FindAll(Separators, sample.Contains);
        if (present.Length < 2)
        {
            return present.FirstOrDefault(',');
        }

        var lines = sample.Split(['\r', '\n'], SampleLines + 1, StringSplitOptions.RemoveEmptyEntries)
            .Take(SampleLines).ToList();
        return present.MaxBy(separator => (
            lines.Max(line => line.Contains(separator) ? line.Split(separator).Count(isHeader) : 0),
            lines.Count(line => line.Contains(separator))));
    }

    private static void Split(string text, char separator, Grid grid)
    {
        // Where no cell opens with a quotation mark, one inside a cell is only a letter: 12" pipe.
        var quoted = OpeningQuote().IsMatch(text);
        CheckRowLengths(text, quoted);
        var options = new SepReaderOptions(
            new Sep(separator))
        { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = !quoted };
        using var reader = options.FromText(text);
        foreach (var row in reader)
        {
            Grid.CheckSize(0, row.ColCount, 0);
            var cells = new Cell[row.ColCount];
            for (var i = 0; i < cells.Length; i++)
            {
                var raw = TypedText.Trim(row[i].Span.ToString());
                cells[i] =
                    Cell.Of(Unguard(quoted ? Unquote(raw, separator) ?? throw StrayQuote(row.RowIndex + 1) : raw));
            }

            grid.Add(row.RowIndex + 1, cells);
        }
    }

    /// <summary>
    /// Sep throws on a row of many megabytes, which is what a quotation mark that is never closed makes of a large
    /// file.
    /// </summary>
    private static void CheckRowLengths(string text, bool quoted)
    {
        var (start, row, inQuotes) = (0, 1, false);
        for (var i = 0; i < text.Length && text.Length > LongestRow; i++)
        {
            inQuotes ^= quoted && text[i] == '"';
            if (!inQuotes && text[i] is ('\r' or '\n'))
            {
                row += i > 0 && text[i - 1] == '\r' && text[i] == '\n' ? 0 : 1;
                start = i;
            }

            if (i - start > LongestRow)
            {
                throw inQuotes
                    ? StrayQuote(row) : new UnreadableException(Messages.RowTooLong(LongestRow)) { Row = row };
            }
        }
    }

    /// <returns>Null if a quotation mark has swallowed the cells that follow it.</returns>
    private static string? Unquote(string raw, char separator)
    {
        if (!raw.Contains('"'))
        {
            return raw;
        }

        if (raw is ['"', .. var inner, '"'] && !inner.Replace("\"\"", "", StringComparison.Ordinal).Contains('"'))
        {
            return inner.Replace("\"\"", "\"", StringComparison.Ordinal);
        }

        return raw.AsSpan().ContainsAny(separator, '\r', '\n') ? null : raw;
    }

    private static UnreadableException StrayQuote(int row) =>
        new(Messages.QuotationNotClosed) { Row = row };

    /// <summary>
    /// Puts an apostrophe before a text that a spreadsheet would run as a formula. Reading takes it off again.
    /// </summary>
    public static string Guard(string text) => LooksLikeFormula(text) ? "'" + text : text;

    private static string Unguard(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@', ..];

    [GeneratedRegex("""\A"?sep=([,;\t|\u061B])"?[,;\t ]*(?=[\r\n]|\z)""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("""(?:\A|[\r\n,;\t|])[ \u00A0\u200E\u200F]{0,20}["]""")]
    private static partial Regex OpeningQuote();
}
