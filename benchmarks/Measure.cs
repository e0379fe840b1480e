using System.Diagnostics;

namespace Mizan.Benchmarks;

/// <summary>A line of the table: two sides measured in one run, and their ratio.</summary>
internal sealed record Line(string Work, string Measured, string Beside = "", string Other = "", double? Ratio = null, string Aim = "")
{
    public override string ToString() => $"| {Work} | {Measured} | {Beside} | {Other} | {Ratio:0.00×} | {Aim} |";
}

internal static class Measure
{
    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    /// <summary>The median seconds of several runs, after some to warm up.</summary>
    public static async Task<double> SecondsAsync(Func<Task> work, int runs = 5, int warmUps = 1)
    {
        var seconds = new List<double>();
        for (var run = -warmUps; run < runs; run++)
        {
            GC.Collect();
            var start = Stopwatch.GetTimestamp();
            await work();
            if (run >= 0)
            {
                seconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return seconds.Order().ElementAt(runs / 2);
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
        using var process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? await output : throw new InvalidOperationException($"{program} failed: {await output}{await error}");
    }

    /// <summary>Runs a script of this folder with the system's Python, which sees Debian's numpy.</summary>
    public static Task<string> PythonAsync(string script, params IEnumerable<string> args) =>
        RunAsync(File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3", [Path.Combine(Root, "benchmarks", script), .. args]);
}
