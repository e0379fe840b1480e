using Grpc.Core;
using Mizan.Aggregator.Uncertainty;
using Mizan.Tests.Platform;

namespace Mizan.Tests.Uncertainty;

public class CommandTests
{
    private const string Tables = """
        # emissions
        year,category,gas,co2e_t,uncertainty_plus_percent
        1990,1A1,CO2,1000,10
        2005,1A1,CO2,1100,10
        2020,1A1,CO2,1500,10
        1990,3B1a,CO2,-200,20
        2005,3B1a,CO2,-200,20
        2020,3B1a,CO2,-300,20
        """;

    [Fact]
    public async Task The_CSV_closes_each_year_with_its_total_and_repeats_with_its_seed()
    {
        using var folder = new TempFolder(Tables);

        var printed = await Run.CommandAsync("uncertainty", folder.Path, "--format", "csv");

        Assert.Equal(0, printed.ExitCode);
        Assert.StartsWith("year,category,gas,co2e_t,mean_t,low_t,high_t,propagation_percent,", printed.Output);
        var rows = Repository.ReadCsv(printed.Output);
        Assert.Equal(["2020 1.A.1 CO2", "2020 3.B.1.a CO2", "2020 total all"],
            rows[6..].Select(row => $"{row["year"]} {row["category"]} {row["gas"]}"));
        Assert.Equal(("", "50", "1200"), (rows[2]["trend_percent"], rows[8]["trend_percent"], rows[8]["co2e_t"]));
        Near.Equal(double.Hypot(150, 60) / 12, rows[8].Number("propagation_percent")!.Value);
        Near.Equal(1200 - double.Hypot(150, 60), rows[8].Number("low_t")!.Value, 0.01);
        Assert.Equal(printed,
            await Run.CommandAsync("uncertainty", folder.Path, "--format", "csv", "--seed", "1", "--draws", "10000"));
        Assert.NotEqual(printed, await Run.CommandAsync("uncertainty", folder.Path, "--format", "csv", "--seed", "0"));
    }

    [Fact]
    public async Task One_year_and_the_base_year_have_the_figures_that_they_have_among_all()
    {
        using var folder = new TempFolder(Tables);

        var all = await Run.CommandAsync("uncertainty", folder.Path, "--format", "csv");
        var some = await Run.CommandAsync("uncertainty", folder.Path, "--format", "csv", "--year", "2005");

        Assert.Equal(all.Output.Split('\n')[..7], some.Output.Split('\n')[..^1]);
    }

    [Fact]
    public async Task Land_can_be_left_out()
    {
        using var folder = new TempFolder(Tables);

        var printed = await Run.CommandAsync("uncertainty", folder.Path, "--without-land");

        Assert.Contains("Total in 2020: 1.500\n", printed.Output);
        Assert.Contains("Approach 1:  ±10.0%", printed.Output);
        Assert.DoesNotContain("3.B.1.a", printed.Output);
    }

    [Fact]
    public async Task The_headline_says_how_much_of_the_inventory_has_no_range()
    {
        using var folder = new TempFolder(Tables + "\n2020,4A,CH4,600,");

        var printed = await Run.CommandAsync("uncertainty", folder.Path);

        Assert.Contains("some range make up 75.0% of the emissions and removals", printed.Output);
        Assert.Matches(@"4\.A +CH4 .* not quantified", printed.Output);
    }

    [Theory]
    [InlineData("--draws", "0", "must be from 1 to 1000000")]
    [InlineData("--draws", "1000001", "must be from 1 to 1000000")]
    [InlineData("--draws", "many", "--draws")]
    [InlineData("--year", "1991", "1991 is not among the years of the inventory (1990 2005 2020)")]
    public async Task A_bad_option_is_refused_with_its_mend(string option, string value, string message)
    {
        using var folder = new TempFolder(Tables);

        var printed = await Run.CommandAsync("uncertainty", folder.Path, option, value);

        Assert.Equal((2, ""), (printed.ExitCode, printed.Output));
        Assert.Contains(message, printed.Error);
    }

