using System.Globalization;
using DocumentFormat.OpenXml.Packaging;
using Mizan.Reports;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace Mizan.Tests.Workbooks;

/// <summary>Writes workbooks as <c>mizan run --out</c> does, and reads them back.</summary>
internal static class Books
{
    public static Report ReportOf(Inventory inventory)
    {
        var result = Run.Compile(inventory, derivation: true);
        return new Report(inventory, result, Language.English, Places.Path)
        {
            Years = [.. new[] { result.BaseYear, result.Years[^1] }.Distinct()],
            Traced = result,
            KeyCategoriesOf = request => Run.Client.AnalyzeKeyCategories(request).Analysis,
        };
    }

    public static byte[] Write(Report report, string name)
    {
        using var bytes = new MemoryStream();
        OutputFiles.For(report).Single(file => file.Name == name).Write(bytes);
        return bytes.ToArray();
    }

    /// <summary>By sheet, the rows; and in each, by column letter, the numbers and texts.</summary>
    public static Dictionary<string, List<Dictionary<string, object>>> Read(byte[] file)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(file), false);
        var shared =
            document.WorkbookPart!.SharedStringTablePart?.SharedStringTable!.Select(item => item.InnerText).ToList();
        object Value(Xml.Cell cell) => cell.DataType?.InnerText switch
        {
            "s" => shared![int.Parse(cell.InnerText, CultureInfo.InvariantCulture)],
            null or "n" when cell.CellValue is { } number => double.Parse(number.Text, CultureInfo.InvariantCulture),
            _ => cell.InnerText,
        };

        return Sheets(document).ToDictionary(sheet => sheet.Key, sheet => sheet.Value.Descendants<Xml.Row>()
            .Select(row => row.Elements<Xml.Cell>()
                .ToDictionary(cell => string.Concat(cell.CellReference!.Value!.TakeWhile(char.IsLetter)),
                    Value)).ToList());
    }

    public static Dictionary<string, Xml.Worksheet> Sheets(SpreadsheetDocument document) =>
        document.WorkbookPart!.Workbook!.Descendants<Xml.Sheet>()
        .ToDictionary(sheet => sheet.Name!.Value!,
            sheet => ((WorksheetPart)document.WorkbookPart.GetPartById(sheet.Id!)).Worksheet!);

    /// <summary>The first row of a reporting table whose label starts so.</summary>
    public static Dictionary<string, object> Labelled(this List<Dictionary<string, object>> sheet, string start) =>
        sheet.First(row => row.GetValueOrDefault("B") is string label && label.TrimStart()
            .StartsWith(start, StringComparison.Ordinal));

    /// <summary>Asserts the cells of a row, from a column on. Null passes over a cell.</summary>
    public static void Holds(this Dictionary<string, object> row, char from, params object?[] cells)
    {
        foreach (var (offset, expected) in cells.Index())
        {
            var actual = row.GetValueOrDefault($"{(char)(from + offset)}", "");
            if (expected is string text)
            {
                Assert.Equal(text, actual);
            }
            else if (expected is not null)
            {
                Near.Equal(Convert.ToDouble(expected, CultureInfo.InvariantCulture),
                    Assert.IsType<double>(actual), 1e-6);
            }
        }
    }
}
