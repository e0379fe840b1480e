using System.CommandLine;
using Mizan.Reports;
using Mizan.Reports.Submissions;
using Mizan.Tables.Submitted;
using Mizan.Workspace.Submissions;

namespace Mizan.Cli;

internal static class AuditCommand
{
    public static Command Create()
    {
        var files = ImportCrtCommand.Workbooks();
        var folder = new Option<string>("--out") { Description = Messages.UsageAuditOut.English, HelpName = "DIR" };
        var command = new Command("audit", Messages.UsageAudit.English)
        {
            files, folder,
        };
        return command.Runs(invocation =>
            RunAsync(invocation, invocation.Parsed.GetRequiredValue(files), invocation.Parsed.GetValue(folder)));
    }

    private static async Task RunAsync(Invocation invocation, string[] paths, string? folder)
    {
        if (folder is not null && (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)))
        {
            throw new InputException(null, Messages.OutNotAFolder(folder));
        }

        var (language, gwp) = (invocation.Language, invocation.Parsed.GetValue<string>(CommonOptions.Gwp));
        var audit = await new SubmissionGrpcService(invocation.Engine.Inventories)
            .AuditAsync(SubmissionReader.FilesAt(paths), invocation.Edition ?? "", gwp ?? "", invocation.Cancellation);
        var remarks = invocation.Remarks(audit.Problems, _ => "");
        if (folder is not null)
        {
            OutputFolder.Write(folder, AuditFiles.For(audit, language), invocation.Cancellation);
            remarks += language.Text(Messages.FilesAreIn(folder)) + "\n";
        }

        invocation.Print(audit, () => AuditFiles.Findings(audit),
            output => new SubmissionText(output, language).Write(audit), remarks);
    }
}
