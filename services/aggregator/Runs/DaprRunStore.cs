using System.Security.Cryptography;
using System.Text;
using Dapr;
using Dapr.Client;
using Google.Protobuf;
using Grpc.Core;

namespace Mizan.Aggregator.Runs;

/// <summary>
/// Runs in a Dapr state store. A store cannot list its keys, so each tenant has one more value: the summaries of its
/// runs. A run is written before it is listed and unlisted before it is erased, and repeating a call finishes what a
/// crash left half done.
/// </summary>
internal sealed class DaprRunStore(DaprClient dapr, string store) : IRunStore
{
    private const int MostAttempts = 30;
    private const string Index = "index";

    private static readonly StateOptions FirstWriteWins =
        new() { Concurrency = ConcurrencyMode.FirstWrite, Consistency = ConsistencyMode.Strong };

    public async Task<StoredRun> Add(string tenant, StoredRun run, CancellationToken cancellation)
    {
        var key = Key(tenant, run.Id);
        var stored = await TrySave(key, RunFormat.Write(run), etag: "", cancellation)
            ? run : await Get(tenant, run.Id, cancellation);
        await ChangeIndex(tenant, runs => AddOnce(runs, stored ?? throw Contended()), cancellation);
        return stored!;
    }

    public async Task<StoredRun?> Get(string tenant, string id, CancellationToken cancellation) =>
        await Load(Key(tenant, id), cancellation) is ({ IsEmpty: false } stored, _)
            ? RunFormat.Read(stored.Span) : null;

    public async Task<IReadOnlyList<StoredRun>> List(string tenant, string before, int count,
        CancellationToken cancellation)
    {
        var (index, _) = await Load(Key(tenant, Index), cancellation);
        return [.. ListRunsResponse.Parser.ParseFrom(index.Span).Runs
            .Where(run => string.CompareOrdinal(RunFormat.Position(run), before) < 0)
            .OrderByDescending(RunFormat.Position, StringComparer.Ordinal)
            .Take(count)];
    }

    public async Task<bool> Delete(string tenant, string id, CancellationToken cancellation)
    {
        var key = Key(tenant, id);
        var wasListed = await ChangeIndex(
            tenant, runs => runs.FirstOrDefault(run => run.Id == id) is { } run && runs.Remove(run), cancellation);
        var existed = wasListed || await Load(key, cancellation) is ({ IsEmpty: false }, _);
        await dapr.DeleteStateAsync(store, key, cancellationToken: cancellation);
        return existed;
    }

    // A tenant's name may hold anything, and a key may not.
    private static string Key(string tenant, string id) =>
        $"runs-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(tenant)))}-{id}";

    private static RpcException Contended() =>
        new(new(StatusCode.Aborted, "Other calls kept changing this tenant's runs. Try again."));

    private static bool AddOnce(IList<StoredRun> runs, StoredRun run)
    {
        var isNew = runs.All(listed => listed.Id != run.Id);
        if (isNew)
        {
            runs.Add(RunFormat.Summary(run));
        }

        return isNew;
    }

    /// <summary>
    /// Applies a change to the index, afresh whenever another writer came first. Returns whether it changed anything.
    /// </summary>
    private async Task<bool> ChangeIndex(string tenant, Func<IList<StoredRun>, bool> change,
        CancellationToken cancellation)
    {
        var key = Key(tenant, Index);
        for (var attempt = 1; attempt <= MostAttempts; attempt++)
        {
            var (stored, etag) = await Load(key, cancellation);
            var index = ListRunsResponse.Parser.ParseFrom(stored.Span);
            if (!change(index.Runs))
            {
                return false;
            }

            // Dapr cannot tell an empty value from a missing one, so an index is never empty.
            index.NextPageToken = Index;
            if (await TrySave(key, index.ToByteArray(), etag, cancellation))
            {
                return true;
            }

            await Task.Delay(Random.Shared.Next(10 * attempt), cancellation);
        }

        throw Contended();
    }

    private Task<(ReadOnlyMemory<byte> Value, string Etag)> Load(string key, CancellationToken cancellation) =>
        dapr.GetByteStateAndETagAsync(store, key, ConsistencyMode.Strong, cancellationToken: cancellation);

    /// <summary>Saves if the key still has this ETag; an empty one means that it must not exist.</summary>
    private async Task<bool> TrySave(string key, byte[] value, string etag, CancellationToken cancellation)
    {
        try
        {
            return await dapr.TrySaveByteStateAsync(store, key, value, etag, FirstWriteWins,
                cancellationToken: cancellation);
        }
        catch (DaprException) when (etag.Length == 0)
        {
            // Redis gives the loser of a first write a general error. Only a look tells that from a store that is down.
            if (await Load(key, cancellation) is ({ IsEmpty: false }, _))
            {
                return false;
            }

            throw;
        }
    }
}
