using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Mizan.Tests.Web;

/// <summary>A real OpenID Connect provider on loopback: OpenIddict. It signs in whoever the test names.</summary>
public sealed class Provider : IAsyncLifetime
{
    public const string Secret = "the client's secret";

    private WebApplication app = null!;
    private int refreshes;

    /// <summary>Who signs in next. With no name, the provider refuses.</summary>
    public (string Name, string Tenant, string Role) Next { get; set; }

    public int Refreshes => refreshes;

    public Variables Variables => new()
    {
        ["MIZAN_JWT_ISSUER"] = app.Urls.Single(),
        ["MIZAN_OIDC_CLIENT_SECRET"] = Secret,
        ["MIZAN_OIDC_SCOPE"] = "openid offline_access",
    };

    public Task InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddOpenIddict().AddServer(server =>
        {
            server.EnableDegradedMode().AddEphemeralSigningKey().AddEphemeralEncryptionKey()
                .DisableAccessTokenEncryption();
            server.SetAuthorizationEndpointUris("authorize").SetTokenEndpointUris("token");
            server.AllowAuthorizationCodeFlow().AllowRefreshTokenFlow().RequireProofKeyForCodeExchange();

            // So short that every request renews it.
            server.SetAccessTokenLifetime(TimeSpan.FromSeconds(50));
            server.UseAspNetCore().DisableTransportSecurityRequirement();
            server.AddEventHandler<ValidateAuthorizationRequestContext>(
                handler => handler.UseInlineHandler(_ => default));
            server.AddEventHandler<HandleAuthorizationRequestContext>(handler => handler.UseInlineHandler(SignIn));
            server.AddEventHandler<ValidateTokenRequestContext>(handler => handler.UseInlineHandler(CheckClient));
            server.AddEventHandler<ApplyTokenResponseContext>(
                handler => handler.UseInlineHandler(CountRefresh).SetOrder(int.MinValue));
        });
        app = builder.Build();
        app.UseAuthentication();
        return app.StartAsync();
    }

    public async Task DisposeAsync()
    {
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    private ValueTask SignIn(HandleAuthorizationRequestContext context)
    {
        if (Next.Name is null)
        {
            context.Reject(OpenIddictConstants.Errors.AccessDenied);
            return default;
        }

        var user = new ClaimsIdentity([new("sub", Next.Name), new("name", Next.Name), new("tenant", Next.Tenant),
            new("roles", Next.Role)], "test");
        user.SetScopes(context.Request.GetScopes()).SetResources("mizan")
            .SetDestinations(
                _ => [OpenIddictConstants.Destinations.IdentityToken, OpenIddictConstants.Destinations.AccessToken]);
        context.SignIn(new(user));
        return default;
    }

    private ValueTask CountRefresh(ApplyTokenResponseContext context)
    {
        var isRenewed = context.Request?.IsRefreshTokenGrantType() == true && context.Response.AccessToken is not null;
        Interlocked.Add(ref refreshes, isRenewed ? 1 : 0);
        return default;
    }

    private static ValueTask CheckClient(ValidateTokenRequestContext context)
    {
        if (context.Request.ClientSecret != Secret)
        {
            context.Reject(OpenIddictConstants.Errors.InvalidClient);
        }

        return default;
    }
}
