using System.Text.RegularExpressions;

namespace Mizan.Tests.Analysis;

/// <summary>What a person reads: few warnings, answered findings, and no range where there is none.</summary>
public sealed class SignalTests
{
    private const string Settings = "# settings\ncountry,MAR\n";

    private const string Jumps = Settings + """
        # livestock
        year,animal,head
        2020,goats,100
        2021,goats,200
        2020,sheep,1000
        2021,sheep,2000

        """;

    private const string Sectors = Settings + """
        # lime_urea
        year,material,mass_t
        2020,urea,3000
        # emissions
        year,category,gas,co2e_t
        2020,1.A.1,CO2,6600
        """;

    [Fact]
    public async Task The_table_format_says_each_kind_once_and_counts_assumptions()
    {
        using var folder = new TempFolder(
            Settings + "# emissions\nyear,category,gas,co2e_t\n2020,4.A,CH4,-1\n2020,4.D,N2O,-500\n2020,2.A,CO2,-20");

        var brief = (await Run.CommandAsync("run", folder.Path)).Error.TrimEnd().Split('\n');
        var verbose = (await Run.CommandAsync("run", folder.Path, "--verbose")).Error;

        Assert.Equal(2, brief.Length);
        Assert.Matches(@"^warning: emissions.csv, row 3.*N2O of 4\.D.*More of this kind: 2 \[2\.A, 4\.A", brief[0]);
        Assert.StartsWith("Assumptions: 1.", brief[1]);
        Assert.Equal((3, 1), (Regex.Count(verbose, "warning:"), Regex.Count(verbose, "assumption:")));
        Assert.Equal(verbose, (await Run.CommandAsync("run", folder.Path, "--format", "csv")).Error);
    }

    [Theory]
    [InlineData("morocco")]
    [InlineData("italy")]
    public async Task A_national_inventory_leaves_at_most_ten_lines_to_act_on(string example)
    {
        var printed = await Run.CommandAsync("run", Repository.PathOf("examples", example));
        Assert.InRange(printed.Error.TrimEnd().Split('\n').Length, 1, 10);
    }

    [Fact]
    public async Task The_largest_finding_of_a_kind_comes_first()
    {
        using var folder = new TempFolder(Jumps);
        Assert.Matches(@"head jumps from 1000 .*\[sheep; 2021\] More of this kind: 1 \[goats",
            (await Run.CommandAsync("check", folder.Path)).Output);
    }

    [Theory]
    [InlineData("year-jump,,,,", "")]
    [InlineData("Year jump,,,2021,Sheep", "goats")]
    [InlineData("year-jump,3.A.1.d,CH4,,", "sheep")]
    [InlineData("year-jump,,,2020,", "goats sheep")]
    [InlineData("year-jump,3.C.7,,,", "goats sheep")]
    [InlineData("unit-slip,,,,", "goats sheep")]
    public void An_explanation_closes_the_findings_that_it_fits(string row, string open)
    {
        var jumps = Run.Check($"{Jumps}# explanations\ntopic,category,gas,year,name,text\n{row},New census.")
            .Where(problem => problem.Code == "year-jump").ToList();

        Assert.Equal(open,
            string.Join(' ', jumps.Where(ProblemCodes.IsOpenFinding).Select(finding => finding.Subject).Order()));
        Assert.All(jumps.Where(finding => !finding.IsOpenFinding()),
            finding => Assert.Equal("New census.", finding.Answer));
    }

    [Fact]
    public async Task A_closed_finding_leaves_the_list_and_the_report_shows_its_answer()
    {
        using var folder = new TempFolder(
            $"{Jumps}# explanations\ntopic,text,by,date\nyear-jump,New census.,Statistics office,2022-03-01");
        using var files = new TempFolder();

        Assert.DoesNotContain("year-jump", (await Run.CommandAsync("check", folder.Path, "--format", "csv")).Output);
        await Run.CommandAsync("run", folder.Path, "--out", files.Path);
        Assert.Contains("New census. (Statistics office, 2022-03-01)", File.ReadAllText(files["report.html"]));
    }

    [Fact]
    public void Findings_that_read_alike_keep_their_own_answers_and_stakes_when_lists_are_joined()
    {
        var joined = new ProblemList();

        joined.AddRange(Run.Check(Settings + """
            # lime_urea
            year,material,name,mass_t
            2020,urea,a,30
            2020,urea,b,NE
            2020,urea,c,NE
            2021,urea,c,30
            # explanations
            topic,name,text
            notation,b,No survey.
            """));

        var findings = joined.Sorted().Where(problem => problem.Code == "notation-unexplained")
            .OrderBy(finding => finding.Subject);
        Assert.Equal(
            [("urea/b", "No survey.", 0), ("urea/c", "", 22)],
            findings.Select(finding => (finding.Subject, finding.Answer, Math.Round(finding.StakeT))));
    }

    [Fact]
    public void An_explanation_that_serves_nothing_is_pointed_out()
    {
        var problems = Run.Check($"{Jumps}# explanations\ntopic,text\nyear-jumps,A.\nrice-area,B.");

        problems.Says(Severity.Warning, "Did you mean \"year-jump\"");
        problems.Says(Severity.Assumption, "no finding rice-area");
    }

