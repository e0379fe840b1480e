using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using Dapr.AppCallback.Autogen.Grpc.v1;
using Dapr.Client.Autogen.Grpc.v1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Mizan.Tests.Platform.StandIns;

/// <summary>
/// Dapr's sidecar as its source and documentation describe it, with Redis behind it: invocation by app id, state with
/// ETags, and publishing. It proves Mizan's side of that contract, and nothing about Dapr.
/// </summary>
public sealed class DaprSidecar() : StandIn(HttpProtocols.Http2)
{
    public const string ApiToken = "token-of-the-sidecar";
    public const string AppToken = "token-of-the-apps";
    public const string Store = "mizan-runs";
    public const string PubSub = "mizan-events";

    private const int FrameHeader = 5;

    private static readonly HttpClient Client =
        new(new SocketsHttpHandler { UseProxy = false, ActivityHeadersPropagator = null });

    private readonly Dictionary<string, (ByteString Value, string Etag)> state = [];
    private int writes;

    /// <summary>What Dapr's injector gives an app.</summary>
    public Variables Variables =>
        new() { ["DAPR_GRPC_ENDPOINT"] = Address, ["DAPR_HTTP_ENDPOINT"] = Address, ["DAPR_API_TOKEN"] = ApiToken };

    /// <summary>The gRPC address of each app id.</summary>
    public ConcurrentDictionary<string, Uri> Apps { get; } = new();

    public ConcurrentQueue<PublishEventRequest> Events { get; } = new();

    /// <summary>
    /// Runs before each call. It may hold the call, or fail it by throwing an <see cref="RpcException"/>.
    /// </summary>
    public Func<HttpContext, byte[], Task> Before { get; set; } = (_, _) => Task.CompletedTask;

    /// <summary>The annotation dapr.io/max-body-size.</summary>
    public int MaxBodyBytes { get; set; } = 128 << 20;

    /// <summary>The app health check, as daprd makes it: any error means that the app is gone.</summary>
    public static async Task<bool> FindsHealthy(Listening app)
    {
        var check = AppCallbackHealthCheck.Descriptor.Methods.Single();
        var messages = Marshallers.Create(message => message.ToByteArray(), check.OutputType.Parser.ParseFrom);
        var method = new Method<IMessage, IMessage>(MethodType.Unary, check.Service.FullName, check.Name,
            messages, messages);
        return await Record.ExceptionAsync(() =>
            app.Channel.CreateCallInvoker().AsyncUnaryCall(method, null, default, new Empty()).ResponseAsync) is null;
    }

    /// <summary>Why daprd would fail in a pod with these annotations; null if it would not.</summary>
    public static string? FaultIn(k8s.Models.V1PodTemplateSpec pod)
    {
        const int SecondsOfCachedAddresses = 20;
        bool Has(string name) =>
            pod.Metadata.Annotations.TryGetValue("dapr.io/" + name, out var value) && value != "false";
        return pod.Spec.AutomountServiceAccountToken == false && !Has("disable-builtin-k8s-secret-store")
                ? "It exits at its start: the built-in secret store finds no service-account token."
            : Has("block-shutdown-duration") && !Has("enable-app-health-check")
                ? "It blocks each shutdown for the whole duration: only a failed app health check ends that early."
            : !(pod.Spec.Containers[0].Lifecycle?.PreStop?.Sleep?.Seconds > SecondsOfCachedAddresses)
                ? "Its callers go on calling the pod after the app has stopped."
            : null;
    }

    /// <summary>Sends the calls for all three sectors to one server.</summary>
    public DaprSidecar Serving(Listening sectors)
    {
        Apps["mizan-livestock"] = Apps["mizan-cropland"] = Apps["mizan-soils"] = sectors.GrpcAddress;
        return this;
    }

    protected override async Task Handle(HttpContext http)
    {
        http.Response.ContentType = "application/grpc";
        try
        {
            Require(http.Request.Headers["dapr-api-token"] == ApiToken, StatusCode.Unauthenticated,
                "invalid api token");
            var body = await Body(http);
            await Before(http, body);
            await (http.Request.Headers["dapr-app-id"] is [{ } appId]
                ? Forward(http, appId, body) : Reply(http, body[FrameHeader..]));
        }
        catch (RpcException fault)
        {
            (http.Response.Headers.GrpcStatus, http.Response.Headers.GrpcMessage) = ($"{(int)fault.StatusCode}",
                fault.Status.Detail);
        }
    }

