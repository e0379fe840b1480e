using Grpc.AspNetCore.Server;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Http;

namespace Mizan.Hosting;

/// <summary>
/// How a server calls another: within its own caller's deadline, and never for longer than its timeout.
/// </summary>
internal sealed class OutgoingCalls(ServerSettings settings) : Interceptor
{
    private readonly HttpContextAccessor incoming = new();
    private readonly TimeSpan timeout = settings.CallTimeout;

    /// <summary>Options for a channel to a sector or a sidecar.</summary>
    public static GrpcChannelOptions ChannelOptions(ServerSettings settings) => new()
    {
        MaxReceiveMessageSize = settings.MaxMessageBytes,

        // A channel that makes its own connections backs off for up to two minutes after a failure, and refuses calls
        // meanwhile. A plain client connects whenever it is asked to, so the first call after a restart succeeds.
        HttpClient = new(new SocketsHttpHandler
        {
            UseProxy = false,
            EnableMultipleHttp2Connections = true,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        })
        { Timeout = Timeout.InfiniteTimeSpan },
    };

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        TRequest request, ClientInterceptorContext<TRequest, TResponse> context,
        AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        var own = DateTime.UtcNow + timeout;
        var callers = incoming.HttpContext?.Features.Get<IServerCallContextFeature>()?.ServerCallContext.Deadline;
        var options = context.Options.WithDeadline(callers < own ? callers.Value : own);
        return continuation(request, new(context.Method, context.Host, options));
    }
}
