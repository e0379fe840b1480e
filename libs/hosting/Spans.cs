using System.Diagnostics;
using System.Globalization;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using OpenTelemetry;

namespace Mizan.Hosting;

/// <summary>Gives the spans of gRPC calls, served and made, the attributes of OpenTelemetry's conventions.</summary>
internal sealed class Spans : BaseProcessor<Activity>
{
    public const string ClientSource = "Grpc.Net.Client";

    public static void DescribeServed(HttpContext http, string method, StatusCode status)
    {
        if (Activity.Current is { IsAllDataRequested: true } span && Refusal.IsGrpc(http.Request))
        {
            // For a server, a caller's mistake is no error.
            Describe(span, method, status, status is StatusCode.Unknown or StatusCode.DeadlineExceeded
                or StatusCode.Unimplemented or StatusCode.Internal or StatusCode.Unavailable or StatusCode.DataLoss);
        }
    }

    public override void OnEnd(Activity data)
    {
        if (data.Source.Name == ClientSource
            && data.GetTagItem("grpc.method") is string method
            && int.TryParse($"{data.GetTagItem("grpc.status_code")}", CultureInfo.InvariantCulture, out var code))
        {
            Describe(data, method, (StatusCode)code, code != 0);
        }

        data.DisplayName = data.GetTagItem("rpc.method") as string ?? data.DisplayName;
    }

    private static void Describe(Activity span, string method, StatusCode status, bool isError)
    {
        var name = Telemetry.NameOf(status);
        span.SetTag("rpc.system.name", "grpc").SetTag("rpc.method", method.TrimStart('/'))
            .SetTag("rpc.response.status_code", name);
        if (isError)
        {
            span.SetTag("error.type", name).SetStatus(ActivityStatusCode.Error);
        }
    }

    /// <summary>Dapr's proxy adds a second traceparent, and with two a span would have no parent.</summary>
    internal sealed class FirstTraceParent : DistributedContextPropagator
    {
        private readonly DistributedContextPropagator usual = CreateDefaultPropagator();

        public override IReadOnlyCollection<string> Fields => usual.Fields;

        public override void Inject(Activity? activity, object? carrier, PropagatorSetterCallback? setter) =>
            usual.Inject(activity, carrier, setter);

        public override IEnumerable<KeyValuePair<string, string?>>? ExtractBaggage(
            object? carrier, PropagatorGetterCallback? getter) => usual.ExtractBaggage(carrier, getter);

        public override void ExtractTraceIdAndState(
            object? carrier, PropagatorGetterCallback? getter, out string? traceId, out string? traceState)
        {
            if (carrier is IHeaderDictionary { TraceParent: [{ } first, ..] } headers)
            {
                headers.TraceParent = first.Split(',')[0];
            }

            usual.ExtractTraceIdAndState(carrier, getter, out traceId, out traceState);
        }
    }
}
