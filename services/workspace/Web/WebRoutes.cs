using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Mizan.Reports;
using Mizan.Reports.Html;
using Mizan.Tables;
using Mizan.Workspace.Features;

namespace Mizan.Workspace.Web;

/// <summary>The routes that compute from tables, and change nothing.</summary>
internal static class WebRoutes
{
    private const string OwnContentOnly =
        "default-src 'self'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

    public static void Map(IEndpointRouteBuilder routes, Inventories inventories)
    {
        var all = routes.MapGroup("").ExcludeFromDescription()
            .AddEndpointFilter((context, next) => GuardAsync(context, next, inventories));
        all.MapGet("/", (HttpContext http) => Html(http.Visit().Render<Home>())).AllowAnonymous();
        all.MapGet("/web/page.js", () => Results.Text(Home.Script.Value, "text/javascript; charset=utf-8"))
            .AllowAnonymous();
        all.MapGet("/web/template.xlsx", (HttpContext http) =>
            File(new("template.xlsx", stream => Templates.WriteWorkbook(stream, http.Visit().Language.Code))));
        all.MapGet("/web/examples/{name}.xlsx", (string name) =>
            File(new($"{name}.xlsx",
                stream => InventoryWriter.WriteWorkbook(Web.Visit.Example(name).Inventory, stream))));
        all.MapPost("/web/report",
            (HttpContext http, bool? uncertainty) => ReportAsync(http.Visit(), uncertainty ?? false));
        all.MapPost("/web/explain",
            (HttpContext http, [AsParameters] FigureQuery figure) => ExplainAsync(http.Visit(), figure));
        all.MapPost("/web/files/{name}", (HttpContext http, string name) => FileAsync(http.Visit(), name));
        all.MapPost("/web/downloads/{key}", async (HttpContext http, string key) =>
            File(await Feature.Named<Download>(key).MakeAsync(http.Visit())));
        all.MapPost("/web/analyses/{key}", async (HttpContext http, string key) =>
            Html(await Feature.Named<Analysis>(key).RenderAsync(http.Visit())));
    }

    private static Visit Visit(this HttpContext http) => http.Features.Get<Visit>()!;

    /// <summary>The report, or in its place the errors of the input.</summary>
    private static async Task<IResult> ReportAsync(Visit visit, bool withUncertainty)
    {
        _ = visit.Input;
        try
        {
            var report = await visit.ReportAsync(withUncertainty);
            return Html(visit.Render<Compiled>(new ReportView(report, interactive: true)));
        }
        catch (InputException refusal)
        {
            return Html(visit.Render<Refused>(refusal));
        }
    }

    private static async Task<IResult> ExplainAsync(Visit visit, FigureQuery figure)
    {
        var explain = figure.In(visit.Input.Inventory);
        var explained = await visit.CallAsync(
            () => visit.Inventories.ExplainAsync(explain, cancellationToken: visit.Cancellation).ResponseAsync);
        return Html(visit.Render<Explanation>(new ExplainedFigure(explained, figure.Tonnes)));
    }

    private static async Task<IResult> FileAsync(Visit visit, string name)
    {
        var files = OutputFiles.For(await visit.ReportAsync(withUncertainty: true));
        return File(files.FirstOrDefault(file => file.Name == name)
            ?? throw new InputException(null, Spelling.Unknown("file", name, [.. files.Select(file => file.Name)])));
    }

    /// <summary>
    /// Keeps results out of caches and other sites' content out of the page, and words a refusal in the reader's
    /// language.
    /// </summary>
    private static async ValueTask<object?> GuardAsync(
        EndpointFilterInvocationContext context, EndpointFilterDelegate next, Inventories inventories)
    {
        var http = context.HttpContext;
        http.Response.Headers.ContentSecurityPolicy = OwnContentOnly;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.CacheControl = "no-store";
        var visit = new Visit(http, inventories);
        http.Features.Set(visit);
        IResult Refuse(Problem problem) => Results.BadRequest(new { message = visit.Language.Message(problem) });
        try
        {
            await visit.ReadFormAsync();
            return await next(context);
        }
        catch (InputException refusal)
        {
            return Refuse(refusal.Problems[0]);
        }
        catch (OutputSkippedException skipped)
        {
            return Refuse(skipped.Warning);
        }
    }

    private static IResult Html(string html) => Results.Content(html, "text/html; charset=utf-8");

    private static IResult File(OutputFile file)
    {
        using var content = new MemoryStream();
        file.Write(content);
        return Results.File(content.ToArray(), fileDownloadName: file.Name);
    }
}
