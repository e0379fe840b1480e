using System.Collections.Concurrent;
using System.Globalization;
using Grpc.Core;
using Mizan.Aggregator;
using Mizan.Tests.Platform.StandIns;

namespace Mizan.Tests.Platform;

public sealed class DaprTests(SharedServer sectors) : IClassFixture<SharedServer>, IDisposable
{
    private const string TraceId = "0af7651916cd43dd8448eb211c80319c";

    private static readonly CompileRequest Request = new() { Inventory = Samples.Small() };

    private readonly DaprSidecar sidecar = new DaprSidecar().Serving(sectors.Server);

    public void Dispose() => sidecar.Dispose();

    [Fact]
    public async Task Each_sector_is_called_by_app_id_with_the_deadline_and_trace_and_no_other_header_of_the_caller()
    {
        var calls = new ConcurrentQueue<Dictionary<string, string>>();
        sidecar.Before = (http, _) =>
            Task.Run(() => calls.Enqueue(
                http.Request.Headers.ToDictionary(h => h.Key.ToLowerInvariant(), h => $"{h.Value}")));
        await using var aggregator = await Start(new() { ["MIZAN_TIMEOUT_SECONDS"] = "5000" });
        Metadata headers =
            [new("traceparent", $"00-{TraceId}-b7ad6b7169203331-01"), new("dapr-callee-app-id", "mizan-aggregator")];

        var response = await aggregator.Inventories.CompileAsync(Request, headers, DateTime.UtcNow.AddSeconds(1000));

        Samples.AssertSheep(response.Result);
        Assert.Equal(["mizan-cropland", "mizan-livestock", "mizan-soils"],
            calls.Select(call => call["dapr-app-id"]).Order());
        Assert.All(calls, call =>
        {
            Assert.Contains(TraceId, call["traceparent"]);
            Assert.InRange(Seconds(call["grpc-timeout"]), 500, 1020);
            Assert.DoesNotContain("dapr-callee-app-id", call.Keys);
        });
    }

    [Fact]
    public async Task Cancelling_a_call_cancels_the_call_to_its_sector()
    {
        TaskCompletionSource arrived = new(), cancelled = new();
        sidecar.Before = (http, _) =>
        {
            http.RequestAborted.Register(() => cancelled.TrySetResult());
            arrived.TrySetResult();
            return Task.Delay(Timeout.Infinite, http.RequestAborted);
        };
        await using var aggregator = await Start(new() { ["MIZAN_TIMEOUT_SECONDS"] = "5000" });
        var call = aggregator.Inventories.CompileAsync(Request);
        await arrived.Task.WaitAsync(Listening.Patience);

        Assert.False(cancelled.Task.IsCompleted);
        call.Dispose();

        await cancelled.Task.WaitAsync(Listening.Patience);
    }

    [Theory]
    [InlineData(1, 1000)]
    [InlineData(1000, 6)]
    public async Task A_frozen_sector_is_named_at_the_timeout_and_before_the_deadline_of_the_caller(int timeout,
        int deadline)
    {
        sidecar.Before = (http, _) =>
            http.Request.Headers["dapr-app-id"] == "mizan-livestock"
                ? Task.Delay(Timeout.Infinite, http.RequestAborted) : Task.CompletedTask;
        await using var aggregator = await Start(new() { ["MIZAN_TIMEOUT_SECONDS"] = $"{timeout}" });

        var fault = await Listening.Refused(
            StatusCode.DeadlineExceeded,
            aggregator.Inventories.CompileAsync(Request, deadline: DateTime.UtcNow.AddSeconds(deadline)));

        Assert.Equal("The livestock service failed: it did not answer in time.", fault.Status.Detail);
    }

    [Fact]
    public async Task A_sector_with_no_ready_pod_is_UNAVAILABLE_and_503()
    {
        sidecar.Apps.TryRemove("mizan-soils", out _);
        await using var aggregator = await Start([]);

        var fault = await Listening.Refused(StatusCode.Unavailable, aggregator.Inventories.CompileAsync(Request));

        Assert.Contains("The soils service", fault.Status.Detail);
        Assert.Equal(503, (int)(await aggregator.Post("/v1/inventories:compile", Samples.SmallJson)).StatusCode);
    }

    [Theory]
    [InlineData(1, 128)]
    [InlineData(128, 1)]
    public async Task A_reply_over_the_limit_of_the_aggregator_or_of_the_sidecar_is_final_and_says_what_to_do(
        int ofAggregator, int ofSidecar)
    {
        sidecar.MaxBodyBytes = ofSidecar << 20;
        await using var aggregator = await Start(new() { ["MIZAN_MAX_MESSAGE_MB"] = $"{ofAggregator}" });
        var inventory = Samples.National(provinces: 6);

        var fault = await Listening.Refused(StatusCode.FailedPrecondition,
            aggregator.Inventories.CompileAsync(new() { Inventory = inventory }));

        Assert.Matches("The .* service.*fewer rows.*--max-message-mb", fault.Status.Detail);
        Assert.Equal(400, (int)(await aggregator.Post("/v1/inventories:compile", $"{inventory}")).StatusCode);
    }

    [Fact]
    public async Task A_server_is_not_ready_until_its_state_store_answers()
    {
        sidecar.Before = (_, _) => throw new RpcException(new(StatusCode.Internal, "the component is down"));
        await using var aggregator = await Start(new() { ["MIZAN_STATE_STORE"] = DaprSidecar.Store });

        Assert.Equal(503, (int)(await aggregator.Http.GetAsync("/healthz")).StatusCode);
        Assert.True(await DaprSidecar.FindsHealthy(aggregator));
        sidecar.Before = (_, _) => Task.CompletedTask;
        await aggregator.AssertHealthy("readiness");
    }

    private static double Seconds(string timeout) => double.Parse(timeout[..^1], CultureInfo.InvariantCulture)
        * timeout[^1] switch { 'H' => 3600, 'M' => 60, 'S' => 1, 'm' => 1e-3, 'u' => 1e-6, _ => 1e-9 };

    private Task<LocalServer> Start(Variables variables) =>
        LocalServer.Start(sidecar.Variables.With(variables), AggregatorServer.Command);
}
