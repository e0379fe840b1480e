using System.Security.Claims;
using Grpc.Core;
using Mizan.Hosting;

namespace Mizan.Workspace.Access;

/// <param name="Name">As history shows it. Empty on a server with no sign-in.</param>
internal sealed record Caller(string Tenant, string Name, bool CanEdit)
{
    public void RequireEditor()
    {
        if (!CanEdit)
        {
            throw new WorkspaceException(StatusCode.PermissionDenied, Messages.ReadersCannotEdit);
        }
    }
}

/// <summary>Reads who is calling, and what they may do, from their claims.</summary>
internal sealed class Callers(ServerSettings settings)
{
    private const string Editor = "editor";
    private const string Reader = "reader";

    private readonly Tenants tenants = new(settings);
    private readonly string roleClaim = settings.Text(RoleClaim)!;

    public static Setting RoleClaim { get; } =
        new("role-claim", Messages.UsageServeRole.English, "roles");

    public bool HasSignIn { get; } = settings.Text(ServerSettings.Issuer) is not null;

    public static string NameOf(ClaimsPrincipal user) => ((string[])["name", "preferred_username", "email", "sub"])
        .Select(user.FindFirstValue).FirstOrDefault(name => !string.IsNullOrEmpty(name)) ?? "";

    /// <summary>
    /// Someone who signs in needs a role. A bearer token that names neither role may do all that its tenant can, as it
    /// may with runs.
    /// </summary>
    public Caller? Find(ClaimsPrincipal user)
    {
        var roles = user.Claims.Where(claim => claim.Type == roleClaim)
            .SelectMany(claim => claim.Value.Split(' ')).ToList();
        var (isEditor, isReader) = (roles.Contains(Editor), roles.Contains(Reader));
        return tenants.Find(user) is { } tenant && (isEditor || isReader || !SignIn.IsSignedIn(user))
            ? new(tenant, NameOf(user), isEditor || !isReader) : null;
    }

    public Caller Of(ClaimsPrincipal user) => Find(user) ?? throw new WorkspaceException(
        StatusCode.PermissionDenied,
        tenants.Find(user) is null
            ? Messages.NoTenant(settings.Text(ServerSettings.TenantClaim)) : Messages.NoRole(roleClaim));
}
