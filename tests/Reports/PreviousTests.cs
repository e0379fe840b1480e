using Mizan.Tests.Workbooks;

namespace Mizan.Tests.Reports;

[Trait("Speed", "Slow")]
public class PreviousTests
{
    private const string Last = """
        # settings
        country,MAR
        # livestock
        year,animal,head,enteric_ef
        2020,sheep,100000,5
        2020,goats,100000,5
        2020,camels,1000,46
        """;

    private const string Now = """
        # settings
        country,MAR
        # livestock
        year,animal,head,enteric_ef
        2020,sheep,120000,5
        2020,goats,100000,6
        2020,camels,1000,46
        # explanations
        topic,name,text,by
        recalculation,sheep,The census of 2021 revised the flock.,Statistics office
        """;

    [Theory]
    [InlineData("tables", "head: 100,000 to 120,000", "enteric_ef: 5 to 6")]
    [InlineData("result.json", "activity (head): 100,000 to 120,000", "implied_factor (3.A.1.d CH4): 5 to 6")]
    [InlineData("", "activity (head): 100,000 to 120,000", "implied_factor (3.A.1.d CH4): 5 to 6")]
    [InlineData("reporting-tables-2020.xlsx", "activity (head): 100,000 to 120,000",
        "implied_factor (3.A.1.d CH4): 5 to 6")]
    [InlineData("emissions.csv", "500 to 600 t CH4", "500 to 600 t CH4")]
    public async Task Table_8_and_the_report_give_each_recalculation_with_its_cause(string form, string sheep,
        string goats)
    {
        using TempFolder last = new(Last), now = new(Now), output = new();
        await Run.CommandAsync("run", last.Path, "--out", output["last"]);
        var previous = form == "tables" ? last.Path : Path.Combine(output["last"], form);
        var printed = await Run.CommandAsync("run", now.Path, "--previous", previous, "--out", output["now"]);
        Assert.True(printed.ExitCode == 0, printed.Error);
        var book = Books.Read(File.ReadAllBytes(Path.Combine(output["now"], "reporting-tables-2020.xlsx")));
        var causes = book["Table8 causes"];

        // 1,046 t of CH4 became 1,246 t, at 28 t of CO2 each.
        book["Table8s1"].Labelled("3.A.").Holds('I', 29.288, 34.888, 5.6, 20_000.0 / 1046);
        causes.Labelled("3.A.2:")
            .Holds('C', "CH4", 14, 16.8, 2.8, null, "The census of 2021 revised the flock. (Statistics office)");
        Assert.Contains(sheep, (string)causes.Labelled("3.A.2:")["G"], StringComparison.Ordinal);
        Assert.Contains(goats, (string)causes.Labelled("3.A.4.d:")["G"], StringComparison.Ordinal);
        Assert.True(
            causes.IndexOf(causes.Labelled("The Party has given no")) < causes.IndexOf(causes.Labelled("3.A.4.d:")));
        Assert.DoesNotContain(causes,
            row => $"{row.GetValueOrDefault("B")}".Contains("Camels", StringComparison.Ordinal));
        var html = File.ReadAllText(Path.Combine(output["now"], "report.html"));
        Assert.Contains("The census of 2021", html, StringComparison.Ordinal);
        Assert.Contains("No explanation is given", html, StringComparison.Ordinal);

        var reversed = await Run.CommandAsync("compare", now.Path, previous, "--format", "csv");
        Assert.Contains("2020,3.A.1.c,CH4,16800,14000,-2800,", reversed.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_GWP_set_of_an_emissions_file_is_told_from_its_figures()
    {
        using TempFolder last = new(Last), output = new();
        File.WriteAllText(output["a.csv"],
            (await Run.CommandAsync("run", last.Path, "--gwp", "ar4", "--format", "csv")).Output);
        var response = CompareResponse.Parser.ParseJson(
            (await Run.CommandAsync("compare", output["a.csv"], last.Path, "--format", "json")).Output);

        Assert.All(response.Changes, change => Assert.Equal(ChangeKind.Gwp, change.Kind));
        Near.Equal(1046 * (28 - 25),
            response.Categories.Where(row => Categories.Within(row.Category, "3.A.1")).Sum(row => row.DifferenceT));
    }

    [Fact]
    public void A_category_that_is_only_divided_another_way_is_no_recalculation()
    {
        const string Header = "# emissions\nyear,category,gas,emissions_t\n";
        var response = Run.Client.Compare(new CompareRequest
        {
            BeforeResult = Run.Compile(Header + "2020,3.B.2.b.i,CO2,30\n2020,3.B.2.b.ii,CO2,70"),
            After = Run.Inventory(Header + "2020,3.B.2.b,CO2,100"),
        });

        Assert.False(Assert.Single(response.Categories).Recalculated);
        Assert.Empty(response.Changes);
    }

    [Theory]
    [InlineData("result.json", """{"estimates": [{"year": 20""", "cut short")]
    [InlineData("result.json", """{"estimates": [{"year": 2020, "category": "x", "co2eT": 1}]}""", "no IPCC category")]
    [InlineData("e.csv", "inventory,year,category,source,gas,emissions_t,co2e_t\na,2020,3.C.7,,CH4,1,2 8", "row 2")]
    [InlineData("e.csv", "inventory,year,category,source,gas,emissions_t,co2e_t\na,2020,3.C.7,,CH4,10,10",
        "any one set")]
    [InlineData("e.csv", "inventory,year,category,source,gas,emissions_t,co2e_t\na,1999,3.C.7,,CH4,1,28", "1999")]
    public async Task A_previous_submission_that_cannot_serve_is_refused_with_nothing_written(string name, string text,
        string said)
    {
        using TempFolder now = new(Now), output = new();
        File.WriteAllText(output[name], text);
        var printed = await Run.CommandAsync("run", now.Path, "--previous", output[name], "--out", output["now"]);

        Assert.Equal(2, printed.ExitCode);
        Assert.Contains(said, printed.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(output["now"]));
    }

    [Theory]
    [InlineData("italy", 2023, "ipcc2006")]
    [InlineData("morocco", 0, "ipcc2019")]
    [InlineData("cropland", 2022, "ipcc2006")]
    public async Task Our_workbook_imported_again_gives_the_same_totals(string example, int year, string edition)
    {
        using var output = new TempFolder();
        var inventory = Run.Example(example);
        inventory.Settings.Edition = edition;
        var report = Books.ReportOf(inventory);
        year = year > 0 ? year : report.Result.Years[^1];
        File.WriteAllBytes(output["own.xlsx"], Books.Write(report, $"reporting-tables-{year}.xlsx"));
        var printed = await Run.CommandAsync("import", "crt", output["own.xlsx"], "--out", output["again"]);
        Assert.True(printed.ExitCode == 0, printed.Error);
        var again = Run.Compile(
            Mizan.Tables.InventoryReader.Read(Directory.GetDirectories(output["again"]).Single()).Inventory);

        Assert.All(report.Result.Sectors.Where(sector => sector.Year == year && sector.Total.HasCo2ET), sector =>
            Near.Equal(sector.Total.Co2ET,
                again.Sectors.Single(other => other.Sector == sector.Sector).Total.Co2ET, 1e-6));
        Near.Equal(report.Result.Totals.Single(total => total.Year == year).WithLand.Co2ET,
            again.Totals[0].WithLand.Co2ET, 1e-6);

        var compared = await Run.CommandAsync(
            "compare", output["own.xlsx"], Repository.PathOf("examples", example), "--against-edition", edition,
            "--format", "json");
        Assert.Empty(CompareResponse.Parser.ParseJson(compared.Output).Categories
            .Where(row => row.Recalculated)
            .Select(row => $"{row.Category} {row.Gas} {row.DifferenceT} {row.BeforeNotation} {row.AfterNotation}")
            .ToList());
    }
}
