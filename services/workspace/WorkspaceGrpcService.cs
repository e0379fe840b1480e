using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Mizan.Workspace.Keeping;

namespace Mizan.Workspace;

/// <summary>Hands each call to the caller's keeper.</summary>
internal sealed class WorkspaceGrpcService(Office office) : WorkspaceService.WorkspaceServiceBase
{
    private const int DefaultPageSize = 50;
    private const int LargestPageSize = 1000;

    public override Task<SavedInventory> CreateInventory(CreateInventoryRequest request, ServerCallContext context) =>
        AnswerAsync(context, keeper => keeper.CreateAsync(request.Inventory ?? new(), []));

    public override Task<SavedInventory> GetInventory(GetInventoryRequest request, ServerCallContext context) =>
        AnswerAsync(context, keeper => keeper.OpenAsync(request.Id, request.Revision));

    public override Task<SavedInventory> ReplaceInventory(ReplaceInventoryRequest request, ServerCallContext context) =>
        AnswerAsync(context, keeper => request.Etag.Length == 0
            ? throw new InputException(Places.Of("etag"), Messages.ReplaceNeedsEtag)
            : keeper.ChangeAsync(request.Id, request.Etag, RevisionKind.Replace, "", tables =>
                tables.With(request.Inventory ?? new(), Schema.Tables).With([])));

    public override Task<SavedInventory> EditInventory(EditInventoryRequest request, ServerCallContext context) =>
        AnswerAsync(context, keeper => keeper.EditAsync(request.Id, request.Etag, request.Edits));

    public override Task<SavedInventory> RestoreInventory(RestoreInventoryRequest request, ServerCallContext context) =>
        AnswerAsync(context, keeper => keeper.RestoreAsync(request.Id, request.Etag, request.Revision));

    public override Task<SavedInventory> FreezeInventory(FreezeInventoryRequest request, ServerCallContext context) =>
        AnswerAsync(context, keeper => keeper.FreezeAsync(request.Id, request.Etag, request.Label));

    public override async Task<Empty> DeleteInventory(DeleteInventoryRequest request, ServerCallContext context)
    {
        await KeeperOf(context).DeleteAsync(request.Id, request.Etag, request.Force);
        return new();
    }

    public override async Task<ListInventoriesResponse> ListInventories(
        ListInventoriesRequest request, ServerCallContext context)
    {
        var size = PageSize(request.PageSize, request.PageToken is "" || InventoryStore.IsId(request.PageToken));
        var found = await KeeperOf(context).ListAsync(request.PageToken, size + 1);
        return new()
        {
            Inventories = { found.Take(size).Select(one => Heading(one.Id, one.About)) },
            NextPageToken = found.Count > size ? found[size - 1].Id : "",
        };
    }

    public override async Task<ListRevisionsResponse> ListRevisions(ListRevisionsRequest request,
        ServerCallContext context)
    {
        var (keeper, from) = (KeeperOf(context), int.MaxValue);
        var size = PageSize(
            request.PageSize,
            request.PageToken is ""
                || int.TryParse(request.PageToken, NumberStyles.None, CultureInfo.InvariantCulture, out from));
        var found = await keeper.RevisionsAsync(await keeper.OpenAsync(request.Id), from, size + 1);
        return new()
        {
            Revisions = { found.Take(size) },
            NextPageToken = found.Count > size ? $"{found[size].Revision}" : "",
        };
    }

    private static int PageSize(int asked, bool isToken) =>
        asked < 0 || !isToken
            ? throw new InputException(Places.Of(isToken ? "page_size" : "page_token"), Messages.NotAPage)
        : asked == 0 ? DefaultPageSize
        : Math.Min(asked, LargestPageSize);

    private static SavedInventory Heading(string id, InventoryRevision about) => new()
    {
        Id = id,
        Etag = about.Etag,
        Revision = about.Revision,
        Name = about.Name,
        UpdateTime = about.CreateTime,
        Summary = about.Summary,
    };

    private Keeper KeeperOf(ServerCallContext context) =>
        office.KeeperOf(context.GetHttpContext().User, context.CancellationToken);

    private async Task<SavedInventory> AnswerAsync(ServerCallContext context, Func<Keeper, Task<Saved>> act)
    {
        var keeper = KeeperOf(context);
        var saved = await act(keeper);
        if (saved.About.Summary is null)
        {
            await keeper.TryJudgeAsync(saved, withChecks: false);
        }

        var reply = Heading(saved.Id, saved.About);
        (reply.Inventory, reply.Result) = (saved.Tables.ToInventory(), await keeper.ResultAsync(saved));
        reply.UnreadCells.AddRange(saved.Tables.Unread);
        reply.RowIds.AddRange(Schema.Tables.Where(table => saved.Tables[table].Length > 0)
            .Select(table => new RowIds { Table = table.Name, Ids = { saved.Tables[table].Select(row => row.Id) } }));
        return reply;
    }
}
