using Grpc.Core;

namespace Mizan.Workspace;

/// <summary>A refusal with a status of its own, which the app words in the reader's language.</summary>
internal class WorkspaceException(StatusCode code, Message reason) : RpcException(new Status(code, reason.ToString()))
{
    public Message Reason => reason;
}
