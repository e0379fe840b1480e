using System.Net;
using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Tokens;

namespace Mizan.Hosting;

/// <summary>Checks Dapr's app token, a bearer token, or both: whichever the server was given.</summary>
internal sealed class Authentication(RequestDelegate next, ServerSettings settings)
{
    private readonly byte[]? appToken = settings.AppToken is { } token ? Encoding.UTF8.GetBytes(token) : null;
    private readonly bool needsBearer = settings.Text(ServerSettings.Issuer) is not null;

    public static void Add(IServiceCollection services, ServerSettings settings)
    {
        var mayBeOpen = settings.IsOn(ServerSettings.AllowAnonymous) || IPAddress.IsLoopback(settings.Address);
        if (settings.Url(ServerSettings.Issuer) is { } issuer)
        {
            AddBearer(services, settings, issuer);
        }
        else if (settings.AppToken is null && !mayBeOpen)
        {
            throw new SettingException(
                $"Mizan will not listen on {settings.Address} without authentication: anyone who reaches it could use it. "
                + "Give --jwt-issuer, or APP_API_TOKEN behind Dapr, or --allow-anonymous if that is what you want.");
        }
    }

    public async Task InvokeAsync(HttpContext http)
    {
        if (!CallOutcome.IsOpen(http) && (AppTokenFault(http) ?? await BearerFault(http)) is { } fault)
        {
            await Refusal.Write(http, StatusCode.Unauthenticated, fault);
            return;
        }

        await next(http);
    }

    private static void AddBearer(IServiceCollection services, ServerSettings settings, Uri issuer)
    {
        if (issuer.Scheme != Uri.UriSchemeHttps && !issuer.IsLoopback)
        {
            throw ServerSettings.Issuer.Invalid("must start with https://, since its signing keys are fetched from it.");
        }

        // AddAuthentication would bring data protection too, which writes keys to a disk that is read-only in a cluster.
        new AuthenticationBuilder(services.AddAuthenticationCore().AddWebEncoders().AddSingleton(TimeProvider.System)).AddJwtBearer(jwt =>
        {
            jwt.Authority = settings.Text(ServerSettings.Issuer);
            jwt.Audience = settings.Text(ServerSettings.Audience);
            jwt.RequireHttpsMetadata = !issuer.IsLoopback;
            jwt.MapInboundClaims = false;
            jwt.TokenValidationParameters.ClockSkew = TimeSpan.FromMinutes(1);
        });
    }

    private string? AppTokenFault(HttpContext http) =>
        appToken is null || CryptographicOperations.FixedTimeEquals(appToken, Encoding.UTF8.GetBytes($"{http.Request.Headers["dapr-api-token"]}"))
            ? null
            : "The dapr-api-token is missing or wrong. Call this service through its Dapr sidecar.";

    private async ValueTask<string?> BearerFault(HttpContext http)
    {
        if (!needsBearer)
        {
            return null;
        }

        var result = await http.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme);
        if (result.Succeeded)
        {
            http.User = result.Principal;
            return null;
        }

        http.Response.Headers.WWWAuthenticate = JwtBearerDefaults.AuthenticationScheme;
        return result.Failure switch
        {
            null => "This server needs a bearer token. Send it as \"authorization: Bearer ...\"; the command line takes it from MIZAN_TOKEN.",
            SecurityTokenExpiredException => "The token has expired.",
            SecurityTokenInvalidAudienceException => "The token is for another audience.",
            _ => "The token could not be verified against the keys of this server's issuer.",
        };
    }
}
