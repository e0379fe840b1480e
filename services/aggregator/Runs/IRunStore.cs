namespace Mizan.Aggregator.Runs;

/// <summary>Where runs are kept, each tenant's apart.</summary>
internal interface IRunStore
{
    /// <summary>
    /// Stores a run unless its id is taken. Returns the run that holds the id, once it is safe from a crash.
    /// </summary>
    Task<StoredRun> Add(string tenant, StoredRun run, CancellationToken cancellation);

    Task<StoredRun?> Get(string tenant, string id, CancellationToken cancellation);

    /// <summary>
    /// Summaries, newest first, of the runs whose <see cref="RunFormat.Position"/> is below the one given.
    /// </summary>
    Task<IReadOnlyList<StoredRun>> List(string tenant, string before, int count, CancellationToken cancellation);

    /// <summary>Returns whether there was such a run.</summary>
    Task<bool> Delete(string tenant, string id, CancellationToken cancellation);
}
