using System.Diagnostics;
using System.Globalization;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace Mizan.Hosting;

/// <summary>The outermost step of a call: turns a fault into a status, and counts the call under that status.</summary>
internal sealed class CallOutcome(RequestDelegate next, Telemetry telemetry, ServerSettings settings)
{
    /// <summary>
    /// Health, metrics and static pages: they need no token, never wait, and are neither counted nor traced.
    /// </summary>
    public static bool IsOpen(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;

    public static void Set(HttpContext http, StatusCode code) => http.Items[typeof(CallOutcome)] = code;

    public static Task RequireRoute(HttpContext http, RequestDelegate next) => http.GetEndpoint() is not null
        ? next(http)
        : Refusal.Write(http, Refusal.IsGrpc(http.Request) ? StatusCode.Unimplemented : StatusCode.NotFound,
            $"This server has no such method or route. {OpenApi.Path} and gRPC reflection list them.");

    public async Task InvokeAsync(HttpContext http)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            await next(http);
            NameMalformed(http);
        }
        catch (Exception fault)
        {
            await Answer(http, fault);
        }

        if (http.GetEndpoint() is { } endpoint && !IsOpen(http))
        {
            var (method, status) = (MethodOf(endpoint), StatusOf(http));
            telemetry.CountCall(method, status, Stopwatch.GetElapsedTime(start));
            Spans.DescribeServed(http, method, status);
        }
    }

    // A message that cannot be parsed fails before any interceptor, and no handler of Mizan ever answers UNKNOWN.
    private static void NameMalformed(HttpContext http)
    {
        if (!http.Response.HasStarted && http.Response.Headers.GrpcStatus == "2")
        {
            _ = Refusal.Write(http, Statuses.Of(Statuses.Malformed()));
        }
    }

    private Task Answer(HttpContext http, Exception fault)
    {
        if (http.RequestAborted.IsCancellationRequested)
        {
            return Task.CompletedTask;
        }

        var status = fault switch
        {
            RpcException => Statuses.Of(fault),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } =>
                Statuses.Of(Statuses.TooLarge(settings.MaxMessageBytes)),
            BadHttpRequestException bad => new() { Code = (int)StatusCode.InvalidArgument, Message = bad.Message },
            _ => telemetry.Report(fault),
        };
        if (!http.Response.HasStarted)
        {
            return Refusal.Write(http, status, (fault as BadHttpRequestException)?.StatusCode);
        }

        Set(http, (StatusCode)status.Code);
        http.Abort();
        return Task.CompletedTask;
    }

    private static string MethodOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.FullName
            ?? (endpoint as RouteEndpoint)?.RoutePattern.RawText ?? "other";

    // A failed gRPC call is HTTP 200. Its status is in the trailers, or in the headers if it sent nothing else.
    private static StatusCode StatusOf(HttpContext http)
    {
        string? sent = http.Response.Headers.GrpcStatus;
        sent ??= http.Features.Get<IHttpResponseTrailersFeature>()?.Trailers.GrpcStatus;
        if (int.TryParse(sent, CultureInfo.InvariantCulture, out var code) && code != (int)StatusCode.Unknown)
        {
            return (StatusCode)code;
        }

        return http.Items[typeof(CallOutcome)] as StatusCode? ?? http.Response.StatusCode switch
        {
            _ when http.RequestAborted.IsCancellationRequested => StatusCode.Cancelled,
            < 400 when sent is null => StatusCode.OK,
            >= 400 and < 500 => StatusCode.InvalidArgument,
            _ => StatusCode.Unknown,
        };
    }
}
