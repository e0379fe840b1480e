using Mizan.Reports;
using Mizan.Reports.Word.Nid;
using Mizan.Workspace.Web;

namespace Mizan.Workspace.Features;

/// <summary>The chapters of the inventory document, in the language of the page.</summary>
internal sealed record NidDownload() : Download("nid", Messages.NidTitle, Messages.NidDownloadAbout)
{
    public override async Task<OutputFile> MakeAsync(Visit visit) =>
        new("nid.docx", new NidDocument(await visit.ReportAsync(withUncertainty: true)).Write);
}
