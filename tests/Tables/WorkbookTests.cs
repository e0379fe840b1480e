using Mizan.Tables;

namespace Mizan.Tests.Tables;

public class WorkbookTests
{
    private static readonly string Header = Reader.Cells("year", "animal", "head", "pregnant_percent");
    private static readonly string Sheep = "<c><v>2020</v></c>" + Reader.Cells("sheep");

    [Theory]
    [InlineData("untidy.xlsx")]
    [InlineData("untidy.xls")]
    public void An_untidy_workbook_gives_the_rows_of_clean_files(string file)
    {
        var clean = Run.Inventory("""
            # settings
            country,MAR
            # livestock
            year,animal,name,head
            2019,sheep,الشمال,1000
            2020,sheep,الشمال,1500
            2019,sheep,Sud,2000.5
            2020,sheep,Sud,NE
            # manure
            animal,manure_system,share_percent
            sheep,pasture,93
            sheep,dry_lot,7
            """);

        var input = InventoryReader.Read(Reader.Fixture(file));

        Assert.Equal(clean, input.Accepted());
        Assert.Equal($"{file}, الماشية, row 5, column 2020 (D5)", input.Locate(Places.Of("livestock", 3, "head")));
    }

    [Theory]
    [InlineData("errors.xlsx")]
    [InlineData("errors.xls")]
    public void An_error_value_is_never_taken_for_an_empty_cell(string file) => Assert.Equal(
        [
            $"{file}, livestock, row 2, column enteric_ef (D2): The cell holds the spreadsheet error #DIV/0!. Mend its formula.",
            $"{file}, livestock, row 3, column enteric_ef (D3): The cell holds the spreadsheet error #N/A. Mend its formula.",
        ],
        InventoryReader.Read(Reader.Fixture(file)).Said(Severity.Error));

    [Theory]
    [InlineData("<c><v>45</v></c>")]
    [InlineData("<c s='1'><v>0.45</v></c>")]
    [InlineData("<c s='3'><v>45</v></c>")]
    [InlineData("<c><f>40+5</f><v>45</v></c>")]
    [InlineData("<c t='str'><f>A1</f><v>45,0</v></c>")]
    [InlineData("<c t='inlineStr'><is><t>45 %</t></is></c>")]
    public void A_cell_gives_what_it_shows(string cell) =>
        Assert.Equal(
            45, Reader.Files(Reader.Workbook(Header, Sheep + "<c><v>1.234</v></c>" + cell))
                .Accepted().Livestock.Single().PregnantPercent);

    [Fact]
    public void A_formula_that_gives_no_text_is_an_empty_cell() => Assert.False(
        Reader.Files(Reader.Workbook(Header, Sheep + "<c><v>5</v></c><c t='str'><f>A9</f><v></v></c>"))
            .Accepted().Livestock.Single().HasPregnantPercent);

    [Theory]
    [InlineData("<c><v>5</v></c><c><f>40+5</f></c>", "(D2): The formula in this cell was saved without its result")]
    [InlineData("<c><v>5</v></c><c><f>40+5</f><v/></c>", "(D2): The formula in this cell was saved without its result")]
    [InlineData("<c s='2'><v>43832</v></c>", "(C2): The cell holds the date 2020-01-02")]
    [InlineData("<c s='1'><v>0.5</v></c>", "(C2): head is 50%, but is not a per cent")]
    [InlineData("<c t='inlineStr'><is><t>1,234</t></is></c>", "(C2): \"1,234\" is ambiguous")]
    public void A_cell_that_gives_no_figure_is_refused(string cells, string expected) =>
        Assert.Contains(expected, Reader.Files(Reader.Workbook(Header, Sheep + cells)).OnlyError());

    [Fact]
    public void A_merged_count_is_not_counted_twice()
    {
        var rows = $"<row>{Header}</row><row>{Sheep}<c><v>5</v></c></row><row><c/>{Reader.Cells("goats")}</row>";
        var book = Reader.WorkbookOf(rows, "<mergeCells><mergeCell ref='A2:A3'/><mergeCell ref='C2:C3'/></mergeCells>");

        Assert.Contains("(C3): The figure 5 is merged over several cells", Reader.Files(book).OnlyError());
    }

    [Fact]
    public void A_workbook_is_known_by_its_bytes() =>
        Assert.Single(Reader.Files(Reader.Workbook(Header, Sheep + "<c><v>5</v></c>") with { Name = "livestock.csv" })
            .Accepted().Livestock);

    [Fact]
    public void A_file_that_is_no_workbook_is_refused() =>
        Assert.Contains("not an Excel workbook", Reader.Files(Reader.Text("a.xlsx", "year,animal")).OnlyError());
}
