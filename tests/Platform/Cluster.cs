using Mizan.Tests.Platform.StandIns;

namespace Mizan.Tests.Platform;

/// <summary>The four services, each in its own process.</summary>
public sealed class Cluster : IDisposable
{
    private static readonly string[] SectorNames = ["Livestock", "Cropland", "Soils"];

    private Cluster(Dictionary<string, ServerProcess> sectors) => Sectors = sectors;

    public Dictionary<string, ServerProcess> Sectors { get; }

    public ServerProcess Aggregator { get; private set; } = null!;

    public IEnumerable<ServerProcess> All => [.. Sectors.Values, Aggregator];

    /// <summary>The flags that tell an aggregator where these sectors are.</summary>
    public IEnumerable<string> Addresses =>
        Sectors.SelectMany(sector => new[] { "--" + sector.Key, $"{sector.Value.GrpcAddress}" });

    /// <summary>
    /// Starts them. With a sidecar, the aggregator is given no address, and the sectors take calls only from the
    /// sidecar.
    /// </summary>
    public static async Task<Cluster> Start(Variables common, DaprSidecar? sidecar = null,
        Variables? ofAggregator = null)
    {
        var ofSectors = sidecar is null ? common : common.With(new() { ["APP_API_TOKEN"] = DaprSidecar.AppToken });
        var cluster = new Cluster([]);
        try
        {
            foreach (var name in SectorNames)
            {
                var sector = cluster.Sectors[name.ToLowerInvariant()] =
                    await ServerProcess.Start([$"Mizan.{name}.dll"], ofSectors);
                sidecar?.Apps["mizan-" + name.ToLowerInvariant()] = sector.GrpcAddress;
            }

            cluster.Aggregator = await ServerProcess.Start(
                [ServerProcess.Aggregator, .. sidecar is null ? cluster.Addresses : []],
                common.With(sidecar?.Variables ?? []).With(ofAggregator ?? []));
            return cluster;
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    public void Dispose() => All.ToList().ForEach(server => server?.Dispose());
}

/// <summary>
/// The processes that the tests share: one <c>mizan serve</c>, four services by address, and four behind Dapr's
/// stand-in.
/// </summary>
public sealed class SharedProcesses : IDisposable
{
    public const string Collection = "Real processes";

    private Task<ServerProcess>? serve;
    private Task<Cluster>? plain;
    private Task<Cluster>? behindDapr;

    public DaprSidecar Sidecar { get; } = new();

    public Issuer Issuer { get; } = new();

    public OtlpRecorder Telemetry { get; } = new();

    public Task<ServerProcess> Serve => serve ??= ServerProcess.Start([ServerProcess.Cli, "serve"]);

    public Task<Cluster> Plain => plain ??= Cluster.Start([]);

    public Task<Cluster> BehindDapr => behindDapr ??= Cluster.Start(Telemetry.Variables, Sidecar, Issuer.Variables);

    public void Dispose()
    {
        IDisposable?[] all = [Started(serve), Started(plain), Started(behindDapr), Sidecar, Issuer, Telemetry];
        Array.ForEach(all, started => started?.Dispose());
    }

    private static T? Started<T>(Task<T>? start) => start is { IsCompletedSuccessfully: true } ? start.Result : default;
}

[CollectionDefinition(SharedProcesses.Collection)]
public sealed class RealProcesses : ICollectionFixture<SharedProcesses>;

/// <summary>One <see cref="LocalServer"/> for the tests of a class.</summary>
public sealed class SharedServer : IAsyncLifetime
{
    public LocalServer Server { get; private set; } = null!;

    public async Task InitializeAsync() => Server = await LocalServer.Start();

    public async Task DisposeAsync() => await Server.DisposeAsync();
}
