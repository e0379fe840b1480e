using Google.Protobuf;
using Mizan.Cli;

namespace Mizan.Benchmarks;

/// <summary>The memory that a server sets aside for a call, beside the most that the call is seen to hold.</summary>
internal static class Footprints
{
    public static async Task<Line[]> RunAsync()
    {
        var client = Engine.InProcess().Inventories;
        Inventory Herds()
        {
            var generated = new Generated();
            return new()
            {
                Settings = Generated.Settings("herds"),
                Livestock = { Enumerable.Range(0, 3000).Select(index => generated.Tier2Herd(2024, index)) },
            };
        }

        (string Work, Func<IMessage> Call)[] calls =
        [
            ("3,000 Tier 2 herds, basic", () => client.Compile(new() { Inventory = Herds(), View = View.Basic })),
            ("3,000 Tier 2 herds", () => client.Compile(new() { Inventory = Herds() })),
            ("3,000 Tier 2 herds, explained", () => client.Explain(new() { Inventory = Herds() })),
            ("national", () => client.Compile(new() { Inventory = new Generated().National() })),
            ("national, checked", () => client.Check(new() { Inventory = new Generated().National() })),
            ("national, 10,000 draws", () => client.AnalyzeUncertainty(new() { Inventory = new Generated().National() })),
        ];
        client.Compile(new() { Inventory = new Generated().National(years: 2) });
        var lines = new List<Line>();
        foreach (var (work, call) in calls)
        {
            var asked = new Asked();
            WorkingMemory.Current = asked;
            var held = await PeakAsync(call);
            lines.Add(new($"Memory set aside: {work}", Measure.Megabytes(asked.Bytes), "the most held",
                Measure.Megabytes(held), (double)asked.Bytes / held, "≥ 1× what is held"));
        }

        return [.. lines];
    }

    /// <summary>What survives a full collection, looked at whenever the call has allocated a fifth more.</summary>
    private static async Task<long> PeakAsync(Func<IMessage> call)
    {
        // The last call's result stays reachable until the thread that finished it is let go.
        await Task.Delay(100);
        var (before, peak, allocated) = (GC.GetTotalMemory(true), 0L, GC.GetTotalAllocatedBytes());
        var running = Task.Run(call);
        while (!running.IsCompleted)
        {
            await Task.Delay(2);
            if (GC.GetTotalAllocatedBytes() - allocated > Math.Max(4 << 20, peak / 5))
            {
                GC.Collect();
                peak = Math.Max(peak, GC.GetGCMemoryInfo().PromotedBytes - before);
                allocated = GC.GetTotalAllocatedBytes();
            }
        }

        return Math.Max(peak, GC.GetTotalMemory(true) - before + (await running).CalculateSize());
    }

    private sealed class Asked : IMemoryShare
    {
        private readonly long[] needs = new long[Enum.GetValues<MemoryUse>().Length];

        public long Bytes => needs.Sum();

        public void Cover(MemoryUse use, long bytes)
        {
            lock (needs)
            {
                needs[(int)use] = Math.Max(needs[(int)use], bytes);
            }
        }
    }
}
