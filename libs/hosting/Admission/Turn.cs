namespace Mizan.Hosting;

/// <summary>A call's place at a <see cref="Gate"/>: a slot, and the memory that is set aside for it.</summary>
internal sealed class Turn(Gate gate, string? tenant, long reserved,
    CancellationToken cancellation) : IMemoryShare, IDisposable
{
    private static readonly int Uses = Enum.GetValues<MemoryUse>().Length;

    private readonly long[] needs = new long[Uses];

    public string? Tenant => tenant;

    public CancellationToken Cancellation => cancellation;

    // The gate sets these three, under its lock.
    public long Bytes { get; set; } = reserved;

    public bool IsWorking { get; set; }

    public TaskCompletionSource? Started { get; set; }

    public void Cover(MemoryUse use, long bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        long all;
        lock (needs)
        {
            needs[(int)use] = Math.Max(needs[(int)use], bytes);
            all = needs.Sum();
        }

        if (all > Bytes)
        {
            gate.Grow(this, all);
        }
    }

    /// <summary>The work is done, and only its reply remains until the caller takes it.</summary>
    public void Keep(long bytes) => gate.Leave(this, bytes);

    public void Dispose() => gate.Leave(this, 0);
}

/// <summary>A stream whose messages each waited for a turn. The handler ends each turn when it has answered.</summary>
internal interface IAdmittedStream
{
    Turn CurrentTurn { get; }
}
