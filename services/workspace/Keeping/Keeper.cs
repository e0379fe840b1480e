using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Mizan.Workspace.Access;

namespace Mizan.Workspace.Keeping;

/// <summary>What one caller may do with the inventories of their tenant, for the API and the app alike.</summary>
internal sealed class Keeper(InventoryStore store, Inventories inventories, Caller caller,
    CancellationToken cancellation)
{
    private const int MostChangesListed = 20;
    private const int EtagLength = 16;
    private const int LongestLabel = 200;

    // Tables never change, so neither does their verdict. It lives as long as the store keeps them in memory.
    private static readonly ConditionalWeakTable<SavedTables, Verdict> Verdicts = [];

    public Task<Saved> OpenAsync(string id, int revision = 0) =>
        store.OpenAsync(caller.Tenant, id, revision, cancellation);

    public Task<List<(string Id, InventoryRevision About)>> ListAsync(string afterId, int count) =>
        store.ListAsync(caller.Tenant, afterId, count, cancellation);

    public Task<List<InventoryRevision>> RevisionsAsync(Saved saved, int from, int count, bool onlyFrozen = false) =>
        store.RevisionsAsync(saved, from, count, onlyFrozen, cancellation);

    /// <summary>The result that a frozen revision was kept with.</summary>
    public async Task<InventoryResult?> ResultAsync(Saved saved) =>
        saved.IsFrozen ? await store.FrozenAsync(saved, saved.Revision, cancellation) : null;

    /// <summary>The result of the last submission before this revision.</summary>
    public Task<InventoryResult?> PreviousAsync(Saved saved) =>
        store.FrozenAsync(saved, saved.Revision - 1, cancellation);

    public Task<Saved> CreateAsync(Inventory inventory, IReadOnlyList<Problem> remarks)
    {
        caller.RequireEditor();
        var tables = SavedTables.None.With(inventory, Schema.Tables).With(remarks);
        return store.CreateAsync(caller.Tenant, Describe(null, tables, RevisionKind.Create, ""), tables, cancellation);
    }

    public Task<Saved> EditAsync(string id, string etag, IReadOnlyList<TableEdit> edits) =>
        ChangeAsync(id, etag, RevisionKind.Edit, "", tables => Edits.Apply(tables, edits));

    public async Task<Saved> RestoreAsync(string id, string etag, int revision)
    {
        var earlier = revision > 0 ? await OpenAsync(id, revision)
            : throw new InputException(Places.Of("revision"), Messages.RestoreNeedsRevision);
        return await ChangeAsync(id, etag, RevisionKind.Restore, $"{revision}", _ => earlier.Tables);
    }

    /// <summary>Takes back the tables that one revision changed, and leaves later work on the others alone.</summary>
    public async Task<Saved> UndoAsync(string id, int revision)
    {
        var (before, after) = (await OpenAsync(id, Math.Max(revision - 1, 1)), await OpenAsync(id, revision));
        var changed = Differences.Tables(before.Tables, after.Tables).ToList();
        return await ChangeAsync(id, "", RevisionKind.Edit, "", tables =>
            Differences.Tables(after.Tables, tables).Intersect(changed).Any()
                ? throw new WorkspaceException(StatusCode.Aborted, Messages.TooLateToUndo)
                : changed.Aggregate(tables.With(before.Tables.Remarks),
                    (undone, table) => undone.With(table, before.Tables[table])));
    }

    /// <summary>
    /// Makes a change to the latest revision, again if another came first. No change makes no revision.
    /// </summary>
    /// <param name="etag">Empty if any revision will do.</param>
    public async Task<Saved> ChangeAsync(
        string id, string etag, RevisionKind kind, string note, Func<SavedTables, SavedTables> change)
    {
        while (true)
        {
            var before = await LatestAsync(id, etag);
            var tables = change(before.Tables);
            if (kind == RevisionKind.Edit && !Differences.Tables(before.Tables, tables).Any()
                && before.Tables.Remarks.SequenceEqual(tables.Remarks))
            {
                return before;
            }

            if (await store.AppendAsync(before, Describe(before, tables, kind, note), tables, null,
                cancellation) is { } saved)
            {
                return saved;
            }
        }
    }

    public async Task<Saved> FreezeAsync(string id, string etag, string label)
    {
        var before = label.Length <= LongestLabel ? await LatestAsync(id, etag)
            : throw new InputException(Places.Of("label"), Messages.LabelTooLong(LongestLabel));
        var about = Describe(before, before.Tables, RevisionKind.Freeze, label.Trim());
        about.Summary = (await JudgeAsync(before, withChecks: true)).Summary;
        if (about.Summary.ErrorCount > 0)
        {
            throw new WorkspaceException(StatusCode.FailedPrecondition,
                Messages.CannotFreezeErrors(about.Summary.ErrorCount));
        }

        var request = new CompileRequest { Inventory = before.Tables.ToInventory() };
        var result = (await inventories.CompileAsync(request, cancellationToken: cancellation)).Result;
        return await store.AppendAsync(before, about, before.Tables, result, cancellation) ?? throw Stale();
    }

    public async Task DeleteAsync(string id, string etag, bool force)
    {
        var saved = await LatestAsync(id, etag);
        if (!force && await RevisionsAsync(saved, saved.Latest, 1, onlyFrozen: true) is [_])
        {
            throw new WorkspaceException(StatusCode.FailedPrecondition, Messages.FrozenIsKept);
        }

        if (!await store.DeleteAsync(saved, cancellation))
        {
            throw Stale();
        }
    }

    /// <summary>The verdict on tables, saved or not.</summary>
    public async Task<Verdict> JudgeAsync(SavedTables tables, bool withChecks)
    {
        if (!Verdicts.TryGetValue(tables, out var verdict) || (withChecks && !verdict.Summary.HasFindingCount))
        {
            verdict = await Verdict.OfAsync(tables, withChecks, inventories, cancellation);
            Verdicts.AddOrUpdate(tables, verdict);
        }

        return verdict;
    }

    /// <summary>
    /// The verdict on a revision. Its summary is stored for the lists; that of an earlier one stays as it was.
    /// </summary>
    public async Task<Verdict> JudgeAsync(Saved saved, bool withChecks)
    {
        var verdict = await JudgeAsync(saved.Tables, withChecks);
        if (saved.About.Summary is null
            || (saved.IsLatest && !saved.IsFrozen && verdict.Summary.HasFindingCount
                && !verdict.Summary.Equals(saved.About.Summary)))
        {
            await store.SummariseAsync(saved, saved.About.Summary = verdict.Summary, cancellation);
        }

        return verdict;
    }

    /// <summary>
    /// Null if the services fail: what was saved is saved all the same, and its tables must open, to be mended.
    /// </summary>
    public async Task<Verdict?> TryJudgeAsync(Saved saved, bool withChecks)
    {
        try
        {
            return await JudgeAsync(saved, withChecks);
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private static WorkspaceException Stale() => new(StatusCode.Aborted, Messages.InventoryChangedMeanwhile);

    private async Task<Saved> LatestAsync(string id, string etag)
    {
        caller.RequireEditor();
        var saved = await OpenAsync(id);
        return etag.Length == 0 || etag == saved.About.Etag ? saved : throw Stale();
    }

    private InventoryRevision Describe(Saved? before, SavedTables tables, RevisionKind kind, string note)
    {
        var about = new InventoryRevision
        {
            Revision = (before?.Revision ?? 0) + 1,
            Etag = RandomNumberGenerator.GetHexString(EtagLength, lowercase: true),
            CreateTime = Timestamp.FromDateTime(DateTime.UtcNow),
            Author = caller.Name,
            Kind = kind,
            Note = note,
            Name = tables.Settings.Name,
        };
        foreach (var change in before is null ? [] : Differences.Cells(before.Tables, tables))
        {
            about.Changes.AddRange(about.ChangeCount++ < MostChangesListed ? [change] : []);
        }

        return about;
    }
}
