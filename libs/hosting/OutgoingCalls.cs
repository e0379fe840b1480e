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
    private static readonly TimeSpan LongestMargin = TimeSpan.FromMilliseconds(500);

    private readonly HttpContextAccessor incoming = new();
    private readonly TimeSpan timeout = settings.CallTimeout;

    /// <summary>
    /// Reaches a service at the address that its setting gives; else through the sidecar, as the app mizan-SETTING;
    /// else at its port on loopback.
    /// </summary>
    public static CallInvoker To(Setting service, int defaultPort, ServerSettings settings)
    {
        var (address, options) = (settings.Url(service), ChannelOptions(settings));
        var invoker = address is null && Sidecar.Find(settings) is { } sidecar
            ? sidecar.InvokerFor("mizan-" + service.Name, options)
            : GrpcChannel.ForAddress(address ?? new($"http://127.0.0.1:{defaultPort}"), options).CreateCallInvoker();
        return invoker.Intercept(new OutgoingCalls(settings));
    }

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
        var now = DateTime.UtcNow;
        var left = incoming.HttpContext?.Features.Get<IServerCallContextFeature>()?.ServerCallContext.Deadline - now;

        // It ends a little before the caller's, who then hears which service was late.
        left -= left / 10 < LongestMargin ? left / 10 : LongestMargin;
        var options = context.Options.WithDeadline(now + (left < timeout ? left.Value : timeout));
        return continuation(request, new(context.Method, context.Host, options));
    }

    // Without this header, a sidecar takes the call for one that it may buffer and repeat.
    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        TRequest request, ClientInterceptorContext<TRequest, TResponse> context,
        AsyncServerStreamingCallContinuation<TRequest, TResponse> continuation)
    {
        var options = context.Options.WithHeaders([.. context.Options.Headers ?? [], new("dapr-stream", "true")]);
        return continuation(request, new(context.Method, context.Host, options));
    }
}
