using System.Net;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Mizan.Hosting;

/// <summary>Keeps the pages of other sites, open in the user's browser, away from a server on loopback.</summary>
internal static class LoopbackGuard
{
    public static Task Check(HttpContext http, RequestDelegate next)
    {
        var host = http.Request.Host;
        if (!IsLoopback(host.Host))
        {
            return Refusal.Write(http, StatusCode.PermissionDenied,
                "The Host header is foreign. Call this server as localhost or 127.0.0.1.");
        }

        string? origin = http.Request.Headers.Origin;
        var ownOrigin = origin is null
            || (Uri.TryCreate(origin, UriKind.Absolute, out var page) && IsLoopback(page.Host)
                && page.Port == (host.Port ?? 80));
        return ownOrigin
            ? next(http)
            : Refusal.Write(http, StatusCode.PermissionDenied,
                "The Origin header is foreign. Only this server's own page may call it.");
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var ip) && IPAddress.IsLoopback(ip));
}
