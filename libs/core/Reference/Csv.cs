using System.Text;
using nietras.SeparatedValues;

namespace Mizan.Core;

/// <summary>CSV as Mizan writes it: commas, and full-precision invariant numbers.</summary>
internal static class Csv
{
    /// <summary>Writes rows of cells. A null cell is empty.</summary>
    public static void Write(TextWriter output, IEnumerable<Datum?[]> rows)
    {
        using var writer = Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = false })
            .To(output, leaveOpen: true);
        foreach (var cells in rows)
        {
            using var row = writer.NewRow();
            for (var i = 0; i < cells.Length; i++)
            {
                row[i].Set(cells[i]?.ToString());
            }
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
