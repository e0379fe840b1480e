using System.IO.Compression;
using Google.Protobuf;
using Grpc.Core;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Platform;

/// <summary>A server with the heap of a pod of 1 GiB.</summary>
public sealed class SmallPod : IAsyncLifetime
{
    public static readonly Variables Heap = new() { ["DOTNET_GCHeapHardLimit"] = "0x30000000" };

    public ServerProcess Server { get; private set; } = null!;

    public async Task InitializeAsync() => Server = await ServerProcess.Start([ServerProcess.Cli, "serve"], Heap);

    public Task DisposeAsync() => Task.Run(Server.Dispose);
}

[Trait("Speed", "Slow")]
[Collection(SharedProcesses.Collection)]
public sealed class MemoryTests(SmallPod pod) : IClassFixture<SmallPod>, IAsyncLifetime
{
    private const string Mend = "give Mizan more memory";

    private readonly ServerProcess server = pod.Server;

    public Task InitializeAsync() => Task.CompletedTask;

    /// <summary>Whatever it was sent, the server still works, and has never run out of memory.</summary>
    public async Task DisposeAsync()
    {
        Samples.AssertSheep((await server.Inventories.CompileAsync(new() { Inventory = Samples.Small() })).Result);
        Assert.DoesNotContain(nameof(OutOfMemoryException), server.Log);
    }

    [Fact]
    public async Task Sixteen_megabytes_of_empty_rows_are_refused_for_good_in_each_form()
    {
        var oneRow = new LivestockServiceEstimateRequest { Livestock = { new LivestockRow() } }.ToByteArray();
        var rows = new byte[16 << 20];
        for (var at = 0; at < rows.Length; at += oneRow.Length)
        {
            oneRow.CopyTo(rows, at);
        }

        var bytes = Marshallers.Create<byte[]>(message => message, message => message);
        var estimate = new Method<byte[], byte[]>(MethodType.Unary, LivestockService.Descriptor.FullName, "Estimate",
            bytes, bytes);
        foreach (var headers in new Metadata[] { [], [new("grpc-internal-encoding-request", "gzip")] })
        {
            var call = server.Channel.CreateCallInvoker().AsyncUnaryCall(estimate, null, new(headers), rows);
            Assert.Contains(Mend, (await Refused(StatusCode.InvalidArgument, call)).Status.Detail);
        }

        var json = await server.Post("/v1/inventories:compile",
            $"{{\"livestock\": [{string.Join(',', Enumerable.Repeat("{}", 5_000_000))}]}}");
        Assert.Equal(400, (int)json.StatusCode);
        Assert.Contains(Mend, await json.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Two_hundred_thousand_herds_are_refused_for_good_and_three_times_fifteen_thousand_wait_their_turn()
    {
        var refused = await Refused(StatusCode.InvalidArgument,
            server.Inventories.CompileAsync(new() { Inventory = Herds(200_000) }));
        var results = await Task.WhenAll(
            Enumerable.Range(0, 3)
                .Select(_ => server.Inventories.CompileAsync(new() { Inventory = Herds(15_000) }).ResponseAsync));

        Assert.Contains(Mend, refused.Status.Detail);
        Assert.All(results,
            response => Near.Equal(15_000 * 100 * 0.005, response.Result.Tonnes("3.A.1.c", year: 2020)));
    }

    [Fact]
    public async Task Of_three_large_Monte_Carlo_runs_at_once_each_is_let_in_or_told_to_try_again()
    {
        // Each run keeps some 230 MiB of draws, so three do not fit at once.
        var request =
            new WatchUncertaintyRequest { Request = new() { Inventory = Samples.National(provinces: 1), Draws = 300_000 } };

        var outcomes = await Task.WhenAll(Enumerable.Range(0, 3).Select(async _ =>
        {
            using var run = server.Inventories.WatchUncertainty(request);
            var fault = await Record.ExceptionAsync(async () => await run.ResponseStream.ReadAllAsync()
                .AnyAsync(told => told.DrawsDone > 0));
            return (fault as RpcException)?.Status ?? Status.DefaultSuccess;
        }));

        Assert.Contains(Status.DefaultSuccess, outcomes);
        Assert.All(outcomes,
            status => Assert.True(status.StatusCode is StatusCode.OK or StatusCode.ResourceExhausted, $"{status}"));
    }

    [Theory]
    [InlineData(240, "unpacks")]
    [InlineData(39, "")]
    public async Task A_workbook_cell_of_millions_of_characters_is_refused_in_words(int millions, string reason)
    {
        using var folder = new TempFolder();
        File.Copy(Repository.PathOf("tests/Tables/Files/untidy.xlsx"), folder["huge.xlsx"]);
        using (var zip = ZipFile.Open(folder["huge.xlsx"], ZipArchiveMode.Update))
        {
            zip.GetEntry("xl/worksheets/sheet1.xml")!.Delete();
            using var sheet =
                new StreamWriter(zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open());
            sheet.Write("""<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>""");
            sheet.Write("""<row r="1"><c r="A1" t="inlineStr"><is><t>""");
            Enumerable.Repeat(new string('x', 1_000_000), millions).ToList().ForEach(sheet.Write);
            sheet.Write("</t></is></c></row></sheetData></worksheet>");
        }

        using var form =
            new MultipartFormDataContent
            {
                { new ByteArrayContent(File.ReadAllBytes(folder["huge.xlsx"])), "files", "huge.xlsx" },
            };
        var page = await server.Http.PostAsync("/web/report", form);
        var (exit, _, error) = await Programs.Mizan(["run", folder["huge.xlsx"]], SmallPod.Heap);

        Assert.Contains("huge.xlsx", await page.Content.ReadAsStringAsync());
        Assert.Equal(2, exit);
        Assert.Matches($"(?s)huge.xlsx.*{reason}", error[..Math.Min(error.Length, 2000)]);
        Assert.InRange(error.Length, 1, 20_000);
    }

    [Fact]
    public async Task A_few_rows_whose_gaps_would_make_millions_are_refused_as_they_grow()
    {
        var inventory = Herds(10_000);
        inventory.Settings.Years = "2000-2199";

        var refused = await Refused(StatusCode.InvalidArgument,
            server.Inventories.CompileAsync(new() { Inventory = inventory }));

        Assert.Contains(Mend, refused.Status.Detail);
    }

    [Fact]
    public async Task Names_so_long_that_their_estimates_could_not_be_held_are_refused()
    {
        var inventory = Herds(400);
        inventory.Livestock.ToList().ForEach(herd => herd.Name += new string('x', 100_000));

        var refused = await Refused(StatusCode.InvalidArgument,
            server.Inventories.CompileAsync(new() { Inventory = inventory }));

        Assert.Contains(Mend, refused.Status.Detail);
    }

    private static Inventory Herds(int count) => new()
    {
        Settings = Samples.Small().Settings,
        Livestock =
            { Enumerable.Range(0, count).Select(n => new LivestockRow { Year = 2020, Animal = "sheep", Name = $"{n}", Head = 100 }) },
    };
}
