using Grpc.Core;

namespace Mizan.Hosting;

/// <summary>
/// Lets calls work while there are slots and memory for them, lets some more wait, and refuses the rest. The next to
/// work is the oldest call of the tenant with the fewest at work, and no tenant gets the last quarter of the slots or
/// of the queue.
/// </summary>
internal sealed class Gate(int slots, int queue, long capacity)
{
    private static readonly TimeSpan CheckForCancellation = TimeSpan.FromMilliseconds(100);

    private readonly object sync = new();
    private readonly LinkedList<Turn> waiting = [];
    private readonly HashSet<Turn> growing = [];
    private readonly Dictionary<string, int> workingByTenant = [];

    public int Working { get; private set; }

    public int Waiting => waiting.Count;

    public long Reserved { get; private set; }

    public long Capacity => capacity;

    /// <param name="tenant">Null on a server that has only one.</param>
    /// <param name="alwaysWaits">For a stream, whose caller is held back instead of being refused.</param>
    /// <exception cref="RpcException">Too many wait already.</exception>
    public async ValueTask<Turn> Enter(string? tenant, long bytes, bool alwaysWaits, CancellationToken cancellation)
    {
        var turn = new Turn(this, tenant, Math.Min(bytes, capacity), cancellation);
        lock (sync)
        {
            var place = waiting.AddLast(turn);
            StartNext();
            if (turn.IsWorking)
            {
                return turn;
            }

            if (!alwaysWaits && (waiting.Count > queue
                || (tenant is not null && waiting.Count(other => other.Tenant == tenant) > ShareOf(queue))))
            {
                waiting.Remove(place);
                throw Busy("calls");
            }

            turn.Started = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }

        try
        {
            await turn.Started.Task.WaitAsync(cancellation);
            return turn;
        }
        catch (OperationCanceledException)
        {
            turn.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Gives a call at work more memory, ahead of the calls that wait. It waits for others to finish, but if they are
    /// all waiting to grow too, it gives way.
    /// </summary>
    public void Grow(Turn turn, long bytes)
    {
        WorkingMemory.RequireAtMost(bytes, capacity);
        lock (sync)
        {
            try
            {
                while (turn.IsWorking && Reserved - turn.Bytes + bytes > capacity)
                {
                    growing.Add(turn);
                    if (growing.Count >= Working)
                    {
                        throw Busy("memory");
                    }

                    Monitor.Wait(sync, CheckForCancellation);
                    turn.Cancellation.ThrowIfCancellationRequested();
                }

                Resize(turn, turn.IsWorking ? Math.Max(bytes, turn.Bytes) : turn.Bytes);
            }
            finally
            {
                growing.Remove(turn);
                StartNext();
            }
        }
    }

    /// <summary>Frees a call's slot, and all of its memory but what it keeps.</summary>
    public void Leave(Turn turn, long keptBytes)
    {
        lock (sync)
        {
            if (waiting.Remove(turn))
            {
                turn.Bytes = 0;
            }
            else if (turn.IsWorking)
            {
                SetWorking(turn, false);
            }

            Resize(turn, Math.Min(keptBytes, turn.Bytes));
            StartNext();
            if (growing.Count > 0)
            {
                Monitor.PulseAll(sync);
            }
        }
    }

    private static int ShareOf(int all) => Math.Max(1, all * 3 / 4);

    private static RpcException Busy(string limit) =>
        new(new(StatusCode.ResourceExhausted, $"The server is at its limit of {limit}. Try again shortly."));

    private int WorkingFor(Turn turn) => turn.Tenant is null ? 0 : workingByTenant.GetValueOrDefault(turn.Tenant);

    private void StartNext()
    {
        while (Working < slots && growing.Count == 0 && waiting.First?.Value is { } oldest)
        {
            var next = WorkingFor(oldest) == 0 ? oldest : waiting.MinBy(WorkingFor)!;
            if (WorkingFor(next) >= ShareOf(slots) || Reserved + next.Bytes > capacity)
            {
                return;
            }

            waiting.Remove(next);
            Reserved += next.Bytes;
            SetWorking(next, true);
            next.Started?.SetResult();
        }
    }

    private void SetWorking(Turn turn, bool isWorking)
    {
        var change = isWorking ? 1 : -1;
        (turn.IsWorking, Working) = (isWorking, Working + change);
        if (turn.Tenant is { } tenant && (workingByTenant[tenant] = WorkingFor(turn) + change) == 0)
        {
            workingByTenant.Remove(tenant);
        }
    }

    private void Resize(Turn turn, long bytes) => (Reserved, turn.Bytes) = (Reserved - turn.Bytes + bytes, bytes);
}
