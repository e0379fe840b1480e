using System.IO.Pipelines;
using System.Net;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Reflection.V1;
using Mizan.Hosting;
using Mizan.Tests.Platform.StandIns;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Platform;

[Trait("Speed", "Slow")]
public sealed class LimitTests(SharedServer shared, Issuer issuer) : IClassFixture<SharedServer>, IClassFixture<Issuer>
{
    private const string CompilePath = "/mizan.v1.InventoryService/Compile";

    private static readonly CompileRequest Request = new() { Inventory = Samples.Small() };

    private readonly Held held = new();

    [Fact]
    public async Task Overload_is_shed_while_health_answers_and_the_server_recovers()
    {
        await using var server = await StartHeld(new() { ["MIZAN_MAX_CALLS"] = "1", ["MIZAN_MAX_WAITING"] = "2" });

        var calls = Enumerable.Range(0, 11).Select(_ => Hold(server)).ToList();
        await Eventually(() => Task.FromResult(calls.Count(call => call.ResponseAsync.IsCompleted) == 8));

        var admitted = calls.Where(call => !call.ResponseAsync.IsCompleted).ToList();
        await Task.WhenAll(calls.Except(admitted).Select(call => Refused(StatusCode.ResourceExhausted, call)));
        var overHttp = await server.Http.GetAsync("/v1/factors");
        Assert.Equal((HttpStatusCode.TooManyRequests, "1"), (overHttp.StatusCode, $"{overHttp.Headers.RetryAfter}"));
        await server.AssertHealthy();
        var metrics = await server.Http.GetStringAsync("/metrics");
        Assert.Matches("""count\{.*/ListFactors",status="RESOURCE_EXHAUSTED"} 9""", metrics);
        Assert.Matches(@"mizan_calls_waiting\S* 2", metrics);

        held.Release.SetResult();
        await Task.WhenAll(admitted.Select(call => call.ResponseAsync));
        await Hold(server);
    }

    [Fact]
    public async Task One_tenant_takes_neither_every_slot_nor_the_whole_queue()
    {
        await using var server =
            await StartHeld(issuer.Variables.With(new() { ["MIZAN_MAX_CALLS"] = "4", ["MIZAN_MAX_WAITING"] = "4" }));
        var greedy = Enumerable.Range(0, 10).Select(_ => Hold(server, issuer.As("a"))).ToList();
        await Eventually(
            () => Task.FromResult(greedy.Count(call => call.ResponseAsync.IsCompleted) == 4 && held.Started == 3));

        var other = Hold(server, issuer.As("b"));

        await Eventually(() => Task.FromResult(held.Started == 4));
        held.Release.SetResult();
        await other;
    }

    [Fact]
    public async Task Streams_and_calls_that_send_nothing_hold_no_slot()
    {
        await using var server =
            await LocalServer.Start(new() { ["MIZAN_MAX_CALLS"] = "1", ["MIZAN_MAX_WAITING"] = "0" });
        var silent = new Pipe();
        var unary = Send(server, CompilePath, new StreamContent(silent.Reader.AsStream()));
        using var reflection = new ServerReflection.ServerReflectionClient(server.Channel).ServerReflectionInfo();
        await reflection.RequestStream.WriteAsync(new() { ListServices = "" });
        Assert.True(await reflection.ResponseStream.MoveNext());
        var idle = Enumerable.Range(0, 16).Select(_ => server.Inventories.CompileBatch()).ToList();
        using var used = await OpenBatch(server);

        Samples.AssertSheep((await server.Inventories.CompileAsync(Request).ResponseAsync.WaitAsync(Patience)).Result);

        await silent.Writer.CompleteAsync();
        await Record.ExceptionAsync(() => unary);
        idle.ForEach(batch => batch.Dispose());
    }

    [Fact]
    public async Task A_batch_whose_answers_are_not_read_holds_no_slot_and_leaves_nothing_behind()
    {
        await using var server = await LocalServer.Start(new() { ["MIZAN_MAX_CALLS"] = "1" });
        var batch = server.Inventories.CompileBatch();
        for (var sent = 0; sent < 4; sent++)
        {
            await batch.RequestStream.WriteAsync(new() { Inventory = Samples.National(provinces: 2) });
        }

        Samples.AssertSheep((await server.Inventories.CompileAsync(Request).ResponseAsync.WaitAsync(Patience)).Result);

        batch.Dispose();
        await Eventually(async () => System.Text.RegularExpressions.Regex.IsMatch(
            await server.Http.GetStringAsync("/metrics"), @"mizan_memory_reserved_bytes\S* 0\s"));
    }

    [Fact]
    public async Task Large_calls_that_wait_do_not_starve_the_one_being_served()
    {
        await using var server = await LocalServer.Start(new() { ["MIZAN_MAX_CALLS"] = "1" });
        var request = Request.Clone();
        request.Inventory.Settings.Note = new string('x', 3 << 20);

        var calls = Enumerable.Range(0, 8).Select(_ => server.Inventories.CompileAsync(request).ResponseAsync);

        Assert.All(await Task.WhenAll(calls).WaitAsync(Patience), response => Samples.AssertSheep(response.Result));
    }

