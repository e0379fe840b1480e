using System.CommandLine;
using Mizan.Tables;
using Mizan.Tables.Submitted;
using Mizan.Workspace.Submissions;

namespace Mizan.Cli;

internal static class ImportCrtCommand
{
    public static Argument<string[]> Workbooks() => new("FILE")
    {
        Description = Messages.UsageCrtFiles.English,
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var files = Workbooks();
        var folder = new Option<string>("--out")
        {
            Description = Messages.UsageCrtOut.English,
            HelpName = "DIR",
            Required = true,
        };
        var force = new Option<bool>("--force") { Description = Messages.UsageImportForce.English };
        var command =
            new Command("crt", Messages.UsageCrt.English) { files, folder, force };
        return command.Runs(async invocation =>
        {
            var parsed = invocation.Parsed;
            var import = await new SubmissionGrpcService(invocation.Engine.Inventories).ImportAsync(
                SubmissionReader.FilesAt(parsed.GetRequiredValue(files)), invocation.Edition ?? "", invocation.Language,
                invocation.Cancellation);
            Write(invocation, import, parsed.GetRequiredValue(folder), parsed.GetValue(force));
        });
    }

    private static void Write(Invocation invocation, SubmissionServiceImportResponse import, string root, bool force)
    {
        var (language, remarks) = (invocation.Language, invocation.Remarks(import.Problems, _ => ""));
        var parties = import.Parties.Select(party => (party.Inventory, Path: Path.Combine(root, party.Party))).ToList();

        // A folder that is taken refuses the import before any other is written.
        parties.ForEach(party => InventoryWriter.CheckFree(party.Path, force));
        foreach (var (inventory, path) in parties)
        {
            WarmingPotentials.ChangeSet(inventory, invocation.Parsed.GetValue<string>(CommonOptions.Gwp));
            InventoryWriter.Write(inventory, path, force);
            remarks += language.Text(Messages.Wrote(path)) + "\n";
        }

        var figures = import.Parties.SelectMany(party => party.Reconciliation).ToList();
        invocation.Print(import, () => Rows(figures, language),
            output => new SubmissionText(output, language).Write(import), remarks);
    }

    private static IEnumerable<Datum?[]> Rows(List<ComparedFigure> figures, Language language) => figures
        .Select(Datum?[] (figure) =>
        [
            figure.Party, figure.Year, figure.Code, figure.Gas, figure.HasReportedKt ? figure.ReportedKt : null,
            figure.HasComputedKt ? figure.ComputedKt : null, figure.HasGapPercent ? figure.GapPercent : null,
            figure.Basis switch
            {
                FigureBasis.Computed => "computed",
                FigureBasis.WorkedBack => "worked_back",
                FigureBasis.Copied => "copied",
                _ => "",
            },
            string.Join(' ', figure.Causes.Select(language.Message)),
        ])
        .Prepend(["party", "year", "code", "gas", "reported_kt", "computed_kt", "gap_percent", "basis", "cause"]);
}
