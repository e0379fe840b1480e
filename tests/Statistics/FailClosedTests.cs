using System.IO.Compression;
using Mizan.Tables;
using Mizan.Tables.Faostat;
using Mizan.Tests.Tables;

namespace Mizan.Tests.Statistics;

public sealed class FailClosedTests
{
    [Theory]
    [InlineData("EGY", "name", "a 1210|b 2350|جمهورية مصر العربية 3560")]
    [InlineData("EGY", "province", "Égypte 3560|a 1210|b 2350")]
    [InlineData("USA", "state", "a 1210|b 2350|U.S. 3560")]
    [InlineData("TZA", "province", "a 1210|b 2350|Tanzania 3560")]
    [InlineData("IND", "state", "a 1210|b 2350|All-India 3561")]
    [InlineData("EGY", "المحافظة", "a 1210|إجمالي الوجه البحري 1210|b 2000|c 350|جملة مصر العليا 2350|الإجمالي 3560")]
    [InlineData("MAR", "province", "Total Nord 1210|a 1000|b 210|Total Sud 2350|c 2350")]
    [InlineData("MAR", "name", "a 1000|b 2000|c 210|d 350|North total 1210|South total 2350")]
    public void A_sum_whose_name_says_so_is_left_out(string country, string column, string rows) =>
        Assert.Equal(3560, Herds(country, column, rows).Accepted().Livestock.Sum(row => row.Head));

    [Theory]
    [InlineData("a 1210|Jumla 3560|b 2350", "Jumla")]
    [InlineData("a 1210|b 2350|Kaskazini 3560|c 17|d 40|Kusini 57", "Kaskazini Kusini")]
    [InlineData("Kaskazini 3560|a 1210|b 2350|Kusini 57|c 17|d 40", "Kaskazini Kusini")]
    [InlineData("a 1210|b 2350|North Total 3700", "North Total")]
    [InlineData("a 1210|b 2350|Tanzania 3700", "Tanzania")]
    [InlineData("a 1210|b 2350|c 3000|d 17", "")]
    public void Any_other_row_that_may_be_a_sum_is_counted_with_a_warning(string rows, string names)
    {
        var input = Herds("TZA", "province", rows);

        Assert.Equal(rows.Split('|').Length, input.Inventory.Livestock.Count);
        Assert.Equal(names, string.Join(' ', input.Problems.Where(problem => problem.Severity == Severity.Warning)
            .Select(problem => problem.Arguments[0]).Order()));
    }

    [Fact]
    public void A_sum_in_one_year_of_many_is_chance() =>
        Reader.Livestock("animal,name,2018,2019,2020\nsheep,a,10,11,12\nsheep,b,20,20,20\nsheep,c,30,35,40").Accepted();

    [Theory]
    [InlineData("21500 p")]
    [InlineData("21500 ep")]
    [InlineData("21500*")]
    [InlineData("21 500 (1)")]
    [InlineData("21500¹")]
    public void A_flag_is_no_part_of_its_figure(string cell) =>
        Assert.Equal(21_500, Reader.Livestock($"animal,2020\nsheep,{cell}").Accepted().Livestock.Single().Head);

    [Theory]
    [InlineData("raised-footnote-digit.xlsx", 42_000)]
    [InlineData("raised-footnote-digit.xls", 42_000)]
    public void A_raised_digit_is_no_part_of_its_figure(string file, double head) =>
        Assert.Equal(head, InventoryReader.Read(Reader.Fixture(file)).Accepted().Livestock[^1].Head);

    [Fact]
    public void A_province_is_one_however_it_is_spelled() => Assert.Equal(
        ["Béni Mellal", "الإسكندرية"],
        Reader.Livestock("province,animal,2020\nBéni Mellal,sheep,1\nBENI-MELLAL.,goats,2\n"
            + "الإسكندرية,sheep,4\nالاسكندريه,goats,8").Accepted().Livestock
            .Select(row => row.Selectors["province"]).Distinct());

    [Fact]
    public void A_stand_in_0_is_no_result() =>
        Assert.Contains("(C2): The formula",
            InventoryReader.Read(Reader.Fixture("formula-with-placeholder-zero.xlsx")).OnlyError());

    [Fact]
    public void A_coloured_cell_is_empty() =>
        Assert.Equal(1000,
            InventoryReader.Read(Reader.Fixture("empty-coloured-cell.xlsx")).Accepted().Livestock.Single().Head);

    [Fact]
    public void A_misspelt_animal_is_no_column_of_serial_numbers() =>
        Assert.Contains("Did you mean", Reader.Livestock("shep,year,goats\n1,2019,5\n2,2020,6").OnlyError());

    [Fact]
    public async Task What_was_not_read_is_said_beside_the_total()
    {
        using var folder = new TempFolder(
            Read.Africa + "# livestock\nanimal,2020\nsheep,5\ngoats,\n# herds of the south\nanimal,2020\nsheep,9");
        var printed = await Run.CommandAsync("run", folder.Path, "--out", folder["out"]);

        Assert.Matches(@"Total in 2020.*\n(.*\n)?Not read.*herds of the south.csv.*livestock.csv, row 3",
            printed.Output);
        Assert.Matches("(?s)id=\"total\".*herds of the south.*id=\"categories\"",
            File.ReadAllText(folder["out/report.html"]));
    }

    [Fact]
    public void FAOs_file_with_flags_is_preferred_to_its_twin()
    {
        const string Columns = "Area Code,Area,Item Code,Item,Element Code,Unit,Y2019,Y2020";
        using var folder = new TempFolder();
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(folder["bulk"]).FullName, "QCL.csv"),
            $"{Columns},Y2019F,Y2020F\n114,Kenya,976,Sheep,5111,An,10,0,A,M\n114,Kenya,1016,Goats,5111,An,7,8,A,A\n");
        File.WriteAllText(folder["bulk/QCL_NOFLAG.csv"],
            $"{Columns}\n114,Kenya,976,Sheep,5111,An,10,0\n114,Kenya,1016,Goats,5111,An,7,8\n");
        ZipFile.CreateFromDirectory(folder["bulk"], folder["bulk.zip"]);

        var sheep = FaostatImport.Read([folder["bulk.zip"]],
            "KEN").Inventories[0].Livestock.Single(row => row is { Animal: "sheep", Year: 2020 });
        Assert.Equal("NE", sheep.Notation["head"]);
        FaostatImport.Read([folder["bulk/QCL_NOFLAG.csv"]], "KEN").Problems.Says(Severity.Warning, "has no flags");
    }

    private static InputTables Herds(string country, string column, string rows) => Read.Tables(
        $"# settings\ncountry,{country}\n# livestock\nanimal,{column},2020\n"
        + string.Join('\n',
            rows.Split('|').Select(row => $"sheep,{row[..row.LastIndexOf(' ')]},{row[(row.LastIndexOf(' ') + 1)..]}")));
}
