using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Mizan.Hosting;

/// <summary>
/// Wraps every handler, over gRPC and JSON alike: counts its work, and makes an unforeseen fault INTERNAL.
/// </summary>
internal sealed class CallInterceptor(Telemetry telemetry, Admission admission) : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        request = StrictJson.WithBody(request, context.GetHttpContext());
        telemetry.CountRows(request);
        try
        {
            var response = await continuation(request, context);
            telemetry.CountDraws(response);
            return response;
        }
        catch (Exception fault)
        {
            throw Failure(fault, context);
        }
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        request = StrictJson.WithBody(request, context.GetHttpContext());
        telemetry.CountRows(request);
        return Guard(
            () => continuation(request, new CountingWriter<TResponse>(responseStream, telemetry), context), context);
    }

    public override async Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation)
    {
        using var admitted = new AdmittedReader<TRequest>(requestStream, context, admission, telemetry);
        await Guard(() => continuation(admitted, responseStream, context), context);
    }

    private async Task Guard(Func<Task> handle, ServerCallContext context)
    {
        try
        {
            await handle();
        }
        catch (Exception fault)
        {
            throw Failure(fault, context);
        }
    }

    private static RpcException Cancelled() => new(new Status(StatusCode.Cancelled, "The call was cancelled."));

    private RpcException Failure(Exception fault, ServerCallContext context)
    {
        var failure = fault switch
        {
            _ when context.Deadline <= DateTime.UtcNow =>
                new(new Status(StatusCode.DeadlineExceeded, "The deadline passed.")),
            _ when TokenExpiry.HasEnded(context.GetHttpContext()) =>
                new(new Status(StatusCode.Unauthenticated, TokenExpiry.Expired)),
            _ when context.CancellationToken.IsCancellationRequested => Cancelled(),
            RpcException known => known,
            InvalidProtocolBufferException => Statuses.Malformed(),

            // A stream can break a moment before the call's token says so.
            IOException or OperationCanceledException => Cancelled(),
            _ => telemetry.Report(fault).ToRpcException(),
        };
        CallOutcome.Set(context.GetHttpContext(), failure.StatusCode);
        return failure;
    }

    private sealed class AdmittedReader<T>(
        IAsyncStreamReader<T> inner, ServerCallContext call, Admission admission, Telemetry telemetry)
        : IAsyncStreamReader<T>, IAdmittedStream, IDisposable
    {
        private readonly List<Turn> turns = [];

        public T Current => inner.Current;

        public Turn CurrentTurn => turns[^1];

        public async Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            var cancellation = cancellationToken.CanBeCanceled ? cancellationToken : call.CancellationToken;
            if (await admission.NextInStream(call.GetHttpContext(), cancellation) is { } turn)
            {
                turns.RemoveAll(earlier => earlier is { IsWorking: false, Bytes: 0 });
                turns.Add(turn);
            }

            var more = await inner.MoveNext(cancellation);
            telemetry.CountRows(more ? inner.Current : null);
            return more;
        }

        // A stream that breaks leaves turns that its handler never ended.
        public void Dispose() => turns.ForEach(turn => turn.Dispose());
    }

    private sealed class CountingWriter<T>(IServerStreamWriter<T> inner, Telemetry telemetry) : IServerStreamWriter<T>
    {
        public WriteOptions? WriteOptions { get => inner.WriteOptions; set => inner.WriteOptions = value; }

        public Task WriteAsync(T message) => WriteAsync(message, CancellationToken.None);

        public Task WriteAsync(T message, CancellationToken cancellationToken)
        {
            telemetry.CountDraws(message);
            return inner.WriteAsync(message, cancellationToken);
        }
    }
}
