using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>
/// In a CSV file, 1234,5 without quotes is two cells, and pushes the rest of its row to the right. Such a row is
/// refused.
/// </summary>
internal sealed class SlippedRows(Grid grid, Header header, Origins origins)
{
    private readonly int width = header.Row.Cells.Length;
    private readonly int namedWidth = Array.FindLastIndex(header.Row.Cells, cell => !cell.IsEmpty) + 1;
    private readonly int[] figures =
        [.. header.Columns(field => field.Kind == FieldKind.Number), .. header.AcrossColumns];

    public static Message NoColumnFor(Cell extra) =>
        Messages.RowHasExtraCells(extra);

    public void Remove(List<GridRow> rows)
    {
        if (grid.Format != GridFormat.Workbook)
        {
            var someFit = rows.Exists(row => row.Cells.Length == width);
            rows.RemoveAll(row => row.Cells.Length > namedWidth && (HasSplitNumber(row, someFit) || HasExtraCell(row)));
        }

        if (grid.Format == GridFormat.CommaSeparated)
        {
            WarnOfThousandsInNotes(rows);
        }
    }

    /// <summary>Where an empty note follows the figure, 1,200 without quotes fits its row.</summary>
    private void WarnOfThousandsInNotes(List<GridRow> rows)
    {
        foreach (var column in header.Columns(field => field.Kind == FieldKind.Remark).Select(note => note - 1)
            .Intersect(figures))
        {
            foreach (var row in rows.Where(
                row => row[column].Text is { Length: <= 3 } && row[column + 1].Text is { Length: 3 } note
                && note.All(char.IsDigit) && LooksSplit(row, column)))
            {
                origins.Warn(header.At(grid, row.Number, column),
                    Messages.FigureSplitIntoNote(row[column], row[column + 1]));
            }
        }
    }

    private bool HasSplitNumber(GridRow row, bool othersFit)
    {
        var spills = row.Cells.Skip(namedWidth).Any(cell => !cell.IsEmpty);
        if (grid.Format != GridFormat.CommaSeparated || !(spills || row.Cells.Length > width))
        {
            return false;
        }

        // Where every row merely ends in a comma, two figures side by side are two figures.
        var index = Array.FindIndex(figures,
            column => LooksSplit(row, column) && (spills || othersFit || !figures.Contains(column + 1)));
        if (index >= 0)
        {
            var (before, after) = (row[figures[index]], row[figures[index] + 1]);
            origins.Error(header.At(grid, row.Number, figures[index]), Messages.RowSplitAtComma(before, after));
        }

        return index >= 0;
    }

    private static bool LooksSplit(GridRow row, int column) =>
        row[column].Text?.TrimStart('-') is { Length: > 0 } text && text.All(char.IsDigit)
        && row[column + 1].Text is [var next, ..] && char.IsDigit(next);

    private bool HasExtraCell(GridRow row)
    {
        var extra = row.Cells.Skip(width).FirstOrDefault(cell => !cell.IsEmpty);
        if (!extra.IsEmpty)
        {
            origins.Error(Origins.At(grid, row.Number), NoColumnFor(extra));
        }

        return !extra.IsEmpty;
    }
}
