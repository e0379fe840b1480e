using System.Net;
using Grpc.Core;

namespace Mizan.Tests.Platform;

public sealed class LimitTests
{
    private static readonly CompileRequest Request = new() { Inventory = Samples.Small() };

    [Fact]
    public async Task Overload_is_shed_while_health_answers_and_the_server_recovers()
    {
        await using var server = await LocalServer.Start(new() { ["MIZAN_MAX_CALLS"] = "1", ["MIZAN_MAX_WAITING"] = "2" });
        using var busy = await Occupy(server);

        var calls = Enumerable.Range(0, 10).Select(_ => server.Inventories.CompileAsync(Request)).ToList();
        await Listening.Eventually(() => Task.FromResult(calls.Count(call => call.ResponseAsync.IsCompleted) == 8));

        var waiting = calls.Where(call => !call.ResponseAsync.IsCompleted).ToList();
        await Task.WhenAll(calls.Except(waiting).Select(call => Listening.Refused(StatusCode.ResourceExhausted, call)));
        Assert.Equal(HttpStatusCode.TooManyRequests, (await server.Http.GetAsync("/v1/factors")).StatusCode);
        await server.AssertHealthy();
        Assert.Matches("""count\{.*/Compile",status="RESOURCE_EXHAUSTED"} 8""", await server.Http.GetStringAsync("/metrics"));

        await busy.RequestStream.CompleteAsync();
        Assert.All(await Task.WhenAll(waiting.Select(call => call.ResponseAsync)), response => Samples.AssertSheep(response.Result));
        Samples.AssertSheep((await server.Inventories.CompileAsync(Request)).Result);
    }

    [Fact]
    public async Task Large_calls_that_wait_do_not_starve_the_one_being_served()
    {
        await using var server = await LocalServer.Start(new() { ["MIZAN_MAX_CALLS"] = "1" });
        var request = Request.Clone();
        request.Inventory.Settings.Note = new string('x', 3 << 20);

        var calls = Enumerable.Range(0, 8).Select(_ => server.Inventories.CompileAsync(request).ResponseAsync);

        Assert.All(await Task.WhenAll(calls).WaitAsync(Listening.Patience), response => Samples.AssertSheep(response.Result));
    }

    [Fact]
    public async Task A_message_over_the_limit_is_refused()
    {
        await using var server = await LocalServer.Start(new() { ["MIZAN_MAX_MESSAGE_MB"] = "1" });
        var request = Request.Clone();
        request.Inventory.Settings.Note = new string('x', 2 << 20);
        server.Http.DefaultRequestHeaders.ExpectContinue = true;

        await Listening.Refused(StatusCode.ResourceExhausted, server.Inventories.CompileAsync(request));
        var response = await server.Post("/v1/inventories:compile", $"{request.Inventory}");

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("limit of 1 MiB", await response.Content.ReadAsStringAsync());
        Samples.AssertSheep((await server.Inventories.CompileAsync(Request)).Result);
    }

    /// <summary>A batch that the server has begun, and that stays open.</summary>
    internal static async Task<AsyncDuplexStreamingCall<CompileBatchRequest, CompileBatchResponse>> Occupy(Listening server)
    {
        var batch = server.Inventories.CompileBatch();
        await batch.RequestStream.WriteAsync(new() { Inventory = Samples.Small() });
        Assert.True(await batch.ResponseStream.MoveNext());
        return batch;
    }
}
