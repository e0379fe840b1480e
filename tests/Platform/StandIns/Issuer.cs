using System.Buffers.Text;
using System.Security.Cryptography;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Mizan.Tests.Platform.StandIns;

/// <summary>An OpenID Connect issuer: it publishes a key, and signs tokens with it.</summary>
public sealed class Issuer() : StandIn(HttpProtocols.Http1)
{
    private RsaSecurityKey key = NewKey("key");

    public Variables Variables => new() { ["MIZAN_JWT_ISSUER"] = Address };

    public bool IsDown { get; set; }

    public static Metadata Bearer(string token) => new() { { "authorization", "Bearer " + token } };

    /// <summary>Signs with a new key from now on, and stops publishing the old one.</summary>
    public void ChangeKey() => key = NewKey(key.KeyId + "+");

    public Metadata As(string tenant) => Bearer(Token(tenant));

    public string Token(string tenant, Action<SecurityTokenDescriptor>? change = null)
    {
        var token = new SecurityTokenDescriptor
        {
            Issuer = Address,
            Audience = "mizan",
            NotBefore = DateTime.UtcNow.AddHours(-2),
            Expires = DateTime.UtcNow.AddHours(1),
            Claims = new Dictionary<string, object> { ["tenant"] = tenant },
            SigningCredentials = new(key, SecurityAlgorithms.RsaSha256),
        };
        change?.Invoke(token);
        return new JsonWebTokenHandler().CreateToken(token);
    }

    private static RsaSecurityKey NewKey(string id) =>
        new(RSA.Create(2048).ExportParameters(includePrivateParameters: true)) { KeyId = id };

    protected override Task Handle(HttpContext http)
    {
        http.Response.StatusCode = IsDown ? StatusCodes.Status500InternalServerError : StatusCodes.Status200OK;
        var (n, e) = (Base64Url.EncodeToString(key.Parameters.Modulus),
            Base64Url.EncodeToString(key.Parameters.Exponent));
        return http.Response.WriteAsync(http.Request.Path == "/keys"
            ? $$"""{"keys": [{"kty": "RSA", "use": "sig", "kid": "{{key.KeyId}}", "n": "{{n}}", "e": "{{e}}"}]}"""
            : $$"""{"issuer": "{{Address}}", "jwks_uri": "{{Address}}/keys"}""");
    }
}
