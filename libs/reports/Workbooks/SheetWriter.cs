using System.Globalization;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace Mizan.Reports.Workbooks;

/// <summary>
/// Writes sheets as an .xlsx file, a row at a time. Only a <see cref="Formula"/> becomes a formula: text stays text.
/// </summary>
internal static class SheetWriter
{
    public static void Write(IEnumerable<Sheet> sheets, Stream output)
    {
        // A package is read back as it is written, which the caller's stream may not allow.
        using var bytes = new MemoryStream();
        using (var document = SpreadsheetDocument.Create(bytes, SpreadsheetDocumentType.Workbook))
        {
            var (workbook, index) = (document.AddWorkbookPart(), new Xml.Sheets());
            workbook.AddNewPart<WorkbookStylesPart>("styles").Stylesheet = Styles();
            foreach (var (place, sheet) in sheets.Index())
            {
                var id = $"sheet{place + 1}";
                WriteSheet(sheet, workbook.AddNewPart<WorksheetPart>(id));
                index.Append(new Xml.Sheet { Id = id, SheetId = (uint)place + 1, Name = sheet.Name });
            }

            workbook.Workbook = new Xml.Workbook(new Xml.BookViews(new Xml.WorkbookView()), index);
        }

        bytes.WriteTo(output);
    }

    private static void WriteSheet(Sheet sheet, WorksheetPart part)
    {
        using var writer = OpenXmlWriter.Create(part);
        writer.WriteStartElement(new Xml.Worksheet());
        writer.WriteElement(new Xml.SheetProperties(new Xml.PageSetupProperties { FitToPage = true }));
        var view = View(sheet.Frozen.Rows, sheet.Frozen.Columns);
        view.RightToLeft = sheet.IsRightToLeft ? true : null;
        writer.WriteElement(new Xml.SheetViews(view));
        writer.WriteElement(
            new Xml.Columns(Enumerable.Range(0, sheet.Rows.Max(row => row.Length)).Select(column => new Xml.Column
            {
                Min = (uint)column + 1,
                Max = (uint)column + 1,
                Width = sheet.Widths[Math.Min(column, sheet.Widths.Count - 1)],
                CustomWidth = true,
            })));
        writer.WriteStartElement(new Xml.SheetData());
        foreach (var (index, row) in sheet.Rows.Index())
        {
            var cells = row.Select((cell, column) =>
                CellOf(cell as Styled ?? new Styled(cell, Look.Plain), $"{Xlsx.ColumnLetters(column)}{index + 1}"));
            var height = HeightOf(row, sheet);
            writer.WriteElement(new Xml.Row(cells.OfType<Xml.Cell>())
            {
                RowIndex = (uint)index + 1,
                Height = height,
                CustomHeight = height is null ? null : true,
            });
        }

        writer.WriteEndElement();
        writer.WriteElement(new Xml.PageSetup { Orientation = Xml.OrientationValues.Landscape, FitToHeight = 0 });
        writer.WriteEndElement();
    }

    /// <summary>
    /// In points, for a row whose text wraps. LibreOffice fits such a row too tightly when it prints, and the last line
    /// of a heading runs into the row below.
    /// </summary>
    private static double? HeightOf(Datum?[] row, Sheet sheet)
    {
        const double PointsPerLine = 13.5;
        const double MostPoints = 409;

        // Words do not fill a line, and bold letters are wider.
        const double Filled = 0.85;
        var lines = row.Select((cell, column) => cell is Styled { Look: Look.Header or Look.Wrapped, Text: { } text }
            ? Math.Ceiling(text.Length / (Filled * sheet.Widths[Math.Min(column, sheet.Widths.Count - 1)]))
            : 1).DefaultIfEmpty().Max();
        return lines > 1 ? Math.Min(lines * PointsPerLine, MostPoints) : null;
    }

