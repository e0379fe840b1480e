using System.Runtime.Intrinsics.X86;
using System.Text.Json;
using System.Text.Json.Serialization;
using Mizan.Aggregator.Uncertainty;
using Mizan.Aggregator.Uncertainty.MonteCarlo;
using Mizan.Cli;

namespace Mizan.Benchmarks;

/// <summary>
/// Monte Carlo of "national": drawing, arithmetic, and the mean and percentiles of every figure and trend.
/// </summary>
internal static class MonteCarlo
{
    private const int Draws = 10_000;

    // Two runs differ by chance. This many standard errors is passed by one in millions of honest comparisons.
    private const double StandardErrors = 6;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter() },
    };

    public static async Task<Line[]> RunAsync()
    {
        var inventory = new Generated().National();
        var options =
            new EstimateOptions { DerivationYears = { inventory.Livestock.Select(herd => herd.Year).Distinct() } };
        var tape = UncertaintyRun.TapeOf(
            new Model(await Engine.LocalCompiler().CompileAsync(inventory, options, CancellationToken.None)));

        var last = new Timed[4];
        Func<Task<double>> Side(int index, Func<Task<Timed>> run) => async () => (last[index] = await run()).Seconds;
        Task Alone() => new Simulation(tape, Draws, seed: 1).RunAsync(1, CancellationToken.None);
        var seconds = await Measure.InTurnAsync(
            warmUps: 2,
            rounds: 15,
            Side(0, () => NumpyAsync(tape)),
            Side(1, () => SimulateAsync(tape, 10 * Draws, threads: 2)),
            Side(2, () => SimulateAsync(tape, Draws, threads: 2)),
            Side(3, () => SimulateAsync(tape, Draws, threads: 1)),
            () => Measure.SecondsAsync(() => Task.WhenAll(Alone(), Alone())));
        Timed Median(int side) => last[side] with { Seconds = seconds[side] };
        var (numpy, many, two, one, apart) = (Median(0), Median(1), Median(2), Median(3), seconds[4]);

        AgreeByChance(two.Figures, numpy.Figures);
        AgreeByChance(two.Figures, many.Figures);
        if (!one.Figures.SequenceEqual(two.Figures))
        {
            throw new InvalidOperationException("One thread and two gave different results.");
        }

        var size =
            $"{tape.Instructions.Length:N0} operations, {tape.Inputs.Length:N0} inputs, {tape.Outputs.Length:N0} results";
        return
        [
            new($"Monte Carlo, 10,000 draws of \"national\" ({size}), two cores", Measure.Time(two.Seconds),
                "numpy, which uses one core",
                Measure.Time(numpy.Seconds), numpy.Seconds / two.Seconds, Avx512F.IsSupported
                    ? "≥ 12× with AVX-512" : "≥ 8× with AVX2"),
            new("The same on one core", Measure.Time(one.Seconds), "numpy", Measure.Time(numpy.Seconds),
                numpy.Seconds / one.Seconds),
            new("The same on two cores", Measure.Time(two.Seconds), "one core", Measure.Time(one.Seconds),
                one.Seconds / two.Seconds,
                "≥ 1.7× as fast"),
            new("What two cores give here: two runs that share nothing, at once", Measure.Time(apart),
                "one after the other",
                Measure.Time(2 * one.Seconds), 2 * one.Seconds / apart),
            new("100,000 draws: time", Measure.Time(many.Seconds), "10,000", Measure.Time(two.Seconds),
                many.Seconds / two.Seconds, "≤ 11×"),
            new("100,000 draws: memory allocated", Measure.Megabytes(many.Bytes), "10,000",
                Measure.Megabytes(two.Bytes),
                many.Bytes / two.Bytes),
            new("The same, less the results kept", Measure.Megabytes(many.Bytes - many.Kept), "10,000",
                Measure.Megabytes(two.Bytes - two.Kept),
                (many.Bytes - many.Kept) / (two.Bytes - two.Kept), "about 1×"),
        ];
    }

    public static async Task<Line[]> WholeAsync()
    {
        var request = new AnalyzeUncertaintyRequest { Inventory = new Generated().National() };
        var (ours, theirs) = (Engine.InProcess().Inventories, (await Released.Build.Value).Inventories);

        // The ranges are not compared: docs/totals.md lists corrections that widen them.
        var (now, before) = (ours.AnalyzeUncertainty(request).Analysis, theirs.AnalyzeUncertainty(request).Analysis);
        if (!now.Figures.Select(figure => figure.Co2ET).SequenceEqual(before.Figures.Select(figure => figure.Co2ET)))
        {
            throw new InvalidOperationException("The two sides give different figures.");
        }

        var seconds = await Measure.InTurnAsync(warmUps: 5, rounds: 9, [.. new[] { ours, theirs }.Select(client =>
            (Func<Task<double>>)(() => Measure.SecondsAsync(
                () => client.AnalyzeUncertaintyAsync(request).ResponseAsync)))]);
        return [Line.Faster("`AnalyzeUncertainty` of \"national\", whole", seconds[0], "the last release",
            seconds[1], 3)];
    }

    private static async Task<Timed> SimulateAsync(Tape tape, int draws, int threads)
    {
        var (figures, bytes, kept) = (Array.Empty<Drawn>(), 0L, 0L);
        var seconds = await Measure.SecondsAsync(async () =>
        {
            var before = GC.GetTotalAllocatedBytes();
            var simulation = new Simulation(tape, draws, seed: 1);
            var outcomes = await simulation.RunAsync(threads, CancellationToken.None);
            (bytes, kept) = (GC.GetTotalAllocatedBytes() - before, simulation.Bytes);
            figures = [.. tape.Outputs.Select(node => outcomes[node].Simulated!).Select(drawn => new Drawn(
                drawn.Mean, drawn.StandardDeviation, drawn.Low, drawn.High,
                drawn.SamplingErrorPercent / 100 * (drawn.High - drawn.Low)))];
        });
        return new Timed(seconds, figures, bytes, kept);
    }

    private static async Task<Timed> NumpyAsync(Tape tape)
    {
        var path = Path.GetTempFileName();
        try
        {
            var inputs = tape.Inputs.Select(input => new
            {
                Key = input.Leaf.DrawKey,
                Shape = input.Distribution.GetType().Name,
                Parameters = input.Distribution.Parameters(),
                input.Distribution.Min,
                input.Distribution.Max,
            });
            await File.WriteAllTextAsync(path,
                JsonSerializer.Serialize(new { Draws, tape.Slots, tape.Instructions, inputs }, Json));
            return JsonSerializer.Deserialize<Timed>(await Measure.PythonAsync("monte_carlo.py", path), Json)!;
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Fails unless every mean and percentile agrees within the sampling errors of the two sides.</summary>
    private static void AgreeByChance(Drawn[] ours, Drawn[] theirs)
    {
        Measure.Agree("the number of results", ours.Length, theirs.Length);
        foreach (var (a, b) in ours.Zip(theirs))
        {
            // The slack is for a result that is all but constant, whose spread is rounding.
            var slack = Math.Abs(a.Mean) * 1e-9;
            var ofMean = (StandardErrors * double.Hypot(a.Deviation, b.Deviation) / Math.Sqrt(Draws)) + slack;
            var ofEnds = (StandardErrors * double.Hypot(a.Error, b.Error) / 1.96) + slack;
            if (!(Math.Abs(a.Mean - b.Mean) <= ofMean && Math.Abs(a.Low - b.Low) <= ofEnds
                && Math.Abs(a.High - b.High) <= ofEnds))
            {
                throw new InvalidOperationException($"The two sides disagree: {a} and {b}.");
            }
        }
    }

    /// <param name="Error">Half the 95% interval of the less certain of the two percentiles.</param>
    private sealed record Drawn(double Mean, double Deviation, double Low, double High, double Error);

    private sealed record Timed(double Seconds, Drawn[] Figures, double Bytes, double Kept);
}
