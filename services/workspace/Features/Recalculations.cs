using Mizan.Reports.Html;
using Mizan.Workspace.Web;

namespace Mizan.Workspace.Features;

/// <summary>The inventory against a submission that is sent with the request.</summary>
internal sealed record Recalculations() : Analysis(
    "recalculations",
    Messages.RecalculationsTitle,
    Messages.RecalculationsAbout,
    new Field("previous", Messages.LastSubmissionFiles, ".json,.csv,.xlsx") { Multiple = true })
{
    public override async Task<string> RenderAsync(Visit visit)
    {
        var files = visit.Files("previous") is { Count: > 0 } sent
            ? sent
            : throw new InputException(null, Messages.NoFileSent);
        var report = await visit.ReportAsync(withUncertainty: false);
        var earlier = await Comparand.ReadAsync(files, visit.Inventories, visit.Cancellation);
        var previous = await earlier.AsBaselineAsync(visit.Input, report.Result, visit.Inventories, visit.Cancellation);
        return visit.Render<RecalculationSection>(new ReportView(report with { Previous = previous }, false));
    }
}
