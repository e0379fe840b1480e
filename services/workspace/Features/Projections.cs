using Mizan.Reports;
using Mizan.Reports.Projections;
using Mizan.Workspace.Web;

namespace Mizan.Workspace.Features;

/// <summary>The baseline and the scenarios of the table <c>scenarios</c>.</summary>
internal sealed record Projections()
    : Analysis("projections", Messages.ProjectionsTitle, Messages.ProjectionsAbout, LastYear, Draws)
{
    public static Field LastYear { get; } = new("to", Messages.LastProjectedYear) { Default = "2035" };

    private static Field Draws { get; } = new("draws", Messages.DrawsForIntervals) { Optional = true };

    public static Task<ProjectResponse> OfAsync(Visit visit)
    {
        var request = new ProjectRequest { Inventory = visit.Input.Inventory, To = visit.Number(LastYear.Name) };
        if (visit.Text(Draws.Name).Length > 0)
        {
            request.Draws = visit.Number(Draws.Name);
        }

        return visit.CallAsync(
            () => visit.Inventories.ProjectAsync(request, cancellationToken: visit.Cancellation).ResponseAsync);
    }

    public override async Task<string> RenderAsync(Visit visit) => visit.Render<ProjectionView>(await OfAsync(visit));
}

internal sealed record ProjectionDownload()
    : Download("projections", Messages.ProjectionsTitle, Messages.ProjectionsWorkbookAbout, Projections.LastYear)
{
    public override async Task<OutputFile> MakeAsync(Visit visit) =>
        ProjectionFiles.Workbook(await Projections.OfAsync(visit), visit.Language);
}
