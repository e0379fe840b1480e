using System.Net;
using System.Text.RegularExpressions;
using Mizan.Reports.Charts;
using Mizan.Reports.Html;

namespace Mizan.Tests.Reports;

public sealed partial class HtmlReportTests
{
    // Table 10.10 gives sheep 5 kg CH4 a head, and AR5 weighs it by 28: 140,000 and 210,000 t CO2-eq. The rest is given
    // as it is.
    private const string Country = """
        # settings
        name,Atlas
        country,MAR
        # livestock
        year,animal,head,manure_ch4_ef,n_excretion_per_head
        1990,sheep,1000000,0,0
        2020,sheep,1500000,0,0
        # emissions
        year,category,gas,co2e_t
        1990,1.A.1,CO2,1000000
        2020,1.A.1,CO2,1400000
        1990,3.B.1,CO2,-140000
        2020,3.B.1,CO2,-110000
        """;

    [Fact]
    public async Task The_report_states_the_total_its_trend_and_what_it_was_made_with()
    {
        var text = Text(await ReportAsync(Country));

        Assert.Contains("Net total, 2020 1,500.0 kt CO₂-eq", text, StringComparison.Ordinal);
        Assert.Contains("Change since 1990 +50.0%", text, StringComparison.Ordinal);
        Assert.Contains("Without land use, 2020 1,610.0 kt", text, StringComparison.Ordinal);
        Assert.Contains("3.A.1 Enteric Fermentation CH₄ 1 140.0 210.0 +50.0%", text, StringComparison.Ordinal);

        // The sink shrank by 30 / 140. The level of 1.A.1 is 1400 / (1400 + 210 + 110).
        Assert.Contains("3.B.1 Forest Land CO₂ −140.0 −110.0 Removals down 21.4%", text, StringComparison.Ordinal);
        Assert.Contains("1.A.1 Energy Industries CO₂ 1,400.0 81.4% (1)", text, StringComparison.Ordinal);
        Assert.Matches(
            @"What to measure next .* enteric_ef = 5 .* AR5: CH₄ 28, N₂O 265 Version Mizan \d.* SHA-256 [0-9a-f]{64}",
            text);
    }

    [Theory]
    [InlineData("en", "ltr", "Key categories")]
    [InlineData("ar", "rtl", "الفئات الرئيسية")]
    public async Task The_report_is_one_file_in_its_language_that_loads_nothing(string language, string direction,
        string heading)
    {
        var html = await ReportAsync(Country, language);

        Assert.Contains($"<html lang=\"{language}\" dir=\"{direction}\">", html, StringComparison.Ordinal);
        Assert.Contains($"<h2>{heading}</h2>", html, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"<script|<link|<img|@import|src=|href=""[^#]|url\((?!#)", html);
        Assert.Distinct(Id().Matches(html).Select(id => id.Value));
        Assert.Equal(3, html.Split("class=\"chart\" dir=\"ltr\"").Length - 1);
    }

