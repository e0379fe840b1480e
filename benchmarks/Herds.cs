using System.Globalization;
using Mizan.Cli;
using Mizan.Hosting;
using Mizan.Livestock;

namespace Mizan.Benchmarks;

/// <summary>The livestock service's whole chain, beside the same chain in plain Python.</summary>
internal static class Herds
{
    public static LivestockServiceEstimateRequest Request(int herds)
    {
        var generated = new Generated();
        return new() { Settings = Generated.Settings("herds"), Livestock = { Enumerable.Range(0, herds).Select(i => generated.Tier2Herd(2024, i)) } };
    }

    public static async Task<Line[]> RunAsync()
    {
        var request = Request(100_000);
        var client = new LivestockService.LivestockServiceClient(new InProcessInvoker(new LivestockGrpcService()));
        using var folder = new Scratch();
        await File.WriteAllTextAsync(folder["request.json"], request.ToString());
        await File.WriteAllTextAsync(folder["factors.json"], (await Engine.InProcess().Factors.ListFactorsAsync(new())).ToString());
        double[] python = [];
        var seconds = await Measure.InTurnAsync(
            warmUps: 1,
            rounds: 3,
            () => Measure.SecondsAsync(async () => await client.EstimateAsync(request)),
            async () =>
            {
                var printed = await Measure.PythonAsync("herds.py", folder["request.json"], folder["factors.json"]);
                python = Array.ConvertAll(printed.Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
                return python[0];
            });

        var estimates = (await client.EstimateAsync(request)).Result.Estimates;
        Measure.Agree("CH4", estimates.Where(estimate => estimate.Gas == Gases.Methane).Sum(estimate => estimate.EmissionsT), python[1]);
        Measure.Agree("N2O", estimates.Where(estimate => estimate.Gas == Gases.NitrousOxide).Sum(estimate => estimate.EmissionsT), python[2]);
        return [new("100,000 Tier 2 herds, the whole chain", Measure.Time(seconds[0]), "plain Python", Measure.Time(seconds[1]),
            seconds[1] / seconds[0], "≥ 10× as fast")];
    }
}
