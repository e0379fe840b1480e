using Grpc.Core;

namespace Mizan.Hosting;

internal static class Statuses
{
    private const string OwnFault = "Please report this fault in Mizan";

    /// <summary>
    /// What a caller is told of a fault: its own status with any details, or INTERNAL if it has none.
    /// </summary>
    public static Google.Rpc.Status Of(Exception fault) => fault is RpcException known
        ? known.GetRpcStatus() ?? new() { Code = (int)known.StatusCode, Message = known.Status.Detail }
        : new()
        {
            Code = (int)StatusCode.Internal,
            Message = $"{OwnFault}: {fault.GetBaseException().GetType().Name}.",
        };

    public static RpcException Malformed() =>
        new(new(StatusCode.InvalidArgument, "A message is not valid protobuf of its type."));

    public static RpcException TooLarge(int limit) => new(
        new(StatusCode.ResourceExhausted, $"The request is larger than this server's limit of {limit >> 20} MiB."));

    /// <summary>What a caller is told when a service that was called for it fails.</summary>
    public static RpcException PassedOn(RpcException failure, string service)
    {
        var detail = failure.Status.Detail;
        var (code, reason) = failure.StatusCode switch
        {
            // As gRPC says it in .NET, as it says it in Dapr's Go, and as Mizan does.
            StatusCode.ResourceExhausted when Says("exceeds the maximum") || Says("larger than") => (
                StatusCode.FailedPrecondition,
                "its request or reply is over the limit on a message. Send fewer rows or years at a time, or raise "
                    + "--max-message-mb on both services, and dapr.io/max-body-size with it."),
            StatusCode.DeadlineExceeded => (StatusCode.DeadlineExceeded, "it did not answer in time."),

            // A broken connection, a sidecar that finds no pod, or a service that will not serve this one, is no fault
            // of the caller's token or request.
            StatusCode.Unknown or StatusCode.Unauthenticated or StatusCode.PermissionDenied
                or StatusCode.Unimplemented => (StatusCode.Unavailable, detail),
            StatusCode.Internal when !Says(OwnFault) => (StatusCode.Unavailable, detail),
            var other => (other, detail),
        };
        return new(new(code, $"The {service} service failed: {(reason.Length > 0 ? reason : $"{code}.")}", failure));

        bool Says(string text) => detail.Contains(text, StringComparison.Ordinal);
    }
}
