using System.Collections.Concurrent;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace Mizan.Hosting;

/// <summary>Gives each call its turn, and at a shutdown keeps the ports open until the last call has ended.</summary>
internal sealed class Admission : IHostedLifecycleService
{
    private static readonly ConcurrentDictionary<IMethod, MessageDescriptor?> RequestTypes = new();

    private readonly Arrivals arrivals;
    private int inFlight;

    public Admission(ServerSettings settings)
    {
        Gate = new(settings.Calls, settings.Waiting, WorkingMemory.Bytes);
        arrivals = new(settings, Gate);
    }

    public Gate Gate { get; }

    public bool IsStopping { get; private set; }

    public async Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        var metadata = http.GetEndpoint()!.Metadata;
        var isJson = metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is not null;
        var method = isJson || !Refusal.IsGrpc(http.Request)
            ? null : metadata.GetMetadata<GrpcMethodMetadata>()?.Method;
        var type = method is null ? null : RequestTypeOf(method);
        if (CallOutcome.IsOpen(http) || (method is not null && type is null))
        {
            await (method is { Type: MethodType.Unary or MethodType.ServerStreaming }
                ? Arrivals.RequireSmall(http, http.RequestAborted) : default);
            await next(http);
            return;
        }

        Interlocked.Increment(ref inFlight);
        try
        {
            using var turn = IsStopping ? throw Stopping()
                : isJson ? await arrivals.OfJson(http)
                : method is null ? await arrivals.OfOther(http)
                : method.Type is MethodType.DuplexStreaming ? null
                : await arrivals.OfGrpc(http, type!, false, http.RequestAborted) ?? throw Statuses.Malformed();
            WorkingMemory.Current = turn;
            await next(http);
        }
        finally
        {
            Interlocked.Decrement(ref inFlight);
        }
    }

    /// <summary>Waits for the next message of a stream. Its turn is null at the end, and for reflection.</summary>
    public async ValueTask<Turn?> NextInStream(HttpContext http, CancellationToken cancellation)
    {
        if (RequestTypeOf(http.GetEndpoint()!.Metadata.GetMetadata<GrpcMethodMetadata>()!.Method) is { } type)
        {
            return await arrivals.OfGrpc(http, type, true, cancellation);
        }

        await Arrivals.RequireSmall(http, cancellation);
        return null;
    }

    // A Dapr sidecar stops once its app fails a health check, and the calls in flight still need it.
    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        IsStopping = true;
        while (Volatile.Read(ref inFlight) > 0 && !cancellationToken.IsCancellationRequested)
        {
            await Task.Delay(50, CancellationToken.None);
        }
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static RpcException Stopping() => new(new(StatusCode.Unavailable, "The server is stopping. Try again."));

    /// <summary>Null for a method that is not Mizan's own.</summary>
    private static MessageDescriptor? RequestTypeOf(IMethod method) => RequestTypes.GetOrAdd(method, static method =>
        method.ServiceName.StartsWith("mizan.", StringComparison.Ordinal)
            ? ((IMessage)Activator.CreateInstance(method.GetType().GenericTypeArguments[0])!).Descriptor
            : null);
}
