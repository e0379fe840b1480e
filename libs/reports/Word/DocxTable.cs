using DocumentFormat.OpenXml.Wordprocessing;
using WordTable = DocumentFormat.OpenXml.Wordprocessing.Table;

namespace Mizan.Reports.Word;

/// <summary>A table as wide as the text, whose heading repeats on each page.</summary>
internal static class DocxTable
{
    // In twentieths of a point.
    private const int CharacterWidth = 92;
    private const int CellMargins = 170;
    private const int LeastTextWidth = 450;

    public static WordTable Of(TableBlock block, Runs runs)
    {
        var widths = Array.ConvertAll(Widths(block, runs.Language), width => $"{(int)width}");
        var table = new WordTable(
            new TableProperties
            {
                TableStyle = new() { Val = DocxStyles.Table },
                BiDiVisual = runs.Language.IsRightToLeft ? new() : null,
                TableWidth = new() { Type = TableWidthUnitValues.Dxa, Width = $"{DocxWriter.TextWidth}" },
                TableLayout = new() { Type = TableLayoutValues.Fixed },
                TableLook = new() { Val = block.HasTotal ? "0660" : "0620", FirstRow = true, LastRow = block.HasTotal },
            },
            new TableGrid(widths.Select(width => new GridColumn { Width = width })));
        foreach (var (index, cells) in block.Rows.Prepend([.. block.Columns.Select(column => column.Title)]).Index())
        {
            var isKept = index == 0 || block.Rows.Count <= block.MostRowsKeptTogether || index == block.Rows.Count;
            table.Append(new TableRow(cells.Select((cell, column) => new TableCell(
                new TableCellProperties(new TableCellWidth { Type = TableWidthUnitValues.Dxa, Width = widths[column] }),
                Content(cell, block.Columns[column], isKept, runs))))
            {
                TableRowProperties = index == 0 ? new(new CantSplit(), new TableHeader()) : new(new CantSplit()),
            });
        }

        return table;
    }

    /// <summary>
    /// A column of figures is as wide as they need, so that none is broken. The others share the rest.
    /// </summary>
    private static double[] Widths(TableBlock block, Language language)
    {
        double Needed(Column column, int index) => !column.IsNumber ? column.Weight * LeastTextWidth
            : CellMargins + (CharacterWidth * block.Rows.Select(row => row[index].Text(language))
                .Concat(column.Title.Text(language).Split(' ')).Max(text => text.Length));

        double[] needed = [.. block.Columns.Select(Needed)];
        var spare = DocxWriter.TextWidth - needed.Sum();
        return spare < 0
            ? Array.ConvertAll(needed, width => width * DocxWriter.TextWidth / needed.Sum())
            : [.. needed.Zip(block.Columns, (width, column) =>
                width + (spare * column.Weight / block.Columns.Sum(each => each.Weight)))];
    }

    /// <summary>Figures line up on the right in both directions, and so do the words above them.</summary>
    private static Paragraph Content(Phrase cell, Column column, bool isKeptWithNext, Runs runs)
    {
        var paragraph = column.IsNumber
            && !(runs.Language.IsRightToLeft && Runs.HasRightToLeft(cell.Text(runs.Language)))
            ? runs.ParagraphOf(TextStyle.TableNumber, cell, isRightToLeft: false)
            : runs.ParagraphOf(TextStyle.TableText, cell);
        paragraph.ParagraphProperties!.KeepNext = isKeptWithNext ? new() : null;
        return paragraph;
    }
}
