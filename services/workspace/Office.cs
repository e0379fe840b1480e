using System.Security.Claims;
using Mizan.Workspace.Access;
using Mizan.Workspace.Keeping;

namespace Mizan.Workspace;

/// <summary>What every request of the workspace shares.</summary>
internal sealed record Office(InventoryStore Store, Inventories Inventories, Callers Callers)
{
    public Keeper KeeperOf(ClaimsPrincipal user, CancellationToken cancellation) =>
        new(Store, Inventories, Callers.Of(user), cancellation);
}
