using Mizan.Aggregator.Runs;
using Mizan.Hosting;
using Mizan.Store;

namespace Mizan.Aggregator;

/// <summary>Puts the aggregator's services on a server, and finds the sectors for them.</summary>
internal static class AggregatorServer
{
    private static readonly Setting StateStore = new("state-store", Messages.UsageServeStateStore.English);
    private static readonly Setting PubSub = new("pubsub", Messages.UsageServePubsub.English);
    private static readonly Setting Livestock = SectorAddress("livestock");
    private static readonly Setting Cropland = SectorAddress("cropland");
    private static readonly Setting Soils = SectorAddress("soils");

    /// <summary>The settings that <see cref="AddAggregator"/> reads.</summary>
    public static IReadOnlyList<Setting> Settings { get; } = [DatabaseServer.Setting, StateStore, PubSub];

    /// <summary>The aggregator alone, which calls the sectors over the network.</summary>
    public static ServerCommand Command =>
        new("mizan-aggregator", "Composes the sectors into national inventories.", 8080, AddAlone)
        {
            Waits = true,
            OwnSettings = [Livestock, Cropland, Soils, .. Settings],
        };

    public static Server AddAggregator(this Server server, Compiler compiler)
    {
        var settings = server.Settings;
        IRunStore store = settings.Text(StateStore) is { } component
            ? InStateStore(server, component)
            : new SqlRunStore(server.Database());
        var events = settings.Text(PubSub) is { } pubSub
            ? new RunEvents(Sidecar.NeededBy(PubSub, settings), pubSub) : null;
        return server
            .Add(new InventoryGrpcService(compiler), InventoryService.Descriptor)
            .Add(new FactorGrpcService(), FactorService.Descriptor)
            .Add(new RunGrpcService(compiler, store, events, new Tenants(settings)), RunService.Descriptor);
    }

    private static DaprRunStore InStateStore(Server server, string component)
    {
        var store = new DaprRunStore(Sidecar.NeededBy(StateStore, server.Settings), component);
        server.ReadyOnce("state store", cancellation => store.Get("", "ready", cancellation));
        return store;
    }

    private static Setting SectorAddress(string sector) =>
        new(sector,
            $"The gRPC address of the {sector} service. The default is its Dapr app id, or with no sidecar its port on loopback.");

    private static void AddAlone(Server server) => server.AddAggregator(new Compiler(new Sectors(
        OutgoingCalls.To(Livestock, 8083, server.Settings),
        OutgoingCalls.To(Cropland, 8085, server.Settings),
        OutgoingCalls.To(Soils, 8087, server.Settings))));
}
