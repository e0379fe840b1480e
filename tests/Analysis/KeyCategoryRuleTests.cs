using CsCheck;

namespace Mizan.Tests.Analysis;

public class KeyCategoryRuleTests
{
    private const string Header = "category,name,gas,base_year,latest_year\n";

    [Theory]
    [InlineData("60 35 5", "", "L1|L1|")]
    [InlineData("60 34 4 2", "", "L1|L1|L1|")]
    [InlineData("91 3 3 3", "", "L1|L1|L1|L1")]
    [InlineData("-60 35 5", "", "L1|L1|")]
    [InlineData("60 25 15", "--threshold 85", "L1|L1|")]
    [InlineData("60 40 0", "--threshold 100", "L1|L1|")]
    [InlineData("0 0", "", "|")]
    [InlineData("50 25 15 10", "--within 1A", "S60 S25|S60 S25||")]
    [InlineData("60 24 16", "--within 1.a", "S60 S25|S60|")]
    [InlineData("70 30", "--within 1", "S60 S25|S25")]
    public async Task Rows_are_key_down_to_the_one_that_reaches_the_threshold(string amounts, string options,
        string criteria)
    {
        var table = "category,gas,latest_year\n" + string.Concat(
            amounts.Split(' ').Select((amount, i) => $"1A{i + 1},CO2,{amount}\n"));

        Assert.Equal(criteria, string.Join('|', (await RowsAsync(table, options)).Select(row => row["criteria"])));
    }

    [Fact]
    public async Task A_base_year_of_zero_takes_Equation_4_3_and_a_sink_keeps_its_sign()
    {
        // Σ|E0| = 120, and the net goes from 80 to 140: g = 0.75.
        var rows = await RowsAsync(Header + "1A1,,CO2,100,100\n2F1,,HFCs,0,30\n3B1a,,CO2,-20,10");

        Assert.Equal([75.0 / 120, 30.0 / 120, 15.0 / 120], rows.Select(row => row.Number("trend")!.Value));
    }

    [Fact]
    public async Task Rows_that_grow_with_the_total_are_key_by_trend_only_under_the_2019_Refinement()
    {
        const string table = Header + "1A1,,CO2,0.7,0.77\n1A2,,CO2,0.3,0.33";

        Assert.All(await RowsAsync(table), row => Assert.Equal("L1 L1b", row["criteria"]));
        var refined = await RowsAsync(table, "--edition ipcc2019");
        Assert.Equal("L1 L1b T1", refined[0]["criteria"]);
        Near.Equal(0.7, refined[0].Number("trend")!.Value);
    }

    [Fact]
    public async Task The_2019_trend_has_shares_though_the_total_stands_still()
    {
        var rows = await RowsAsync(Header + "1A1,,CO2,10,20\n1A2,,CO2,20,10", "--edition ipcc2019");

        Assert.All(rows, row => Assert.Equal(("", "0.5"), (row["trend"], row["trend_share"])));
    }

    [Fact]
    public async Task A_base_year_that_nets_to_zero_gives_the_level_alone()
    {
        var printed = await RunAsync(Header + "1A1,,CO2,50,70\n3B1a,,CO2,-50,-30", "--format csv");

        Assert.Contains("1.A.1,,CO2,50,70,0.7,,,L1 L1b\n", printed.Output);
        Assert.Contains("cannot be assessed", printed.Error);
    }

    [Fact]
    public async Task Notation_keys_are_echoed_and_those_that_hide_a_figure_are_warned_of()
    {
        var printed = await RunAsync(Header + "1A1,,CO2,90,100\n2A1,,CO2,NO,NO\n2B10,,CO2,IE,5\n2B2,,N2O,NE,NE",
            "--format csv");

        Assert.Equal(["1.A.1 90", "2.A.1 NO", "2.B.2 NE", "2.B.10 IE"],
            Repository.ReadCsv(printed.Output).Select(row => $"{row["category"]} {row["base_year"]}"));
        Assert.Contains("2.B.2 N2O is NE and counts as 0", printed.Error);
        Assert.Contains("2.B.10 CO2 is IE in only one", printed.Error);
        Assert.DoesNotContain("2.A.1", printed.Error);
    }