    [Fact]
    public void A_run_whose_results_would_not_fit_in_memory_is_refused_before_it_starts()
    {
        var refused =
            Assert.Throws<InputException>(() => Analyses.Of(Many(rows: 2000, oneResult: false), Limits.Draws));

        Assert.Contains("too much memory", refused.Message);
    }

    [Fact]
    public async Task A_long_run_shows_progress_leaves_health_answering_and_stops_when_cancelled()
    {
        await using var server = await LocalServer.Start();
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var request =
            new AnalyzeUncertaintyRequest { Inventory = Many(rows: 10_000, oneResult: true), Draws = Limits.Draws };
        using var call = server.Inventories.WatchUncertainty(new() { Request = request },
            cancellationToken: cancellation.Token);

        while (await call.ResponseStream.MoveNext() && call.ResponseStream.Current.DrawsDone == 0)
        {
            Assert.Equal(Limits.Draws, call.ResponseStream.Current.Draws);
        }

        await server.AssertHealthy();
        Assert.InRange(call.ResponseStream.Current.DrawsDone, 1, Limits.Draws - 1);

        await cancellation.CancelAsync();
        var stopped =
            await Assert.ThrowsAsync<RpcException>(async () => await call.ResponseStream.ReadAllAsync().CountAsync());
        Assert.Equal(StatusCode.Cancelled, stopped.StatusCode);
    }

    [Theory]
    [InlineData("uncertainty")]
    [InlineData("explain")]
    public async Task A_server_gives_the_same_bytes(string command)
    {
        await using var server = await LocalServer.Start();
        string[] args = [command, Repository.PathOf("examples", "cropland"), "--format", "json"];

        var (here, there) = (await Run.CommandAsync(args),
            await Run.CommandAsync([.. args, "--server", server.GrpcAddress.ToString()]));

        Assert.Equal((0, 0, here.Output), (here.ExitCode, there.ExitCode, there.Output));
    }

    [Fact]
    public async Task Cancelling_stops_the_draws()
    {
        using var cancellation = new CancellationTokenSource();
        var run = new UncertaintyRun(new() { Inventory = Many(rows: 3000, oneResult: true), Draws = Limits.Draws });
        var running = run.RunAsync(Run.Compiler, cancellation.Token);
        while (run.DrawsDone == 0 && !running.IsCompleted)
        {
            await Task.Delay(1);
        }

        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        Assert.InRange(run.DrawsDone, 1, Limits.Draws - 1);
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public async Task Narrower_vectors_give_the_same_figures_but_for_rounding(string switchedOff)
    {
        string[] args =
            ["uncertainty", Repository.PathOf("examples", "cropland"), "--format", "csv", "--draws", "2000"];
        var printed = await Programs.Succeed("dotnet", [Programs.Cli, .. args], new() { [switchedOff] = "0" });

        var (here, there) = (Repository.ReadCsv((await Run.CommandAsync(args)).Output), Repository.ReadCsv(printed));

        Assert.Equal(here.Count, there.Count);
        foreach (var (a, b) in here.Zip(there))
        {
            var width = a.Number("high_t")!.Value - a.Number("low_t")!.Value;
            Array.ForEach(
                ["mean_t", "low_t", "high_t"], column =>
                    Assert.Equal(a.Number(column)!.Value, b.Number(column)!.Value, width * 1e-5));
        }
    }

    /// <summary>Uncertain rows that are all one result, or each a result of its own.</summary>
    private static Inventory Many(int rows, bool oneResult) => oneResult
        ? new()
        {
            Nitrogen =
                { Enumerable.Range(0, rows).Select(i => new NitrogenRow { Year = 2020, Source = "compost", Name = $"{i}", NT = 1 }) },
            Uncertainty =
                { new UncertaintyRow { Table = "nitrogen", Column = "n_t", MinusPercent = 10, PlusPercent = 20 } },
        }
        : new()
        {
            Emissions =
            {
                Enumerable.Range(0, rows).Select(row => new EmissionRow
                {
                    Year = 2020, Category = "1.A.1", Name = $"{row}", Gas = "CO2", Co2ET = 10,
                    UncertaintyPlusPercent = 10,
                }),
            },
        };
}
