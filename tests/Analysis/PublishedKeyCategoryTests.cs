namespace Mizan.Tests.Analysis;

public class PublishedKeyCategoryTests
{
    [Theory]
    [InlineData("finland.csv", "", "table-4.5-level.csv", "L1", 25)]
    [InlineData("finland.csv", "", "table-4.6-trend.csv", "T1", 24)]
    [InlineData("finland.csv", "--without-land-co2", "table-4.7-level-subset.csv", "L1", 24)]
    [InlineData("finland.csv", "--without-land-co2", "table-4.8-trend-subset.csv", "T1", 25)]
    [InlineData("finland-approach-2.csv", "", "table-4.9-level-approach-2.csv", "L2", 16)]
    [InlineData("finland-approach-2.csv", "", "table-4.10-trend-approach-2.csv", "T2", 14)]
    public async Task Finland_gives_the_key_rows_that_the_IPCC_prints(string input, string option, string table,
        string criterion, int count)
    {
        var rows = await AnalyzeAsync(input, option);

        var key = Having(rows, criterion);
        Assert.Equal(count, key.Count);
        Assert.Equal(Published(table).Where(row => row["key"] == "yes").Select(Identity).Order(), key);
    }

    [Theory]
    [InlineData("", "table-4.5-level.csv", "level", "level")]
    [InlineData("", "table-4.6-trend.csv", "trend", "trend")]
    [InlineData("", "table-4.6-trend.csv", "share", "trend_share")]
    [InlineData("--without-land-co2", "table-4.7-level-subset.csv", "level", "level")]
    [InlineData("--without-land-co2", "table-4.8-trend-subset.csv", "trend", "trend")]
    public async Task Finland_gives_the_printed_scores(string option, string table, string printed, string column)
    {
        var rows = (await AnalyzeAsync("finland.csv", option)).ToDictionary(Identity);

        Assert.All(Published(table),
            row => Assert.Equal(row.Number(printed)!.Value, rows[Identity(row)].Number(column)!.Value, 0.001));
    }

    [Fact]
    public void Finland_gives_the_printed_trend_with_uncertainty()
    {
        var rows = Analyze("finland-approach-2.csv").Categories.ToDictionary(Identity);

        Assert.All(Published("table-4.10-trend-approach-2.csv"), row =>
            Assert.Equal(row.Number("trend_with_uncertainty")!.Value,
                rows[Identity(row)].TrendWithUncertainty.Score, 0.02));
    }

    [Fact]
    public void Finland_gives_the_summary_of_Table_4_11()
    {
        // The IPCC shows Approach 2 on the row of Approach 1 where there is one: that of the same code and gas, if it
        // is the only one.
        var summary = Published("table-4.11-summary.csv");
        string RowOf(KeyCategory row) => summary.Exists(line => Identity(line) == Identity(row))
            ? Identity(row)
            : Identity(
                summary.Single(line => Categories.Dotted(line["category"]) == row.Category && line["gas"] == row.Gas));
        var first = Analyze("finland.csv").Categories;
        var marks =
            first.SelectMany(row => row.Criteria.Where(mark => mark != "L1b").Select(mark => $"{Identity(row)} {mark}"))
            .Concat(
                first.Where(row => row.Criteria.Count == 0 && row.CriteriaWithoutLand.Contains("T1"))
                    .Select(row => $"{Identity(row)} Tsub"))
            .Concat(Analyze("finland-approach-2.csv").Categories.SelectMany(row => row.Criteria.Intersect(["L2", "T2"])
                .Select(mark => $"{RowOf(row)} {mark}")));

        var printed = summary.SelectMany(
            row => row.List("criteria").Concat(row.List("comment").Intersect(["Tsub"]))
                .Select(mark => $"{Identity(row)} {mark}"));
        Assert.Equal(printed.Order(), marks.Distinct().Order());
    }

    [Theory]
    [InlineData("", "computed_level_incl", "L1", 31)]
    [InlineData("", "computed_trend_incl", "T1", 34)]
    [InlineData("--without-land", "computed_level_excl", "L1", 26)]
    [InlineData("--without-land", "computed_trend_excl", "T1", 28)]
    public async Task Italy_gives_the_rows_that_an_independent_script_finds(string option, string column,
        string criterion, int count)
    {
        var key = Having(await AnalyzeAsync("italy.csv", option), criterion);

        Assert.Equal(count, key.Count);
        Assert.Equal(Published("italy.csv").Where(row => row[column] == "X").Select(Identity).Order(), key);
    }

    [Fact]
    public void Italy_gives_the_level_that_it_published()
    {
        var key =
            Analyze("italy.csv").Categories.Where(row => row.Criteria.Concat(row.CriteriaWithoutLand).Contains("L1"));

        Assert.Equal(Published("italy.csv").Where(row => row["published_level"] == "X").Select(Identity).Order(),
            key.Select(Identity).Order());
    }

    private static string PathOf(string file) => Repository.PathOf("tests", "cases", "key-categories", file);

    private static List<DataRow> Published(string file) => Repository.Cases("key-categories/" + file);

    private static string Identity(DataRow row) =>
        $"{Categories.Dotted(row["category"]) ?? row["category"]}|{row["name"]}|{row["gas"]}";

    private static string Identity(KeyCategory row) => $"{row.Category}|{row.Name}|{row.Gas}";

    private static List<string> Having(List<DataRow> rows, string criterion) =>
        [.. rows.Where(row => row.List("criteria").Contains(criterion)).Select(Identity).Order()];

    private static KeyCategoryAnalysis Analyze(string file) =>
        Run.Client.AnalyzeKeyCategories(
            new() { Rows = { Mizan.Tables.TableReader.Read<KeyCategoryRow>(PathOf(file)).Rows } }).Analysis;

    private static async Task<List<DataRow>> AnalyzeAsync(string file, string option)
    {
        var printed = await Run.CommandAsync(
            ["key-categories", PathOf(file), "--format", "csv",
                .. option.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.True(printed.ExitCode == 0, printed.Error);
        return Repository.ReadCsv(printed.Output);
    }
}
