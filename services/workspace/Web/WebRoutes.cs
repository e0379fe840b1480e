using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Mizan.Reports;
using Mizan.Reports.Html;
using Mizan.Tables;
using Mizan.Workspace.Access;
using Mizan.Workspace.Features;
using Mizan.Workspace.Web.Views;

namespace Mizan.Workspace.Web;

/// <summary>Puts the app on a server. The routes here compute from tables, saved or sent, and change nothing.</summary>
internal static partial class WebRoutes
{
    /// <summary>In the name of a file, it stands for each year of the workbooks.</summary>
    public const string EachYear = "YEAR";

    private static readonly Dictionary<string, string> AssetTypes =
        new() { [".js"] = "text/javascript", [".css"] = "text/css" };

    public static void Map(IEndpointRouteBuilder routes, Office office)
    {
        var all = routes.MapGroup("").ExcludeFromDescription().AddEndpointFilter(new Guard(office));
        if (office.Callers.HasSignIn)
        {
            all.RequireAuthorization(SignIn.Policy);
            all.MapGet(SignIn.Path, SignIn.StartAsync).AllowAnonymous();
            all.MapPost("/web/sign-out", Handler(SignOutAsync)).AllowAnonymous();
        }

        foreach (var name in typeof(WebRoutes).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("web/", StringComparison.Ordinal)))
        {
            all.MapGet(name, () => Results.Stream(
                typeof(WebRoutes).Assembly.GetManifestResourceStream(name)!,
                $"{AssetTypes[Path.GetExtension(name)]}; charset=utf-8"))
                .AllowAnonymous();
        }

        all.MapGet("/web/template.xlsx", (HttpContext http) =>
            File(new("template.xlsx", stream => Templates.WriteWorkbook(stream, http.Visit().Language.Code))));
        all.MapGet("/web/examples/{name}.xlsx", (HttpContext http, string name) => File(
            new($"{name}.xlsx", stream => InventoryWriter.WriteWorkbook(
                Web.Visit.Example(name).Inventory, stream, http.Visit().Language))));
        all.MapPost("/web/report",
            (HttpContext http, bool? uncertainty) => ReportAsync(http.Visit(), uncertainty ?? false));
        all.MapPost("/web/explain",
            (HttpContext http, [AsParameters] FigureQuery figure) => ExplainAsync(http.Visit(), figure));
        all.MapPost("/web/files/{name}", (HttpContext http, string name) => FileAsync(http.Visit(), name));
        all.MapPost("/web/downloads/{key}", async (HttpContext http, string key) =>
            File(await Feature.Named<Download>(key).MakeAsync(http.Visit()), http.Visit()));
        all.MapPost("/web/analyses/{key}", async (HttpContext http, string key) =>
            Html(await Feature.Named<Analysis>(key).RenderAsync(http.Visit())));
        Pages.Map(all);
        GridRoutes.Map(all);
        Actions.Map(all);
    }

    public static Visit Visit(this HttpContext http) => http.Features.Get<Visit>()!;

    /// <summary>A route that needs only its visit.</summary>
    public static Delegate Handler(Func<Visit, Task<IResult>> handle) => (HttpRequest request) =>
        handle(request.HttpContext.Visit());

    public static IResult Html(string html, int? status = null) =>
        Results.Content(html, "text/html; charset=utf-8", statusCode: status);

    /// <summary>A download. That of a saved inventory is named for it, its edition and its GWP set.</summary>
    public static IResult File(OutputFile file, Visit? visit = null)
    {
        using var content = new MemoryStream();
        file.Write(content);
        var settings = visit is { IsAboutSaved: true } ? visit.Input.Inventory.Settings : null;
        string[] parts = settings is null ? [] :
        [
            NotForAName().Replace(settings.Name[..Math.Min(settings.Name.Length, 60)], "-").Trim('-'),
            (Edition.Find(settings.Edition) ?? Edition.Ipcc2006).Key,
            settings.Gwp.Length > 0 ? NotForAName().Replace(settings.Gwp, "") : WarmingPotentials.DefaultSet,
        ];
        return Results.File(content.ToArray(),
            fileDownloadName: string.Join('-', [.. parts, file.Name]).TrimStart('-'));
    }

    /// <summary>The name of an output file, with <see cref="EachYear"/> in place of its year.</summary>
    public static string Pattern(OutputFile file) => Year().Replace(file.Name, EachYear);

    private static async Task<IResult> SignOutAsync(Visit visit)
    {
        await visit.Request.HttpContext.SignOutAsync(SignIn.Cookie);
        return Results.Json(new Outcome("/") { Reloads = true });
    }

    /// <summary>The report, or in its place the errors of the input.</summary>
    private static async Task<IResult> ReportAsync(Visit visit, bool withUncertainty)
    {
        try
        {
            var report = await visit.ReportAsync(withUncertainty);
            return Html(visit.Render<Compiled>(new ReportView(report, interactive: true)));
        }
        catch (InputException refusal) when (visit.HasTables)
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
        return files.Where(file => file.Name == name || Pattern(file) == name).ToList() switch
        {
            [] => throw new InputException(null, Spelling.Unknown("file", name, [.. files.Select(file => file.Name)])),
            [var only] => File(only, visit),
            var several =>
                File(new($"{name.Split(EachYear)[0].TrimEnd('-')}.zip", stream => Zip(several, stream)), visit),
        };
    }

    private static void Zip(List<OutputFile> files, Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var file in files)
        {
            // A workbook is written with seeks, which an entry does not allow.
            using var content = new MemoryStream();
            file.Write(content);
            using var entry = archive.CreateEntry(file.Name, CompressionLevel.Fastest).Open();
            entry.Write(content.ToArray());
        }
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+")]
    private static partial Regex NotForAName();

    [GeneratedRegex(@"\d{4}")]
    private static partial Regex Year();
}
