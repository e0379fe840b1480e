using System.Text.RegularExpressions;

namespace Mizan.Tests.Analysis;

public partial class CheckTests
{
    private const string Sheep = "# livestock\nyear,animal,head\n2020,sheep,1000\n";
    private const string Cattle =
        "# livestock\nyear,animal,head,gross_energy_mj_day,ym,live_weight_kg,digestibility_percent\n";

    /// <summary>
    /// A code, tables with a hole, what fills it to make the check fire and stay quiet, and the place of the finding.
    /// </summary>
    public static TheoryData<string, string, string, string, string> Cases => new()
    {
        { "national-factor-range", "# livestock\nyear,animal,head,enteric_ef\n2020,dairy_cattle,10,?", "70", "68", "livestock[0].enteric_ef" },
        { "national-factor-range", Sheep + "# factors\nparameter,value\nef1,?", "0.002", "0.004", "factors[0].value" },
        { "national-factor-range", Sheep + "# factors\nparameter,animal,value\nenteric_ef,?,50", "sheep goats", "dairy_cattle",
            "factors[0].value" },
        { "implied-factor-range", Cattle + "2020,dairy_cattle,10,?,6.5,400,60", "200", "80", "livestock[0]" },
        { "implied-factor-range", "# livestock\nyear,animal,head,n_excretion_per_head\n2020,dairy_cattle,10,?", "6000", "70", "livestock[0]" },
        { "implied-factor-range", "# rice\nyear,area_ha,days,water_regime,rice_baseline_ef\n2020,10,120,irrigated,?", "13", "1.5", "rice[0]" },
        { "factor-changes", "# livestock\nyear,animal,head,enteric_ef\n2020,sheep,10,5\n2021,sheep,10,?", "6", "5", "livestock[1].enteric_ef" },
        { "factor-uncited", Sheep + "# factors\nparameter,value,reference\nenteric_ef,6,?", "", "Survey of 2019", "factors[0].reference" },
        { "nitrogen-balance", Sheep + "# manure\nanimal,manure_system,share_percent\nsheep,pasture,?", "98", "100", "manure" },
        { "year-jump", Sheep + "2021,sheep,?", "1400", "1200", "livestock[1].head" },
        { "year-jump", Sheep + "?,sheep,500", "2021", "2030", "livestock[1].head" },
        { "year-jump", Sheep + "?,sheep,0", "2021", "2030", "livestock[1].head" },
        { "unit-slip", Sheep + "2021,sheep,?", "1.05", "5000", "livestock[1].head" },
        { "unit-slip", Sheep + "2021,sheep,?", "990000", "0", "livestock[1].head" },
        { "series-gap", Sheep + "2020,goats,5\n2021,sheep,1000\n?", "", "2021,goats,NO", "livestock[1]" },
        { "series-gap", Sheep + "2020,goats,5\n2021,sheep,1000\n2022,sheep,1000\n2022,goats,5\n?", "",
            "# gaps\ntable,column,technique\nlivestock,head,interpolation", "livestock[1]" },
        { "tier-change", Cattle + "2020,dairy_cattle,10,?\n2021,dairy_cattle,10,120,6.5,400,60", ",,,", "120,6.5,400,60", "livestock[1]" },
        { "notation-unexplained", Sheep + "# nitrogen\nyear,source,n_t,note\n2020,compost,IE,?", "", "With the manure", "nitrogen[0].n_t" },
        { "key-category-tier", Sheep + "# emissions\nyear,category,gas,emissions_t\n2020,1A1,CO2,?", "100", "100000", "livestock[0]" },
        {
            "overlap-unsteady",
            Sheep + "2021,sheep,1000\n# nitrogen\nyear,source,n_t\n2019,synthetic,1\n# gaps\ntable,column,technique,year,related\n"
                + "livestock,head,overlap,2019,900\nlivestock,head,overlap,2020,900\nlivestock,head,overlap,2021,?",
            "500", "920", "gaps[0]"
        },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_check_fires_at_its_place_and_otherwise_stays_quiet(string code, string tables, string firing,
        string quiet, string place)
    {
        var found = Findings(tables, firing).FindAll(finding => finding.Code == code);

        Assert.NotEmpty(found);
        Assert.All(found,
            finding => Assert.Equal((place, true), (Places.Path(finding.Place), finding.Section.Length > 0)));
        Assert.DoesNotContain(Findings(tables, quiet), finding => finding.Code == code);
    }

    [Fact]
    public void Calves_and_cows_are_judged_together_and_a_herd_may_be_split_from_some_year_on()
    {
        const string tables =
            "# livestock\nyear,animal,name,head,gross_energy_mj_day,ym,live_weight_kg,digestibility_percent\n2019,other_cattle,,20,75,6.5,200,60\n"
            + "2020,other_cattle,calves,10,20,6.5,60,60\n2020,other_cattle,cows,10,130,6.5,340,60";

        Assert.DoesNotContain(
            Findings(tables, ""), finding =>
                finding.Code == "series-gap" || finding.Message.Contains("3.A.1", StringComparison.Ordinal));
    }

    [Fact]
    public void Categories_with_no_row_are_listed() =>
        Assert.Contains(Run.Check("# settings\ncountry,MAR\n" + Sheep),
            problem => problem.Arguments is ["3.B.2, 3.C.1, 3.C.2, 3.C.3, 3.C.7"]);

    [Theory]
    [InlineData("1", "table", 0, "livestock.csv, row 3, column head: head goes from 1000 in 2020 to 1 in 2021")]
    [InlineData("1", "csv", 0, "unit-slip,2006 V1 6.6,livestock,3,head,sheep,")]
    [InlineData("1", "json --strict", 2, "\"code\": \"unit-slip\"")]
    [InlineData("-1", "table", 2, "error: livestock.csv, row 3, column head")]
    public async Task The_command_prints_findings_and_fails_on_errors_or_when_strict(string head, string options,
        int exitCode, string text)
    {
        using var folder = new TempFolder($"# settings\ncountry,MAR\n{Sheep}2021,sheep,{head}");

        var printed = await Run.CommandAsync(["check", folder.Path, "--format", .. options.Split(' ')]);

        Assert.Equal(exitCode, printed.ExitCode);
        Assert.Contains(text, printed.Output.Length > 0 ? printed.Output : printed.Error);
    }

    [Fact]
    public void The_manual_lists_every_code_that_any_service_can_give()
    {
        var coded = Directory.GetFiles(Repository.PathOf("services"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => FindingCall().Matches(File.ReadAllText(file)))
            .Select(call => call.Groups[1].Value.ToLowerInvariant()).Distinct().Order();
        var listed = ListedCode().Matches(File.ReadAllText(Repository.PathOf("docs", "checks.md")))
            .Select(row => row.Groups[1].Value.Replace("-", "")).Order();

        Assert.Equal(coded, listed);
    }

    [Theory]
    [InlineData("cropland")]
    [InlineData("italy")]
    [InlineData("morocco")]
    public void An_example_is_clean_or_its_README_names_each_finding(string example)
    {
        var codes = Run.Client.Check(new CheckRequest { Inventory = Run.Example(example) }).Problems
            .Where(problem => problem.Severity == Severity.Finding).Select(problem => problem.Code).Distinct();
        var readme = File.ReadAllText(Repository.PathOf("examples", example, "README.md"));

        Assert.All(codes, code => Assert.Contains($"`{code}`", readme));
    }

    private static List<Problem> Findings(string tables, string hole)
    {
        var problems = Run.Check("# settings\ncountry,MAR\n" + tables.Replace("?", hole, StringComparison.Ordinal));
        Assert.DoesNotContain(problems, problem => problem.Severity == Severity.Error);
        return [.. problems.Where(problem => problem.Severity == Severity.Finding)];
    }

    [GeneratedRegex(@"\.Finding\([^;]*?Messages\.(\w+)")]
    private static partial Regex FindingCall();

    [GeneratedRegex(@"^\| `([a-z0-9]+(?:-[a-z0-9]+)+)` \|", RegexOptions.Multiline)]
    private static partial Regex ListedCode();
}
