using Mizan.Cli;

namespace Mizan.Benchmarks;

/// <summary>What a projected year costs, beside a year of the inventory.</summary>
internal static class Projections
{
    private const int LastYear = 2050;
    private const int Scenarios = 5;

    public static async Task<Line[]> RunAsync()
    {
        var (inventory, inventories) = (new Generated().National(), Engine.InProcess().Inventories);
        var planned = inventory.Clone();
        planned.Scenarios.Add(
        [
            new() { Table = "livestock", Column = "head", Change = "growth", Value = 1.5 },
            new() { Scenario = "fewer", Table = "livestock", Column = "head", Change = "percent", Value = -10 },
            new()
            {
                Scenario = "feed",
                Table = "livestock",
                Column = "digestibility_percent",
                Change = "add",
                Value = 3,
            },
            new() { Scenario = "less", Table = "nitrogen", Column = "n_t", Change = "percent", Value = -15 },
            new() { Scenario = "inhibitor", Table = "factors", Column = "ef1", Change = "percent", Value = -30 },
            new() { Scenario = "rice", Table = "rice", Column = "area_ha", Change = "growth", Value = -1 },
        ]);
        var years = inventories.Compile(new() { Inventory = inventory }).Result.Years;
        var seconds = await Measure.SecondsAsync(
            rounds: 5,
            () => inventories.ProjectAsync(new() { Inventory = planned, To = LastYear }).ResponseAsync,
            () => inventories.CompileAsync(new() { Inventory = inventory }).ResponseAsync);

        // The history once, and the baseline and each scenario from the latest year on.
        var worked = years.Count + ((Scenarios + 1) * (LastYear - years[^1] + 1));
        var asInventory = seconds[1] * worked / years.Count;
        return
        [
            new($"National inventory with {Scenarios} scenarios to {LastYear}: {worked} years",
                Measure.Time(seconds[0]),
                "as many years of the inventory", Measure.Time(asInventory), seconds[0] / asInventory, "≤ 1.5×"),
        ];
    }
}
