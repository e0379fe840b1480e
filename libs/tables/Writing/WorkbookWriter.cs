using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Mizan.Tables.Grids;
using Column = DocumentFormat.OpenXml.Spreadsheet.Column;
using Field = Mizan.Tables.Reading.Field;
using Row = DocumentFormat.OpenXml.Spreadsheet.Row;
using XmlCell = DocumentFormat.OpenXml.Spreadsheet.Cell;
using XmlSheet = DocumentFormat.OpenXml.Spreadsheet.Sheet;

namespace Mizan.Tables.Writing;

/// <summary>
/// Writes tables as a workbook with drop-down lists and help. Numbers keep all their digits, and text is never a
/// formula.
/// </summary>
internal sealed class WorkbookWriter
{
    // Excel's own limits.
    private const int LongestPrompt = 255;
    private const int LongestTitle = 32;

    private const string ListsSheet = "lists";
    private const int NarrowestColumn = 18;
    private const int WidestColumn = 110;

    private readonly WorkbookPart workbook;
    private readonly Language language;
    private readonly List<IReadOnlyList<string>> lists = [];

    private WorkbookWriter(WorkbookPart workbook, Language language) =>
        (this.workbook, this.language) = (workbook, language);

    /// <summary>The cell formats of <see cref="Styles"/>, in order.</summary>
    private enum Style : uint
    {
        General,
        Text,
        Header,
        RequiredHeader,
    }

    /// <param name="withHelp">Whether to add a sheet that describes every column.</param>
    public static byte[] Write(List<Sheet> sheets, Language language, bool withHelp)
    {
        using var bytes = new MemoryStream();
        using (var document = SpreadsheetDocument.Create(bytes, SpreadsheetDocumentType.Workbook))
        {
            var part = document.AddWorkbookPart();
            part.Workbook = new Workbook(new BookViews(new WorkbookView()), new Sheets());
            part.AddNewPart<WorkbookStylesPart>().Stylesheet = Styles();

            var writer = new WorkbookWriter(part, language);
            sheets.ForEach(writer.AddTable);
            if (withHelp)
            {
                writer.AddSheet(ColumnHelp.Label("help", language), [.. ColumnHelp.Rows(sheets, language)], []);
            }

            writer.AddLists();
        }

        return bytes.ToArray();
    }

    private void AddTable(Sheet sheet)
    {
        var validations = sheet.Fields.Select((field, index) => Validation(sheet.Table, field,
            sheet.IsSettings ? $"B{index + 2}"
                : $"{Xlsx.ColumnLetters(index)}1:{Xlsx.ColumnLetters(index)}{Xlsx.LastRow}")).ToList();
        var worksheet = AddSheet(sheet.Name, sheet.Rows, sheet.IsSettings ? [] : sheet.Fields);
        if (validations.Count > 0)
        {
            worksheet.Append(new DataValidations(validations));
        }
    }

    private DataValidation Validation(TableSchema table, Field field, string range)
    {
        var unit = field.Spec.Unit.Length == 0 ? "" : $" [{field.Spec.Unit}]";
        var prompt = $"{ColumnHelp.Help(table, field, language)}{unit} {ColumnHelp.Rules(field, language)}".Trim();
        var title = ColumnHelp.Label(field.Name, language, table.Name);
        var validation = new DataValidation
        {
            SequenceOfReferences = new() { InnerText = range },
            AllowBlank = true,
            ShowInputMessage = true,
            PromptTitle = title[..Math.Min(title.Length, LongestTitle)],
            Prompt = prompt[..Math.Min(prompt.Length, LongestPrompt)],
        };

        // A list offers keys and refuses nothing, as synonyms and lists of keys are read too.
        if (ColumnHelp.Keys(field) is { Count: > 0 } keys)
        {
            if (!lists.Contains(keys))
            {
                lists.Add(keys);
            }

            var column = Xlsx.ColumnLetters(lists.IndexOf(keys));
            validation.Type = DataValidationValues.List;
            validation.Append(new Formula1($"{ListsSheet}!${column}$1:${column}${keys.Count}"));
        }

        return validation;
    }

