using System.Diagnostics;
using Grpc.Core;
using Grpc.Net.Client;
using Mizan.Hosting;
using Mizan.Livestock;
using Mizan.Tables;

namespace Mizan.Benchmarks;

/// <summary>Calls over gRPC, with telemetry on.</summary>
internal static class Calls
{
    private const string Estimate = "LivestockService/Estimate";
    private const string Compile = "InventoryService/Compile";
    private const string Self = "Mizan.Benchmarks.dll";
    private const string LivestockServer = "Mizan.Livestock.dll";

    private static readonly LivestockServiceEstimateRequest TwentyHerds = Herds.Request(20);

    public static async Task<Line[]> EstimateAsync()
    {
        var reply = Reply();
        using Load livestock = new(LivestockServer), copier = new(Self, "canned"), idler = new(Self, "no-op");
        var rates = await Load.RatesAsync(
            Estimate, TwentyHerds, (livestock, reply), (copier, reply), (idler, new LivestockServiceEstimateResponse()));
        var (real, canned, empty) = (rates[0], rates[1], rates[2]);
        return
        [
            new("`Estimate`, 20 Tier 2 herds", Rate(real), "a canned reply, rebuilt", Rate(canned), real / canned, "≥ 0.5×"),
            new("The same", Rate(real), "a no-op", Rate(empty), real / empty),
        ];
    }

    public static async Task<Line[]> CompileAsync()
    {
        var request = new CompileRequest { Inventory = InventoryReader.Read(Path.Combine(Measure.Root, "examples", "morocco")).Inventory };
        async Task<CompileResponse> ReplyAsync(Load server)
        {
            using var channel = GrpcChannel.ForAddress(server.Address);
            return await new InventoryService.InventoryServiceClient(channel).CompileAsync(request);
        }

        using Load serve = new("mizan.dll", "serve"), livestock = new(LivestockServer), cropland = new("Mizan.Cropland.dll"),
            soils = new("Mizan.Soils.dll");
        using var aggregator =
            new Load("Mizan.Aggregator.dll", "--livestock", livestock.Address, "--cropland", cropland.Address, "--soils", soils.Address);
        var (one, four) = (await ReplyAsync(serve), await ReplyAsync(aggregator));
        Measure.Agree("Morocco's total", four.Result.Totals[0].WithLand.Co2ET, one.Result.Totals[0].WithLand.Co2ET, 0);
        var rates = await Load.RatesAsync(Compile, request, (aggregator, four), (serve, one));
        return [new("`Compile` of Morocco, four processes", Rate(rates[0]), "one `serve`", Rate(rates[1]), rates[0] / rates[1], "≥ 0.3×")];
    }

    public static async Task<Line[]> SoakAsync()
    {
        using var server = new Load(LivestockServer);
        var (reply, clock, peaks) = (Reply(), Stopwatch.StartNew(), new long[5]);
        while (clock.Elapsed.Minutes is var minute && minute < peaks.Length)
        {
            await server.RoundAsync(Estimate, TwentyHerds, reply, 5000);
            peaks[minute] = Math.Max(peaks[minute], server.ResidentBytes);
        }

        return [new("Resident memory of livestock under load, fifth minute", Measure.Megabytes(peaks[^1]), "first minute",
            Measure.Megabytes(peaks[0]), (double)peaks[^1] / peaks[0], "flat, under 200 MB")];
    }

    /// <summary>Serves what the real method is set beside, on the same host.</summary>
    public static int Serve(string kind, string[] args) => new ServerCommand(kind, kind, 0, server =>
        server.Add(new Canned(kind == "canned" ? Reply() : new()), LivestockService.Descriptor)).Run(args);

    private static LivestockServiceEstimateResponse Reply() =>
        new LivestockService.LivestockServiceClient(new InProcessInvoker(new LivestockGrpcService())).Estimate(TwentyHerds);

    private static string Rate(double calls) => $"{calls:N0} calls/s";

    private sealed class Canned(LivestockServiceEstimateResponse reply) : LivestockService.LivestockServiceBase
    {
        public override Task<LivestockServiceEstimateResponse> Estimate(LivestockServiceEstimateRequest request, ServerCallContext context) =>
            Task.FromResult(reply.Clone());
    }
}