    [Fact]
    public void Pools_that_cancel_are_assessed_apart_and_an_explanation_makes_a_category_key()
    {
        var analysis = Run.Compile(Settings + """
            # emissions
            year,category,name,gas,co2e_t
            2020,1.A.1,,CO2,1000
            2020,3.B.2.a,biomass,CO2,-900
            2020,3.B.2.a,mineral_soil,CO2,905
            2020,2.F.1,,HFC-32,1
            2020,2.F.1,,HFC-125,1
            # explanations
            topic,category,text
            key,2.F,It grows fast.
            """).KeyCategories;

        Assert.Equal(
            ["1.A.1  CO2 L1", "2.F.1  HFCs Q", "3.B.2.a biomass CO2 L1", "3.B.2.a mineral_soil CO2 L1"],
            analysis.Categories.Select(row => $"{row.Category} {row.Name} {row.Gas} {string.Join(' ', row.Criteria)}"));
    }

    [Fact]
    public async Task What_has_no_range_is_called_not_quantified_with_the_share_that_is()
    {
        using var folder = new TempFolder(Sectors);
        using var files = new TempFolder();

        var table = (await Run.CommandAsync("uncertainty", folder.Path)).Output;
        await Run.CommandAsync("run", folder.Path, "--out", files.Path);

        // Urea's 2,200 t have the range of its factor; the 6,600 t of energy have none.
        Assert.Matches(@"1\.A\.1 +CO2 +6\.600 +not quantified", table);
        Assert.Matches(@"Energy +all +6\.600 +not quantified", table);
        Assert.Contains("make up 25.0% of", table);
        var report = Regex.Replace(File.ReadAllText(files["report.html"]), @"(<[^>]*>|\s)+", " ");
        Assert.Contains("Energy 6,600.0 not quantified Agriculture 2,200.0", report);
        Assert.DoesNotContain("±0.0%", report);
    }

    [Fact]
    public async Task A_run_with_other_sectors_gives_the_total_of_agriculture()
    {
        using var folder = new TempFolder(Sectors);

        Assert.Contains("Agriculture in 2020: 2.200 kt", (await Run.CommandAsync("run", folder.Path)).Output);
        Assert.Matches(@"Energy +6\.600", (await Run.CommandAsync("run", folder.Path, "--by", "sector")).Output);
        Assert.Matches(@"3\.H +Urea application",
            (await Run.CommandAsync("run", folder.Path, "--codes", "crt")).Output);
    }

    [Theory]
    [InlineData("broilers,1000", false, true)]
    [InlineData("goats,C", true, false)]
    [InlineData("goats,NE", true, false)]
    [InlineData("goats,NO", false, false)]
    public void Incomplete_means_the_same_in_a_total_and_in_its_explanation(string herd, bool incomplete, bool noMethod)
    {
        var inventory = Run.Inventory($"{Settings}# livestock\nyear,animal,head\n2020,sheep,10\n2020,{herd}");

        var step = Run.Client.Explain(new ExplainRequest { Inventory = inventory, Category = "3.A.1" }).Steps[0];

        Assert.Equal((incomplete, noMethod), (step.Incomplete, step.NoMethod));
        Assert.Equal(incomplete,
            Run.Compile(inventory).Categories.Single(total => total.Category == "3.A.1").Total.Incomplete);
    }

    [Fact]
    public void A_herd_that_was_split_is_one_cause_with_its_effect_in_the_latest_year()
    {
        const string Header = Settings + "# lime_urea\nyear,material,name,mass_t\n";
        var request = new CompareRequest
        {
            Before = Run.Inventory(Header + "2020,urea,,30\n2021,urea,,30"),
            After = Run.Inventory(Header + "2020,urea,a,30\n2020,urea,b,3\n2021,urea,a,30\n2021,urea,b,6"),
        };

        var change = Assert.Single(Run.Client.Compare(request).Changes);

        // A tonne of urea gives 0.2 x 44/12 t CO2.
        Assert.Equal(ChangeKind.Regrouped, change.Kind);
        Near.Equal(4.4, change.LatestEffectT);
        Near.Equal(6.6, change.EffectT);
    }

    [Fact]
    public void The_tables_of_the_manual_are_those_of_the_checks()
    {
        string[] groups = ["All sectors", "Livestock", "Soils", "Cropland"];
        var tables = QualityCheck.All.Values.GroupBy(check => check.Group)
            .OrderBy(group => Array.IndexOf(groups, group.Key))
            .Select(group => $"## {group.Key}\n\n| Code | Section | Fires when |\n|---|---|---|\n"
                + string.Concat(
                    group.Select(check => $"| `{check.Code}` | {Sections(check)} | {check.FiresWhen} |\n")) + "\n");
        var path = Repository.PathOf("docs", "checks.md");
        var page = File.ReadAllText(path);
        var current = Regex.Replace(page, "## All sectors.*(?=## What needs no)", _ => string.Concat(tables),
            RegexOptions.Singleline);
        if (Environment.GetEnvironmentVariable("MIZAN_REWRITE") is not null)
        {
            File.WriteAllText(path, page = current);
        }

        Assert.True(page == current,
            "docs/checks.md is out of date. Rewrite it: MIZAN_REWRITE=1 dotnet test --filter The_tables_of_the_manual");
    }

    [Fact]
    public void Every_finding_in_the_code_is_a_check_of_the_catalogue_and_no_other()
    {
        var raised = Directory.GetFiles(Repository.PathOf("services"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"\.Finding\([^;]*?Messages\.(\w+)"))
            .Select(match => match.Groups[1].Value.ToUpperInvariant()).Distinct();

        Assert.Equal(QualityCheck.All.Keys.Select(code => code.Replace("-", "").ToUpperInvariant()).Order(),
            raised.Order());
    }

    private static string Sections(QualityCheck check) =>
        string.Join("; ", new[] { check.Section, check.SectionIn(Edition.Gpg2000) }.Distinct());
}
