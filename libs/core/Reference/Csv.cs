using System.Buffers;
using System.Globalization;
using System.Text;

namespace Mizan.Core;

/// <summary>CSV as Mizan writes it: commas, and full-precision invariant numbers.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",\"\r\n");

    /// <summary>Writes rows of cells. A null cell is empty.</summary>
    public static void Write(TextWriter output, IEnumerable<Datum?[]> rows)
    {
        Span<char> digits = stackalloc char[32];
        foreach (var cells in rows)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                output.Write(i == 0 ? "" : ",");
                if (cells[i]?.Number is { } number
                    && number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture))
                {
                    output.Write(digits[..length]);
                }
                else if (cells[i]?.Text is { } text)
                {
                    output.Write(text.AsSpan().ContainsAny(Special) ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
                }
            }

            output.WriteLine();
        }
    }

    /// <summary>A file in UTF-8. Excel reads letters beyond ASCII rightly only after a byte-order mark.</summary>
    /// <param name="guard">Keeps a spreadsheet from running a text that looks like a formula.</param>
    public static byte[] ForSpreadsheets(IEnumerable<Datum?[]> rows, Func<string, string> guard)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        Write(writer, rows.Select(row => Array.ConvertAll(row, cell => cell?.Text is { } text ? guard(text) : cell)));
        var content = writer.ToString();
        return Encoding.UTF8.GetBytes(Ascii.IsValid(content) ? content : '\uFEFF' + content);
    }
}
