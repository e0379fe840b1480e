using Google.Rpc;
using Grpc.Core;

namespace Mizan.Tests.Composition;

public class RunCommandTests
{
    private const string Faulty = """
        # settings
        country,MAR
        # livestock
        year,animal,head
        2020,shep,10
        2020,goats,-5
        2020,dairy_cattle,7
        # manure
        animal,manure_system,share_percent
        dairy_cattle,pasture,50
        dairy_cattle,dry_lot,30
        # nitrogen
        year,source,n_t,regoin
        2020,synthetic,5,africa
        """;

    private const string Urea = "# settings\nname,\"Here, there\"\n# lime_urea\nyear,material,mass_t\n2020,urea,3\n";

    [Fact]
    public async Task Every_error_is_reported_in_one_go_with_its_place()
    {
        using var folder = new TempFolder(Faulty);

        var run = await Run.CommandAsync("run", folder.Path);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Equal(4, run.Error.Split('\n').Count(line => line.StartsWith("error:", StringComparison.Ordinal)));
        Assert.Matches("livestock.csv.*2.*animal.*\"shep\".*\"sheep\"", run.Error);
        Assert.Matches("livestock.csv.*3.*head.*-5", run.Error);
        Assert.Matches("manure.csv.*80", run.Error);
        Assert.Matches("nitrogen.csv.*regoin.*region", run.Error);
    }

    [Fact]
    public void Over_gRPC_errors_are_field_violations_that_fit_the_headers()
    {
        var inventory = new Inventory
        {
            Livestock =
                { Enumerable.Range(0, 500).Select(i => new LivestockRow { Year = 2020, Animal = "shep", Name = $"{i}", Head = 1 }) },
        };

        var refusal = Assert.ThrowsAny<RpcException>(() => Run.Compile(inventory));

        Assert.Equal(StatusCode.InvalidArgument, refusal.StatusCode);
        Assert.Equal("livestock[0].animal", refusal.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations[0].Field);
        Assert.InRange(refusal.GetRpcStatus()!.CalculateSize() * 4 / 3, 1000, 7000);
        Assert.Equal(500, Run.Client.Check(new CheckRequest { Inventory = inventory }).Problems.Count);
    }

    [Fact]
    public async Task Csv_has_one_header_for_all_inputs_and_quotes_names()
    {
        using var folder = new TempFolder(Urea);

        var run = await Run.CommandAsync("run", folder.Path, folder.Path, "--format", "csv");

        Assert.StartsWith(
            "inventory,year,category,source,gas,emissions_t,co2e_t,tier,notation\n\"Here, there\",2020,3.C.3,urea,CO2,",
            run.Output, StringComparison.Ordinal);
        // 2006 V4 Eq 11.13: 3 t × 0.2 × 44/12.
        Assert.Equal([2.2, 2.2],
            Repository.ReadCsv(run.Output).Select(row => Math.Round(row.Number("co2e_t")!.Value, 12)));
    }

    [Fact]
    public async Task One_bad_input_prints_nothing_of_the_others()
    {
        using var good = new TempFolder(Urea);
        using var bad = new TempFolder(Faulty);

        var run = await Run.CommandAsync("run", good.Path, bad.Path, "--format", "csv");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith(bad.Path, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--strict=false", 0)]
    [InlineData("--strict", 2)]
    public async Task A_warning_fails_only_when_strict(string option, int exitCode)
    {
        using var folder = new TempFolder(Urea + "# livestock\nyear,animal,head\n2020,dairy_cattle,5");

        var run = await Run.CommandAsync("run", folder.Path, option);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains("warning: ", run.Error, StringComparison.Ordinal);
        Assert.Equal(exitCode == 0, run.Output.Contains("incomplete", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("run no-such-folder")]
    [InlineData("factors --gwp ar9")]
    [InlineData("factors enterik_ef")]
    [InlineData("fly")]
    public async Task Bad_usage_exits_with_2(string line)
    {
        var run = await Run.CommandAsync(line.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith("error: ", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("enteric_ef")]
    [InlineData("mcf")]
    [InlineData("n_excretion_rate")]
    [InlineData("ef3_prp")]
    public async Task Rows_copied_from_mizan_factors_work_as_national_factors(string parameter)
    {
        const string Herds =
            "# settings\ncountry,FRA\n# livestock\nyear,animal,head,bo\n2020,dairy_cattle,100,0.24\n2020,horses,10,0.3\n";
        var listed = await Run.CommandAsync("factors", parameter, "--format", "csv");

        var national = Run.Compile($"{Herds}# factors\n{listed.Output}");

        Near.Equal(Run.Compile(Herds).Totals[0].WithLand.Co2ET, national.Totals[0].WithLand.Co2ET);
        Assert.Contains(
            Run.Compile($"{Herds}# factors\n{listed.Output}", derivation: true).Derivation.Leaves,
            leaf => leaf.Name == parameter && leaf.Place?.Table == "factors");
    }
}
