using System.Net;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Mizan.Workspace;

/// <summary>Serves the manual from the program itself, so that it needs no network.</summary>
internal static class Manual
{
    private const string Root = "manual/";
    private const string FrontPage = "/manual/README.md";

    private const string Styles = """
        body { max-width: 58rem; margin: auto; padding: 1rem 1.25rem 4rem; font: 1rem/1.6 system-ui, sans-serif; }
        body, th { color: #1b2733; text-align: start; } a { color: #0b5c8a; } img { max-width: 100%; }
        table { display: block; overflow-x: auto; border-collapse: collapse; }
        th, td { padding: .35rem .6rem; border: 1px solid #d5dde3; vertical-align: top; }
        code { font-size: .9em; direction: ltr; unicode-bidi: isolate; }
        pre { padding: .75rem; overflow-x: auto; background: #f3f6f8; direction: ltr; }
        """;

    private static readonly Lazy<Dictionary<string, string>> Resources = new(() =>
        typeof(Manual).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Root, StringComparison.Ordinal))
            .ToDictionary(name => "/" + name.Replace('\\', '/')));

    public static void Map(IEndpointRouteBuilder routes) =>
        routes.MapGet("/manual/{**path}", Serve).ExcludeFromDescription().AllowAnonymous();

    /// <summary>With no path, a language that has a guide of its own starts there.</summary>
    private static IResult Serve(HttpContext http, string? path, string? language)
    {
        if (path is null)
        {
            var guide = $"/manual/docs/guide.{language}.md";
            return Results.Redirect(Resources.Value.ContainsKey(guide) ? guide : FrontPage);
        }

        if (!Resources.Value.TryGetValue($"/{Root}{path}", out var resource))
        {
            return Results.NotFound();
        }

        var content = typeof(Manual).Assembly.GetManifestResourceStream(resource)!;
        if (Path.GetExtension(path) == ".png")
        {
            return Results.Stream(content, "image/png");
        }

        using var reader = new StreamReader(content);
        http.Response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'";
        return Results.Content(Page(path, reader.ReadToEnd()), "text/html; charset=utf-8");
    }

    /// <summary>A page is in English unless its name says otherwise, as guide.ar.md does.</summary>
    private static string Page(string path, string markdown)
    {
        var language = Language.Find(path.Split('.')[^2]) ?? Language.English;
        var pipeline = new MarkdownPipelineBuilder().UsePipeTables()
            .UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();
        var (document, address) = (Markdown.Parse(markdown, pipeline), new Uri($"file:///{Root}{path}"));
        foreach (var link in document.Descendants<LinkInline>().ToList())
        {
            // A link into the source code keeps only its text.
            if (new Uri(address, link.Url) is { IsFile: true } target
                && !Resources.Value.ContainsKey(target.AbsolutePath))
            {
                link.ReplaceBy(new ContainerInline());
            }
        }

        var title = WebUtility.HtmlEncode(markdown.Split('\n')[0].TrimStart('#', ' '));
        return $"""
            <!DOCTYPE html>
            <html lang="{language.Code}" dir="{(language.IsRightToLeft ? "rtl" : "ltr")}">
            <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title><style>{Styles}</style>
            <nav><a href="/?language={language.Code}">{language.Text(Messages.ProductName)}</a> ·
            <a href="{FrontPage}#manual">{language.Text(Messages.Manual)}</a></nav>
            <main>{document.ToHtml(pipeline)}</main>
            </html>
            """;
    }
}
