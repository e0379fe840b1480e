using Mizan.Reports.Workbooks;
using Mizan.Reports.Workbooks.Audit;

namespace Mizan.Tests.Workbooks;

public class WorksheetTests
{
    private const string Sheep = """
        # settings
        region,africa
        development,developing
        temperature_c,20
        # livestock
        year,animal,head,reference,note
        2020,sheep,1000,Census of 2020,Counted in spring
        """;

    [Fact]
    public void A_source_is_a_row_of_formulas_over_its_own_symbols()
    {
        var rows = SheetOf("3.A.1 CH4", Language.English).Rows;

        Assert.Equal(["enteric_ef", "head", "CH4"], rows[2][4..7].Select(cell => cell!.Text));
        Assert.Equal("2006 Eq 10.19", rows[4][6]!.Text);
        Assert.Equal(new Formula("E6*F6/1000", 5), ((Styled)rows[5][6]!).Value);
        Assert.Equal(["Census of 2020", "Counted in spring"], rows[5][^2..].Select(cell => cell!.Text));
    }

    [Fact]
    public void The_headings_are_in_the_users_language()
    {
        var sheet = SheetOf("3.A.1 CH4", Language.Find("ar")!);

        Assert.True(sheet.IsRightToLeft);
        Assert.All(sheet.Rows[1], heading => Assert.Matches(@"\p{IsArabic}", heading!.Text));
    }

    [Fact]
    public async Task A_rows_reference_and_note_reach_the_explanation_and_the_report()
    {
        using var input = new TempFolder(Sheep);
        using var output = new TempFolder();

        var explained = await Run.CommandAsync("explain", input.Path, "--category", "3.A.1");
        await Run.CommandAsync("run", input.Path, "--out", output["files"]);

        Assert.Contains("Census of 2020; Counted in spring", explained.Output, StringComparison.Ordinal);
        Assert.Matches("Census of 2020.*Counted in spring",
            File.ReadAllText(Path.Combine(output["files"], "report.html")));
    }

    private static Sheet SheetOf(string name, Language language) =>
        AuditWorkbook.Sheets(Books.ReportOf(Run.Inventory(Sheep)) with { Language = language })
            .Single(sheet => sheet.Name == name);
}
