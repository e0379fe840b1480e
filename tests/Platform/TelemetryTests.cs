using System.Diagnostics;
using System.Text.Json.Nodes;
using Grpc.Core;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Platform;

[Collection(SharedProcesses.Collection)]
public sealed class TelemetryTests(SharedProcesses processes)
{
    private static readonly string[] Services =
        ["mizan-aggregator", "mizan-cropland", "mizan-livestock", "mizan-soils"];

    [Fact]
    public async Task One_trace_runs_through_the_sidecar_and_no_signal_or_log_holds_any_input()
    {
        const string Secret = "embargoed";
        var (cluster, recorder, trace) = (await processes.BehindDapr, processes.Telemetry,
            ActivityTraceId.CreateRandom());
        var (server, token) = (cluster.Aggregator, processes.Issuer.As("a"));
        var (good, bad) = (Samples.Small(Secret, sheep: 7654321), Samples.Small(Secret));
        (good.Livestock[0].Name, bad.Livestock[0].Animal) = (Secret, Secret);
        using var json = new HttpRequestMessage(HttpMethod.Post, $"/v1/runs?request_id={Secret}");
        json.Headers.Add(token[0].Key, token[0].Value);
        json.Content = new StringContent($"{bad}", null, "application/json");

        Assert.Contains(Secret, await (await server.Http.SendAsync(json)).Content.ReadAsStringAsync());
        var fault = await Refused(StatusCode.InvalidArgument,
            server.Inventories.ExplainAsync(new() { Inventory = bad }, token));
        await server.Runs.CreateRunAsync(new() { Inventory = good }, [token[0], TraceParent(trace)]);

        await Eventually(() => Task.FromResult(
            Services.All(name => recorder.Holds("traces", name, Convert.FromHexString(trace.ToHexString()))
                && recorder.Holds("metrics", name))
            && recorder.Holds("logs", "InventoryService/Explain")));
        Assert.Contains(Secret, fault.Status.Detail);
        foreach (var text in new[] { Secret, "7654321", token[0].Value })
        {
            Assert.All(["traces", "metrics", "logs"],
                signal => Assert.False(recorder.Holds(signal, text), $"The {signal} hold {text}."));
            Assert.All(cluster.All, process => Assert.DoesNotContain(text, process.Log));
        }
    }

    [NeedsFact("Aspire.Dashboard")]
    public async Task A_real_OTLP_receiver_shows_one_unbroken_trace_of_the_aggregator_and_all_three_sectors()
    {
        var (page, otlp, trace) = (Tool.FreeAddress(), Tool.FreeAddress(), ActivityTraceId.CreateRandom());
        var traces = $"http://{page}/api/telemetry/traces";
        using var dashboard = await Tool.Start("Aspire.Dashboard", [], () => Ask(traces), new()
        {
            ["ASPNETCORE_URLS"] = $"http://{page}",
            ["ASPIRE_DASHBOARD_OTLP_ENDPOINT_URL"] = $"http://{otlp}",
            ["ASPIRE_DASHBOARD_API_ENABLED"] = "true",
            ["ASPIRE_DASHBOARD_UNSECURED_ALLOW_ANONYMOUS"] = "true",
            ["ASPIRE_DASHBOARD_TELEMETRY_OPTOUT"] = "true",
        });
        using var cluster = await Cluster.Start(
            new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"http://{otlp}", ["OTEL_BSP_SCHEDULE_DELAY"] = "200" });

        await cluster.Aggregator.Inventories.CompileAsync(new() { Inventory = Samples.Small() }, [TraceParent(trace)]);

        // The aggregator's own span, and for each sector a gRPC call, its HTTP request and the sector's span.
        List<(string Service, JsonNode Span)> spans = [];
        await Eventually(async () => (spans = Spans(await Ask(traces))).Count >= 10);
        Assert.Equal(Services, spans.Select(span => span.Service).Distinct().Order());
        Assert.All(spans, span => Assert.Equal(trace.ToHexString(), (string)span.Span["traceId"]!));
        var root = Assert.Single(spans,
            child => spans.All(parent => $"{parent.Span["spanId"]}" != $"{child.Span["parentSpanId"]}"));
        Assert.Contains("InventoryService/Compile", (string)root.Span["name"]!);
    }

    [NeedsFact("prometheus")]
    public async Task A_real_Prometheus_scrapes_calls_by_status_and_rows_and_draws()
    {
        using var server = await ServerProcess.Start([ServerProcess.Cli, "serve"]);
        await server.Inventories.AnalyzeUncertaintyAsync(new() { Inventory = Samples.Small(), Draws = 1234 });
        await Refused(StatusCode.InvalidArgument,
            server.Inventories.CompileAsync(new() { Inventory = Samples.Small(sheep: -1) }));
        await server.Post("/v1/inventories:compile", $"{Samples.Small(sheep: -1)}");
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(
            folder["prometheus.yml"],
            $"scrape_configs: [{{job_name: mizan, scrape_interval: 1s, static_configs: [{{targets: ['{server.HttpAddress.Authority}']}}]}}]");
        var address = Tool.FreeAddress();
        var query =
            $"http://{address}/api/v1/query?query={Uri.EscapeDataString("""{__name__=~"mizan_.*(total|count)"}""")}";

        using var prometheus = await Tool.Start(
            "prometheus",
            [$"--config.file={folder["prometheus.yml"]}", $"--storage.tsdb.path={folder["data"]}",
                $"--web.listen-address={address}"],
            () => Ask(query));

        JsonArray series = [];
        await Eventually(async () => (series = (await Ask(query))["data"]!["result"]!.AsArray()).Count > 0);
        string[] expected =
        [
            "mizan_call_duration_seconds_count INVALID_ARGUMENT 2",
            "mizan_call_duration_seconds_count OK 1",
            "mizan_draws_total  1234",
            "mizan_rows_total  9",
        ];
        Assert.Equal(expected, series.Select(
            one => $"{one!["metric"]!["__name__"]} {one["metric"]!["status"]} {one["value"]![1]}").Order());
    }

    private static Metadata.Entry TraceParent(ActivityTraceId trace) =>
        new("traceparent", $"00-{trace}-{ActivitySpanId.CreateRandom()}-01");

    private static async Task<JsonNode> Ask(string address)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        return JsonNode.Parse(await http.GetStringAsync(address))!;
    }

    private static List<(string Service, JsonNode Span)> Spans(JsonNode answer) =>
    [
        .. from resource in answer["data"]?["resourceSpans"]?.AsArray() ?? []
           let name = resource["resource"]!["attributes"]!.AsArray()
               .Single(attribute => $"{attribute!["key"]}" == "service.name")
           from scope in resource["scopeSpans"]!.AsArray()
           from span in scope["spans"]!.AsArray()
           select ($"{name["value"]!["stringValue"]}", span),
    ];
}
