using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Knows the column that only numbers the rows.</summary>
internal static class SerialNumbers
{
    private const string Headers =
        "|no|n|nr|sn|sno|slno|srno|serial|serialno|id|index|rank|ordre|م|ت|رقم|مسلسل|تسلسل|رقممسلسل|";

    /// <summary>
    /// It counts 1, 2, 3, perhaps from 0, and perhaps anew. It stands first or last, or its header says what it is.
    /// </summary>
    public static void Find(Grid grid, Header header, Origins origins)
    {
        int[] unread = header.Row[0].IsEmpty ? [0, .. header.Unknown] : [.. header.Unknown];
        foreach (var column in unread)
        {
            var text = header.Row[column].ToString();
            var isNamed = text == "#" || Headers.Contains($"|{Names.Fold(text)}|", StringComparison.Ordinal);
            if ((isNamed || column == 0 || column == header.Row.Cells.Length - 1)
                && (isNamed || !header.IsMisspelt(text))
                && Counts(grid.Rows.Skip(header.Position + 1), column) >= (isNamed ? 1 : column == 0 ? 2 : 3))
            {
                header.Unknown.Remove(column);
                header.Serials.Add(column);
                origins.Assume(header.At(grid, null, column), Messages.SerialNumbersNotRead);
            }
        }
    }

    /// <summary>How far the column counts; 0 if it holds any other number.</summary>
    private static int Counts(IEnumerable<GridRow> rows, int column)
    {
        var (last, most) = (0.0, 0.0);
        foreach (var row in rows.Where(row => row.Filled.Skip(1).Any()))
        {
            if (NumberText.Parse(row[column].ToString()).WithPoint is not { } number)
            {
                continue;
            }

            if (number != last + 1 && number != last && number != 1)
            {
                return 0;
            }

            (last, most) = (number, Math.Max(most, number));
        }

        return (int)most;
    }
}
