using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>
/// One Monte Carlo run. Its result depends on the tape, the draws and the seed, and not on the number of threads.
/// </summary>
internal sealed class Simulation(Tape tape, int draws, long seed)
{
    private readonly Evaluator evaluator = new(tape, seed);
    private int drawsDone;

    public int DrawsDone => Volatile.Read(ref drawsDone);

    /// <summary>The memory that the results take while it runs.</summary>
    public long Bytes => tape.Outputs.Length * DrawSummary.Bytes(draws);

    /// <summary>For each input with draws that were cut at a limit: how many.</summary>
    public IEnumerable<(Input Input, int Draws)> Cuts => tape.Inputs.Zip(evaluator.Cuts).Where(cut => cut.Second > 0);

    public static int Blocks(int draws) => (draws + Block.Draws - 1) / Block.Draws;

    /// <summary>
    /// Runs work on a thread of its own. The thread pool stays free for other calls, such as health checks.
    /// </summary>
    public static Task<T> OffThePool<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public async Task<Dictionary<Node, Outcome>> RunAsync(int threads, CancellationToken cancellation)
    {
        var summaries = new DrawSummary[tape.Outputs.Length];
        var outcomes = new Outcome[summaries.Length];
        await ShareOut(summaries.Length, threads, 0,
            (output, _) => summaries[output] = new(tape.Outputs[output].Value, draws), cancellation);
        await ShareOut(Blocks(draws), threads, tape.Slots, (block, slots) => RunBlock(block, slots, summaries),
            cancellation);
        await ShareOut(summaries.Length, threads, 0, (output, _) => outcomes[output] = summaries[output].Finish(),
            cancellation);
        return tape.Outputs.Zip(outcomes).ToDictionary();
    }

    /// <summary>Has some threads, each with slots of its own, take the next job until none is left.</summary>
    private static Task<int[]> ShareOut(int jobs, int threads, int slotCount, Action<int, Span<Block>> run,
        CancellationToken cancellation)
    {
        var taken = -1;
        return Task.WhenAll(Enumerable.Range(0, Math.Min(threads, jobs)).Select(_ => OffThePool(Work, cancellation)));

        int Work()
        {
            var slots = Block.Allocate(slotCount);
            int job;
            while ((job = Interlocked.Increment(ref taken)) < jobs)
            {
                cancellation.ThrowIfCancellationRequested();
                run(job, slots);
            }

            return job;
        }
    }

    private void RunBlock(int block, Span<Block> slots, DrawSummary[] summaries)
    {
        var count = Math.Min(Block.Draws, draws - (block * Block.Draws));
        evaluator.Run(block, count, slots, summaries);
        Interlocked.Add(ref drawsDone, count);
    }
}
