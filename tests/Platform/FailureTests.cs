using System.Collections.Concurrent;
using System.Globalization;
using Grpc.Core;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Platform;

[Collection(SharedProcesses.Collection)]
public sealed class FailureTests(SharedProcesses processes)
{
    private static readonly CompileRequest Request = new() { Inventory = Samples.Small() };

    [NeedsTheory("sh")]
    [InlineData("livestock", "Mizan.Livestock.dll")]
    [InlineData("soils", "Mizan.Soils.dll")]
    public async Task A_sector_killed_in_a_call_gives_UNAVAILABLE_with_its_name_and_the_first_call_after_its_restart_succeeds(
        string name, string program)
    {
        var cluster = await processes.Plain;
        var (client, sector) = (cluster.Aggregator.Inventories, cluster.Sectors[name]);
        await client.CompileAsync(Request);

        // A stopped process keeps its connection, so the call is surely in flight when the process dies.
        await sector.Signal("STOP");
        var call = client.CompileAsync(Request);
        await Task.Delay(500);
        Assert.False(call.ResponseAsync.IsCompleted);
        sector.Dispose();

        Assert.Contains($"The {name} service", (await Refused(StatusCode.Unavailable, call)).Status.Detail);
        Assert.Contains($"The {name} service",
            (await Refused(StatusCode.Unavailable, client.CompileAsync(Request))).Status.Detail);
        cluster.Sectors[name] = await ServerProcess.Start([program, "--grpc-port", $"{sector.GrpcAddress.Port}"]);
        Samples.AssertSheep((await client.CompileAsync(Request)).Result);
    }

    [NeedsFact("sh")]
    public async Task SIGTERM_lets_a_call_in_flight_finish()
    {
        using var server = await ServerProcess.Start([ServerProcess.Cli, "serve"]);
        using var batch = await LimitTests.OpenBatch(server);

        await server.Signal("TERM");

        // Longer than the two seconds that System.CommandLine would give.
        await Task.Delay(3000);
        Assert.True(await StandIns.DaprSidecar.FindsHealthy(server));
        await Refused(StatusCode.Unavailable, server.Inventories.CompileAsync(Request));
        await batch.RequestStream.WriteAsync(new() { Inventory = Samples.Small(sheep: 42) });
        await batch.RequestStream.CompleteAsync();
        Samples.AssertSheep(Assert.Single(await batch.ResponseStream.ReadAllAsync().ToListAsync()).Result, 42);
        Assert.Equal(0, await server.Exit());
        Assert.False(await StandIns.DaprSidecar.FindsHealthy(server));
    }

    [Fact]
    public async Task Health_answers_while_Monte_Carlo_keeps_every_core_busy()
    {
        var server = await processes.Serve;
        var request =
            new WatchUncertaintyRequest { Request = new() { Inventory = Samples.National(provinces: 4), Draws = Limits.Draws / 10 } };
        using var cancel = new CancellationTokenSource();
        var runs = Enumerable.Range(0, 4)
            .Select(_ => server.Inventories.WatchUncertainty(request, cancellationToken: cancel.Token)).ToList();
        await Task.WhenAll(runs.Select(run => run.ResponseStream.MoveNext()));
        var ends = runs.ConvertAll(
            run => run.ResponseStream.ReadAllAsync().AnyAsync(response => response.Analysis is not null).AsTask());

        for (var probe = 0; probe < 10; probe++)
        {
            await server.AssertHealthy("liveness");
        }

        Assert.DoesNotContain(ends, end => end.IsCompleted);
        await cancel.CancelAsync();
    }

    /// <summary>
    /// Each kill costs the start of a process, so there are three unless MIZAN_HARD_KILLS asks for more.
    /// </summary>
    [Fact]
    public async Task After_hard_kills_during_CreateRun_every_acknowledged_run_opens_whole()
    {
        var kills = int.Parse(Environment.GetEnvironmentVariable("MIZAN_HARD_KILLS") ?? "3",
            CultureInfo.InvariantCulture);
        using var folder = new TempFolder();
        string[] arguments =
            [ServerProcess.Aggregator, "--runs", folder["runs.db"], .. (await processes.Plain).Addresses];
        var (acknowledged, random) = (new ConcurrentBag<StoredRun>(), new Random(1));
        for (var kill = 0; kill < kills; kill++)
        {
            using var victim = await ServerProcess.Start(arguments);
            var before = acknowledged.Count;
            var writers = Task.WhenAll(Enumerable.Range(0, 4).Select(_ => CreateUntilKilled(victim, acknowledged)));
            await Eventually(() => Task.FromResult(acknowledged.Count > before || writers.IsCompleted));
            await Task.Delay(random.Next(100));
            Assert.False(writers.IsCompleted);
            victim.Kill();
            await writers;
        }

        using var server = await ServerProcess.Start(arguments);
        var stored = await OpenAll(server);
        Assert.All(stored.Values, run => Samples.AssertSheep(run.Result));
        Assert.All(acknowledged, run => Assert.Equal(run, stored[run.Id]));
    }

    private static async Task CreateUntilKilled(Listening server, ConcurrentBag<StoredRun> acknowledged)
    {
        try
        {
            while (true)
            {
                acknowledged.Add((await server.Runs.CreateRunAsync(new() { Inventory = Samples.Small() })).Run);
            }
        }
        catch (RpcException fault) when (fault.Status.DebugException is not null)
        {
            // The connection broke. A status that the server itself sent would fail the test.
        }
    }

    internal static async Task<Dictionary<string, StoredRun>> OpenAll(Listening server)
    {
        var (runs, page) = (new Dictionary<string, StoredRun>(), new ListRunsResponse());
        do
        {
            page = await server.Runs.ListRunsAsync(new() { PageToken = page.NextPageToken });
            foreach (var listed in page.Runs)
            {
                runs.Add(listed.Id, (await server.Runs.GetRunAsync(new() { Id = listed.Id })).Run);
            }
        }
        while (page.NextPageToken.Length > 0);
        return runs;
    }
}
