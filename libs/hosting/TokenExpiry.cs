using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;

namespace Mizan.Hosting;

/// <summary>Ends a stream when the token that opened it expires.</summary>
internal static class TokenExpiry
{
    public const string Expired = "The token has expired.";

    // The longest that a timer runs is about 49 days.
    private static readonly TimeSpan Longest = TimeSpan.FromDays(45);

    public static bool HasEnded(HttpContext http) =>
        http.Items[typeof(TokenExpiry)] is CancellationToken { IsCancellationRequested: true };

    public static Task EndStreams(HttpContext http, RequestDelegate next) =>
        http.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>() is { Method.Type: not MethodType.Unary }
        && !CallOutcome.IsOpen(http)
        && http.Features.Get<IAuthenticateResultFeature>()?.AuthenticateResult?.Properties?.ExpiresUtc is { } expiry
            ? Until(expiry - DateTimeOffset.UtcNow, http, next)
            : next(http);

    private static async Task Until(TimeSpan left, HttpContext http, RequestDelegate next)
    {
        // A token that was let in by the allowance for clocks has the rest of that allowance.
        left += left > TimeSpan.Zero ? TimeSpan.Zero : Authentication.ClockSkew;
        var aborted = http.RequestAborted;
        using var timer = new CancellationTokenSource(TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, Longest.Ticks)));
        using var either = CancellationTokenSource.CreateLinkedTokenSource(aborted, timer.Token);
        (http.Items[typeof(TokenExpiry)], http.RequestAborted) = (timer.Token, either.Token);
        try
        {
            await next(http);
        }
        finally
        {
            http.RequestAborted = aborted;
        }
    }
}
