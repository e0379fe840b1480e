using System.Security.Claims;
using Grpc.Core;

namespace Mizan.Hosting;

/// <summary>
/// Whose data a caller may reach. A server with no issuer has one tenant, whose empty name no token has.
/// </summary>
internal sealed class Tenants(ServerSettings settings)
{
    private readonly string claim = settings.Text(ServerSettings.TenantClaim)!;
    private readonly bool hasIssuer = settings.Text(ServerSettings.Issuer) is not null;

    /// <summary>Null if the caller names no tenant, or more than one.</summary>
    public string? Find(ClaimsPrincipal user) => !hasIssuer ? ""
        : user.Claims.Where(given => given.Type == claim).ToList() is [{ Value: { Length: > 0 } tenant }]
            && !tenant.Contains('\0', StringComparison.Ordinal) ? tenant
        : null;

    public string Of(ClaimsPrincipal user) => Find(user) ?? throw new RpcException(
        new(StatusCode.PermissionDenied, $"Stored data needs a token with exactly one \"{claim}\" claim."));
}
