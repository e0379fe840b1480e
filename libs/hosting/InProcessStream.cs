using System.Threading.Channels;
using Grpc.Core;

namespace Mizan.Hosting;

/// <summary>
/// Carries what a streaming handler writes, and then its failure if any, to a caller in this process.
/// </summary>
internal sealed class InProcessStream<T> : IServerStreamWriter<T>, IAsyncStreamReader<T>
{
    private readonly Channel<T> messages = Channel.CreateUnbounded<T>();
    private readonly Task handler;

    public InProcessStream(Func<IServerStreamWriter<T>, Task> handle)
    {
        handler = Task.Run(() => handle(this));
        _ = handler.ContinueWith(_ => messages.Writer.Complete(), TaskScheduler.Default);
    }

    public WriteOptions? WriteOptions { get; set; }

    public T Current { get; private set; } = default!;

    public Task WriteAsync(T message) => WriteAsync(message, CancellationToken.None);

    public Task WriteAsync(T message, CancellationToken cancellationToken) =>
        messages.Writer.WriteAsync(message, cancellationToken).AsTask();

    public async Task<bool> MoveNext(CancellationToken cancellationToken)
    {
        if (await messages.Reader.WaitToReadAsync(cancellationToken))
        {
            Current = await messages.Reader.ReadAsync(cancellationToken);
            return true;
        }

        await handler;
        return false;
    }
}
