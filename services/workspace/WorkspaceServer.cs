using Grpc.Core.Interceptors;
using Mizan.Hosting;
using Mizan.Store;
using Mizan.Workspace.Access;
using Mizan.Workspace.Keeping;
using Mizan.Workspace.Submissions;
using Mizan.Workspace.Web;

namespace Mizan.Workspace;

/// <summary>Puts the workspace on a server, and finds the aggregator for it.</summary>
internal static class WorkspaceServer
{
    private static readonly Setting Aggregator =
        new("aggregator", "Its gRPC address. The default is its Dapr app id, or with no sidecar its port on loopback.");

    /// <summary>The workspace alone, which calls the aggregator over the network.</summary>
    public static ServerCommand Command =>
        new("mizan-workspace", "Keeps inventories, and serves the web app.", 8088, AddAlone)
        {
            Waits = true,
            OwnSettings = [Aggregator, DatabaseServer.Setting, .. SignIn.Settings],
        };

    /// <param name="passesTokens">Whether the aggregator is another server, which wants the caller's token.</param>
    public static Server AddWorkspace(this Server server, Inventories inventories, bool passesTokens = false)
    {
        if (server.Settings.Url(ServerSettings.Issuer) is { } issuer)
        {
            SignIn.AddTo(server, issuer, passesTokens);
        }

        var database = server.Database();
        var store = server.Shared(() => new InventoryStore(database));
        var office = new Office(store, inventories, new Callers(server.Settings));
        return server
            .Add(new WorkspaceGrpcService(office), WorkspaceService.Descriptor)
            .Add(new SubmissionGrpcService(inventories), SubmissionService.Descriptor)
            .Map(Manual.Map)
            .Map(routes => WebRoutes.Map(routes, office));
    }

    private static void AddAlone(Server server)
    {
        var invoker = OutgoingCalls.To(Aggregator, 8081, server.Settings).Intercept(AccessTokens.PassOn);
        server.AddWorkspace(new Inventories(invoker), passesTokens: true);
    }
}
