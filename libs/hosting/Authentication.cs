using System.Net;
using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Mizan.Hosting;

/// <summary>
/// Requires Dapr's app token, a bearer token, or both: whichever the server was given. A route with an authorization
/// policy of its own follows that policy in place of the bearer token.
/// </summary>
internal sealed class Authentication
{
    /// <summary>How far the issuer's clock may be from ours.</summary>
    public static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    private readonly byte[]? appToken;
    private readonly Uri? issuer;

    public Authentication(IServiceCollection services, ServerSettings settings)
    {
        appToken = settings.Variable("APP_API_TOKEN") is { } token ? Encoding.UTF8.GetBytes(token) : null;
        issuer = settings.Url(ServerSettings.Issuer);
        var mayBeOpen = settings.IsOn(ServerSettings.AllowAnonymous) || IPAddress.IsLoopback(settings.Address);
        if (issuer is not null)
        {
            AddBearer(services, issuer, settings.Text(ServerSettings.Audience));
        }
        else if (appToken is null && !mayBeOpen)
        {
            throw new SettingException(
                $"Mizan will not listen on {settings.Address} without authentication: anyone who reaches it could use "
                + "it. Give --jwt-issuer, or APP_API_TOKEN behind Dapr, or --allow-anonymous if that is what you "
                + "want.");
        }
    }

    public void Use(IApplicationBuilder app)
    {
        if (issuer is not null)
        {
            // It also answers the addresses that a sign-in returns to, which are no routes.
            app.UseAuthentication();
        }

        app.Use(CallOutcome.RequireRoute);
        if (appToken is not null)
        {
            app.Use(CheckAppToken);
        }

        if (issuer is not null)
        {
            app.UseAuthorization().Use(TokenExpiry.EndStreams);
        }
    }

    private static void AddBearer(IServiceCollection services, Uri issuer, string? audience)
    {
        if (issuer.Scheme != Uri.UriSchemeHttps && !issuer.IsLoopback)
        {
            throw ServerSettings.Issuer.Invalid(
                "must start with https://, since its signing keys are fetched from it.");
        }

        services.AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        services.AddAuthentication(JwtBearerDefaults.AuthenticationScheme).AddJwtBearer(bearer =>
        {
            bearer.ConfigurationManager = KeysOf(issuer);
            (bearer.Audience, bearer.MapInboundClaims, bearer.SaveToken) = (audience, false, false);
            bearer.TokenValidationParameters.ClockSkew = ClockSkew;
            bearer.Events.OnChallenge = Refuse;
        });

        // Only cookies need data protection. Left to start with the server, it would write keys to the home folder.
        services.Where(service => service.ServiceType == typeof(IHostedService)
                && service.ImplementationType?.Assembly == typeof(DataProtectionOptions).Assembly)
            .ToList().ForEach(service => services.Remove(service));
    }

    private static ConfigurationManager<OpenIdConnectConfiguration> KeysOf(Uri issuer) => new(
        issuer.AbsoluteUri.TrimEnd('/') + "/.well-known/openid-configuration",
        new OpenIdConnectConfigurationRetriever(),
        new HttpDocumentRetriever(new HttpClient { Timeout = TimeSpan.FromSeconds(10) })
        {
            RequireHttps = !issuer.IsLoopback,
        })
    {
        AutomaticRefreshInterval = TimeSpan.FromMinutes(5),
        RefreshInterval = TimeSpan.FromSeconds(5),

        // It would keep a key that the issuer has dropped for another hour.
        UseLastKnownGoodConfiguration = false,
    };

    private static async Task Refuse(JwtBearerChallengeContext challenge)
    {
        challenge.HandleResponse();
        var (http, keys) = (challenge.HttpContext, challenge.Options.ConfigurationManager!);
        try
        {
            await (challenge.AuthenticateFailure is null ? Task.CompletedTask : keys.GetConfigurationAsync(default));
        }
        catch (InvalidOperationException)
        {
            await Refusal.Write(http, StatusCode.Unavailable,
                $"The server cannot fetch its issuer's keys from {((BaseConfigurationManager)keys).MetadataAddress}.");
            return;
        }

        http.Response.Headers.WWWAuthenticate = JwtBearerDefaults.AuthenticationScheme;
        await Refusal.Write(http, StatusCode.Unauthenticated, challenge.AuthenticateFailure switch
        {
            null => "This server needs a bearer token. Send it as \"authorization: Bearer ...\"; "
                + "the command line takes it from MIZAN_TOKEN.",
            SecurityTokenExpiredException => TokenExpiry.Expired,
            SecurityTokenInvalidAudienceException => "The token is for another audience.",
            _ => "The token is not a valid one of this server's issuer.",
        });
    }

    private Task CheckAppToken(HttpContext http, RequestDelegate next) =>
        CallOutcome.IsOpen(http) || CryptographicOperations.FixedTimeEquals(
            appToken, Encoding.UTF8.GetBytes($"{http.Request.Headers["dapr-api-token"]}"))
            ? next(http)
            : Refusal.Write(http, StatusCode.Unauthenticated,
                "The dapr-api-token is missing or wrong. Call this service through its Dapr sidecar.");
}
