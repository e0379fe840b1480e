using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Mizan.Hosting;
using Mizan.Workspace.Submissions;
using Mizan.Workspace.Web;

namespace Mizan.Workspace;

/// <summary>Puts the workspace on a server, and finds the aggregator for it.</summary>
internal static class WorkspaceServer
{
    private static readonly Setting Aggregator =
        new("aggregator", "The gRPC address of the aggregator.", "http://127.0.0.1:8081");

    /// <summary>The workspace alone, which calls the aggregator over the network.</summary>
    public static ServerCommand Command =>
        new("mizan-workspace", "Keeps inventories, and serves the web app.", 8088, AddAlone)
        {
            Waits = true,
            OwnSettings = [Aggregator],
        };

    public static Server AddWorkspace(this Server server, Inventories inventories) =>
        server.Add(new SubmissionGrpcService(inventories), SubmissionService.Descriptor)
            .Map(Manual.Map)
            .Map(routes => WebRoutes.Map(routes, inventories));

    private static void AddAlone(Server server)
    {
        var settings = server.Settings;
        var channel = GrpcChannel.ForAddress(settings.Url(Aggregator)!, OutgoingCalls.ChannelOptions(settings));
        server.AddWorkspace(new Inventories(channel.Intercept(new OutgoingCalls(settings))));
    }
}
