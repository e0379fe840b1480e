using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Mizan.Hosting;
using Mizan.Store;

namespace Mizan.Workspace.Access;

/// <summary>
/// Sign-in to the app by OpenID Connect's code flow, at the issuer of the bearer tokens. The API takes no cookie.
/// </summary>
internal static class SignIn
{
    public const string Path = "/sign-in";
    public const string Cookie = "Cookie";
    public const string Provider = "Provider";

    private const string CookieName = "mizan-session";
    private const string CookieOrBearer = "CookieOrBearer";

    private static readonly TimeSpan WorkingDay = TimeSpan.FromHours(10);
    private static readonly Setting ClientId = new("oidc-client-id", Messages.UsageServeClientId.English, "mizan");
    private static readonly Setting ClientSecret = new("oidc-client-secret", Messages.UsageServeClientSecret.English);
    private static readonly Setting Scope = new("oidc-scope", Messages.UsageServeScope.English, "openid profile");
    private static readonly Setting PublicUrl = new("public-url", Messages.UsageServePublicUrl.English);

    public static IReadOnlyList<Setting> Settings { get; } =
        [ClientId, ClientSecret, Scope, Callers.RoleClaim, PublicUrl];

    public static AuthorizationPolicy Policy =>
        new AuthorizationPolicyBuilder(CookieOrBearer).RequireAuthenticatedUser().Build();

    public static bool IsSignedIn(ClaimsPrincipal user) => user.Identity?.AuthenticationType == Provider;

    /// <param name="keepsTokens">Whether the user's access token is needed to call the aggregator.</param>
    public static void AddTo(Server server, Uri issuer, bool keepsTokens)
    {
        var (settings, keys) = (server.Settings, new CookieKeys(server.Database()));
        var site = settings.Url(PublicUrl);
        var secure = site?.Scheme == Uri.UriSchemeHttps ? CookieSecurePolicy.Always : CookieSecurePolicy.SameAsRequest;
        server.Services.AddDataProtection().SetApplicationName("mizan");
        server.Services.Configure<KeyManagementOptions>(options => options.XmlRepository = keys);
        server.Services.AddAuthentication()
            .AddPolicyScheme(CookieOrBearer, null, options => options.ForwardDefaultSelector = SchemeOf)
            .AddCookie(Cookie, options =>
            {
                (options.Cookie.Name, options.Cookie.SecurePolicy) = (CookieName, secure);
                (options.ExpireTimeSpan, options.SlidingExpiration) = (WorkingDay, false);
                options.Events.OnRedirectToLogin = AskToSignIn;
                options.Events.OnValidatePrincipal = AccessTokens.RenewAsync;
            })
            .AddOpenIdConnect(Provider, options =>
            {
                (options.Authority, options.RequireHttpsMetadata) = (issuer.AbsoluteUri, !issuer.IsLoopback);
                (options.ClientId, options.ClientSecret) = (settings.Text(ClientId), settings.Text(ClientSecret));
                (options.ResponseType, options.ResponseMode) = (OpenIdConnectResponseType.Code,
                    OpenIdConnectResponseMode.Query);
                (options.SignInScheme, options.SaveTokens, options.MapInboundClaims) = (Cookie, keepsTokens, false);
                options.TokenValidationParameters.AuthenticationType = Provider;
                options.Scope.Clear();
                settings.Text(Scope)!.Split(' ', StringSplitOptions.RemoveEmptyEntries).Prepend("openid").Distinct()
                    .ToList().ForEach(options.Scope.Add);
                foreach (var cookie in (CookieBuilder[])[options.CorrelationCookie, options.NonceCookie])
                {
                    (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, secure);
                }

                options.Events.OnRedirectToIdentityProvider = context =>
                {
                    var message = context.ProtocolMessage;
                    message.RedirectUri = site is null
                        ? message.RedirectUri : new Uri(site, options.CallbackPath).AbsoluteUri;
                    return Task.CompletedTask;
                };
                options.Events.OnRemoteFailure = context =>
                {
                    context.HandleResponse();
                    context.Response.Redirect("/?failed=true");
                    return Task.CompletedTask;
                };
            });
    }

    /// <summary>
    /// Sends the browser to the issuer, to come back to <paramref name="next"/> if that is a page of ours.
    /// </summary>
    public static async Task StartAsync(HttpContext http, string? next)
    {
        var isOwn = next?.StartsWith("/inventories/", StringComparison.Ordinal) == true
            && next.All(letter => letter is > ' ' and <= '~');
        try
        {
            await http.ChallengeAsync(Provider, new() { RedirectUri = isOwn ? next : "/" });
        }
        catch (Exception refused) when (refused is InvalidOperationException or OpenIdConnectProtocolException
            or HttpRequestException)
        {
            http.RequestServices.GetRequiredService<Telemetry>().Report(refused);
            http.Response.Redirect("/?failed=true");
        }
    }

    // A program that sends no token is told of bearer tokens, and a person is asked to sign in.
    private static string SchemeOf(HttpContext http) => http.Request.Headers.Authorization.Count > 0
        || (http.Request.Path.StartsWithSegments("/web") && !http.Request.Cookies.ContainsKey(CookieName))
        ? JwtBearerDefaults.AuthenticationScheme : Cookie;

    private static Task AskToSignIn(RedirectContext<CookieAuthenticationOptions> context)
    {
        var request = context.Request;
        if (request.Path.StartsWithSegments("/web") || request.Headers.XRequestedWith.Count > 0)
        {
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
        }
        else
        {
            context.Response.Redirect(Path + QueryString.Create("next", request.Path + request.QueryString));
        }

        return Task.CompletedTask;
    }
}
