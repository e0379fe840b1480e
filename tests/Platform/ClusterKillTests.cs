using System.Collections.Concurrent;
using System.Globalization;
using Grpc.Core;
using Grpc.Net.Client;
using Xunit.Abstractions;

namespace Mizan.Tests.Platform;

/// <summary>
/// Two aggregators, three sectors and one PostgreSQL, killed at random while runs are written and deleted.
/// </summary>
[Trait("Speed", "Slow")]
[Collection(SharedProcesses.Collection)]
public sealed class ClusterKillTests(PostgreSql postgres,
    ITestOutputHelper log) : IClassFixture<PostgreSql>, IDisposable
{
    private static readonly string[] Sectors = ["Livestock", "Cropland", "Soils"];

    // The sectors come first. Each keeps its port through its restarts.
    private readonly ServerProcess[] servers = new ServerProcess[5];
    private readonly string[] addresses = [.. Enumerable.Range(0, 5).Select(_ => Tool.FreeAddress())];
    private readonly ConcurrentDictionary<string, StoredRun> kept = new();
    private readonly ConcurrentBag<string> deleted = [];
    private readonly GrpcChannel[] channels = new GrpcChannel[2];
    private string database = "";
    private volatile bool isOver;
    private int failures;

    public void Dispose()
    {
        isOver = true;
        Array.ForEach(servers, server => server?.Dispose());
        Array.ForEach(channels, channel => channel?.Dispose());
    }

    /// <summary>
    /// A kill costs the start of a process, so each is killed once unless MIZAN_CLUSTER_KILLS asks for more.
    /// </summary>
    [NeedsFact(PostgreSql.Installed)]
    public async Task No_acknowledged_write_is_lost_and_no_total_is_partial()
    {
        var kills = int.Parse(Environment.GetEnvironmentVariable("MIZAN_CLUSTER_KILLS") ?? "6",
            CultureInfo.InvariantCulture);
        database = await postgres.NewDatabase();
        await Task.WhenAll(Enumerable.Range(0, servers.Length).Select(Start));
        (channels[0], channels[1]) = (ChannelTo(addresses[3]), ChannelTo(addresses[4]));
        var writers = Enumerable.Range(0, 4).Select(writer => Task.Run(() => Write(writer))).ToList();

        var random = new Random(1);
        for (var kill = 0; kill < kills;)
        {
            // First each alone, and then any few together.
            int[] victims = [.. Enumerable.Range(0, servers.Length + 1)];
            random.Shuffle(victims);
            victims = kill < victims.Length
                ? [kill] : victims[..Math.Min(kills - kill, random.Next(victims.Length) + 1)];
            var before = kept.Count;
            await Listening.Eventually(
                () => Task.FromResult(kept.Count > before + 2 || writers.Exists(writer => writer.IsCompleted)));
            await Task.Delay(random.Next(50));
            await Task.WhenAll(victims.Select(victim => Task.Run(() => Restart(victim))));
            kill += victims.Length;
        }

        isOver = true;
        await Task.WhenAll(writers);

        var stored = await FailureTests.OpenAll(servers[3]);
        log.WriteLine(
            $"{kills} kills: {kept.Count} runs kept, {deleted.Count} deleted, {failures} calls failed and were repeated.");
        Assert.True(failures > 0, "The kills must break calls.");
        Assert.Equal(kept.Keys.Order(), stored.Keys.Order());
        Assert.All(kept.Values, run => Assert.Equal(run, stored[run.Id]));
    }

    // Sheep: 5 kg a head (Table 10.10). Urea: 3,000 t x 0.2 x 44/12 (Eq 11.13). Rice: 1,000 ha x 120 days x 1.3 x 1.22
    // (Eq 5.1).
    private static void AssertWhole(StoredRun run, InventoryResult alone)
    {
        Samples.AssertSheep(run.Result, run.Inventory.Livestock[0].Head);
        Near.Equal(2200, run.Result.Tonnes("3.C.3", year: 2020));
        Near.Equal(190.32, run.Result.Tonnes("3.C.7", year: 2020));
        Assert.Equal(alone, run.Result);
    }

    // A plain client connects again at once, where a channel's own would back off.
    private static GrpcChannel ChannelTo(string address) => GrpcChannel.ForAddress(
        $"http://{address}",
        new() { HttpClient = new(new SocketsHttpHandler { UseProxy = false }), DisposeHttpClient = true });

    private async Task Start(int index)
    {
        string[] program = index < Sectors.Length
            ? [$"Mizan.{Sectors[index]}.dll"]
            : [ServerProcess.Aggregator, "--database", database,
                .. Sectors.SelectMany((name, n) => new[] { $"--{name.ToLowerInvariant()}", $"http://{addresses[n]}" })];
        servers[index] = await ServerProcess.Start([.. program, "--grpc-port", addresses[index].Split(':')[1]],
            new() { ["DOTNET_TieredPGO"] = "0" });
    }

    private async Task Restart(int victim)
    {
        if (victim == servers.Length)
        {
            await postgres.Crash();
            await postgres.Start();
            return;
        }

        servers[victim].Dispose();
        await Start(victim);
    }

    private async Task Write(int writer)
    {
        for (var n = 1; !isOver; n++)
        {
            var request =
                new CreateRunRequest
                {
                    RequestId = $"{writer}-{n}",
                    Inventory = Samples.Small(sheep: (1000 * n) + writer),
                };
            var run = (await Repeated(runs => runs.CreateRunAsync(request)))!.Run;
            AssertWhole(run, (await Run.Client.CompileAsync(new() { Inventory = request.Inventory })).Result);
            if (n % 5 == 0)
            {
                await Repeated(runs => runs.DeleteRunAsync(new() { Id = run.Id }));
                deleted.Add(run.Id);
            }
            else
            {
                kept[run.Id] = run;
            }

            await Task.Delay(100);
        }
    }

    /// <summary>
    /// Tries either aggregator until one answers. The only error that a kill may give is UNAVAILABLE.
    /// </summary>
    private async Task<T?> Repeated<T>(Func<RunService.RunServiceClient, AsyncUnaryCall<T>> call)
    {
        using var patience = new CancellationTokenSource(Listening.Patience);
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return await call(new(channels[Random.Shared.Next(2)]));
            }
            catch (RpcException fault) when (fault.StatusCode == StatusCode.NotFound && attempt > 0)
            {
                // An earlier attempt deleted the run, and its answer was lost.
                return default;
            }
            catch (RpcException fault) when (fault.StatusCode == StatusCode.Unavailable
                || fault.Status.DebugException is not null)
            {
                Interlocked.Increment(ref failures);
                await Task.Delay(250, patience.Token);
            }
        }
    }
}
