using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using Dapr.Client.Autogen.Grpc.v1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Mizan.Tests.Platform.StandIns;

/// <summary>
/// Dapr's sidecar as its source and documentation describe it, with Redis behind it: invocation by app id, state with ETags,
/// and publishing. It proves Mizan's side of that contract, and nothing about Dapr.
/// </summary>
public sealed class DaprSidecar() : StandIn(HttpProtocols.Http2)
{
    public const string ApiToken = "token-of-the-sidecar";
    public const string AppToken = "token-of-the-apps";
    public const string Store = "mizan-runs";
    public const string PubSub = "mizan-events";

    private const int FrameHeader = 5;

    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false, ActivityHeadersPropagator = null });

    private readonly Dictionary<string, (ByteString Value, string Etag)> state = [];
    private int writes;

    /// <summary>What Dapr's injector gives an app.</summary>
    public Variables Variables => new() { ["DAPR_GRPC_ENDPOINT"] = Address, ["DAPR_HTTP_ENDPOINT"] = Address, ["DAPR_API_TOKEN"] = ApiToken };

    /// <summary>The gRPC address of each app id.</summary>
    public ConcurrentDictionary<string, Uri> Apps { get; } = new();

    public ConcurrentQueue<PublishEventRequest> Events { get; } = new();

    /// <summary>Runs before each call. It may hold the call, or fail it by throwing an <see cref="RpcException"/>.</summary>
    public Func<HttpContext, byte[], Task> Before { get; set; } = (_, _) => Task.CompletedTask;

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
            Require(http.Request.Headers["dapr-api-token"] == ApiToken, StatusCode.Unauthenticated, "invalid api token");
            var body = await Body(http);
            await Before(http, body);
            await (http.Request.Headers["dapr-app-id"] is [{ } appId] ? Forward(http, appId, body) : Reply(http, body[FrameHeader..]));
        }
        catch (RpcException fault)
        {
            (http.Response.Headers.GrpcStatus, http.Response.Headers.GrpcMessage) = ($"{(int)fault.StatusCode}", fault.Status.Detail);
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
        Require(Apps.TryGetValue(appId, out var app), StatusCode.Unavailable, "failed to resolve the app id");
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(app!, http.Request.Path))
        {
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/grpc") } },
            Headers = { { "dapr-api-token", AppToken }, { "dapr-callee-app-id", appId }, { "dapr-caller-app-id", "mizan-aggregator" } },
        };
        foreach (var (name, values) in http.Request.Headers.Where(header => header.Key is not ("Host" or "dapr-api-token" or "dapr-app-id")))
        {
            request.Headers.TryAddWithoutValidation(name, values.ToString());
        }

        using var response = await Client.SendAsync(request, http.RequestAborted);
        foreach (var (name, values) in response.Headers)
        {
            http.Response.Headers[name] = values.ToArray();
        }

        await response.Content.CopyToAsync(http.Response.Body);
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
        state.TryGetValue(Key(request.StoreName, request.Key), out var held) ? new() { Data = held.Value, Etag = held.Etag } : new();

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
