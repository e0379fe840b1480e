using Mizan.Cli;

namespace Mizan.Benchmarks;

/// <summary>What it costs to find a forgotten herd, and to weigh what is at stake.</summary>
internal static class Safeguards
{
    private const int Herds = 500;
    private const int Years = 35;

    public static async Task<Line[]> RunAsync()
    {
        var whole = new Inventory { Settings = Generated.Settings("whole") };
        whole.Livestock.AddRange(
            from year in Enumerable.Range(1990, Years)
            from herd in Enumerable.Range(0, Herds)
            select new LivestockRow { Year = year, Animal = "sheep", Name = $"herd {herd}", Head = 1000 + herd });
        var lacking = whole.Clone();
        lacking.Livestock.RemoveAt(lacking.Livestock.Count - 1);

        static Task<InventoryResult> Compile(Inventory inventory) =>
            Engine.LocalCompiler().CompileAsync(inventory, new EstimateOptions(), CancellationToken.None);
        Measure.Agree("herds missing", (await Compile(lacking)).Problems.Count(problem => problem.HasStakeT), 1);
        var seconds = await Measure.SecondsAsync(rounds: 5, () => Compile(lacking), () => Compile(whole));
        return
        [
            new($"{Herds} herds over {Years} years, one of them lacking a year", Measure.Time(seconds[0]),
                "none lacking",
                Measure.Time(seconds[1]), seconds[0] / seconds[1], "under 2×"),
        ];
    }
}
