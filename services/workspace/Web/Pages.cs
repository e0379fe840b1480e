using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Mizan.Reports;
using Mizan.Reports.Html;
using Mizan.Workspace.Features;
using Mizan.Workspace.Keeping;
using Mizan.Workspace.Web.Views;
using static Mizan.Workspace.Web.WebRoutes;

namespace Mizan.Workspace.Web;

/// <param name="Tab">The view of the inventory that it belongs to; null for a page that is about none.</param>
internal sealed record PageContent(Message Title, string Html, string? Tab = null, Verdict? Verdict = null);

/// <summary>
/// Revisions, newest first; those after <paramref name="Shown"/> only give the totals to compare with.
/// </summary>
internal sealed record RevisionPage(List<InventoryRevision> Revisions, int Shown, List<InventoryRevision> Frozen);

/// <param name="Summary">Null while the services do not answer.</param>
internal sealed record Tallied(Saved Saved, InventorySummary? Summary);

/// <summary>Two sets of tables, with what the services make of each.</summary>
internal sealed record Comparison(SavedTables Before, SavedTables After, InventorySummary? Was, InventorySummary? Is);

/// <summary>The views of the app. Each has an address, and is a whole page.</summary>
internal static class Pages
{
    private const int MostInventories = 1000;
    private const int RevisionsAtOnce = 50;

    public static void Map(IEndpointRouteBuilder routes)
    {
        // The home page holds no data: it asks for the list.
        routes.MapGet("/", (HttpContext http) => Alone(http.Visit(), Messages.YourInventories,
            http.Visit().Render<Home>())).AllowAnonymous();
        routes.MapGet("/web/inventories", Handler(ListAsync));
        routes.MapGet("/analyses/{key}", (HttpContext http, string key) =>
            Alone(http.Visit(), Feature.Named<Analysis>(key).Title, AnalysisOf(http.Visit(), key)));
        var one = routes.MapGroup("/inventories/{id}");
        one.MapGet("", Handler(ReportAsync));
        one.MapGet("/tables/{table?}", (HttpContext http, string? table) => TableAsync(http.Visit(), table));
        one.MapGet("/review", Handler(ReviewAsync));
        one.MapGet("/history", Handler(HistoryAsync));
        one.MapGet("/compare", Handler(CompareAsync));
        one.MapGet("/downloads", Handler(DownloadsAsync));
        one.MapGet("/analyses/{key}", (HttpContext http, string key) =>
            ShowAsync(http.Visit(), $"analyses/{key}", Feature.Named<Analysis>(key).Title,
                AnalysisOf(http.Visit(), key)));
    }

    private static string AnalysisOf(Visit visit, string key) =>
        visit.Render<AnalysisView>(new Chosen(Feature.Named<Analysis>(key)));

    private static IResult Alone(Visit visit, Message title, string html) =>
        Html(visit.Render<Page>(new PageContent(title, html)));

    private static async Task<IResult> ShowAsync(Visit visit, string tab, Message title, string html) =>
        Html(visit.Render<Page>(
        new PageContent(title, html, tab, await visit.Keeper.TryJudgeAsync(visit.Saved, withChecks: false))));

    private static async Task<IResult> ListAsync(Visit visit)
    {
        var all = await visit.Keeper.ListAsync("", MostInventories);
        foreach (var (id, about) in all.Where(one => one.About.Summary?.HasFindingCount != true))
        {
            var saved = await visit.Keeper.OpenAsync(id);
            about.Summary = (await visit.Keeper.TryJudgeAsync(saved, withChecks: true))?.Summary ?? about.Summary;
        }

        return Html(visit.Render<InventoryList>(all));
    }

    private static async Task<IResult> ReportAsync(Visit visit)
    {
        string html;
        try
        {
            var report = await visit.ReportAsync(visit.Text("uncertainty") == "true", years: "");
            html = visit.Render<Overview>(new ReportView(report, interactive: true));
        }
        catch (InputException refusal)
        {
            var verdict = await visit.Keeper.JudgeAsync(visit.Saved, withChecks: false);
            html = visit.Render<Unfinished>(verdict.Summary.ErrorCount > 0 ? verdict : new(new(), refusal.Problems));
        }

        return await ShowAsync(visit, "", Messages.TabReport, html);
    }

    private static Task<IResult> TableAsync(Visit visit, string? name)
    {
        var table = name is not null ? Edits.TableNamed(name)
            : Schema.Tables.Skip(1).FirstOrDefault(one => visit.Saved.Tables[one].Length > 0) ?? Schema.Livestock;
        return ShowAsync(visit, "tables", Messages.TableCalled(Captions.Of(table, visit.Language)),
            visit.Render<TableView>(table));
    }

    private static async Task<IResult> ReviewAsync(Visit visit) => await ShowAsync(
        visit, "review", Messages.TabReview,
        visit.Render<Review>(await visit.Keeper.JudgeAsync(visit.Saved, withChecks: true)));

    private static async Task<IResult> HistoryAsync(Visit visit)
    {
        var (keeper, saved) = (visit.Keeper, visit.Saved);
        await keeper.TryJudgeAsync(saved, withChecks: false);
        var page = new RevisionPage(
            await keeper.RevisionsAsync(saved, visit.Number("from") is > 0 and var from ? from : saved.Latest,
                2 * RevisionsAtOnce),
            RevisionsAtOnce,
            await keeper.RevisionsAsync(saved, saved.Latest, MostInventories, onlyFrozen: true));
        return await ShowAsync(visit, "history", Messages.TabHistory, visit.Render<History>(page));
    }

    private static async Task<IResult> CompareAsync(Visit visit)
    {
        var before = await visit.Keeper.OpenAsync(visit.Saved.Id, visit.Number("from"));
        var after = await visit.Keeper.OpenAsync(visit.Saved.Id, visit.Number("to"));
        async Task<InventorySummary?> SummaryAsync(Saved side) =>
            side.About.Summary ?? (await visit.Keeper.TryJudgeAsync(side, withChecks: false))?.Summary;

        var title = Messages.RevisionsCompared(before.Revision, after.Revision);
        var comparison = new Comparison(before.Tables, after.Tables, await SummaryAsync(before),
            await SummaryAsync(after));
        return await ShowAsync(visit, "history", title, visit.Render<Compared>(comparison, title));
    }

    private static async Task<IResult> DownloadsAsync(Visit visit)
    {
        List<OutputFile> files;
        try
        {
            files = [.. OutputFiles.For(await visit.ReportAsync(withUncertainty: false, years: ""))];
        }
        catch (InputException)
        {
            // The view says that errors stand in the way, and still offers the tables.
            files = [];
        }

        return await ShowAsync(visit, "downloads", Messages.Downloads, visit.Render<Downloads>(files));
    }

    internal sealed record Chosen(Analysis Analysis);
}
