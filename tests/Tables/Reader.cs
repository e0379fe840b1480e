using System.IO.Compression;
using System.Text;
using CsCheck;
using Mizan.Tables;

namespace Mizan.Tests.Tables;

/// <summary>Reads small inputs that are written in the tests.</summary>
internal static class Reader
{
    public static InputFile Settings { get; } = Text("settings.csv", "setting,value\nregion,africa\n");

    public static InputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static InputTables Files(params InputFile[] files) => InventoryReader.Read("test", files);

    public static InputTables Table(string table, string text) => Files(Settings, Text(table + ".csv", text));

    public static InputTables Livestock(string text) => Table("livestock", text);

    public static string Fixture(string name) => Repository.PathOf("tests", "Tables", "Files", name);

    /// <summary>The same values at every run.</summary>
    public static List<T> Seeded<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 2006);
        return [.. Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _))];
    }

    public static Gen<T> AnyOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>The inventory of an input that has no error and no warning.</summary>
    public static Inventory Accepted(this InputTables input)
    {
        Assert.Empty(input.Said(Severity.Error).Concat(input.Said(Severity.Warning)));
        return input.Inventory;
    }

    public static List<string> Said(this ReadInput input, Severity severity) =>
        [.. input.Problems.Where(problem => problem.Severity == severity)
            .Select(problem => $"{input.Locate(problem.Place)}: {problem.Message}")];

    public static string OnlyError(this ReadInput input) => Assert.Single(input.Said(Severity.Error));

    /// <summary>
    /// A workbook with empty settings and a livestock sheet. Style 1 is per cent, 2 a date, and 3 only prints a per
    /// cent sign.
    /// </summary>
    /// <param name="rows">The XML of the cells of each row.</param>
    public static InputFile Workbook(params string[] rows) =>
        WorkbookOf(string.Concat(rows.Select(cells => $"<row>{cells}</row>")));

    public static InputFile WorkbookOf(string sheetData, string afterData = "")
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return new InputFile("book.xlsx", Zip(
            ("xl/workbook.xml", $"""
                <workbook {Main} xmlns:r='{Links}'><sheets><sheet name='settings' sheetId='1' r:id='a'/><sheet name='livestock' sheetId='2' r:id='b'/></sheets></workbook>
                """),
            ("xl/_rels/workbook.xml.rels", $"""
                <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>
                <Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/a.xml'/><Relationship Id='b' Type='{Links}/worksheet' Target='worksheets/b.xml'/>
                </Relationships>
                """),
            ("xl/styles.xml", $"""
                <styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='0"%"'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='9' applyNumberFormat='1'/><xf numFmtId='14' applyNumberFormat='1'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>
                """),
            ("xl/worksheets/a.xml", $"<worksheet {Main}><sheetData/></worksheet>"),
            ("xl/worksheets/b.xml", $"<worksheet {Main}><sheetData>{sheetData}</sheetData>{afterData}</worksheet>")));
    }

    /// <summary>The XML of cells that hold text.</summary>
    public static string Cells(params string[] texts) =>
        string.Concat(texts.Select(text => $"<c t='inlineStr'><is><t>{text}</t></is></c>"));

    private static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }
}
