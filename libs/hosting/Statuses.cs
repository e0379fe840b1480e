using Grpc.Core;

namespace Mizan.Hosting;

internal static class Statuses
{
    /// <summary>
    /// What a caller is told of a fault: its own status with any details, or INTERNAL if it has none.
    /// </summary>
    public static Google.Rpc.Status Of(Exception fault) => fault is RpcException known
        ? known.GetRpcStatus() ?? new() { Code = (int)known.StatusCode, Message = known.Status.Detail }
        : new()
        {
            Code = (int)StatusCode.Internal,
            Message = $"Please report this fault in Mizan: {fault.GetBaseException().GetType().Name}.",
        };
}
