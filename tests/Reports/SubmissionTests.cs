using System.Text;
using Mizan.Reports;
using Mizan.Tests.Workbooks;

namespace Mizan.Tests.Reports;

public class SubmissionTests
{
    // The national total is 1,000,000 t: 0.05% of it is 500 t, and 0.1% is 1,000 t. A camel gives 46 × 28 kg.
    [Theory]
    [InlineData("developed", 380, true, false)]
    [InlineData("developed", 400, false, false)]
    [InlineData("developing", 400, true, true)]
    [InlineData("developing", 780, false, false)]
    public void An_NE_is_tested_by_its_Tier_1_estimate(string development, int camels, bool insignificant,
        bool needsFlexibility)
    {
        var tables = $"""
            # settings
            development,{development}
            # livestock
            year,animal,head,manure_ch4_ef,n_excretion_per_head
            2020,camels,{camels},0,0
            # manure
            animal,manure_system,share_percent
            camels,pasture,100
            # emissions
            year,category,gas,emissions_t,note
            2020,1.A.1,CO2,1000000,
            2020,3.A.1.e,CH4,NE,Too few to matter
            """;
        var result = Run.Compile(tables);
        var test = Assert.Single(Tests(tables));
        var source = test.Sources.Single(source => source.Category == "3.A.1.e");

        Near.Equal(1_000_000, result.Totals[0].WithLand.Co2ET);
        Near.Equal(camels * 46 * 28 / 1000.0, source.LikelyT);
        Assert.Equal(insignificant, source.Insignificant);
        Assert.Equal(needsFlexibility, test.NeedsFlexibility && insignificant);
        Assert.Equal(!insignificant, Run.Check(tables).Any(problem => problem.Code == "ne-significant"));
        Assert.Contains(Run.Errors(tables.Replace("Too few to matter", "")), error => error.Code == "counted-twice");
    }

    [Fact]
    public void The_limits_are_500_kt_for_a_category_and_a_thousandth_for_all_together()
    {
        const string Tables = """
            # settings
            development,developed
            # emissions
            year,category,gas,co2e_t,likely_co2e_t
            2019,1.A.1,CO2,1200000000,
            2020,1.A.1,CO2,1200000000,
            2019,2.A.1,CO2,450000,
            2020,2.A.1,CO2,NE,
            2020,2.A.2,CO2,NE,450000
            2020,2.A.3,CO2,NE,450000
            2020,2.A.4,CO2,NE,
            """;
        var test = Tests(Tables).Single(test => test.Year == 2020);

        Assert.Equal((500_000, 1_200_000, 1_350_000), (test.LimitT, Math.Round(test.TogetherLimitT), test.TogetherT));
        Assert.Equal([2019, 0, 0, 0], test.Sources.Select(source => source.BasisYear));
        Assert.Equal([true, true, true, false], test.Sources.Select(source => source.Insignificant));
        Assert.Contains(Run.Check(Tables), problem => problem.Code == "ne-significant-together");
    }

    [Theory]
    [InlineData("", 3)]
    [InlineData("key_category_threshold,85", 2)]
    public void The_threshold_of_the_settings_chooses_the_key_categories(string setting, int key)
    {
        var inventory = Run.Inventory(
            $"# settings\n{setting}\n# emissions\nyear,category,gas,co2e_t\n2020,1.A.1,CO2,60\n2020,1.A.2,CO2,27\n2020,3.C.3,CO2,9\n2020,3.C.2,CO2,4");
        var report = Books.ReportOf(inventory);
        var analysed = Run.Client.AnalyzeUncertainty(new() { Inventory = inventory, Draws = 1000 }).Analysis;

        Assert.Equal(key, report.Result.KeyCategories.Categories.Count(row => row.Criteria.Contains("L1")));
        Assert.Equal(key, analysed.KeyCategories.Categories.Count(row => row.Criteria.Contains("L1")));
        Assert.Equal(key, Books.Read(Books.Write(report, "reporting-tables-2020.xlsx"))["Table7"].Count(
            row => row.ContainsValue("X")));
    }

    [Theory]
    [InlineData("developing", "", "needs-flexibility-reason")]
    [InlineData("developing", "flexibility,3.C.7,No survey until 2027", null)]
    [InlineData("developed", "flexibility,3.C.7,No survey until 2027", "flexibility-not-open")]
    public void Flexibility_needs_a_developing_country_and_a_reason(string development, string explanation,
        string? open)
    {
        var report = Books.ReportOf(Run.Inventory($"""
            # settings
            development,{development}
            # emissions
            year,category,gas,co2e_t
            2020,1.A.1,CO2,60
            2020,3.C.7,CH4,FX
            # explanations
            topic,category,text
            method,,Any
            {explanation}
            """));
        var book = Books.Read(Books.Write(report, "reporting-tables-2020.xlsx"));

        Assert.Equal(open, new Readiness(report).Requirements().Single(rule => rule.Code == "flexibility").Open?.Code);
        book["Table3.C"].Labelled("3.C.1.a.").Holds('G', "FX");
        book["Summary2"].Labelled("3.C.").Holds('D', "FX");
        book["Table9"].Labelled("3.C.").Holds('E', "FX", explanation.Split(',')[^1]);
    }

    [Fact]
    public async Task The_record_has_each_check_with_who_answered_it_and_the_report_opens_with_what_is_left()
    {
        using TempFolder output = new(), input = new("""
            # settings
            country,MAR
            gwp,ar4
            # livestock
            year,animal,head
            2020,sheep,1000
            2021,sheep,2000
            2020,goats,1000
            2021,goats,2000
            # explanations
            topic,name,text,by,date
            year-jump,sheep,Restocked after the drought,Livestock unit,2025-03-01
            qa_qc,,Head counts set against the census,QA unit,2025-04-01
            """);
        await Run.CommandAsync("run", input.Path, "--out", output.Path);
        var rows = Repository.ReadCsv(File.ReadAllText(output["qa-qc.csv"], Encoding.UTF8));
        string[] Outcomes(string check) =>
            [.. rows.Where(row => row["check"] == check)
                .Select(row => $"{row["subject"]}|{row["outcome"]}|{row["by"]}|{row["date"]}|{row["answer"]}").Order()];

        Assert.Empty(QualityCheck.All.Keys.Except(rows.Select(row => row["check"])));
        Assert.Equal(["goats|open|||", "sheep|answered|Livestock unit|2025-03-01|Restocked after the drought"],
            Outcomes("year-jump"));
        Assert.Equal(["|no finding|||"], Outcomes("unit-slip"));
        Assert.Equal(["|nothing to check|||"], Outcomes("rice-area"));
        Assert.Equal(["|recorded|QA unit|2025-04-01|Head counts set against the census"], Outcomes("qa_qc"));
        Assert.Contains("this inventory uses", File.ReadAllText(output["report.html"]).Split("<section")[1],
            StringComparison.Ordinal);
    }

    private static Google.Protobuf.Collections.RepeatedField<InsignificanceTest> Tests(string tables) =>
        Run.Client.Compile(new CompileRequest { Inventory = Run.Inventory(tables), Checks = true }).Insignificance;
}
