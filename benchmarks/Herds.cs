using System.Globalization;
using Mizan.Cli;
using Mizan.Hosting;
using Mizan.Livestock;

namespace Mizan.Benchmarks;

/// <summary>The livestock service's whole chain, beside the same chain in plain Python.</summary>
internal static class Herds
{
    private static readonly string[] Regions = ["western_europe", "north_america", "eastern_europe"];

    public static LivestockService.LivestockServiceClient Client { get; } =
        new(new InProcessInvoker(new LivestockGrpcService()));

    public static LivestockServiceEstimateRequest Request(int herds)
    {
        var generated = new Generated();
        return new()
        {
            Settings = Generated.Settings("herds"),
            Livestock = { Enumerable.Range(0, herds).Select(i => generated.Tier2Herd(2024, i)) },
        };
    }

    /// <summary>
    /// Herds of 228 shapes: two animals, in two feeding situations, 19 temperatures and three regions.
    /// </summary>
    public static LivestockServiceEstimateRequest Varied()
    {
        var (request, random) = (Request(100_000), new Random(1));
        foreach (var herd in request.Livestock)
        {
            herd.Selectors["temperature_c"] = $"{random.Next(10, 29)}";
            herd.Selectors["region"] = Regions[random.Next(Regions.Length)];
        }

        return request;
    }

    public static async Task<Line[]> RunAsync()
    {
        var (full, basic) = (Varied(), Varied());
        basic.Options = new() { View = View.Basic };
        using var folder = new Scratch();
        await File.WriteAllTextAsync(folder["request.json"], full.ToString());
        await File.WriteAllTextAsync(folder["factors.json"],
            (await Engine.InProcess().Factors.ListFactorsAsync(new())).ToString());
        double[] python = [];
        var seconds = await Measure.InTurnAsync(warmUps: 1, rounds: 5, Timed(Client, basic),
            Timed(Client, full), async () =>
        {
            var printed = await Measure.PythonAsync("herds.py", folder["request.json"], folder["factors.json"]);
            python = Array.ConvertAll(printed.Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
            return python[0];
        });
        foreach (var request in (LivestockServiceEstimateRequest[])[basic, full])
        {
            Measure.Agree("CH4", Tonnes(Client, request, Gases.Methane), python[1]);
            Measure.Agree("N2O", Tonnes(Client, request, Gases.NitrousOxide), python[2]);
        }

        return
        [
            Line.Faster("100,000 Tier 2 herds of 228 shapes, basic view", seconds[0], "plain Python", seconds[2], 10),
            Line.Faster("The same, full reply", seconds[1], "plain Python", seconds[2], 3),
        ];
    }

    public static async Task<Line[]> UnlikeAsync()
    {
        var (request, released) = (Varied(), (await Released.Build.Value).Livestock);
        foreach (var herd in request.Livestock)
        {
            herd.Selectors["parcel"] = herd.Name;
        }

        var seconds = await Measure.InTurnAsync(warmUps: 1, rounds: 3, Timed(Client, request),
            Timed(released, request));
        Measure.Agree("CH4", Tonnes(Client, request, Gases.Methane), Tonnes(released, request, Gases.Methane), 0);
        return [Line.Faster("The same, when no two rows share a shape", seconds[0], "the last release", seconds[1], 1)];
    }

    private static Func<Task<double>> Timed(LivestockService.LivestockServiceClient client,
        LivestockServiceEstimateRequest request) =>
        () => Measure.SecondsAsync(async () => await client.EstimateAsync(request));

    private static double Tonnes(LivestockService.LivestockServiceClient client,
        LivestockServiceEstimateRequest request, string gas) =>
        client.Estimate(request).Result.Estimates.Where(estimate => estimate.Gas == gas)
            .Sum(estimate => estimate.EmissionsT);
}
