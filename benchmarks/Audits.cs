using System.Globalization;

namespace Mizan.Benchmarks;

/// <summary>
/// The audit of real submissions, beside a script that makes the same checks with openpyxl. Neither the workbooks nor
/// the script belong to the project, so MIZAN_DATA and MIZAN_AUDIT_SCRIPT name them.
/// </summary>
internal static class Audits
{
    private const string Work = "`mizan audit` of the submitted workbooks";

    public static async Task<Line[]> RunAsync()
    {
        var data = Environment.GetEnvironmentVariable("MIZAN_DATA") ?? "";
        var folder = Path.Combine(data, "unfccc", "submitted");
        var script = Environment.GetEnvironmentVariable("MIZAN_AUDIT_SCRIPT")
            ?? Path.Combine(data, "..", "tools", "audit_tables.py");
        if (!Directory.Exists(folder) || !File.Exists(script))
        {
            return [new(Work, "not run: set MIZAN_DATA and MIZAN_AUDIT_SCRIPT")];
        }

        using var scratch = new Scratch();
        var (files, tool) = (Directory.GetFiles(folder, "*.xlsx"), await Commands.Tool.Value);
        var (ours, theirs) = ("", "");

        // The script is slow, so it runs once. GNU time gives the peak resident memory, in KiB.
        var reference = await Measure.SecondsAsync(async () => theirs = await Measure.PythonAsync(script, files));
        var seconds = await Measure.SecondsAsync(rounds: 3, async () =>
            ours = await Measure.RunAsync("time",
                ["-f", "%M", "-o", scratch["peak"], tool, "audit", .. files, "--format", "csv"]));
        var bytes = 1024 * double.Parse(await File.ReadAllTextAsync(scratch["peak"]), CultureInfo.InvariantCulture);
        Measure.Agree(
            "the herds whose nitrogen is not head × rate",
            ours.Split('\n').Count(line => line.Contains(",nitrogen-excreted,", StringComparison.Ordinal)),
            theirs.Split('\n').Count(line => line.Contains("head x Nex", StringComparison.Ordinal)
                && double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture) > 0.01));
        return
        [
            Line.Faster($"{Work} ({files.Length})", seconds[0], "a script with openpyxl", reference, 5),
            new("The same: peak memory", Measure.Megabytes(bytes), Aim: "< 300 MB"),
        ];
    }
}
