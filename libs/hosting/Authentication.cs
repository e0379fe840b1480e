using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Mizan.Hosting;

/// <summary>Checks Dapr's app token, a bearer token, or both: whichever the server was given.</summary>
internal sealed class Authentication
{
    private const string Bearer = "Bearer ";

    private readonly JsonWebTokenHandler tokens = new();
    private readonly byte[]? appToken;
    private readonly TokenValidationParameters? bearerRules;

    public Authentication(ServerSettings settings)
    {
        appToken = settings.Variable("APP_API_TOKEN") is { } token ? Encoding.UTF8.GetBytes(token) : null;
        bearerRules = settings.Url(ServerSettings.Issuer) is { } issuer ? RulesOf(issuer, settings) : null;
        var mayBeOpen = settings.IsOn(ServerSettings.AllowAnonymous) || IPAddress.IsLoopback(settings.Address);
        if (appToken is null && bearerRules is null && !mayBeOpen)
        {
            throw new SettingException(
                $"Mizan will not listen on {settings.Address} without authentication: anyone who reaches it could use it. "
                + "Give --jwt-issuer, or APP_API_TOKEN behind Dapr, or --allow-anonymous if that is what you want.");
        }
    }

    public async Task Check(HttpContext http, RequestDelegate next)
    {
        if (!CallOutcome.IsOpen(http) && (AppTokenFault(http) ?? await BearerFault(http)) is { } fault)
        {
            await Refusal.Write(http, StatusCode.Unauthenticated, fault);
            return;
        }

        await next(http);
    }

    private static TokenValidationParameters RulesOf(Uri issuer, ServerSettings settings)
    {
        if (issuer.Scheme != Uri.UriSchemeHttps && !issuer.IsLoopback)
        {
            throw ServerSettings.Issuer.Invalid(
                "must start with https://, since its signing keys are fetched from it.");
        }

        // The manager fetches the issuer's name and keys, keeps them, and fetches them again when the keys change.
        var discovery = issuer.AbsoluteUri.TrimEnd('/') + "/.well-known/openid-configuration";
        var documents = new HttpDocumentRetriever { RequireHttps = !issuer.IsLoopback };
        var reader = new OpenIdConnectConfigurationRetriever();
        return new()
        {
            ConfigurationManager = new ConfigurationManager<OpenIdConnectConfiguration>(discovery, reader, documents),
            ValidAudience = settings.Text(ServerSettings.Audience),
            ClockSkew = TimeSpan.FromMinutes(1),
        };
    }

    private static async Task RequireKeys(BaseConfigurationManager issuer, CancellationToken cancellation)
    {
        try
        {
            await issuer.GetBaseConfigurationAsync(cancellation);
        }
        catch (InvalidOperationException)
        {
            throw new RpcException(new(StatusCode.Unavailable,
                $"The server cannot fetch its issuer's keys from {issuer.MetadataAddress}."));
        }
    }

    private string? AppTokenFault(HttpContext http) =>
        appToken is null
        || CryptographicOperations.FixedTimeEquals(appToken,
            Encoding.UTF8.GetBytes($"{http.Request.Headers["dapr-api-token"]}"))
            ? null
            : "The dapr-api-token is missing or wrong. Call this service through its Dapr sidecar.";

    private async ValueTask<string?> BearerFault(HttpContext http)
    {
        if (bearerRules is null)
        {
            return null;
        }

        TokenValidationResult? result = null;
        if (http.Request.Headers.Authorization is [{ } header]
            && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            await RequireKeys(bearerRules.ConfigurationManager, http.RequestAborted);
            result = await tokens.ValidateTokenAsync(header[Bearer.Length..].Trim(), bearerRules);
        }

        if (result is { IsValid: true })
        {
            http.User = new ClaimsPrincipal(result.ClaimsIdentity);
            return null;
        }

        http.Response.Headers.WWWAuthenticate = Bearer.Trim();
        return result?.Exception switch
        {
            null => "This server needs a bearer token. Send it as \"authorization: Bearer ...\"; the command line takes it from MIZAN_TOKEN.",
            SecurityTokenExpiredException => "The token has expired.",
            SecurityTokenInvalidAudienceException => "The token is for another audience.",
            _ => "The token is not a valid one of this server's issuer.",
        };
    }
}
