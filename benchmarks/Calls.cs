using System.Diagnostics;
using Grpc.Core;
using Grpc.Net.Client;
using Mizan.Hosting;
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
        var (released, basic) = (await Released.Build.Value, new LivestockServiceEstimateRequest(TwentyHerds));
        basic.Options = new() { View = View.Basic };
        var (small, full, old) = (Herds.Client.Estimate(basic), Reply(), released.Livestock.Estimate(TwentyHerds));
        Measure.Agree("the emissions", small.Result.Estimates.Sum(one => one.EmissionsT),
            old.Result.Estimates.Sum(one => one.EmissionsT), 0);
        using Load livestock = new(LivestockServer), again = new(LivestockServer), idler = new(Self, "no-op"),
            before = new(Path.Combine(Released.Programs, LivestockServer));
        var rates = await Load.RatesAsync(
            Estimate,
            (livestock, basic, small), (again, TwentyHerds, full), (before, TwentyHerds, old),
            (idler, basic, new LivestockServiceEstimateResponse()));
        return
        [
            new("`Estimate`, 20 Tier 2 herds, basic view", Rate(rates[0]), "the last release", Rate(rates[2]),
                rates[0] / rates[2], "≥ 5×"),
            new("The same: its reply", $"{small.CalculateSize() / 1e3:0.0} KB", "the last release",
                $"{old.CalculateSize() / 1e3:0.0} KB", null, "≤ 10 KB"),
            new("The same", Rate(rates[0]), "a no-op", Rate(rates[3]), rates[0] / rates[3]),
            new("The same, full reply", Rate(rates[1]), "the last release", Rate(rates[2]), rates[1] / rates[2]),
        ];
    }

    public static async Task<Line[]> CompileAsync()
    {
        var request =
            new CompileRequest
            {
                Inventory = InventoryReader.Read(Path.Combine(Measure.Root, "examples", "morocco")).Inventory,
            };
        async Task<CompileResponse> ReplyAsync(Load server)
        {
            using var channel = GrpcChannel.ForAddress(server.Address);
            return await new InventoryService.InventoryServiceClient(channel).CompileAsync(request);
        }

        using Load serve = new("mizan.dll", "serve"), livestock = new(LivestockServer),
        cropland = new("Mizan.Cropland.dll"),
            soils = new("Mizan.Soils.dll");
        using var aggregator =
            new Load("Mizan.Aggregator.dll", "--livestock", livestock.Address, "--cropland", cropland.Address,
                "--soils", soils.Address);
        var (one, four) = (await ReplyAsync(serve), await ReplyAsync(aggregator));
        Measure.Agree("Morocco's total", four.Result.Totals[0].WithLand.Co2ET, one.Result.Totals[0].WithLand.Co2ET, 0);
        var rates = await Load.RatesAsync(Compile, (aggregator, request, four), (serve, request, one));
        return [new("`Compile` of Morocco, four processes", Rate(rates[0]), "one `serve`", Rate(rates[1]),
            rates[0] / rates[1], "≥ 0.3×")];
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

        return [new("Resident memory of livestock under load, fifth minute", Measure.Megabytes(peaks[^1]),
            "first minute",
            Measure.Megabytes(peaks[0]), (double)peaks[^1] / peaks[0], "flat, under 200 MB")];
    }

    /// <summary>Serves what the real method is set beside, on the same host.</summary>
    public static int Serve(string kind, string[] args) => new ServerCommand(kind, kind, 0, server =>
        server.Add(new Idle(), LivestockService.Descriptor)).Run(args);

    private static LivestockServiceEstimateResponse Reply() => Herds.Client.Estimate(TwentyHerds);

    private static string Rate(double calls) => $"{calls:N0} calls/s";

    private sealed class Idle : LivestockService.LivestockServiceBase
    {
        public override Task<LivestockServiceEstimateResponse> Estimate(LivestockServiceEstimateRequest request,
            ServerCallContext context) =>
            Task.FromResult(new LivestockServiceEstimateResponse());
    }
}
