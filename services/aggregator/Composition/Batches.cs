using System.Threading.Channels;
using Grpc.Core;
using Mizan.Hosting;

namespace Mizan.Aggregator;

/// <summary>Compiles a stream of inventories.</summary>
internal sealed class Batches(Compiler compiler)
{
    private const int InventoriesAtOnce = 8;

    /// <summary>
    /// Compiles a few inventories at once and answers in order. A caller that does not read is not read from either.
    /// </summary>
    public async Task CompileAsync(
        IAsyncStreamReader<CompileBatchRequest> requestStream,
        IServerStreamWriter<CompileBatchResponse> responseStream,
        CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        // Beside those queued, one is being answered and one waits for room.
        var underWay = Channel.CreateBounded<Task<CompileBatchResponse>>(InventoriesAtOnce - 2);
        var reading = StartEach(requestStream, underWay.Writer, stop.Token);
        try
        {
            await foreach (var response in underWay.Reader.ReadAllAsync(stop.Token))
            {
                await responseStream.WriteAsync(await response, stop.Token);
            }
        }
        catch
        {
            await stop.CancelAsync();
            await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }

        await reading;
    }

    private async Task StartEach(
        IAsyncStreamReader<CompileBatchRequest> requests, ChannelWriter<Task<CompileBatchResponse>> underWay,
        CancellationToken cancellation)
    {
        try
        {
            await foreach (var request in requests.ReadAllAsync(cancellation))
            {
                await underWay.WriteAsync(Task.Run(() => CompileOne(request, cancellation), cancellation),
                    cancellation);
            }
        }
        finally
        {
            underWay.Complete();
        }
    }

    private async Task<CompileBatchResponse> CompileOne(CompileBatchRequest request, CancellationToken cancellation)
    {
        try
        {
            return new()
            {
                Id = request.Id,
                Result = await compiler.CompileAsync(request.Inventory, new EstimateOptions(), cancellation),
            };
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            return new() { Id = request.Id, Error = Statuses.Of(fault) };
        }
    }
}
