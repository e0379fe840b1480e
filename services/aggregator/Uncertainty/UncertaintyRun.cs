using Mizan.Aggregator.Uncertainty.Folded;
using Mizan.Aggregator.Uncertainty.MonteCarlo;

namespace Mizan.Aggregator.Uncertainty;

/// <summary>One uncertainty analysis, from the request to its result.</summary>
internal sealed class UncertaintyRun
{
    private const int DefaultDraws = 10_000;

    // Each run takes every core, so more at once would add only memory. A few, so that a long run does not hold up a
    // short one.
    private static readonly SemaphoreSlim Turns = new(3);
    private static readonly long MostBytes = Math.Min(1L << 30, WorkingMemory.Bytes / 2);
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    private readonly AnalyzeUncertaintyRequest request;
    private Simulation? simulation;

    /// <exception cref="InputException">The number of draws is out of bounds.</exception>
    public UncertaintyRun(AnalyzeUncertaintyRequest request)
    {
        this.request = request;
        if (Draws is < 1 or > Limits.Draws)
        {
            throw new InputException(Places.Of("draws"), Messages.DrawsOutOfRange(Draws, Limits.Draws));
        }
    }

    public int Draws => request.HasDraws ? request.Draws : DefaultDraws;

    public int DrawsDone => simulation?.DrawsDone ?? 0;

    public int Threads { get; init; } = Environment.ProcessorCount;

    private long Seed => request.HasSeed ? request.Seed : 1;

    /// <summary>The code that draws every quantity of a model that is not a constant.</summary>
    public static Tape TapeOf(Model model) =>
        new(model.Graph, model.Outputs.Where(node => node.Kind == NodeKind.Input || node.Operands.Length > 0));

    public static List<int> BaseAndLatest(Inventory inventory) =>
        new Calculation(inventory, null).Years is [var first, ..] years
        ? [inventory.Settings is { HasBaseYear: true } ? inventory.Settings.BaseYear : first, years[^1]]
        : [];

    public Task<UncertaintyAnalysis> RunAsync(Compiler compiler, CancellationToken cancellation) =>
        InTurnAsync(() => CompileAsync(compiler, cancellation), cancellation);

    /// <param name="whole">An inventory with a derivation of these years.</param>
    public Task<UncertaintyAnalysis> OfResultAsync(InventoryResult whole, List<int> years,
        CancellationToken cancellation) =>
        InTurnAsync(() => Task.FromResult(Narrowed(whole, years)), cancellation);

    /// <summary>Runs the analysis, and tells of its progress until it tells of its result.</summary>
    public async Task WatchAsync(Compiler compiler, Func<WatchUncertaintyResponse, Task> tell,
        CancellationToken cancellation)
    {
        var running = RunAsync(compiler, cancellation);
        while (await Task.WhenAny(running, Task.Delay(ProgressInterval, CancellationToken.None)) != running)
        {
            await tell(new() { DrawsDone = DrawsDone, Draws = Draws });
        }

        await tell(new() { Analysis = await running, DrawsDone = Draws, Draws = Draws });
    }

    /// <param name="result">An inventory with a derivation of all its estimates.</param>
    public async Task<UncertaintyAnalysis> AnalyzeAsync(InventoryResult result, CancellationToken cancellation)
    {
        var (model, running) = await Simulation.OffThePool(() => Prepare(result), cancellation);

        // Approach 1 needs no draws, so it runs beside them.
        var propagating = Simulation.OffThePool(() => new UncertaintyReport(result, model), cancellation);
        var simulated = new Approach2(await running.RunAsync(Threads, cancellation));
        var report = await propagating;
        (report.Analysis.Draws, report.Analysis.Seed) = (Draws, Seed);
        report.AddSimulated(simulated, running.Cuts);
        report.Analysis.KeyCategories.Subsets.AddRange(request.WithoutLand ? [Subset.WithoutLand] : []);
        return report.Analysis;
    }

    private async Task<UncertaintyAnalysis> InTurnAsync(Func<Task<InventoryResult>> compile,
        CancellationToken cancellation)
    {
        await Turns.WaitAsync(cancellation);
        try
        {
            return await AnalyzeAsync(await compile(), cancellation);
        }
        finally
        {
            Turns.Release();
        }
    }

    private async Task<InventoryResult> CompileAsync(Compiler compiler, CancellationToken cancellation)
    {
        var years = Enumerable.Range(Limits.FirstYear, Limits.LastYear - Limits.FirstYear + 1).ToList();
        if (request is { Years.Count: > 0, Inventory: { } inventory })
        {
            years = [.. request.Years, .. BaseAndLatest(inventory).Take(1)];
        }

        var options = new EstimateOptions { DerivationYears = { years }, View = View.WithoutFigures };
        var whole = await compiler.CompileAsync(request.Inventory, options, cancellation);
        if (request.Years.Except(whole.Years).Select(year => (int?)year).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                Places.Of("years"), Messages.YearNotInInventory(unknown, YearList.Format(whole.Years)));
        }

        return Narrowed(whole, years);
    }

    /// <summary>The years and estimates asked for. Its years are those that have a figure.</summary>
    private InventoryResult Narrowed(InventoryResult whole, List<int> years)
    {
        var asked = whole.Estimates.Where(estimate => years.Contains(estimate.Year));
        var estimates = request.WithoutLand
            ? asked.SelectMany(ReportingSectors.ByLand).Where(estimate => !estimate.Land).ToList() : [.. asked];
        return new InventoryResult
        {
            KeyCategories = whole.KeyCategories,
            Name = whole.Name,
            Edition = whole.Edition,
            Gwp = whole.Gwp,
            BaseYear = whole.BaseYear,
            Years = { estimates.Where(estimate => estimate.HasCo2ET).Select(estimate => estimate.Year).Distinct() },
            Estimates = { estimates },
            Problems = { whole.Problems },
            Explanations = { whole.Explanations },
            Derivation = whole.Derivation,
        };
    }

    private (Model, Simulation) Prepare(InventoryResult result)
    {
        if (result.Years.Count == 0)
        {
            throw new InputException(null, Messages.NoFigureToAnalyse);
        }

        var model = new Model(result, ReportingCodes.Checked(request.Codes), request.ByProvince);
        simulation = new Simulation(TapeOf(model), Draws, Seed);
        if (simulation.Bytes > MostBytes)
        {
            var most = Draws * MostBytes / simulation.Bytes / 1000 * 1000;
            throw new InputException(Places.Of("draws"), Messages.DrawsNeedTooMuchMemory(Draws, most));
        }

        WorkingMemory.Need(MemoryUse.Draws, simulation.Bytes);
        return (model, simulation);
    }
}
