using System.Threading.RateLimiting;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Mizan.Hosting;

/// <summary>Works on a few calls at once, lets some more wait, and refuses the rest before reading them.</summary>
internal sealed class Admission(ServerSettings settings) : IDisposable
{
    private readonly ConcurrencyLimiter limiter = new(new()
    {
        PermitLimit = settings.Calls,
        QueueLimit = settings.Number(ServerSettings.MaxWaiting, 0, 1_000_000),
    });

    public async Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        if (CallOutcome.IsOpen(http))
        {
            await next(http);
            return;
        }

        using var turn = await limiter.AcquireAsync(1, http.RequestAborted);
        if (turn.IsAcquired)
        {
            await next(http);
            return;
        }

        http.Response.Headers.RetryAfter = "1";
        await Refusal.Write(http, StatusCode.ResourceExhausted,
            "The server is at its limit of calls. Try again shortly.");
    }

    public void Dispose() => limiter.Dispose();
}
