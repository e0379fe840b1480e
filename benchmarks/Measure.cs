using System.Diagnostics;

namespace Mizan.Benchmarks;

/// <summary>A line of the table: two sides measured in one run, and their ratio.</summary>
internal sealed record Line(string Work, string Measured, string Beside = "", string Other = "", double? Ratio = null,
    string Aim = "")
{
    public static Line Faster(string work, double seconds, string beside, double otherSeconds, double aim) =>
        new(work, Measure.Time(seconds), beside, Measure.Time(otherSeconds), otherSeconds / seconds,
            $"≥ {aim}× as fast");

    public override string ToString() => $"| {Work} | {Measured} | {Beside} | {Other} | {Ratio:0.00×} | {Aim} |";
}

internal static class Measure
{
    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    /// <summary>
    /// The median of each side's figures. The sides take turns, so that a machine whose speed drifts slows them alike.
    /// </summary>
    public static async Task<double[]> InTurnAsync(int warmUps, int rounds, params Func<Task<double>>[] sides)
    {
        var figures = Array.ConvertAll(sides, _ => new List<double>());
        for (var round = 0; round < warmUps + rounds; round++)
        {
            foreach (var (side, kept) in sides.Zip(figures))
            {
                kept.Add(await side());
            }
        }

        return Array.ConvertAll(figures, kept => kept.Skip(warmUps).Order().ElementAt(rounds / 2));
    }

    /// <summary>The median seconds of each piece of work, after a round to warm up.</summary>
    public static Task<double[]> SecondsAsync(int rounds, params Func<Task>[] works) =>
        InTurnAsync(1, rounds,
            Array.ConvertAll<Func<Task>, Func<Task<double>>>(works, work => () => SecondsAsync(work)));

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static string Time(double seconds) => seconds < 1 ? $"{seconds * 1000:0} ms" : $"{seconds:0.00} s";

    public static string Megabytes(double bytes) => $"{bytes / 1e6:0} MB";

    /// <summary>Fails unless both sides gave the same answer.</summary>
    public static void Agree(string what, double ours, double theirs, double relative = 1e-9)
    {
        if (!(Math.Abs(ours - theirs) <= Math.Abs(theirs) * relative) || ours == 0)
        {
            throw new InvalidOperationException($"The two sides disagree on {what}: {ours} and {theirs}.");
        }
    }

    /// <summary>Runs a program to its end, and returns what it printed.</summary>
    public static async Task<string> RunAsync(string program, params IEnumerable<string> args)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? await output : throw new InvalidOperationException($"{program} failed: {await output}{await error}");
    }

    /// <summary>Runs a script of this folder with the system's Python, which sees Debian's numpy.</summary>
    public static Task<string> PythonAsync(string script, params IEnumerable<string> args) =>
        RunAsync(File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3",
            [Path.Combine(Root, "benchmarks", script), .. args]);
}
