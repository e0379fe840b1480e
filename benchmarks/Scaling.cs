using Mizan.Cli;

namespace Mizan.Benchmarks;

/// <summary>How time and memory grow with the input.</summary>
internal static class Scaling
{
    public static async Task<Line[]> ParcelsAsync()
    {
        var (small, large) = (await CompileAsync(new Generated().Parcels(10_000)),
            await CompileAsync(new Generated().Parcels(100_000)));
        return
        [
            new("100,000 parcels over 35 years: time", Measure.Time(large.Seconds), "10,000",
                Measure.Time(small.Seconds),
                large.Seconds / small.Seconds, "about 10×"),
            new("The same: memory allocated", Measure.Megabytes(large.Bytes), "10,000", Measure.Megabytes(small.Bytes),
                large.Bytes / small.Bytes, "about 10×"),
        ];
    }

    private static async Task<(double Seconds, double Bytes)> CompileAsync(Inventory inventory)
    {
        Task Compile() => Engine.LocalCompiler().CompileAsync(inventory, new EstimateOptions(), CancellationToken.None);

        var seconds = (await Measure.SecondsAsync(rounds: 3, Compile))[0];
        var before = GC.GetTotalAllocatedBytes();
        await Compile();
        return (seconds, GC.GetTotalAllocatedBytes() - before);
    }
}
