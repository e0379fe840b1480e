using Google.Rpc;
using Grpc.Core;
using Mizan.Aggregator;
using Mizan.Tests.Platform.StandIns;

namespace Mizan.Tests.Platform;

public sealed class BatchTests(SharedServer shared) : IClassFixture<SharedServer>
{
    [Fact]
    public async Task A_batch_answers_in_order_and_goes_on_after_bad_inventories()
    {
        var inventories = Enumerable.Range(0, 40)
            .Select(n => n == 7 ? null : Samples.Small(sheep: n == 3 ? -1 : 1000 + n));
        using var batch = shared.Server.Inventories.CompileBatch();

        var reading = batch.ResponseStream.ReadAllAsync().ToListAsync();
        await Send(batch, inventories);
        var responses = await reading;

        Assert.Equal(Enumerable.Range(0, 40).Select(n => $"{n}"), responses.Select(response => response.Id));
        Assert.Equal("livestock[0].head", responses[3].Error.GetDetail<BadRequest>().FieldViolations[0].Field);
        Assert.Equal((int)StatusCode.InvalidArgument, responses[7].Error.Code);
        Assert.All(Enumerable.Range(0, 40).Except([3, 7]), n => Samples.AssertSheep(responses[n].Result, 1000 + n));
    }

    [Fact]
    public async Task A_batch_works_on_eight_inventories_at_once_and_no_more()
    {
        var (started, gate) = (0, new TaskCompletionSource());
        using var sidecar = new DaprSidecar().Serving(shared.Server);
        sidecar.Before = (http, _) =>
        {
            Interlocked.Add(ref started, http.Request.Headers["dapr-app-id"] == "mizan-livestock" ? 1 : 0);
            return gate.Task;
        };
        await using var aggregator = await LocalServer.Start(sidecar.Variables, AggregatorServer.Command);
        using var batch = aggregator.Inventories.CompileBatch();

        await Send(batch, Enumerable.Repeat(Samples.Small(), 30));
        await Listening.Eventually(() => Task.FromResult(started >= 8));
        await Task.Delay(500);

        Assert.Equal(8, started);
        gate.SetResult();
        Assert.Equal(30, await batch.ResponseStream.ReadAllAsync().CountAsync(response => response.Result is not null));
    }

    private static async Task Send(
        AsyncDuplexStreamingCall<CompileBatchRequest, CompileBatchResponse> batch, IEnumerable<Inventory?> inventories)
    {
        foreach (var (index, inventory) in inventories.Index())
        {
            await batch.RequestStream.WriteAsync(new() { Id = $"{index}", Inventory = inventory });
        }

        await batch.RequestStream.CompleteAsync();
    }
}
