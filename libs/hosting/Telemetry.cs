using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using StatusCode = Grpc.Core.StatusCode;

namespace Mizan.Hosting;

/// <summary>
/// Traces, metrics and logs. An inventory is embargoed until it is published, so none of them holds any of its data.
/// </summary>
internal sealed partial class Telemetry
{
    private const string MeterName = "Mizan";
    private const string LogTime = "yyyy-MM-ddTHH:mm:ssZ ";

    private static readonly ConcurrentDictionary<MessageDescriptor, FieldDescriptor[]> FieldsWithRows = new();
    private static readonly Dictionary<StatusCode, string> StatusNames =
        Google.Rpc.CodeReflection.Descriptor.EnumTypes[0].Values
        .ToDictionary(value => (StatusCode)value.Number, value => value.Name);

    private readonly Histogram<double> duration;
    private readonly Counter<long> rows;
    private readonly Counter<long> draws;
    private readonly ILogger logger;

    public Telemetry(IMeterFactory meters, ILoggerFactory loggers, Admission admission)
    {
        var meter = meters.Create(MeterName);
        var buckets =
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60] };
        duration = meter.CreateHistogram("mizan.call.duration", "s", "Calls, by method and gRPC status.",
            advice: buckets);
        rows = meter.CreateCounter<long>("mizan.rows", "{row}", "Rows of input received.");
        draws = meter.CreateCounter<long>("mizan.draws", "{draw}", "Monte Carlo draws made.");
        var gate = admission.Gate;
        meter.CreateObservableGauge("mizan.calls.working", () => gate.Working, "{call}", "Calls at work.");
        meter.CreateObservableGauge("mizan.calls.waiting", () => gate.Waiting, "{call}", "Calls that wait their turn.");
        meter.CreateObservableGauge("mizan.memory.reserved", () => gate.Reserved, "By", "Memory set aside for calls.");
        meter.CreateObservableGauge("mizan.memory.limit", () => gate.Capacity, "By", "Memory that there is for calls.");
        logger = loggers.CreateLogger(MeterName);
    }

    public static void Add(WebApplicationBuilder builder, string name, ServerSettings settings)
    {
        // The gRPC libraries log the text of a status, which quotes the input.
        builder.Logging
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.Grpc", LogLevel.None)
            .AddFilter("Grpc", LogLevel.None)
            .AddFilter("System.Net.Http", LogLevel.Warning)
            .AddSimpleConsole(
                format => (format.SingleLine, format.UseUtcTimestamp, format.TimestampFormat) = (true, true, LogTime))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

        var version = typeof(Telemetry).Assembly.GetName().Version?.ToString(3);
        var telemetry = builder.Services.AddMetrics().AddSingleton<Telemetry>().AddOpenTelemetry()
            .ConfigureResource(
                resource => resource.AddService(name, serviceVersion: version).AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics.AddMeter(MeterName, "System.Runtime").AddPrometheusExporter());
        builder.Services.AddSingleton<DistributedContextPropagator>(new Spans.FirstTraceParent());
        if (new OtlpSignal("TRACES", settings) is { IsExported: true } spans)
        {
            telemetry.WithTracing(traces => traces
                .AddAspNetCoreInstrumentation(server => server.Filter = http => !IsProbe(http.Request.Path))
                .AddSource(Spans.ClientSource)
                .AddHttpClientInstrumentation()
                .AddProcessor<Spans>()
                .AddOtlpExporter(spans.Name, spans.Configure));
        }

        if (new OtlpSignal("METRICS", settings) is { IsExported: true } measures)
        {
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter(measures.Name, measures.Configure));
        }

        if (new OtlpSignal("LOGS", settings) is { IsExported: true } records)
        {
            telemetry.WithLogging(logs => logs.AddOtlpExporter(records.Name, records.Configure));
        }
    }

    public static string NameOf(StatusCode status) => StatusNames.GetValueOrDefault(status, "UNKNOWN");

    public void CountCall(string method, StatusCode status, TimeSpan elapsed)
    {
        var name = NameOf(status);
        duration.Record(elapsed.TotalSeconds, new("method", method), new("status", name));
        Activity.Current?.SetTag("mizan.status", name);
        if (status is not StatusCode.OK and not StatusCode.ResourceExhausted)
        {
            LogFailure(method, name);
        }
    }

    public void CountRows(object? request) => rows.Add(RowsIn(request));

    public void CountDraws(object? response)
    {
        if (((response as AnalyzeUncertaintyResponse)?.Analysis
            ?? (response as WatchUncertaintyResponse)?.Analysis) is { } analysis)
        {
            draws.Add(analysis.Draws);
        }
    }

    /// <summary>
    /// Logs an unforeseen fault, without its message, which may quote the input. Returns what to tell the caller.
    /// </summary>
    public Google.Rpc.Status Report(Exception fault)
    {
        var cause = fault.GetBaseException();
        LogFault(cause.GetType().FullName, cause.StackTrace);
        return Statuses.Of(fault);
    }

    private static bool IsProbe(PathString path) =>
        path == "/metrics" || path == "/healthz" || path == Sidecar.HealthPath
        || path.StartsWithSegments("/grpc.health.v1.Health");

    private static long RowsIn(object? value)
    {
        if (value is not IMessage message)
        {
            return (value as IList)?.Count ?? 0;
        }

        var fields = FieldsWithRows.GetOrAdd(message.Descriptor,
            type => [.. type.Fields.InFieldNumberOrder().Where(HoldsRows)]);
        return fields.Sum(field => RowsIn(field.Accessor.GetValue(message)));
    }

    private static bool HoldsRows(FieldDescriptor field) =>
        field is { FieldType: FieldType.Message, IsMap: false }
        && (!field.IsRepeated || field.MessageType.GetOptions()?.HasExtension(SchemaExtensions.Table) == true);

    [LoggerMessage(LogLevel.Information, "{Method} ended with {Status}.")]
    private partial void LogFailure(string method, string status);

    [LoggerMessage(LogLevel.Error, "Unforeseen {Fault} {Stack}")]
    private partial void LogFault(string? fault, string? stack);
}