    private static Xml.SheetView View(int rows, int columns)
    {
        var view = new Xml.SheetView { WorkbookViewId = 0 };
        if (rows > 0)
        {
            view.Pane = new Xml.Pane
            {
                VerticalSplit = rows,
                HorizontalSplit = columns > 0 ? columns : null,
                TopLeftCell = $"{Xlsx.ColumnLetters(columns)}{rows + 1}",
                ActivePane = columns > 0 ? Xml.PaneValues.BottomRight : Xml.PaneValues.BottomLeft,
                State = Xml.PaneStateValues.Frozen,
            };
        }

        return view;
    }

    private static Xml.Cell? CellOf(Styled content, string reference)
    {
        var cell = content.Value switch
        {
            null or { Text: "" } => content.Look == Look.Header ? new Xml.Cell() : null,
            { Text: { } text } =>
                new Xml.Cell(new Xml.InlineString(TextOf(text))) { DataType = Xml.CellValues.InlineString },
            Formula formula => new Xml.Cell(new Xml.CellFormula(formula.Code), NumberOf(formula.Value)),
            var number => new Xml.Cell(NumberOf(number.Number!.Value)),
        };
        cell?.CellReference = reference;
        cell?.StyleIndex = (uint)(content.Text is ['=' or '+' or '-' or '@', _, ..] ? Look.Quoted : content.Look);
        return cell;
    }

    private static Xml.CellValue NumberOf(double value) => new((value + 0).ToString(CultureInfo.InvariantCulture));

    private static Xml.Text TextOf(string text)
    {
        var length = text.Length <= Xlsx.LongestText
            ? text.Length : Xlsx.LongestText - (char.IsLowSurrogate(text[Xlsx.LongestText]) ? 1 : 0);
        return new Xml.Text(Xlsx.Escape(text[..length])) { Space = SpaceProcessingModeValues.Preserve };
    }

    private static Xml.Stylesheet Styles()
    {
        const uint Decimals = 164;
        static Xml.Font Font(params OpenXmlElement[] first) =>
            new([.. first, new Xml.FontSize { Val = 10 }, new Xml.FontName { Val = "Arial" }]);
        static Xml.Fill Fill(Xml.PatternValues pattern, params OpenXmlElement[] colour) =>
            new(new Xml.PatternFill(colour) { PatternType = pattern });

        // Excel keeps the first two fills for itself.
        return new Xml.Stylesheet(
            new Xml.NumberingFormats(
                new Xml.NumberingFormat { NumberFormatId = Decimals, FormatCode = "#,##0.00####" }),
            new Xml.Fonts(Font(), Font(new Xml.Bold())),
            new Xml.Fills(
                Fill(Xml.PatternValues.None), Fill(Xml.PatternValues.Gray125),
                Fill(Xml.PatternValues.Solid, new Xml.ForegroundColor { Rgb = "FFDDE7F0" }),
                Fill(Xml.PatternValues.Solid, new Xml.ForegroundColor { Rgb = "FFFFF6D5" })),
            new Xml.Borders(new Xml.Border()),
            new Xml.CellFormats(Enum.GetValues<Look>().Select(look => new Xml.CellFormat
            {
                NumberFormatId = look is Look.Figure or Look.BoldFigure ? Decimals : 0,
                FontId = look is Look.Bold or Look.Header or Look.BoldFigure ? 1u : 0,
                FillId = look switch { Look.Header => 2u, Look.Input => 3u, _ => 0 },
                BorderId = 0,
                QuotePrefix = look == Look.Quoted,
                Alignment = new Xml.Alignment
                {
                    WrapText = look is Look.Header or Look.Wrapped,
                    Vertical = Xml.VerticalAlignmentValues.Top,
                    Horizontal = look switch
                    {
                        Look.Figure or Look.BoldFigure => Xml.HorizontalAlignmentValues.Right,
                        Look.Header => Xml.HorizontalAlignmentValues.Center,
                        _ => Xml.HorizontalAlignmentValues.Left,
                    },
                },
                ApplyNumberFormat = true,
                ApplyFont = true,
                ApplyFill = true,
                ApplyAlignment = true,
            })));
    }
}
