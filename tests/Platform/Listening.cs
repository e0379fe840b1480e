using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;

namespace Mizan.Tests.Platform;

/// <summary>A server under test, and clients for it.</summary>
public abstract class Listening
{
    /// <summary>How long a test waits before it calls something stuck.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public Uri GrpcAddress { get; private set; } = null!;

    public Uri HttpAddress => Http.BaseAddress!;

    public HttpClient Http { get; private set; } = null!;

    public GrpcChannel Channel { get; private set; } = null!;

    public InventoryService.InventoryServiceClient Inventories => new(Channel);

    public RunService.RunServiceClient Runs => new(Channel);

    public static async Task<RpcException> Refused<T>(StatusCode expected, AsyncUnaryCall<T> call)
    {
        var fault = await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync);
        Assert.True(fault.StatusCode == expected, $"Expected {expected}, not {fault.Status}");
        return fault;
    }

    /// <summary>Waits for something that another process does in its own time.</summary>
    public static async Task Eventually(Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!await holds())
        {
            await Task.Delay(100, patience.Token);
        }
    }

    public async Task AssertHealthy(string service = "")
    {
        var health = await new Health.HealthClient(Channel)
            .CheckAsync(new() { Service = service }, deadline: DateTime.UtcNow + Patience);
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
    }

    public Task<HttpResponseMessage> Post(string route, string json) =>
        Http.PostAsync(route, new StringContent(json, null, "application/json"));

    protected void ListenOn(Uri http, Uri grpc)
    {
        GrpcAddress = grpc;
        Http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = http };
        var handler = new SocketsHttpHandler { UseProxy = false };
        Channel = GrpcChannel.ForAddress(grpc,
            new() { MaxReceiveMessageSize = null, HttpHandler = handler, DisposeHttpClient = true });
    }

    protected void CloseClients()
    {
        Http?.Dispose();
        Channel?.Dispose();
    }
}