    [Theory]
    [InlineData("en")]
    [InlineData("ar")]
    public async Task A_users_text_stays_text(string language)
    {
        const string Name = "<u onclick='x'>{0} & ^{2}</u>";
        var html = await ReportAsync(
            $"""
            # settings
            name,{Name}
            country,MAR
            # livestock
            year,animal,name,head,{Name}
            2020,sheep,{Name},1000,1
            2020,rabbits,{Name},1000,1
            # emissions
            year,category,name,gas,co2e_t,reference
            2020,1.A.1,{Name},CO2,900,{Name}
            """,
            language);

        Assert.DoesNotContain("<u ", html, StringComparison.Ordinal);
        Assert.Contains($"<h1><bdi>{Name}</bdi></h1>", WebUtility.HtmlDecode(html), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_source_that_is_not_estimated_marks_the_total_and_is_listed()
    {
        var text =
            Text(await ReportAsync(
                "# emissions\nyear,category,name,gas,co2e_t\n2020,1.A.1,,CO2,900\n2020,4.A,dumps,CH4,NE"));

        Assert.Contains("Net total, 2020 900.0* t CO₂-eq", text, StringComparison.Ordinal);
        Assert.Contains("The total is incomplete in 2020", text, StringComparison.Ordinal);
        Assert.Contains("4 Waste CH₄ NE", text, StringComparison.Ordinal);
        Assert.Contains("Not estimated (1) 4.A Solid Waste Disposal (CH₄) dumps", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_filled_value_is_marked_and_listed()
    {
        var text = Text(await ReportAsync("""
            # settings
            years,2018-2020
            # lime_urea
            year,material,mass_t
            2018,urea,300
            2020,urea,900
            # gaps
            table,column,technique
            lime_urea,mass_t,interpolation
            """));

        // Equation 11.13: 600 t of urea x 0.2 x 44/12.
        Assert.Contains("2019 440.0† 440.0†", text, StringComparison.Ordinal);
        Assert.Contains("† Figures of 2019 rest on values that were filled into gaps.", text, StringComparison.Ordinal);
        Assert.Matches(@"Values filled into gaps \(1\) .* 2019: 600", text);
    }

    [Theory]
    [InlineData("2020,1.A.1,CO2,0")]
    [InlineData("2020,3.B.1,CO2,-7")]
    [InlineData("1990,1.A.1,CO2,NE\n2020,1.A.1,CO2,0.0000001")]
    [InlineData("1990,1.A.1,CO2,1e14\n2020,1.A.1,CO2,NO")]
    [InlineData("1900,1.A.1,CO2,5\n1900,3.B.1,CO2,-5\n2200,1.A.1,CO2,5")]
    public async Task Odd_inventories_give_a_report_with_no_endless_number(string rows) =>
        Assert.DoesNotMatch("NaN|Infinity|∞|Exception",
            await ReportAsync("# emissions\nyear,category,gas,co2e_t\n" + rows));

    [Theory]
    [InlineData(-100, -307.9, "Removals up 207.9%")]
    [InlineData(-100, -40, "Removals down 60.0%")]
    [InlineData(-100, 5, "From sink to source")]
    [InlineData(100, -5, "From source to sink")]
    [InlineData(100, 80, "−20.0%")]
    public void A_trend_says_which_way_a_sink_went(double start, double end, string words) => Assert.Equal(
        words, Text(
            new Wording(Language.English, _ => "").Trend(new() { Co2ET = start }, new() { Co2ET = end }).Value));

    [Fact]
    public async Task A_file_that_was_not_read_is_told_beside_the_total() => Assert.Matches(
        "Net total, 2020 .*Sheet1.* Emissions by category Emissions and removals",
        Text(await ReportAsync(Country + "\n# Sheet1\na,b\n1,2")));

    [Fact]
    public async Task A_category_has_one_colour_in_every_chart_and_shares_it_with_none()
    {
        var html = await ReportAsync(Country) + await ReportAsync(
            Country.Replace("1400000", "1").Replace("CO2,1000000", "CO2,1"));
        var legend = Swatch().Matches(html).Select(item => (Colour: item.Groups[1].Value, Label: item.Groups[2].Value))
            .Distinct().ToList();

        Assert.Contains(legend, item => item.Label == "3.A.1 Enteric Fermentation");
        Assert.Distinct(legend.Select(item => item.Colour));
        Assert.Distinct(legend.Select(item => item.Label));
    }

    [Fact]
    public void Arabic_text_keeps_numbers_and_codes_the_right_way_round()
    {
        var words = new Wording(Language.Find("ar")!, _ => "");

        Assert.Equal("−1\u202F234.5", words.Number(-1234.5));
        Assert.Equal("مثل \u200E3.B <bdi dir=\"ltr\">-5</bdi> <bdi>غنم</bdi>",
            WebUtility.HtmlDecode(words.Html("مثل 3.B {0} {1}", [-5, "غنم"]).Value));
    }

    [Fact]
    public void The_nitrogen_flow_follows_a_herd_through_storage_and_the_soil()
    {
        var result = Run.Compile("""
            # settings
            country,MAR
            # livestock
            year,animal,head,n_excretion_per_head
            2020,dairy_cattle,1000,100
            # manure
            animal,manure_system,share_percent
            dairy_cattle,solid_storage,60
            dairy_cattle,pasture,40
            # nitrogen
            year,source,n_t
            2020,synthetic,5000
            """);
        var flow = NitrogenFlow.Of(result, 2020, new Wording(Language.English, _ => ""))!;

        // Tables 10.21 to 10.23: of 60 t in storage 40% is lost, with 30% volatilised and 0.5% as N2O, so 36 t is
        // applied. Tables 11.1 and 11.3: on the land 20% volatilises, 30% leaches, and 1% (2% on pasture) is N2O.
        var expected = new Dictionary<string, double>
        {
            ["Excreted > Managed manure"] = 60,
            ["Excreted > On pasture"] = 40,
            ["Managed manure > Other storage loss"] = 5.7,
            ["Managed manure > Air"] = 18.3 + 7.56,
            ["Managed manure > Water"] = 10.8,
            ["Managed manure > Soil"] = 17.64,
            ["On pasture > Air"] = 8.8,
            ["On pasture > Water"] = 12,
            ["On pasture > Soil"] = 19.2,
        };
        Assert.Equal(expected.Keys, flow.Links.Select(link => $"{link.From.Name} > {link.To.Name}"));
        Assert.All(expected.Values.Zip(flow.Links), pair => Near.Equal(pair.First, pair.Second.Tonnes));
    }

    private static async Task<string> ReportAsync(string tables, string language = "en")
    {
        using var input = new TempFolder(tables);
        using var output = new TempFolder();
        var printed = await Run.CommandAsync("run", input.Path, "--out", output.Path, "--language", language);
        Assert.True(printed.ExitCode == 0, printed.Error);
        return File.ReadAllText(output["report.html"]);
    }

    private static string Text(string html) =>
        WebUtility.HtmlDecode(Markup().Replace(Isolation().Replace(html, ""), " "));

    [GeneratedRegex("""class="swatch" style="background: ([^"]+)"></span>([^<]+)""")]
    private static partial Regex Swatch();

    [GeneratedRegex("</?bdi[^>]*>")]
    private static partial Regex Isolation();

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex Markup();

    [GeneratedRegex(@" id=""[^""]*""")]
    private static partial Regex Id();
}
