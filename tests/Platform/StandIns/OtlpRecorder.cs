using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Mizan.Tests.Platform.StandIns;

/// <summary>Keeps every byte that is exported to it by OTLP over HTTP.</summary>
public sealed class OtlpRecorder() : StandIn(HttpProtocols.Http1)
{
    private readonly ConcurrentQueue<(string Path, byte[] Body)> exports = new();

    public Variables Variables => new()
    {
        ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Address,
        ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
        ["OTEL_BSP_SCHEDULE_DELAY"] = "200",
        ["OTEL_BLRP_SCHEDULE_DELAY"] = "200",
        ["OTEL_METRIC_EXPORT_INTERVAL"] = "2000",
    };

    /// <summary>Whether one export of a signal (traces, metrics or logs) holds both a text and some bytes.</summary>
    public bool Holds(string signal, string text, byte[]? bytes = null) => exports.Any(export =>
        export.Path == "/v1/" + signal
        && export.Body.AsSpan().IndexOf(Encoding.UTF8.GetBytes(text)) >= 0
        && export.Body.AsSpan().IndexOf(bytes) >= 0);

    protected override async Task Handle(HttpContext http) => exports.Enqueue((http.Request.Path, await Body(http)));
}
