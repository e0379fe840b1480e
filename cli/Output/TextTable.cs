using System.Globalization;

namespace Mizan.Cli;

/// <summary>Columns for a terminal. A header that starts with '>' is that of a column set to the right.</summary>
internal sealed class TextTable(params string[] headers)
{
    private readonly List<string[]> rows = [Array.ConvertAll(headers, header => header.TrimStart('>'))];

    /// <summary>The decimals for kilotonnes of CO2 equivalent: a small inventory needs more than tenths.</summary>
    public static int DecimalsFor(IEnumerable<double> tonnes) =>
        tonnes.All(figure => Math.Abs(figure) < 100_000) ? 3 : 1;

    /// <summary>Tonnes as kilotonnes.</summary>
    public static string Kt(double tonnes, int decimals = 3) => Number(tonnes / 1000, decimals);

    public static string Number(double value, int decimals) =>
        (Math.Round(value, decimals) + 0).ToString("N" + decimals, CultureInfo.InvariantCulture);

    public void Add(params string[] cells) => rows.Add(cells);

    public void Write(TextWriter output)
    {
        var widths = headers.Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => headers[column].StartsWith('>')
                ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }
}
