using System.Net;
using System.Security.Cryptography;
using Grpc.Core;
using Microsoft.IdentityModel.Tokens;
using Mizan.Cli;
using Mizan.Hosting;
using Mizan.Tests.Platform.StandIns;

namespace Mizan.Tests.Platform;

public sealed class SecurityTests(SharedServer shared, Issuer issuer) : IClassFixture<SharedServer>,
IClassFixture<Issuer>
{
    private static readonly CompileRequest Request = new() { Inventory = Samples.Small() };

    [Theory]
    [InlineData("MIZAN_HOST", "0.0.0.0", "--allow-anonymous")]
    [InlineData("MIZAN_HOST", "::", "--allow-anonymous")]
    [InlineData("MIZAN_HOST", "everywhere", "Give an IP address")]
    [InlineData("MIZAN_PORT", "70000", "from 0 to 65535")]
    [InlineData("MIZAN_MAX_CALLS", "0", "--max-calls (MIZAN_MAX_CALLS)")]
    [InlineData("MIZAN_ALLOW_ANONYMOUS", "perhaps", "true or false")]
    [InlineData("MIZAN_JWT_ISSUER", "http://issuer.invalid", "https://")]
    [InlineData("MIZAN_STATE_STORE", "runs", "needs a Dapr sidecar")]
    public void A_server_is_not_built_from_unsafe_or_wrong_settings(string variable, string value, string mend)
    {
        var fault = Assert.Throws<SettingException>(
            () => ServeCommand.Server.Create(new Variables { [variable] = value }).Build());

        Assert.Contains(mend, fault.Message);
    }

    [Theory]
    [InlineData("Host", "other.invalid:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost.invalid:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Host", "[::1]:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://other.invalid:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://localhost:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://localhost:PORT", HttpStatusCode.OK)]
    public async Task On_loopback_foreign_Host_and_Origin_headers_are_refused(string header, string value,
        HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/v1/runs");
        request.Headers.TryAddWithoutValidation(header, value.Replace("PORT", $"{shared.Server.HttpAddress.Port}"));

        Assert.Equal(expected, (await shared.Server.Http.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task With_an_issuer_only_its_own_good_tokens_pass_and_health_needs_none()
    {
        await using var server = await LocalServer.Start(issuer.Variables);
        using var otherKey = RSA.Create(2048);
        string[] bad =
        [
            "not-a-token",
            issuer.Token("a", token => token.Expires = DateTime.UtcNow.AddHours(-1)),
            issuer.Token("a", token => token.Audience = "another"),
            issuer.Token("a", token => token.Issuer = "another"),
            issuer.Token("a", token => token.SigningCredentials = null),
            issuer.Token("a",
                token => token.SigningCredentials = new(new RsaSecurityKey(otherKey) { KeyId = "key" }, "RS256")),
        ];

        Samples.AssertSheep((await server.Inventories.CompileAsync(Request, issuer.As("a"))).Result);
        foreach (var headers in bad.Select(Issuer.Bearer).Append([]))
        {
            await Listening.Refused(StatusCode.Unauthenticated, server.Inventories.CompileAsync(Request, headers));
        }

        Assert.Equal(HttpStatusCode.Unauthorized,
            (await server.Post("/v1/inventories:compile", Samples.SmallJson)).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await server.Http.GetAsync("/v1/runs")).StatusCode);
        Assert.Equal("Healthy", await server.Http.GetStringAsync("/healthz"));
        await server.AssertHealthy();
    }

    [Fact]
    public async Task An_issuer_that_is_down_makes_calls_UNAVAILABLE_until_it_is_back()
    {
        using var own = new Issuer { IsDown = true };
        await using var server = await LocalServer.Start(own.Variables);

        await Listening.Refused(StatusCode.Unavailable, server.Inventories.CompileAsync(Request, own.As("a")));
        own.IsDown = false;

        await Listening.Eventually(async () =>
            await Record.ExceptionAsync(
                () => server.Inventories.CompileAsync(Request, own.As("a")).ResponseAsync) is null);
    }

    [Fact]
    public async Task The_first_token_under_a_new_key_passes_and_the_dropped_key_no_longer_does()
    {
        using var own = new Issuer();
        await using var server = await LocalServer.Start(own.Variables);
        var old = own.As("a");
        await server.Inventories.CompileAsync(Request, old);

        own.ChangeKey();

        Samples.AssertSheep((await server.Inventories.CompileAsync(Request, own.As("a"))).Result);
        await Listening.Refused(StatusCode.Unauthenticated, server.Inventories.CompileAsync(Request, old));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_stream_ends_when_its_token_expires(bool hasDeadline)
    {
        await using var server = await LocalServer.Start(issuer.Variables);
        await server.Inventories.CompileAsync(Request, issuer.As("a"));
        var token = Issuer.Bearer(issuer.Token("a", token => token.Expires = DateTime.UtcNow.AddSeconds(4)));
        using var batch = server.Inventories.CompileBatch(token, hasDeadline ? DateTime.UtcNow.AddHours(1) : null);
        await batch.RequestStream.WriteAsync(new() { Inventory = Samples.Small() });
        Assert.True(await batch.ResponseStream.MoveNext());

        var fault =
            await Assert.ThrowsAsync<RpcException>(() => batch.ResponseStream.MoveNext().WaitAsync(Listening.Patience));

        Assert.Equal((StatusCode.Unauthenticated, "The token has expired."), (fault.StatusCode, fault.Status.Detail));
    }

    [Fact]
    public async Task A_token_that_names_no_tenant_reaches_no_runs()
    {
        await using var server = await LocalServer.Start(issuer.Variables);

        await Listening.Refused(StatusCode.PermissionDenied, server.Runs.ListRunsAsync(new(), issuer.As("")));
        var token = issuer.Token("a", token => token.Claims.Clear());
        await Listening.Refused(StatusCode.PermissionDenied, server.Runs.ListRunsAsync(new(), Issuer.Bearer(token)));
    }

    [Fact]
    public async Task With_an_app_token_only_calls_that_show_it_pass()
    {
        await using var server = await LocalServer.Start(new() { ["APP_API_TOKEN"] = "right" });

        await Listening.Refused(StatusCode.Unauthenticated, server.Inventories.CompileAsync(Request));
        await Listening.Refused(StatusCode.Unauthenticated,
            server.Inventories.CompileAsync(Request, [new("dapr-api-token", "wrong")]));
        Samples.AssertSheep((await server.Inventories.CompileAsync(Request, [new("dapr-api-token", "right")])).Result);
        await server.AssertHealthy("readiness");
    }
}
