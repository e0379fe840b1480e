using System.IO.Compression;
using System.Text;
using CsCheck;
using Mizan.Tables;

namespace Mizan.Tests.Tables;

public class LimitTests
{
    private static readonly string[] Pieces =
    [
        "year", "animal", "head", "name", "note", "value", "setting", "parameter", "ym", "crust", "2020", "2021",
        "sheep", "mules", "Total",
        "NE", "1", "234",
        ",", ",", ",", ";", "\t", "\n", "\n", "\r", "\"", "'", ".", " ", "%", "-", "e", "#", "(", ")", "sep=", "؛", "٫",
        "١", "ال", "\0",
        "\u0301", "\u200F", "😀", "{0}",
    ];

    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        using var folder = new TempFolder("# settings");
        using (var file = File.Create(folder["livestock.csv"]))
        {
            file.SetLength(FileLimits.FileBytes + 1);
        }

        Assert.Contains("larger than 50 MB", InventoryReader.Read(folder.Path).OnlyError());
    }

    [Fact]
    public void Too_many_rows_or_columns_are_refused()
    {
        Assert.Contains("too large",
            Reader.Livestock("year\n" + string.Concat(Enumerable.Repeat("1\n", FileLimits.Rows + 1))).OnlyError());
        Assert.Contains("too large", Reader.Livestock("year" + new string(',', FileLimits.Columns)).OnlyError());
        Assert.Contains("too large",
            Reader.Files(Reader.WorkbookOf("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>")).OnlyError());
        Assert.Contains("row 2: A quotation mark",
            Reader.Livestock("year\n\"" + new string('\n', 2 * FileLimits.Megabyte)).OnlyError());
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
            var block = new byte[FileLimits.Megabyte];
            for (var written = 0; written <= FileLimits.UnpackedBytes; written += block.Length)
            {
                entry.Write(block);
            }
        }

        Assert.Contains("unpacks to more than 250 MB",
            Reader.Files(new InputFile("a.xlsx", bytes.ToArray())).OnlyError());
    }

    [Fact]
    public void Deep_json_is_refused() =>
        Assert.Contains(
            "more than 16 deep", Reader.Files(
                Reader.Text("a.json", $"{{\"settings\":{new string('[', 17)}{new string(']', 17)}}}")).OnlyError());

    [Fact]
    public void Any_text_gives_rows_or_problems() =>
        Gen.Select(
            Reader.AnyOf("livestock", "settings", "factors"),
            Reader.AnyOf("", "year,animal,name,head\n", "animal;2020\n", "parameter,value,animal\n"),
            Reader.AnyOf(Pieces).Array[0, 40],
            (table, header, pieces) => Reader.Text(table + ".csv", header + string.Concat(pieces))).Seeded(3000)
                .ForEach(AssertAnswered);

    [Theory]
    [InlineData("a.json")]
    [InlineData("livestock.csv")]
    [InlineData("sheet.xlsx")]
    [InlineData("untidy.xlsx")]
    [InlineData("untidy.xls")]
    public void A_damaged_file_gives_rows_or_problems(string name)
    {
        var whole = name switch
        {
            "a.json" =>
                Encoding.UTF8.GetBytes(
                    """{"settings":{"name":"é\u0041"},"livestock":[{"year":2020,"animal":"sheep","head":1.5,"factors":{"ym":6}}]}"""),
            "livestock.csv" =>
                Encoding.UTF8.GetBytes(
                    "year;animal;name;head\r\n2020;الضأن;\"a;b\";1.234,5\r\n2020;sheep;Total;45%\r\n"),
            "sheet.xlsx" =>
                Encoding.UTF8.GetBytes(
                    $"<row r='1'>{Reader.Cells("animal", "2020")}</row><row r='2'>{Reader.Cells("sheep")}<c r='B2' s='1'><f>1</f><v>5</v></c></row>"),
            _ => File.ReadAllBytes(Reader.Fixture(name)),
        };

        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte).Array[1, 3].Seeded(300).ForEach(changes =>
        {
            var bytes = whole.ToArray();
            Array.ForEach(changes, change => bytes[change.Item1] = change.Item2);
            AssertAnswered(name == "sheet.xlsx"
                ? Reader.WorkbookOf(Encoding.UTF8.GetString(bytes)) : new InputFile(name, bytes));
        });
    }

    [Fact]
    public void A_damaged_xlsx_file_never_gives_other_figures()
    {
        var whole = File.ReadAllBytes(Reader.Fixture("untidy.xlsx"));
        var herds = Reader.Files(new InputFile("a.xlsx", whole)).Inventory.Livestock;

        Gen.Int[0, whole.Length - 1].Seeded(1000).ForEach(position =>
        {
            var bytes = whole.ToArray();
            bytes[position] ^= 1;
            var input = Reader.Files(new InputFile("a.xlsx", bytes));
            Assert.True(input.Said(Severity.Error).Count > 0 || input.Inventory.Livestock.Equals(herds),
                $"byte {position}");
        });
    }

    private static void AssertAnswered(InputFile file)
    {
        var input = Reader.Files(file);

        Assert.All(input.Problems, problem => Assert.NotEmpty(input.Locate(problem.Place)));
        Assert.All(input.Inventory.Livestock.Index(), row =>
        {
            Assert.True(double.IsFinite(row.Item.Head));
            Assert.NotNull(input.Address(Places.Of("livestock", row.Index, "head")).Row);
        });
    }
}
