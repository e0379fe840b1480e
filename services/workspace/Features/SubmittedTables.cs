using Mizan.Reports.Submissions;
using Mizan.Tables.Reading;
using Mizan.Workspace.Submissions;
using Mizan.Workspace.Web;

namespace Mizan.Workspace.Features;

/// <summary>What the app does with the workbooks that Parties submit.</summary>
internal static class SubmittedTables
{
    public static Field Workbooks { get; } = new("workbooks", Messages.SubmittedWorkbooks, ".xlsx") { Multiple = true };

    public static List<SourceFile> FilesOf(Visit visit) => [.. visit.Files(Workbooks.Name).Select(SourceFile.Of)];

    public static Task<SubmissionServiceImportResponse> ImportAsync(Visit visit) =>
        new SubmissionGrpcService(visit.Inventories)
            .ImportAsync(FilesOf(visit), "", visit.Language, visit.Cancellation);
}

internal sealed record SubmissionAudit()
    : Analysis("audit", Messages.AuditTitle, Messages.AuditAbout, SubmittedTables.Workbooks)
{
    public override bool NeedsInventory => false;

    public override async Task<string> RenderAsync(Visit visit) => visit.Render<AuditView>(
        await new SubmissionGrpcService(visit.Inventories)
            .AuditAsync(SubmittedTables.FilesOf(visit), visit.Text("edition"), visit.Text("gwp"), visit.Cancellation));
}

internal sealed record SubmissionReconciliation()
    : Analysis("reconciliation", Messages.ReconcileTitle, Messages.ReconcileAbout, SubmittedTables.Workbooks)
{
    public override bool NeedsInventory => false;

    public override async Task<string> RenderAsync(Visit visit) =>
        visit.Render<ReconciliationView>(await SubmittedTables.ImportAsync(visit));
}

internal sealed record SubmissionStarter()
    : Starter("crt", Messages.StartFromSubmission, Messages.StartFromSubmissionAbout, SubmittedTables.Workbooks)
{
    public override async Task<(Inventory Inventory, IReadOnlyList<Problem> Problems)> StartAsync(Visit visit)
    {
        var import = await SubmittedTables.ImportAsync(visit);
        if (import.Parties is not [var party])
        {
            throw new InputException(null,
                Messages.SubmissionsOfSeveralParties(import.Parties.Select(one => one.Party)));
        }

        var causes = party.Reconciliation.SelectMany(figure => figure.Causes.Select(
            cause => new Problem(cause) { Subject = $"{figure.Code} {figure.Gas}", Years = { figure.Year } }));
        return (party.Inventory, [.. import.Problems, .. causes]);
    }
}
