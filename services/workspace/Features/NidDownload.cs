using Mizan.Reports;
using Mizan.Reports.Word.Nid;
using Mizan.Workspace.Web;

namespace Mizan.Workspace.Features;

/// <summary>The chapters of the inventory document, in the language of the page.</summary>
internal sealed record NidDownload() : Download(
    "nid",
    Messages.NidTitle,
    Messages.NidDownloadAbout,
    new Field("previous", Messages.LastSubmissionFiles, ".json,.csv,.xlsx") { Multiple = true, Optional = true })
{
    public override async Task<OutputFile> MakeAsync(Visit visit)
    {
        var report = await visit.ReportAsync(withUncertainty: true);
        if (visit.Files("previous") is { Count: > 0 } files)
        {
            var earlier = await Comparand.ReadAsync(files, visit.Inventories, visit.Cancellation);
            report = report with
            {
                Previous = await earlier.AsBaselineAsync(
                    visit.Input, report.Result, visit.Inventories, visit.Cancellation),
            };
        }

        return new("nid.docx", new NidDocument(report).Write);
    }
}
