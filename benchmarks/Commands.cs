using System.Globalization;
using Mizan.Cli;

namespace Mizan.Benchmarks;

/// <summary>The installed tool, from the start of its process to its end.</summary>
internal static class Commands
{
    private static readonly string Folder = Path.Combine(Measure.Root, "artifacts", "benchmarks");
    public static readonly Lazy<Task<string>> Tool =
        new(() => InstallAsync(Path.Combine(Measure.Root, "cli"), Folder));

    public static async Task<Line[]> StartAsync()
    {
        using var folder = new Scratch();
        await Measure.RunAsync("dotnet", "new", "console", "-o", folder["empty"]);
        await Measure.RunAsync("dotnet", "publish", folder["empty"], "-o", folder["bin"]);
        var tool = await Tool.Value;
        var seconds = await Measure.SecondsAsync(
            rounds: 21,
            () => Measure.RunAsync(tool, "run", Path.Combine(Measure.Root, "examples", "morocco")),
            () => Measure.RunAsync(Path.Combine(folder["bin"], "empty")));
        return [new("`mizan run examples/morocco`, installed", Measure.Time(seconds[0]), "an empty .NET program",
            Measure.Time(seconds[1]),
            seconds[0] / seconds[1], "≤ 8×")];
    }

    public static async Task<Line[]> HerdsAsync()
    {
        var herds = Herds.Varied();
        Inventory[] inventory = [new() { Settings = herds.Settings, Livestock = { herds.Livestock } }];
        await Released.Build.Value;
        var (now, before) = (await RunAsync(inventory), await RunAsync(Released.Tool, inventory));
        return
        [
            Line.Faster("`mizan run` of 100,000 herds, `--format csv`", now.Seconds, "the last release",
                before.Seconds, 3),
            new("The same: peak memory", Measure.Megabytes(now.Bytes), "the last release",
                Measure.Megabytes(before.Bytes), now.Bytes / before.Bytes, "≤ 0.5×"),
        ];
    }

    public static async Task<Line[]> SizeAsync()
    {
        var (small, large) = (await RunAsync(new Generated().National()), await RunAsync(new Generated().National(10)));
        return
        [
            new("Reading and running ten times national: time", Measure.Time(large.Seconds), "national",
                Measure.Time(small.Seconds),
                large.Seconds / small.Seconds, "≤ 11×"),
            new("The same: peak memory", Measure.Megabytes(large.Bytes), "national", Measure.Megabytes(small.Bytes),
                large.Bytes / small.Bytes, "≤ 11×"),
        ];
    }

    public static async Task<Line[]> CountriesAsync()
    {
        var all = await RunAsync(
            [.. Enumerable.Range(1, 240).Select(seed => new Generated(seed).Country($"country {seed}"))]);
        return [new("240 countries of 60 years in one `mizan run`",
            $"{Measure.Time(all.Seconds)}, {Measure.Megabytes(all.Bytes)}")];
    }

    private static async Task<(double Seconds, double Bytes)> RunAsync(params Inventory[] inventories) =>
        await RunAsync(await Tool.Value, inventories);

    /// <summary>
    /// Writes the inventories as folders of CSV, runs them, and checks the total against that of the messages
    /// themselves.
    /// </summary>
    private static async Task<(double Seconds, double Bytes)> RunAsync(string tool, Inventory[] inventories)
    {
        using var folder = new Scratch();
        var total = 0.0;
        foreach (var inventory in inventories)
        {
            Tables.InventoryWriter.Write(inventory, folder[inventory.Settings.Name], force: false);
            total += (await Engine.LocalCompiler().CompileAsync(inventory, new(), CancellationToken.None)).Totals.Sum(
                year => year.WithLand.Co2ET);
        }

        // GNU time gives the peak resident memory, in KiB.
        string[] command = ["-f", "%M", "-o", folder["peak"], tool, "run",
            .. inventories.Select(inventory => folder[inventory.Settings.Name]), "--format", "csv"];
        var csv = "";
        var seconds =
            (await Measure.SecondsAsync(rounds: 3, async () => csv = await Measure.RunAsync("time", command)))[0];

        var figures = csv.Split('\n')[1..^1].Select(line => line.Split(',')[6]).Where(figure => figure.Length > 0);
        Measure.Agree("the total", figures.Sum(figure => double.Parse(figure, CultureInfo.InvariantCulture)), total);
        return (seconds,
            1024 * double.Parse(await File.ReadAllTextAsync(folder["peak"]), CultureInfo.InvariantCulture));
    }

    public static async Task<string> InstallAsync(string project, string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        await Measure.RunAsync("dotnet", "pack", project, "-o", folder);
        await Measure.RunAsync("dotnet", "tool", "install", "mizan", "--tool-path", folder, "--source", folder);
        return Path.Combine(folder, "mizan");
    }
}
