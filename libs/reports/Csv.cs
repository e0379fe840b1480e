using System.Globalization;
using nietras.SeparatedValues;

namespace Mizan.Reports;

/// <summary>CSV with full-precision invariant numbers.</summary>
public static class Csv
{
    /// <summary>Writes rows of cells. A null cell is empty.</summary>
    public static void Write(TextWriter output, IEnumerable<object?[]> rows)
    {
        using var writer = Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = false }).To(output, leaveOpen: true);
        foreach (var cells in rows)
        {
            using var row = writer.NewRow();
            for (var i = 0; i < cells.Length; i++)
            {
                row[i].Set(Convert.ToString(cells[i], CultureInfo.InvariantCulture));
            }
        }
    }
}
