using System.Globalization;
using Grpc.Core;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Mizan.Workspace.Access;

/// <summary>
/// The workspace calls an aggregator of its own as its caller: with their token, which it keeps fresh.
/// </summary>
internal static class AccessTokens
{
    private const string Access = "access_token";
    private const string Refresh = "refresh_token";
    private const string Expiry = "expires_at";

    private static readonly TimeSpan Margin = TimeSpan.FromMinutes(1);
    private static readonly HttpContextAccessor Incoming = new();

    /// <summary>Adds the token of the request in hand to the headers of a call.</summary>
    public static Metadata PassOn(Metadata headers)
    {
        var http = Incoming.HttpContext;
        var kept = (http?.Items[typeof(AccessTokens)] as AuthenticationProperties)?.GetTokenValue(Access);
        if ((kept is null ? http?.Request.Headers.Authorization.FirstOrDefault() : $"Bearer {kept}") is { } header)
        {
            headers.Add("authorization", header);
        }

        return headers;
    }

    /// <summary>Renews a token that is about to expire. One that has expired ends the sign-in.</summary>
    public static async Task RenewAsync(CookieValidatePrincipalContext context)
    {
        var (kept, now) = (context.Properties, DateTimeOffset.UtcNow);
        context.HttpContext.Items[typeof(AccessTokens)] = kept;
        if (!DateTimeOffset.TryParse(kept.GetTokenValue(Expiry), CultureInfo.InvariantCulture, out var expiry)
            || expiry - Margin > now)
        {
            return;
        }

        if (kept.GetTokenValue(Refresh) is { } token && await AskAsync(context.HttpContext, token) is { } fresh
            && int.TryParse(fresh.ExpiresIn, CultureInfo.InvariantCulture, out var seconds))
        {
            kept.UpdateTokenValue(Access, fresh.AccessToken);
            kept.UpdateTokenValue(Refresh, fresh.RefreshToken ?? token);
            kept.UpdateTokenValue(Expiry, now.AddSeconds(seconds).ToString("o", CultureInfo.InvariantCulture));

            // A renewed cookie lasts as long as from its issue to its end, which so stays where it was.
            (kept.IssuedUtc, context.ShouldRenew) = (now, true);
        }
        else if (expiry <= now)
        {
            context.RejectPrincipal();
        }
    }

    private static async Task<OpenIdConnectMessage?> AskAsync(HttpContext http, string refreshToken)
    {
        var options = http.RequestServices.GetRequiredService<IOptionsMonitor<OpenIdConnectOptions>>()
            .Get(SignIn.Provider);
        var request = new OpenIdConnectMessage
        {
            GrantType = OpenIdConnectGrantTypes.RefreshToken,
            RefreshToken = refreshToken,
            ClientId = options.ClientId,
            ClientSecret = options.ClientSecret,
        };
        try
        {
            var issuer = await options.ConfigurationManager!.GetConfigurationAsync(http.RequestAborted);
            using var form = new FormUrlEncodedContent(request.Parameters);
            using var reply = await options.Backchannel.PostAsync(issuer.TokenEndpoint, form, http.RequestAborted);
            return reply.IsSuccessStatusCode ? new(await reply.Content.ReadAsStringAsync(http.RequestAborted)) : null;
        }
        catch (Exception silent) when (silent is HttpRequestException or InvalidOperationException
            or TaskCanceledException)
        {
            return null;
        }
    }
}
