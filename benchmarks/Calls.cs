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
        var real = await RateAsync(new Load(LivestockServer), reply);
        var canned = await RateAsync(new Load(Self, "canned"), reply);
        var empty = await RateAsync(new Load(Self, "no-op"), new LivestockServiceEstimateResponse());
        return
        [
            new("`Estimate`, 20 Tier 2 herds", Rate(real), "a canned reply, rebuilt", Rate(canned), real / canned, "≥ 0.5×"),
            new("The same", Rate(real), "a no-op", Rate(empty), real / empty),
        ];
    }

    public static async Task<Line[]> CompileAsync()
    {
        var request = new CompileRequest { Inventory = InventoryReader.Read(Path.Combine(Measure.Root, "examples", "morocco")).Inventory };
        async Task<(double Rate, double Total)> MeasureAsync(Load server)
        {
            using var channel = GrpcChannel.ForAddress(server.Address);
            var reply = await new InventoryService.InventoryServiceClient(channel).CompileAsync(request);
            return (await server.RateAsync(Compile, request, reply), reply.Result.Totals[0].WithLand.Co2ET);
        }

        using Load serve = new("mizan.dll", "serve"), livestock = new(LivestockServer), cropland = new("Mizan.Cropland.dll"),
            soils = new("Mizan.Soils.dll");
        using var aggregator =
            new Load("Mizan.Aggregator.dll", "--livestock", livestock.Address, "--cropland", cropland.Address, "--soils", soils.Address);
        var (one, four) = (await MeasureAsync(serve), await MeasureAsync(aggregator));
        Measure.Agree("Morocco's total", four.Total, one.Total, 0);
        return [new("`Compile` of Morocco, four processes", Rate(four.Rate), "one `serve`", Rate(one.Rate), four.Rate / one.Rate, "≥ 0.3×")];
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

    private static async Task<double> RateAsync(Load server, LivestockServiceEstimateResponse reply)
    {
        using (server)
        {
            return await server.RateAsync(Estimate, TwentyHerds, reply);
        }
    }

    private sealed class Canned(LivestockServiceEstimateResponse reply) : LivestockService.LivestockServiceBase
    {
        public override Task<LivestockServiceEstimateResponse> Estimate(LivestockServiceEstimateRequest request, ServerCallContext context) =>
            Task.FromResult(reply.Clone());
    }
}
