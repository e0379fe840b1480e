using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Mizan.Reports;
using Mizan.Reports.Html;
using Mizan.Tables;

namespace Mizan.Cli.Web;

/// <summary>
/// The web page and the routes behind it. They keep nothing: each request brings its tables, and calls the API with
/// them.
/// </summary>
internal static class WebRoutes
{
    private const string OwnContentOnly =
        "default-src 'self'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

    public static void Map(IEndpointRouteBuilder routes, Engine engine)
    {
        var all = routes.MapGroup("").ExcludeFromDescription().AddEndpointFilter(GuardAsync);
        all.MapGet("/", (HttpRequest request) => Html<Home>(Words(request))).AllowAnonymous();
        all.MapGet("/web/page.js", () => Results.Text(Home.Script.Value, "text/javascript; charset=utf-8"))
            .AllowAnonymous();
        all.MapGet("/web/template.xlsx", (HttpRequest request) =>
            Download(new("template.xlsx", stream => Templates.WriteWorkbook(stream, LanguageOf(request).Code))));
        all.MapGet("/web/examples/{name}.xlsx", (string name) =>
            Download(
                new($"{name}.xlsx", stream => InventoryWriter.WriteWorkbook(Upload.Example(name).Inventory, stream))));
        all.MapPost("/web/report",
            (HttpRequest request, bool? uncertainty) => ReportAsync(engine, request, uncertainty ?? false));
        all.MapPost("/web/explain",
            (HttpRequest request, [AsParameters] FigureQuery figure) => ExplainAsync(engine, request, figure));
        all.MapPost("/web/files/{name}", (HttpRequest request, string name) => FileAsync(engine, request, name));
    }

    /// <summary>The report, or in its place the errors of the input.</summary>
    private static async Task<IResult> ReportAsync(Engine engine, HttpRequest request, bool withUncertainty)
    {
        var input = await Upload.ReadAsync(request);
        try
        {
            var report = await CompileAsync(engine, request, input, withUncertainty);
            return Html<Compiled>(Words(request, input), new ReportView(report, interactive: true));
        }
        catch (InputException refusal)
        {
            return Html<Refused>(Words(request, input), refusal);
        }
    }

    private static async Task<IResult> ExplainAsync(Engine engine, HttpRequest request, FigureQuery figure)
    {
        var input = await Upload.ReadAsync(request);
        var (explain, cancellation) = (figure.In(input.Inventory), request.HttpContext.RequestAborted);
        var explained = await engine.CallAsync(
            input, () =>
                engine.Inventories.ExplainAsync(explain, cancellationToken: cancellation).ResponseAsync, cancellation);
        return Html<Explanation>(Words(request, input), new ExplainedFigure(explained, figure.Tonnes));
    }

    private static async Task<IResult> FileAsync(Engine engine, HttpRequest request, string name)
    {
        var files = OutputFiles.For(
            await CompileAsync(engine, request, await Upload.ReadAsync(request), withUncertainty: true));
        return Download(files.FirstOrDefault(file => file.Name == name)
            ?? throw new InputException(null, Spelling.Unknown("file", name, [.. files.Select(file => file.Name)])));
    }

    private static async Task<Report> CompileAsync(Engine engine, HttpRequest request, InputTables input,
        bool withUncertainty)
    {
        var cancellation = request.HttpContext.RequestAborted;
        var years = $"{request.Query["years"]}";
        var compile = ReportMaker.Request(input, years, withUncertainty);
        var compiled = await engine.CallAsync(
            input, () =>
                engine.Inventories.CompileAsync(compile, cancellationToken: cancellation).ResponseAsync, cancellation);
        return new ReportMaker(engine, input, LanguageOf(request), cancellation).Make(compiled, years);
    }

    /// <summary>
    /// Keeps results out of caches and other sites' content out of the page, and words a refusal in the reader's
    /// language.
    /// </summary>
    private static async ValueTask<object?> GuardAsync(EndpointFilterInvocationContext context,
        EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        http.Response.Headers.ContentSecurityPolicy = OwnContentOnly;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.CacheControl = "no-store";
        IResult Refuse(Problem problem) =>
            Results.BadRequest(new { message = LanguageOf(http.Request).Message(problem) });
        try
        {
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

    /// <summary>The language that the address names, or else the first of the browser's that Mizan has.</summary>
    private static Language LanguageOf(HttpRequest request) =>
        request.GetTypedHeaders().AcceptLanguage.OrderByDescending(wish => wish.Quality ?? 1)
            .Select(wish => $"{wish.Value}".Split('-')[0])
            .Prepend($"{request.Query["language"]}").Select(Language.Find)
            .FirstOrDefault(language => language is not null) ?? Language.English;

    private static Wording Words(HttpRequest request, InputTables? input = null)
    {
        var language = LanguageOf(request);
        return new Wording(language, place => input?.Locate(place, language) ?? "");
    }

    private static IResult Html<TPart>(Wording words, params object[] model)
        where TPart : Part => Results.Content(Part.Render<TPart>(words, model), "text/html; charset=utf-8");

    private static IResult Download(OutputFile file)
    {
        using var content = new MemoryStream();
        file.Write(content);
        return Results.File(content.ToArray(), fileDownloadName: file.Name);
    }
}
