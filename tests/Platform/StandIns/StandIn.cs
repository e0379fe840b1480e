using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Mizan.Tests.Platform.StandIns;

/// <summary>Something that Mizan calls, played by the test on a free port of loopback.</summary>
public abstract class StandIn : IDisposable
{
    private readonly WebApplication app;

    protected StandIn(HttpProtocols protocol)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = protocol);
            kestrel.Limits.MaxRequestBodySize = null;
        });
        app = builder.Build();
        app.Run(Handle);
        Task.Run(() => app.StartAsync()).Wait();
    }

    public string Address => app.Urls.Single();

    public string Port => $"{new Uri(Address).Port}";

    public void Dispose()
    {
        Task.Run(() => app.StopAsync(new CancellationToken(canceled: true))).Wait();
        ((IDisposable)app).Dispose();
        GC.SuppressFinalize(this);
    }

    protected static async Task<byte[]> Body(HttpContext http)
    {
        var body = new MemoryStream();
        await http.Request.Body.CopyToAsync(body);
        return body.ToArray();
    }

    protected abstract Task Handle(HttpContext http);
}
