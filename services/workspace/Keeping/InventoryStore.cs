using System.Data.Common;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.Caching.Memory;
using Mizan.Store;

namespace Mizan.Workspace.Keeping;

/// <summary>An inventory at one revision. Having it proves that its tenant was checked.</summary>
/// <param name="Latest">The number of its latest revision.</param>
internal sealed record Saved(string Id, int Latest, InventoryRevision About, SavedTables Tables)
{
    public int Revision => About.Revision;

    public bool IsLatest => Revision == Latest;

    public bool IsFrozen => About.Kind == RevisionKind.Freeze;
}

/// <summary>
/// Inventories and their revisions in the database. A revision never changes, so replicas may each cache its tables.
/// </summary>
internal sealed class InventoryStore(Database database) : IDisposable
{
    // So that opening a revision never applies more patches than this.
    private const int WholeEvery = 100;
    private const int MostCachedRows = 250_000;
    private const int IdLength = 32;

    private static readonly TimeSpan CachedFor = TimeSpan.FromMinutes(10);

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostCachedRows });

    public static bool IsId(string text) => text.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    public Task<Saved> CreateAsync(
        string tenant, InventoryRevision about, SavedTables tables, CancellationToken cancellation)
    {
        // These ids sort by time.
        var saved = new Saved($"{Guid.CreateVersion7():N}", 1, about, tables);
        var patch = Differences.Patch(SavedTables.None, tables);
        return database.Write(
            async sql =>
            {
                await sql.Execute($"INSERT INTO inventories VALUES ({saved.Id}, {tenant}, 1)");
                return await InsertAsync(sql, saved, patch, null);
            },
            cancellation);
    }

    /// <summary>Adds the revision after <paramref name="before"/>. Null if another was added first.</summary>
    public Task<Saved?> AppendAsync(Saved before, InventoryRevision about, SavedTables tables, InventoryResult? result,
        CancellationToken cancellation)
    {
        var saved = new Saved(before.Id, about.Revision, about, tables);
        var patch = Differences.Patch(IsWhole(saved) ? SavedTables.None : before.Tables, tables);
        return database.Write(
            async sql => await sql.Execute($"""
                UPDATE inventories SET latest = {(long)saved.Revision}
                WHERE id = {saved.Id} AND latest = {(long)before.Revision}
                """) == 0 ? null : await InsertAsync(sql, saved, patch, result),
            cancellation);
    }

    /// <param name="revision">0 for the latest.</param>
    /// <exception cref="WorkspaceException">There is none. Another tenant's gets the same answer.</exception>
    public async Task<Saved> OpenAsync(string tenant, string id, int revision, CancellationToken cancellation)
    {
        var found = !IsId(id) ? [] : await database.Query(
            $"""
            SELECT about, summary, latest FROM inventories LEFT JOIN revisions
            ON inventory = id AND number = COALESCE(NULLIF({(long)revision}, 0), latest)
            WHERE id = {id} AND tenant = {tenant}
            """,
            row => (About: row.IsDBNull(0) ? null : About(row), Latest: (int)row.GetInt64(2)),
            cancellation);
        return found switch
        {
            [({ } about, var latest)] => new(id, latest, about, await TablesAsync(id, about, cancellation)),
            [(_, var latest)] =>
                throw new WorkspaceException(StatusCode.NotFound, Messages.NoSuchRevision(revision, latest)),
            _ => throw new WorkspaceException(StatusCode.NotFound, Messages.NoSuchInventory),
        };
    }

    /// <summary>Newest first, from the one after <paramref name="afterId"/>, each with its latest revision.</summary>
    public Task<List<(string Id, InventoryRevision About)>> ListAsync(
        string tenant, string afterId, int count, CancellationToken cancellation) => database.Query(
        $"""
        SELECT about, summary, id FROM inventories JOIN revisions ON inventory = id AND number = latest
        WHERE tenant = {tenant} AND ({afterId} = '' OR id < {afterId}) ORDER BY id DESC LIMIT {(long)count}
        """,
        row => (row.GetString(2), About(row)),
        cancellation);

    /// <summary>Newest first, from the number <paramref name="from"/> down.</summary>
    public Task<List<InventoryRevision>> RevisionsAsync(
        Saved saved, int from, int count, bool onlyFrozen, CancellationToken cancellation) => database.Query(
        $"""
        SELECT about, summary FROM revisions
        WHERE inventory = {saved.Id} AND number <= {(long)from} AND frozen >= {(onlyFrozen ? 1L : 0L)}
        ORDER BY number DESC LIMIT {(long)count}
        """,
        About,
        cancellation);

    /// <summary>The result of the last submission that was frozen at or before a revision.</summary>
    public async Task<InventoryResult?> FrozenAsync(Saved saved, int upTo, CancellationToken cancellation) =>
        (await database.Query(
            $"""
            SELECT result FROM revisions WHERE inventory = {saved.Id} AND number <= {(long)upTo} AND frozen = 1
            ORDER BY number DESC LIMIT 1
            """,
            row => InventoryResult.Parser.ParseFrom(row.GetFieldValue<byte[]>(0)),
            cancellation)).FirstOrDefault();

    public Task SummariseAsync(Saved saved, InventorySummary summary, CancellationToken cancellation) => database.Write(
        sql => sql.Execute($"""
            UPDATE revisions SET summary = {summary.ToByteArray()}
            WHERE inventory = {saved.Id} AND number = {(long)saved.Revision}
            """),
        cancellation);

    /// <returns>False if it has changed since it was opened.</returns>
    public Task<bool> DeleteAsync(Saved saved, CancellationToken cancellation) => database.Write(
        async sql =>
            await sql.Execute($"DELETE FROM inventories WHERE id = {saved.Id} AND latest = {(long)saved.Latest}") > 0,
        cancellation);

    public void Dispose() => cache.Dispose();

    private static bool IsWhole(Saved saved) => saved.Revision % WholeEvery == 1;

    private static InventoryRevision About(DbDataReader row)
    {
        var about = InventoryRevision.Parser.ParseFrom(row.GetFieldValue<byte[]>(0));
        about.Summary = row.IsDBNull(1)
            ? about.Summary : InventorySummary.Parser.ParseFrom(row.GetFieldValue<byte[]>(1));
        return about;
    }

    private async Task<Saved> InsertAsync(Sql sql, Saved saved, StoredPatch patch, InventoryResult? result)
    {
        await sql.Execute($"""
            INSERT INTO revisions (inventory, number, whole, frozen, about, patch, result) VALUES (
              {saved.Id}, {(long)saved.Revision}, {(IsWhole(saved) ? 1L : 0L)}, {(result is null ? 0L : 1L)},
              {saved.About.ToByteArray()}, {patch.ToByteArray()}, {result?.ToByteArray()})
            """);
        Keep(saved.About, saved.Tables);
        return saved;
    }

    private async Task<SavedTables> TablesAsync(string id, InventoryRevision about, CancellationToken cancellation)
    {
        if (cache.Get<SavedTables>(about.Etag) is { } cached)
        {
            return cached;
        }

        var number = (long)about.Revision;
        var patches = await database.Query(
            $"""
            SELECT patch FROM revisions WHERE inventory = {id} AND number <= {number} AND number >=
              (SELECT MAX(number) FROM revisions WHERE inventory = {id} AND number <= {number} AND whole = 1)
            ORDER BY number
            """,
            row => StoredPatch.Parser.ParseFrom(row.GetFieldValue<byte[]>(0)),
            cancellation);
        return patches.Count > 0
            ? Keep(about, patches.Aggregate(SavedTables.None, Differences.Apply))
            : throw new WorkspaceException(StatusCode.NotFound, Messages.NoSuchInventory);
    }

    // A full cache would refuse the newest tables, which are the ones wanted next.
    private SavedTables Keep(InventoryRevision about, SavedTables tables)
    {
        var options =
            new MemoryCacheEntryOptions
            {
                Size = Math.Min(tables.RowCount, MostCachedRows / 4),
                SlidingExpiration = CachedFor,
            };
        cache.Set(about.Etag, tables, options);
        if (!cache.TryGetValue(about.Etag, out _))
        {
            cache.Compact(0.5);
            cache.Set(about.Etag, tables, options);
        }

        return tables;
    }
}
