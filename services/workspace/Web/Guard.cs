using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Mizan.Reports;
using Mizan.Workspace.Access;
using Mizan.Workspace.Web.Views;

namespace Mizan.Workspace.Web;

/// <summary>Why a request was refused, in the reader's language.</summary>
/// <param name="Messages">Every reason, each after its place. <paramref name="Message"/> is the first, alone.</param>
/// <param name="Field">The field of the form that is at fault, if one is.</param>
internal sealed record Refusal(string Message, IReadOnlyList<string> Messages, string? Field = null);

/// <summary>
/// Stands before every route of the app. It keeps results out of caches, other sites' content out of the page and
/// their posts out of the inventories, and words a refusal in the reader's language.
/// </summary>
internal sealed class Guard(Office office) : IEndpointFilter
{
    private const int MostReasons = 30;
    private const string OwnContentOnly =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

    /// <summary>Browsers say where a request comes from: all in Origin, and over HTTPS in Sec-Fetch-Site too.</summary>
    public static void RequireOwnPage(HttpRequest request)
    {
        var (site, origin) = ($"{request.Headers["Sec-Fetch-Site"]}", $"{request.Headers.Origin}");
        var isOwn = site.Length > 0 ? site is "same-origin" or "none"
            : origin.Length == 0
                || (Uri.TryCreate(origin, UriKind.Absolute, out var page) && page.Authority == request.Host.Value);
        if (!isOwn)
        {
            throw new WorkspaceException(StatusCode.PermissionDenied, Messages.PostFromAnotherSite);
        }
    }

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        http.Response.Headers.ContentSecurityPolicy = OwnContentOnly;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.CacheControl = "no-store";
        var visit = new Visit(http, office);
        http.Features.Set(visit);
        try
        {
            var metadata = http.GetEndpoint()!.Metadata;
            var isSignedIn = SignIn.IsSignedIn(http.User);
            if (HttpMethods.IsPost(http.Request.Method)
                && (isSignedIn || metadata.GetMetadata<ChangesData>() is not null))
            {
                RequireOwnPage(http.Request);
            }

            if (isSignedIn && !Hosting.CallOutcome.IsOpen(http))
            {
                office.Callers.Of(http.User);
            }

            await visit.BeginAsync();
            return await next(context);
        }
        catch (InputException refusal)
        {
            return Refuse(visit, StatusCodes.Status400BadRequest, Worded(visit, refusal.Problems));
        }
        catch (OutputSkippedException skipped)
        {
            return Refuse(visit, StatusCodes.Status400BadRequest, Worded(visit, [skipped.Warning]));
        }
        catch (RpcException failure) when (failure is WorkspaceException || IsPage(http.Request))
        {
            var text = failure is WorkspaceException own ? visit.Language.Text(own.Reason) : failure.Status.Detail;
            return Refuse(visit, HttpStatusOf(failure.StatusCode), new(text, [text]));
        }
    }

    private static bool IsPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && !request.Path.StartsWithSegments("/web");

    private static IResult Refuse(Visit visit, int status, Refusal refusal) => IsPage(visit.Request)
        ? WebRoutes.Html(
            visit.Render<Page>(new PageContent(Messages.CannotShowThis, visit.Render<Mishap>(refusal))), status)
        : Results.Json(refusal, statusCode: status);

    private static Refusal Worded(Visit visit, IReadOnlyList<Problem> problems)
    {
        string Placed(Problem problem) =>
            Schema.Find(problem.Place?.Table) is null && problem.Place?.Table.Contains(':') != true
            ? "" : visit.Words.Address(problem.Place) is { Length: > 0 } where ? where + ": " : "";

        var isAboutYears = problems[0].Code == Messages.NotAYearList("").Code
            || problems[0].Code == Messages.NoWorkbookForYear("", "").Code;
        return new(
            visit.Language.Message(problems[0]),
            [.. problems.Where(problem => problem.Severity != Severity.Assumption).Take(MostReasons)
                .Select(problem => Placed(problem) + visit.Language.Message(problem))],
            isAboutYears ? "years" : problems[0].Place?.Table);
    }

    private static int HttpStatusOf(StatusCode code) => code switch
    {
        StatusCode.NotFound => StatusCodes.Status404NotFound,
        StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
        StatusCode.Aborted => StatusCodes.Status409Conflict,
        StatusCode.FailedPrecondition or StatusCode.InvalidArgument => StatusCodes.Status400BadRequest,
        _ => StatusCodes.Status503ServiceUnavailable,
    };

    /// <summary>Marks a route that no other site may post to, with or without a sign-in.</summary>
    public sealed record ChangesData;
}
