using Microsoft.AspNetCore.Routing;

namespace Mizan.Cli.Web;

/// <summary>The web page, and the routes that only it uses.</summary>
internal static class WebRoutes
{
    public static void Map(IEndpointRouteBuilder routes, Engine engine)
    {
    }
}
