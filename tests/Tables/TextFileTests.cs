using System.Text;
using Mizan.Tables;

namespace Mizan.Tests.Tables;

public class TextFileTests
{
    private static readonly LivestockRow[] Herds =
    [
        new() { Year = 2020, Animal = "dairy_cattle", Head = 1234.5 },
        new() { Year = 2021, Animal = "swine", Head = 21000 },
    ];

    [Theory]
    [InlineData("year,animal,head\n2020,dairy_cattle,1234.5\n2021,swine,21000\n")]
    [InlineData("year,animal,head\r\n2020,dairy_cattle,1234.5\r\n2021,swine,21000")]
    [InlineData("year,animal,head\r2020,dairy_cattle,1234.5\r2021,swine,21000\r")]
    [InlineData("year;animal;head\n2020;dairy_cattle;1234,5\n2021;swine;21000")]
    [InlineData("year;animal;head\n2020;dairy_cattle;1.234,5\n2021;swine;21.000")]
    [InlineData("year;animal;head\n2020;dairy_cattle;1\u00A0234,5\n2021;swine;21\u202F000")]
    [InlineData("year\tanimal\thead\n2020\tdairy_cattle\t1,234.5\n2021\tswine\t21,000")]
    [InlineData("sep=|\nyear|animal|head\n2020|dairy_cattle|1234.5\n2021|swine|21000")]
    [InlineData(
        "\"year\", \"animal\", \"head\"\n\"2020\", \"dairy_cattle\", \"1,234.5\"\n\"2021\", \"swine\", \"21,000\"")]
    [InlineData("السنة؛الحيوان؛عدد الرؤوس\n٢٠٢٠؛ابقار الالبان؛١٬٢٣٤٫٥\n۲۰۲۱؛خنازير؛٢١٠٠٠")]
    [InlineData(
        "\u200Fyear,animal\u200E,head\u00A0\n\u202B2020\u202C,\u200Fdairy_cattle,\u061C1234.5\n2021,swine\u00A0,21000")]
    [InlineData(" YEAR ,Animal,Head (head)\n2020,Dairy Cattle,1234.5\n2021, Pigs ,21000 head")]
    [InlineData("head,animal,year\n1234.5,dairy-cattle,2020\n2.1E4,SWINE,2021.0")]
    [InlineData("year,animal,head,,\n\n2020,dairy_cattle,1234.5,,\n  \n,,,,\n2021,swine,21000,,\n,,,,\n\n")]
    [InlineData(
        "Herds, by year, from the census\nYear:;2020\n\nyear;animal;head\n2020;dairy_cattle;1234,5\n2021;swine;21000")]
    [InlineData(
        "year,animal,head\n-,,head\n# from the census\n2020,dairy_cattle,1234.5\nyear,animal,head\n2021,swine,21000\nSource: the ministry")]
    [InlineData("Année;Espèce;Effectif\n2020;Vaches laitières;1234,5\n2021;Porcins;21000")]
    [InlineData("animal,2020,2021\ndairy_cattle,1234.5,\nswine,,21000\nTotal,1234.5,21000")]
    [InlineData("Animal;Y2020;2021.0;2022\ndairy cows;1234,5;;\nswine;;21000;")]
    public void Every_form_gives_the_rows_of_the_clean_file(string text) =>
        Assert.Equal(Herds, Reader.Livestock(text).Accepted().Livestock);

    [Theory]
    [InlineData(65001, true, "الشمال Béni")]
    [InlineData(65001, false, "الشمال Béni")]
    [InlineData(1200, true, "الشمال Béni")]
    [InlineData(1200, false, "الشمال Béni")]
    [InlineData(1201, true, "الشمال Béni")]
    [InlineData(1201, false, "الشمال Béni")]
    [InlineData(12000, true, "الشمال Béni")]
    [InlineData(1256, false, "الشمال Béni")]
    [InlineData(1256, false, "فاس")]
    [InlineData(1252, false, "Île de Fès, CRÉÉE à Nuñez")]
    public void Names_are_read_in_any_encoding(int codePage, bool marked, string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes($"year;animal;name;head\r\n2020;sheep;{name};5\r\n")];

        var input = Reader.Files(Reader.Settings, new InputFile("livestock.csv", bytes));

