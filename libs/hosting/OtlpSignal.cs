using System.Globalization;
using OpenTelemetry.Exporter;

namespace Mizan.Hosting;

/// <summary>
/// The OTEL_ variables of one signal. The SDK reads a signal's own only when it exports all three signals.
/// </summary>
/// <param name="name">TRACES, METRICS or LOGS.</param>
internal sealed class OtlpSignal(string name, ServerSettings settings)
{
    public string Name => name;

    public bool IsExported => settings.Variable($"OTEL_{name}_EXPORTER") is { } exporters
        ? exporters.Split(',', StringSplitOptions.TrimEntries).Contains("otlp", StringComparer.OrdinalIgnoreCase)
        : (Own("ENDPOINT") ?? settings.Variable("OTEL_EXPORTER_OTLP_ENDPOINT")) is not null;

    /// <summary>Lays its own variables over the general ones.</summary>
    public void Configure(OtlpExporterOptions options)
    {
        options.Protocol = Own("PROTOCOL") switch
        {
            null => options.Protocol,
            "grpc" => OtlpExportProtocol.Grpc,
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            _ => throw Invalid("PROTOCOL", "grpc or http/protobuf"),
        };
        options.Headers = Own("HEADERS") ?? options.Headers;
        if (Own("ENDPOINT") is { } endpoint)
        {
            options.Endpoint = Uri.TryCreate(endpoint, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
                ? url : throw Invalid("ENDPOINT", "an address that starts with http:// or https://");
        }

        if (Own("TIMEOUT") is { } timeout)
        {
            options.TimeoutMilliseconds = int.TryParse(timeout, CultureInfo.InvariantCulture, out var milliseconds)
                ? milliseconds : throw Invalid("TIMEOUT", "a number of milliseconds");
        }
    }

    private string? Own(string setting) => settings.Variable($"OTEL_EXPORTER_OTLP_{name}_{setting}");

    private SettingException Invalid(string setting, string expected) =>
        new($"OTEL_EXPORTER_OTLP_{name}_{setting} must be {expected}.");
}