    private void AddLists()
    {
        if (lists.Count > 0)
        {
            var rows = Enumerable.Range(0, lists.Max(keys => keys.Count))
                .Select(row => lists.Select(
                    keys => (Datum?)(row < keys.Count ? ColumnHelp.Label(keys[row], language) : null)).ToArray());
            AddSheet(ListsSheet, [.. rows], []);
            workbook.Workbook!.Sheets!.Elements<XmlSheet>().Last().State = SheetStateValues.Hidden;
        }
    }

    /// <param name="fields">What the columns hold, if that is known.</param>
    private Worksheet AddSheet(string name, List<Datum?[]> rows, List<Field> fields)
    {
        Style StyleAt(int row, int column) => fields.ElementAtOrDefault(column) switch
        {
            { Spec.Required: true } when row == 0 => Style.RequiredHeader,
            _ when row == 0 => Style.Header,
            { IsNumeric: false } => Style.Text,
            _ => Style.General,
        };

        var frozen =
            new Pane
            {
                VerticalSplit = 1,
                TopLeftCell = "A2",
                ActivePane = PaneValues.BottomLeft,
                State = PaneStateValues.Frozen,
            };
        var columns = Enumerable.Range(0, rows[0].Length).Select(column => new Column
        {
            Min = (uint)column + 1,
            Max = (uint)column + 1,
            Width = Math.Clamp(rows.Max(row => row[column]?.Text?.Length ?? 0) + 3, NarrowestColumn, WidestColumn),
            CustomWidth = true,
            Style = (uint)StyleAt(1, column),
        });
        var data = rows.Select((cells, row) => new Row(
            from cell in cells.Index()
            where cell.Item is not null and not { Text: "" }
            select CellOf(cell.Item, $"{Xlsx.ColumnLetters(cell.Index)}{row + 1}", StyleAt(row, cell.Index)))
        { RowIndex = (uint)row + 1 });

        var part = workbook.AddNewPart<WorksheetPart>();
        var view = new SheetView(frozen) { WorkbookViewId = 0, RightToLeft = language.IsRightToLeft };
        part.Worksheet = new Worksheet(new SheetViews(view), new DocumentFormat.OpenXml.Spreadsheet.Columns(columns),
            new SheetData(data));
        var sheets = workbook.Workbook!.Sheets!;
        sheets.Append(
            new XmlSheet
            {
                Id = workbook.GetIdOfPart(part),
                SheetId = (uint)sheets.ChildElements.Count + 1,
                Name = name,
            });
        return part.Worksheet;
    }

    private static XmlCell CellOf(Datum value, string reference, Style style)
    {
        var cell = value.Text is { } text
            ? new XmlCell(new InlineString(new Text(Escape(text)) { Space = SpaceProcessingModeValues.Preserve }))
            : new XmlCell(new CellValue(NumberText.Write(value.Number!.Value)));
        cell.DataType = value.Text is not null ? CellValues.InlineString : CellValues.Number;
        cell.CellReference = reference;
        cell.StyleIndex = (uint)style;
        return cell;
    }

    private static string Escape(string text) => text.Length > Xlsx.LongestText
        ? throw new InputException(null, Messages.TextTooLongForCell(text.Length, Xlsx.LongestText))
        : Xlsx.Escape(text);

    private static Stylesheet Styles()
    {
        const uint TextFormat = 49;
        static Fill Solid(string colour) =>
            new(new PatternFill(new ForegroundColor { Rgb = colour }) { PatternType = PatternValues.Solid });
        static Font FontOf(params OpenXmlElement[] first) =>
            new([.. first, new FontSize { Val = 11 }, new FontName { Val = "Calibri" }]);
        static CellFormat Format(uint number, uint font, uint fill) =>
            new()
            {
                NumberFormatId = number,
                FontId = font,
                FillId = fill,
                BorderId = 0,
                ApplyNumberFormat = true,
                ApplyFont = true,
                ApplyFill = true,
            };

        // Excel keeps the first two fills for itself.
        return new Stylesheet(
            new Fonts(FontOf(), FontOf(new Bold())),
            new Fills(
                new Fill(new PatternFill { PatternType = PatternValues.None }),
                new Fill(new PatternFill { PatternType = PatternValues.Gray125 }),
                Solid("FFEDEDED"), Solid("FFC6E0B4")),
            new Borders(new Border()),
            new CellFormats(Format(0, 0, 0), Format(TextFormat, 0, 0), Format(0, 1, 2), Format(0, 1, 3)));
    }
}
