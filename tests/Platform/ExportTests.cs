using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;
using Mizan.Aggregator;
using Mizan.Tests.Platform.StandIns;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Platform;

[Trait("Speed", "Slow")]
[Collection(SharedProcesses.Collection)]
public sealed class ExportTests : IDisposable
{
    private readonly OtlpRecorder recorder = new();

    public void Dispose() => recorder.Dispose();

    [NeedsTheory("sh")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=", "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=ADDRESS/v1/traces", "traces")]
    [InlineData("OTEL_METRICS_EXPORTER=none", "OTEL_TRACES_EXPORTER=otlp", "traces logs")]
    [InlineData("OTEL_SDK_DISABLED=true", "OTEL_LOGS_EXPORTER=otlp", "")]
    public async Task Each_signal_follows_its_own_variables(string first, string second, string exported)
    {
        var variables = recorder.Variables;
        foreach (var pair in new[] { first, second }.Select(setting => setting.Replace("ADDRESS", recorder.Address)
            .Split('=')))
        {
            variables[pair[0]] = pair[1];
        }

        using var server = await ServerProcess.Start(["Mizan.Soils.dll"], variables);
        await Refused(StatusCode.InvalidArgument, new SoilsService.SoilsServiceClient(server.Channel)
            .EstimateAsync(new() { Nitrogen = { new NitrogenRow() } }));

        // A server exports all that it holds as it stops.
        await server.Signal("TERM");
        Assert.Equal(0, await server.Exit());
        Assert.Equal(exported,
            string.Join(' ', "traces metrics logs".Split(' ').Where(signal => recorder.Holds(signal, "mizan-soils"))));
    }

    [Fact]
    public async Task Spans_follow_the_conventions_of_gRPC_and_keep_their_parent_through_the_sidecar()
    {
        var (spans, trace) = (new ConcurrentQueue<Activity>(), ActivityTraceId.CreateRandom());
        using var listener = new ActivityListener { ShouldListenTo = _ => true, ActivityStopped = spans.Enqueue };
        ActivitySource.AddActivityListener(listener);
        await using var sectors = await LocalServer.Start();
        using var sidecar = new DaprSidecar().Serving(sectors);
        sidecar.Apps.TryRemove("mizan-soils", out _);
        await using var aggregator = await LocalServer.Start(sidecar.Variables.With(recorder.Variables),
            AggregatorServer.Command);
        using var root = new Activity("test")
            .SetParentId(trace, ActivitySpanId.CreateRandom(), ActivityTraceFlags.Recorded).Start();

        await Refused(StatusCode.Unavailable,
            aggregator.Inventories.CompileAsync(new() { Inventory = Samples.Small() }));

        Activity? Span(string method, bool served) => spans.FirstOrDefault(span =>
            span.TraceId == trace && $"{span.GetTagItem("rpc.method")}" == "mizan.v1." + method
                && (span.Kind == ActivityKind.Server) == served);
        string Told(Activity? span) =>
            $"{span?.GetTagItem("rpc.system.name")} {span?.GetTagItem("rpc.response.status_code")} {span?.GetTagItem("error.type")} {span?.Status}";
        await Eventually(() => Task.FromResult(Span("InventoryService/Compile", served: true) is not null));
        Assert.Equal("grpc UNAVAILABLE UNAVAILABLE Error", Told(Span("InventoryService/Compile", served: true)));
        Assert.Equal("grpc UNKNOWN UNKNOWN Error", Told(Span("SoilsService/Estimate", served: false)));
        Assert.Equal("grpc OK  Unset", Told(Span("LivestockService/Estimate", served: true)));
    }
}
