using System.CommandLine;
using Mizan.Reports;
using Mizan.Tables;
using Mizan.Workspace;

namespace Mizan.Cli;

/// <summary><c>run --out</c>: where the files of each input go, and for which years.</summary>
internal sealed class OutOption(Invocation invocation, string[] folders, string years)
{
    private const string Out = "--out";
    private const string Years = "--years";

    public static void AddTo(Command command)
    {
        command.Options.Add(new Option<string>(Out)
        {
            Description = Messages.UsageOut.English,
            HelpName = "DIR",
        });
        command.Options.Add(new Option<string>(Years)
        {
            Description =
                Messages.UsageYears.English,
            HelpName = "YEARS",
        });
    }

    /// <summary>Null if no files are asked for.</summary>
    public static OutOption? Of(Invocation invocation, string[] inputs) =>
        (invocation.Parsed.GetValue<string>(Out), invocation.Parsed.GetValue<string>(Years)) switch
        {
            (null, null) => null,
            (null, _) => throw new InputException(null, Messages.YearsNeedOut),
            var (folder, years) => new OutOption(invocation, Folders(folder, inputs), years ?? ""),
        };

    public CompileRequest Request(InputTables input) => ReportMaker.Request(input, years, withUncertainty: true);

    /// <summary>
    /// Checks the years now, and returns the writing for when every input has passed. That returns its remarks.
    /// </summary>
    public Func<string> Prepare(int index, InputTables input, CompileResponse compiled, Baseline? previous)
    {
        var report = new ReportMaker(
            invocation.Engine.Inventories, input, invocation.Language, invocation.Cancellation)
            .Make(compiled, years) with
        {
            Previous = previous,
        };
        compiled.Result = report.Result;
        return () =>
        {
            var skipped = OutputFolder.Write(folders[index], OutputFiles.For(report), invocation.Cancellation);
            return ProblemText.Of(skipped, invocation.Locator(input), invocation.Language)
                + invocation.Language.Text(Messages.FilesAreIn(folders[index])) + "\n";
        };
    }

    /// <summary>The folder itself for one input. For several, a folder in it for each, named as the input is.</summary>
    public static string[] Folders(string folder, string[] inputs)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new InputException(null, Messages.OutNotAFolder(folder));
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string Unique(string name) =>
            Enumerable.Range(1, inputs.Length).Select(count => count == 1 ? name : $"{name}-{count}").First(taken.Add);
        string[] folders = inputs.Length == 1
            ? [folder] : [.. inputs.Select(input => Path.Combine(folder, Unique(NameOf(input))))];
        return Array.Find(folders,
            one => HoldsTables(one) || inputs.Any(input => Whole(input) == Whole(one))) is { } clash
            ? throw new InputException(null, Messages.OutHoldsTables(clash))
            : folders;
    }

    private static string Whole(string path) =>
        path.Length == 0 ? "" : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static string NameOf(string input) =>
        Directory.Exists(input) ? Path.GetFileName(Whole(input)) : Path.GetFileNameWithoutExtension(input);

    private static bool HoldsTables(string folder) =>
        File.Exists(Path.Combine(folder, "settings.csv"))
        || (Path.Combine(folder, OutputFiles.Emissions) is var emissions && File.Exists(emissions)
            && File.ReadLines(emissions).FirstOrDefault()
                ?.StartsWith($"{EmissionsTable.Header[0]}", StringComparison.Ordinal) == false);
}
