namespace Mizan.Tests.Methods;

public class PublishedMethodTests
{
    private const string Folder = "manure-and-organic-soils/";

    [Theory]
    [InlineData("1-annex")]
    [InlineData("2-canada")]
    [InlineData("3-digesters")]
    [InlineData("4-drained-soils")]
    [InlineData("5-cleared-forest")]
    public void Each_case_gives_the_figures_of_an_independent_script(string name)
    {
        var result = MethodCases.Compile(Folder + name);

        Assert.All(Repository.Cases($"{Folder}{name}-expected.csv"), row => Near.Equal(
            row.Number("emissions_t")!.Value, result.One(row["category"], row["gas"], row["source"]).EmissionsT, 1e-6));
    }

    [Theory]
    [InlineData("1-annex", 0, "1_month=6 3_months=12 4_months=15 6_months=21 12_months=31")]
    [InlineData("2-canada", 0, "pacific=16 once=35 twice=24 thrice=18 emptied_50=44 emptied_85=27 emptied_100=22")]
    [InlineData("2-canada", 0, "minimum_0=23 minimum_2=24 minimum_3=25 damping_0=45 damping_2=38 damping_5=29")]
    [InlineData("3-digesters", 2, "low_gastight_good=1 low_gastight_poor=1.41 low_open_cool=3.55 low_open_warm=4.59")]
    [InlineData("3-digesters", 2, "high_gastight_good=9.59 high_gastight_poor=10 high_open_temperate=12.97")]
    public void The_MCF_rounds_to_the_published_one(string name, int decimals, string published)
    {
        var result = MethodCases.Compile(Folder + name);

        Assert.All(published.Split(' ').Select(pair => pair.Split('=')), pair => Assert.Equal(
            double.Parse(pair[1], System.Globalization.CultureInfo.InvariantCulture),
            Math.Round(result.One("3.A.2", "CH4", "dairy_cattle/" + pair[0]).Shown("MCF"), decimals)));
    }

    [Fact]
    public void Austrias_drained_grassland_matches_its_submission()
    {
        var result = MethodCases.Compile(Folder + "4-drained-soils");

        // Table4.C!Q11, Table4(II)!I27 and Table3.D!E17 for 2018, in kt.
        Near.Equal(82.9366896, result.Tonnes("3.B.3.a", "CO2", "organic_soil/austria") * 12 / 44 / 1000);
        Near.Equal(0.9514713, result.Tonnes("3.B.3.a", "CH4", "organic_soil/austria") / 1000);
        Near.Equal(0.16692154, result.Tonnes("3.C.4", "N2O", "organic_soil/austria") / 1000, 1e-7);
    }

    [Theory]
    [InlineData("3-no-till-and-irrigation")]
    [InlineData("4-residues-manure-biochar")]
    public void Soil_cells_give_every_step_of_an_independent_script(string name)
    {
        var result = MethodCases.Compile("soil-steady-state/" + name);
        var expected = Repository.Cases($"soil-steady-state/{name}/expected.csv")
            .FindAll(row => row["year"] != "run-in");

        foreach (var row in expected)
        {
            var cell = result.One("3.B.2.a", "CO2", "mineral_soil/steady_state/" + row["cell"],
                (int)row.Number("year")!);
            Assert.Equal(2, cell.Tier);
            Assert.Equal(row.Number("emissions_t")!.Value, cell.EmissionsT,
                Math.Max(1, Math.Abs(cell.EmissionsT)) * 1e-6);
            Assert.All(
                (string[])["t_fac", "w_fac", "C_input", "Active", "Slow", "Passive", "SOC"],
                symbol => Near.Equal(row.Number(symbol.ToLowerInvariant())!.Value, cell.Shown(symbol), 1e-6));
        }

        Assert.All(expected.GroupBy(row => (int)row.Number("year")!), year => Assert.Equal(
            year.Sum(row => row.Number("mineralised_n_t")!.Value),
            result.One("3.C.4", "N2O", "mineralised", year.Key).Activity.Value, 1e-5));
    }

    [Fact]
    public void Biochar_gives_the_figures_of_an_independent_script()
    {
        var result = MethodCases.Compile("soil-steady-state/4-residues-manure-biochar");

        Assert.All(Repository.Cases("soil-steady-state/4-residues-manure-biochar/expected-biochar.csv"),
            row => Near.Equal(
            row.Number("emissions_t")!.Value,
            result.Within("3.B.2.a", "CO2", "biochar").Single(one => one.SourceName == row["name"]).EmissionsT, 1e-6));
        Assert.Equal(2, result.One("3.B.2.a", "CO2", "biochar/wood/prunings").Tier);
        Assert.Contains("biochar-defaults-provisional", result.Codes(Severity.Warning));
    }

    [NeedsFact("data:ipcc-steady-state-workbook")]
    public void The_soil_method_gives_the_stocks_of_the_IPCCs_workbook()
    {
        var folder = Needs.Find("data:ipcc-steady-state-workbook")!;
        var result = Run.Compile(MethodCases.Read(folder));

        // The workbook's inputs are published rounded.
        Assert.All(Repository.ReadCsv(File.ReadAllText(Path.Combine(folder, "published.csv"))), row =>
        {
            var cell = result.One("3.B.2.a", "CO2", "mineral_soil/steady_state/site", (int)row.Number("year")!);
            Assert.Equal(row.Number("soc")!.Value, cell.Shown("SOC"), 0.015);
            Assert.Equal(row.Number("delta_c_t")!.Value, cell.Shown("ΔC"), 0.01);
        });
    }
}