    [Theory]
    [InlineData("--without-land", "1.A.1 3.B.2")]
    [InlineData("--without-land-co2", "1.A.1 3.B.1 3.D.1 4.A")]
    public async Task Land_is_what_the_row_says_or_else_3B_and_3D(string option, string kept)
    {
        const string table =
            "category,gas,latest_year,lulucf\n1A1,CO2,1,\n3B1,CH4,1,\n3B2,CO2,1,no\n3D1,CO2,1,\n4A,CO2,1,yes";

        Assert.Equal(kept, string.Join(' ', (await RowsAsync(table, option)).Select(row => row["category"])));
    }

    [Fact]
    public async Task Approach_2_takes_the_larger_side_and_only_adds()
    {
        const string table = "category,gas,latest_year,uncertainty_minus_percent,uncertainty_plus_percent,qualitative\n"
            + "1A1,CO2,980,0.1,0.1,\n3C4,N2O,20,1,200,no\n4A,CH4,NO,,,yes";

        Assert.Equal(["L1", "L2", "Q"], (await RowsAsync(table)).Select(row => row["criteria"]));
    }

    [Fact]
    public async Task The_summary_names_the_band_the_subset_and_deforestation()
    {
        var printed = await RunAsync("category,gas,latest_year\n3A1,CH4,910\n3C4,N2O,41\n3B2bi,CO2,25\n3B3bi,CO2,24");

        Assert.Contains("within 97%, so compare with earlier analyses: 3.B.2.b.i CO2.", printed.Output);
        Assert.Contains("Deforestation", printed.Output);
        Assert.Contains("subset, agriculture alone", printed.Output);
    }

    [Theory]
    [InlineData(Header + "1A1,,CO2,1,2\n1.A.1,,CO2,3,4", "",
        "row 3, column category: An earlier row is also 1.A.1 CO2")]
    [InlineData(Header + "1A1,,CO2,1,2\n1A2,,CO2,,4", "", "row 3, column base_year: base_year is empty")]
    [InlineData(Header + "1A1,,,1,2\n1A2,,CO2,lots,4", "", "row 2, column gas")]
    [InlineData("category,gas,latest_year,uncertainty_plus_percent\n1A1,CO2,1,5\n1A2,CO2,2,", "",
        "1.A.2 CO2 has no uncertainty")]
    [InlineData(Header + "1A1,,CO2,1,2", "--threshold 0.95", "error: The threshold is 0.95")]
    [InlineData(Header + "1A1,,CO2,1,2", "--within 3A", "No row lies under 3.A")]
    [InlineData(Header, "", "no row to analyse")]
    public async Task Bad_input_is_refused_with_its_place(string table, string options, string message)
    {
        var printed = await RunAsync(table, options);

        Assert.Equal((2, ""), (printed.ExitCode, printed.Output));
        Assert.Contains(message, printed.Error);
    }

    [Fact]
    public void Row_order_never_matters_and_shares_sum_to_one() =>
        Gen.Select(Gen.Int[-5, 20], Gen.Int[1, 20]).Array[1, 12].Sample(
            amounts =>
            {
                var rows = amounts.Select((pair, i) =>
                    new KeyCategoryRow { Category = $"1A{i}", Gas = "CO2", BaseYear = pair.Item1 / 7.0, LatestYear = pair.Item2 / 7.0 }).ToList();
                var analysis = Run.Client.AnalyzeKeyCategories(new() { Rows = { rows } }).Analysis;
                rows.Reverse();

                Assert.Equal(analysis, Run.Client.AnalyzeKeyCategories(new() { Rows = { rows } }).Analysis);
                Near.Equal(1, analysis.Categories.Sum(row => row.Level.Share));
            },
            seed: "0000000000a1", threads: 1);

    private static async Task<Printed> RunAsync(string table, string options = "")
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(folder["emissions.csv"], table);
        return await Run.CommandAsync(
            ["key-categories", folder["emissions.csv"], .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
    }

    private static async Task<List<DataRow>> RowsAsync(string table, string options = "")
    {
        var printed = await RunAsync(table, options + " --format csv");
        Assert.True(printed.ExitCode == 0, printed.Error);
        return Repository.ReadCsv(printed.Output);
    }
}