    [Fact]
    public async Task A_message_over_the_limit_is_refused_even_if_it_is_compressed()
    {
        await using var server = await LocalServer.Start(new() { ["MIZAN_MAX_MESSAGE_MB"] = "1" });
        var request = Request.Clone();
        request.Inventory.Settings.Note = new string('x', 2 << 20);
        server.Http.DefaultRequestHeaders.ExpectContinue = true;
        Metadata gzip = [new("grpc-internal-encoding-request", "gzip")];

        await Refused(StatusCode.ResourceExhausted, server.Inventories.CompileAsync(request));
        await Refused(StatusCode.ResourceExhausted, server.Inventories.CompileAsync(request, gzip));
        var response = await server.Post("/v1/inventories:compile", $"{request.Inventory}");

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("limit of 1 MiB", await response.Content.ReadAsStringAsync());
        Samples.AssertSheep((await server.Inventories.CompileAsync(Request, gzip)).Result);
    }

    [Fact]
    public async Task Large_JSON_is_read_whole_with_or_without_its_length()
    {
        var inventory = Samples.Small();
        inventory.Settings.Note = new string('x', 3 << 20);

        foreach (var chunked in new[] { false, true })
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/inventories:compile");
            (request.Content, request.Headers.TransferEncodingChunked) =
                (new StringContent($"{inventory}", null, "application/json"), chunked);
            var json = await (await shared.Server.Http.SendAsync(request)).Content.ReadAsStringAsync();
            Samples.AssertSheep(CompileResponse.Parser.ParseJson(json).Result);
        }
    }

    [Theory]
    [InlineData(CompilePath, "0000000003 FFFFFF")]
    [InlineData(CompilePath, "0000000002 0A05")]
    [InlineData(CompilePath, "0000000009 0A00")]
    [InlineData(CompilePath, "0000")]
    [InlineData(CompilePath, "")]
    [InlineData(CompilePath + "Batch", "0000000003 FFFFFF")]
    [InlineData(CompilePath + "Batch", "0000000009 0A00")]
    [InlineData("/mizan.v1.InventoryService/WatchUncertainty", "0000000003 FFFFFF")]
    [InlineData("/mizan.v1.RunService/GetRun", "0000000003 0A01FF")]
    public async Task Malformed_protobuf_is_INVALID_ARGUMENT(string path, string frame)
    {
        var response =
            await Send(shared.Server, path, new ByteArrayContent(Convert.FromHexString(frame.Replace(" ", ""))));

        Assert.Equal(["3"], response.Headers.GetValues("grpc-status"));
    }

    [Fact]
    public void Rows_are_counted_in_both_forms_without_being_built()
    {
        var inventory =
            new Inventory { Livestock = { new LivestockRow(), new LivestockRow { Year = 2020, Head = 1, Factors = { ["ym"] = 6 } } } };

        // The inventory, two rows, and one entry of a map or the map itself.
        Assert.Equal(4, MessageSize.OfProtobuf(new(new CompileRequest { Inventory = inventory }.ToByteArray()),
            CompileRequest.Descriptor).Objects);
        Assert.Equal(4, MessageSize.OfJson(new(System.Text.Encoding.UTF8.GetBytes($"{inventory}"))).Objects);
    }

    [Fact]
    public async Task A_call_waits_for_memory_and_of_two_that_both_need_more_one_gives_way()
    {
        var gate = new Gate(slots: 8, queue: 8, capacity: 100);
        var (first, second) = (await gate.Enter(null, 40, false, default), await gate.Enter(null, 40, false, default));
        var third = gate.Enter(null, 40, false, default).AsTask();
        Assert.Throws<InputException>(() => gate.Grow(first, 101));

        var outcomes = await Task.WhenAll(new[] { first, second }.Select(turn => Task.Run(() =>
        {
            using (turn)
            {
                return (Record.Exception(() => turn.Cover(MemoryUse.Draws, 90)) as RpcException)?.StatusCode
                    ?? StatusCode.OK;
            }
        })));

        Assert.Equal([StatusCode.OK, StatusCode.ResourceExhausted], outcomes.Order());
        (await third).Dispose();
        Assert.Equal((0, 0, 0L), (gate.Working, gate.Waiting, gate.Reserved));
    }

    /// <summary>A batch that the server has begun, and that stays open.</summary>
    internal static async Task<AsyncDuplexStreamingCall<CompileBatchRequest, CompileBatchResponse>> OpenBatch(
        Listening server)
    {
        var batch = server.Inventories.CompileBatch();
        await batch.RequestStream.WriteAsync(new() { Inventory = Samples.Small() });
        Assert.True(await batch.ResponseStream.MoveNext());
        return batch;
    }

    private static Task<HttpResponseMessage> Send(Listening server, string path, HttpContent body)
    {
        body.Headers.ContentType = new("application/grpc");
        return server.Http.SendAsync(new(HttpMethod.Post, new Uri(server.GrpcAddress, path))
        {
            Content = body,
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
        });
    }

    private static AsyncUnaryCall<ListFactorsResponse> Hold(Listening server, Metadata? headers = null) =>
        new FactorService.FactorServiceClient(server.Channel).ListFactorsAsync(new(), headers);

    private Task<LocalServer> StartHeld(Variables variables) =>
        LocalServer.Start(variables,
            new ServerCommand("held", "", 0, server => server.Add(held, FactorService.Descriptor)));

    /// <summary>A service whose calls work until they are released.</summary>
    private sealed class Held : FactorService.FactorServiceBase
    {
        private int started;

        public int Started => started;

        public TaskCompletionSource Release { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override async Task<ListFactorsResponse> ListFactors(ListFactorsRequest request,
            ServerCallContext context)
        {
            Interlocked.Increment(ref started);
            await Release.Task;
            return new();
        }
    }
}
