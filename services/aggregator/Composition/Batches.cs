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
        var underWay = Channel.CreateBounded<Work>(InventoriesAtOnce - 2);
        var reading = StartEach(requestStream, underWay.Writer, stop.Token);
        try
        {
            await foreach (var (response, turn) in underWay.Reader.ReadAllAsync(stop.Token))
            {
                await responseStream.WriteAsync(await response, stop.Token);
                turn?.Dispose();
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
        IAsyncStreamReader<CompileBatchRequest> requests, ChannelWriter<Work> underWay,
        CancellationToken cancellation)
    {
        try
        {
            await foreach (var request in requests.ReadAllAsync(cancellation))
            {
                var turn = (requests as IAdmittedStream)?.CurrentTurn;
                var response = Task.Run(() => CompileInTurn(request, turn, cancellation), cancellation);
                await underWay.WriteAsync(new(response, turn), cancellation);
            }
        }
        finally
        {
            underWay.Complete();
        }
    }

    // An answer that the caller has not taken yet holds memory, but no slot.
    private async Task<CompileBatchResponse> CompileInTurn(
        CompileBatchRequest request, Turn? turn, CancellationToken cancellation)
    {
        WorkingMemory.Current = turn;
        var response = await CompileOne(request, cancellation);
        turn?.Keep((long)response.CalculateSize() * MessageSize.CopiesOfByte);
        return response;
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

    private sealed record Work(Task<CompileBatchResponse> Response, Turn? Turn);
}
