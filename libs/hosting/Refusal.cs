using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Mizan.Hosting;

/// <summary>Answers a call with a gRPC status, in the protocol that the caller spoke.</summary>
internal static class Refusal
{
    /// <summary>
    /// The kinds of detail that a status may carry. One that is missing here cannot be written as JSON.
    /// </summary>
    public static readonly TypeRegistry Details = TypeRegistry.FromFiles(Google.Rpc.BadRequest.Descriptor.File);

    private static readonly JsonFormatter Json = new(JsonFormatter.Settings.Default.WithTypeRegistry(Details));

    public static bool IsGrpc(HttpRequest request) =>
        request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true;

    public static Task Write(HttpContext http, StatusCode code, string message, int? httpStatus = null) =>
        Write(http, new Google.Rpc.Status { Code = (int)code, Message = message }, httpStatus);

    public static Task Write(HttpContext http, Google.Rpc.Status status, int? httpStatus = null)
    {
        var code = (StatusCode)status.Code;
        CallOutcome.Set(http, code);
        if (IsGrpc(http.Request))
        {
            http.Response.ContentType = "application/grpc";
            http.Response.Headers.GrpcStatus = $"{status.Code}";
            http.Response.Headers.GrpcMessage = Uri.EscapeDataString(status.Message);
            return Task.CompletedTask;
        }

        http.Response.StatusCode = httpStatus ?? HttpStatusOf(code);
        if (http.Response.StatusCode == StatusCodes.Status429TooManyRequests)
        {
            http.Response.Headers.RetryAfter = "1";
        }

        http.Response.ContentType = "application/json; charset=utf-8";
        return http.Response.WriteAsync(Json.Format(status));
    }

    private static int HttpStatusOf(StatusCode code) => code switch
    {
        StatusCode.InvalidArgument or StatusCode.FailedPrecondition => StatusCodes.Status400BadRequest,
        StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
        StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
        StatusCode.NotFound or StatusCode.Unimplemented => StatusCodes.Status404NotFound,
        StatusCode.Aborted or StatusCode.AlreadyExists => StatusCodes.Status409Conflict,
        StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
        StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
        StatusCode.DeadlineExceeded => StatusCodes.Status504GatewayTimeout,
        _ => StatusCodes.Status500InternalServerError,
    };
}
