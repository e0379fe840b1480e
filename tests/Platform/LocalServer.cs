using Microsoft.AspNetCore.Builder;
using Mizan.Hosting;

namespace Mizan.Tests.Platform;

/// <summary>
/// A real server inside the test process, on free ports. It starts much sooner than a <see cref="ServerProcess"/>.
/// </summary>
public sealed class LocalServer : Listening, IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private WebApplication app = null!;

    /// <summary>Starts what <c>mizan serve</c> serves, or another server.</summary>
    internal static async Task<LocalServer> Start(Variables? variables = null, ServerCommand? command = null)
    {
        var server = new LocalServer();
        server.app = (command ?? Cli.ServeCommand.Server).Create((variables ?? []).OnFreePorts(server.folder)).Build();
        await server.app.StartAsync();
        server.ListenOn(new(server.app.Urls.First()), new(server.app.Urls.Last()));
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        CloseClients();
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
        folder.Dispose();
    }
}