        Assert.Equal(name, input.Accepted().Livestock.Single().Name);
        Assert.Equal(
            codePage is 1252 or 1256, input.Said(Severity.Assumption)
                .Exists(said => said.Contains($"Windows-{codePage}", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_file_in_two_encodings_is_refused_at_its_row()
    {
        byte[] bytes = [.. "year,animal,name,head\n2020,sheep,Béni,5\n2020,goats,F"u8, 0xE8, .. "s,5\n"u8];
        Assert.StartsWith(
            "livestock.csv, row 3: The file mixes encodings",
            Reader.Files(Reader.Settings, new InputFile("livestock.csv", bytes)).OnlyError());
    }

    [Theory]
    [InlineData("\"a, \"\"b\"\"\nc\"", "a, \"b\"\nc")]
    [InlineData("12\" pipe", "12\" pipe")]
    [InlineData("Fe\u0300s", "Fès")]
    [InlineData("#1 farm", "#1 farm")]
    [InlineData("007", "007")]
    public void A_name_stays_text(string typed, string name) =>
        Assert.Equal(
            [name, "x"], Reader.Livestock($"name,year,animal,head\n{typed},2020,sheep,5\nx,2020,goats,6")
                .Accepted().Livestock.Select(row => row.Name));

    [Theory]
    [InlineData("year,animal,head\n2020,sheep,1234,5",
        "row 2, column head: The row has more cells than the header, as if 1234,5")]
    [InlineData("year,animal,head,\n2020,sheep,1234,5",
        "row 2, column head: The row has more cells than the header, as if 1234,5")]
    [InlineData("year,animal,head,note\n2020,sheep,1,234,",
        "row 2, column head: The row has more cells than the header, as if 1,234")]
    [InlineData("year,animal,head,days\n2020,goats,5,\n2020,sheep,12,5,",
        "row 3, column head: The row has more cells than the header, as if 12,5")]
    [InlineData("year;animal;name;head\n2020;sheep;a;b;5", "row 2: The row has more cells than the header, so \"5\"")]
    [InlineData("year,animal,name,head\n2020,sheep,\"a,5\n2020,goats,b,6", "row 2: A quotation mark is not closed")]
    [InlineData("year,animal,head,Heads\n2020,sheep,5,6", "row 1, column Heads: Two columns give head")]
    [InlineData("animal,2020,2020\nsheep,5,6", "Two columns give 2020")]
    [InlineData("animal,2020,2021*x\nsheep,5,6", "\"2021*x\" stands among years")]
    [InlineData("animal,head,2020\nsheep,5,6", "both head and years")]
    [InlineData("year,animal,haed\n2020,sheep,5",
        "row 1, column haed: \"haed\" is not a known column. Did you mean \"head\"?")]
    [InlineData("year,animal,head,mfc\n2020,sheep,5,1", "Did you mean \"mcf\"?")]
    [InlineData("year,head\n2020,5\n2021,6", "row 1: The table has no column animal")]
    [InlineData("2020,sheep,5", "livestock.csv: No row names the columns. Add a header with: year, animal, head.")]
    public void What_could_be_misread_is_refused_with_its_cause(string text, string expected) =>
        Assert.Contains(expected, Reader.Livestock(text).OnlyError());

    [Theory]
    [InlineData("year,animal,head,head source\n2020,sheep,5,x", "\"head source\" is not a known column")]
    [InlineData(",year,animal,head\n0,2020,sheep,5", "column A: This column has no header")]
    [InlineData("Herds of the thousand hills\nyear,animal,head\n2020,sheep,5", "is not taken for a unit")]
    [InlineData("2019,sheep,4\nyear,animal,head\n2020,sheep,5",
        "row 1: This row has figures but stands above the header")]
    [InlineData("animal,2020\nsheep,5\ngoats,", "row 3: The row \"goats\" has no figure under any year")]
    public void What_is_not_read_is_warned_of(string text, string expected)
    {
        var input = Reader.Livestock(text);

        Assert.Empty(input.Said(Severity.Error));
        Assert.Contains(expected, Assert.Single(input.Said(Severity.Warning)));
        Assert.Equal(new LivestockRow { Year = 2020, Animal = "sheep", Head = 5 }, input.Inventory.Livestock.Single());
    }

    [Fact]
    public void A_column_of_citations_may_be_headed_source()
    {
        var row = Reader.Livestock("year,animal,Population,Source\n2020,sheep,5,Total from the census")
            .Accepted().Livestock.Single();
        var crop = Reader.Table("crops", "year,crop,production_t,source\n2020,wheat,5,Crop residues")
            .Accepted().Crops.Single();

        Assert.Equal(
            new LivestockRow { Year = 2020, Animal = "sheep", Head = 5, Reference = "Total from the census" }, row);
        Assert.Equal("crop_residues", crop.Selectors["source"]);
    }

    [Fact]
    public void Notes_comments_and_references_are_kept()
    {
        var row = Reader.Livestock("year,animal,head,Note,Remarks,comment,reference\n2020,sheep,5,a,b,c,d")
            .Accepted().Livestock.Single();
        Assert.Equal(("a; b", "c", "d"), (row.Note, row.Comment, row.Reference));
    }
}