    private static void Require(bool holds, StatusCode code, string message)
    {
        if (!holds)
        {
            throw new RpcException(new(code, message));
        }
    }

    private async Task Forward(HttpContext http, string appId, byte[] body)
    {
        // daprd returns a plain error when an app has no ready pod, which gRPC sends as UNKNOWN.
        Require(Apps.TryGetValue(appId, out var app), StatusCode.Unknown, $"failed to resolve the address of {appId}");
        Require(body.Length <= MaxBodyBytes, StatusCode.ResourceExhausted, "grpc: received message larger than max");
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(app!, http.Request.Path))
        {
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/grpc") } },
            Headers =
                { { "dapr-api-token", AppToken }, { "dapr-callee-app-id", appId }, { "dapr-caller-app-id", "mizan-aggregator" } },
        };
        foreach (var (name, values) in http.Request.Headers.Where(
            header => header.Key is not ("Host" or "dapr-api-token" or "dapr-app-id")))
        {
            request.Headers.TryAddWithoutValidation(name, values.ToString());
        }

        // Its proxy appends a traceparent of its own to the caller's.
        if (http.Request.Headers.TraceParent is [{ } parent])
        {
            request.Headers.TryAddWithoutValidation("traceparent", $"{parent[..36]}00f067aa0ba902b7{parent[52..]}");
        }

        using var response = await Client.SendAsync(request, http.RequestAborted);
        var reply = await response.Content.ReadAsByteArrayAsync();
        Require(reply.Length <= MaxBodyBytes, StatusCode.ResourceExhausted, "grpc: received message larger than max");
        foreach (var (name, values) in response.Headers)
        {
            http.Response.Headers[name] = values.ToArray();
        }

        await (reply.Length > 0 ? http.Response.Body.WriteAsync(reply) : default);
        foreach (var (name, values) in response.TrailingHeaders)
        {
            http.Response.AppendTrailer(name, values.ToArray());
        }
    }

    private async Task Reply(HttpContext http, byte[] request)
    {
        IMessage reply;
        lock (state)
        {
            reply = http.Request.Path.Value switch
            {
                "/dapr.proto.runtime.v1.Dapr/GetState" => Get(GetStateRequest.Parser.ParseFrom(request)),
                "/dapr.proto.runtime.v1.Dapr/SaveState" => Save(SaveStateRequest.Parser.ParseFrom(request)),
                "/dapr.proto.runtime.v1.Dapr/DeleteState" => Delete(DeleteStateRequest.Parser.ParseFrom(request)),
                "/dapr.proto.runtime.v1.Dapr/PublishEvent" => Publish(PublishEventRequest.Parser.ParseFrom(request)),
                _ => throw new RpcException(new(StatusCode.Unimplemented, "unknown method")),
            };
        }

        byte[] frame = [0, 0, 0, 0, 0, .. reply.ToByteArray()];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), frame.Length - FrameHeader);
        await http.Response.Body.WriteAsync(frame);
        http.Response.AppendTrailer("grpc-status", "0");
    }

    private static string Key(string store, string key)
    {
        Require(store == Store, StatusCode.InvalidArgument, "state store is not found");
        Require(key.Length > 0 && !key.Contains("||", StringComparison.Ordinal), StatusCode.InvalidArgument, "bad key");
        return key;
    }

    private GetStateResponse Get(GetStateRequest request) =>
        state.TryGetValue(Key(request.StoreName, request.Key), out var held)
            ? new() { Data = held.Value, Etag = held.Etag } : new();

    private Empty Save(SaveStateRequest request)
    {
        var item = Assert.Single(request.States);
        var exists = state.TryGetValue(Key(request.StoreName, item.Key), out var held);
        if (item.Etag is { Value: { Length: > 0 } etag })
        {
            Require(etag == held.Etag, StatusCode.Aborted, "possible etag mismatch");
        }
        else if (item.Options?.Concurrency == StateOptions.Types.StateConcurrency.ConcurrencyFirstWrite)
        {
            Require(!exists, StatusCode.Internal, "failed saving state");
        }

        state[item.Key] = (item.Value, $"{++writes}");
        return new();
    }

    private Empty Delete(DeleteStateRequest request)
    {
        state.Remove(Key(request.StoreName, request.Key));
        return new();
    }

    private Empty Publish(PublishEventRequest request)
    {
        Require(request.PubsubName == PubSub, StatusCode.InvalidArgument, "pubsub is not found");
        Events.Enqueue(request);
        return new();
    }
}
