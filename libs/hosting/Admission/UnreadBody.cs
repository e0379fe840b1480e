using System.Buffers;
using System.IO.Pipelines;

namespace Mizan.Hosting;

/// <summary>Looks at what has come of a request, and leaves all of it for the handler to read.</summary>
internal sealed class UnreadBody(PipeReader reader)
{
    private long examined;

    /// <summary>Waits for so many bytes, or for the end of the body.</summary>
    public async ValueTask<T> Look<T>(long bytes, Func<ReadOnlySequence<byte>, T> look, CancellationToken cancellation)
    {
        while (true)
        {
            var read = await reader.ReadAsync(cancellation);
            try
            {
                if (read.IsCanceled)
                {
                    throw new OperationCanceledException();
                }

                if (read.Buffer.Length >= bytes || read.IsCompleted)
                {
                    return look(read.Buffer);
                }

                examined = read.Buffer.Length;
            }
            finally
            {
                reader.AdvanceTo(read.Buffer.Start, read.Buffer.GetPosition(examined));
            }
        }
    }
}
