using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Mizan.Core;

/// <summary>Shares work among the cores. The outcome is always that of one core working in order.</summary>
internal static class Cores
{
    /// <summary>
    /// Enough rows to pay for a hand-over between threads, and few enough to be gathered while in cache.
    /// </summary>
    public const int BlockSize = 256;

    private const int FewestToShare = 4 * BlockSize;

    public static bool AreWorthUsing(int count) => count >= FewestToShare && Environment.ProcessorCount > 1;

    /// <summary>Works on blocks of indices at once, and gathers their results one at a time, in order.</summary>
    /// <param name="work">Takes the first index of a block, and the one after its last.</param>
    public static void InBlocks<T>(int count, Func<int, int, T> work, Action<T> gather, CancellationToken cancellation)
        where T : class
    {
        var done = new T?[(count + BlockSize - 1) / BlockSize];
        var (taken, gathered, gate) = (-1, 0, new Lock());
        OnEach(Environment.ProcessorCount, _ =>
        {
            while (Interlocked.Increment(ref taken) is var block && block < done.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                var result = work(block * BlockSize, Math.Min(count, (block + 1) * BlockSize));
                using var turn = gate.EnterScope();
                for (done[block] = result; gathered < done.Length
                    && done[gathered] is { } next; done[gathered++] = null)
                {
                    gather(next);
                }
            }
        });
    }

    /// <summary>Sorts two halves at once, and merges them. No two items may rank alike.</summary>
    public static void Sort<T>(List<T> items, Comparison<T> compare)
    {
        if (!AreWorthUsing(items.Count))
        {
            items.Sort(compare);
            return;
        }

        var middle = items.Count / 2;
        List<T>[] halves = [items[..middle], items[middle..]];
        OnEach(halves.Length, half => halves[half].Sort(compare));
        var (first, second, left, right) = (halves[0], halves[1], 0, 0);
        foreach (ref var item in CollectionsMarshal.AsSpan(items))
        {
            var isLeft = right == second.Count || (left < first.Count && compare(first[left], second[right]) <= 0);
            item = isLeft ? first[left++] : second[right++];
        }
    }

    private static void OnEach(int count, Action<int> work)
    {
        try
        {
            Parallel.For(0, count, work);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
