using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>The scenarios of an inventory, ready to be compiled to one last year.</summary>
internal sealed class Scenarios
{
    public const string Baseline = "baseline";

    private readonly Compiler compiler;
    private readonly Inventory inventory;
    private readonly FactorsInUse inUse;
    private readonly ILookup<string, int> rows;

    private Scenarios(Compiler compiler, Inventory inventory, InventoryResult history, int last, FactorsInUse inUse)
    {
        (this.compiler, this.inventory, this.inUse) = (compiler, inventory, inUse);
        (History, Horizon) = (history, new Horizon(history.Years[^1], last));
        rows = inventory.Scenarios.Index().ToLookup(row => NameOf(row.Item.Scenario), row => row.Index);
    }

    public InventoryResult History { get; }

    public Horizon Horizon { get; }

    /// <summary>Those beside the baseline, in the order of the table.</summary>
    public IEnumerable<string> Names => rows.Select(scenario => scenario.Key).Where(name => name != Baseline);

    /// <exception cref="InputException">The inventory has errors, or the last year is out of reach.</exception>
    public static async Task<Scenarios> OpenAsync(Compiler compiler, Inventory? given, int last,
        CancellationToken cancellation)
    {
        var history = await compiler.CompileAsync(given, new() { View = View.WithoutFigures }, cancellation);
        var (latest, furthest) = (history.Years[^1], Math.Min(Limits.LastYear, history.Years[^1] + Limits.Years - 1));
        if (last <= latest || last > furthest)
        {
            throw new InputException(Places.Of("to"), Messages.ProjectToOutOfRange(last, latest + 1, furthest));
        }

        // The years are fixed, so that the rows which a step adds do not become years of the inventory for the next.
        var inventory = new Draft(given!, new Calculation(given!, null, cancellation)).Inventory;
        inventory.Settings.Years = YearList.Format(history.Years);
        inventory.Settings.ClearBaseYear();
        var inUse = await FactorsInUse.FindAsync(compiler, inventory, latest, cancellation);
        return new(compiler, inventory, history, last, inUse);
    }

    /// <summary>A row with no measure is a measure of its own, which is called by its table and column.</summary>
    public List<(string Name, List<int> Rows)> MeasuresOf(string scenario) =>
    [
        .. rows[scenario].GroupBy(index => inventory.Scenarios[index] is var row && row.Measure.Trim().Length > 0
            ? row.Measure.Trim()
            : Sources.Path([row.Table, row.Column, .. row.Selectors.Values, row.Name]))
            .Select(measure => (measure.Key, measure.ToList())),
    ];

    /// <exception cref="InputException">There is no such scenario.</exception>
    public IEnumerable<int> RowsOf(string scenario) => NameOf(scenario) is var name && name == Baseline ? []
        : rows.Contains(name) ? rows[name]
        : throw new InputException(Places.Of("scenario"), Spelling.Unknown("scenario", scenario, [Baseline, .. Names]));

    /// <summary>The latest year and those after it, under the baseline's rows and then these.</summary>
    public Task<InventoryResult> CompileAsync(IEnumerable<int> own, IEnumerable<int> derivationYears,
        CancellationToken cancellation) =>
        compiler.CompileAsync(
            inventory,
            new EstimateOptions { View = View.WithoutFigures, DerivationYears = { derivationYears } },
            cancellation,
            new Continuation(Horizon, [.. rows[Baseline], .. own.Order()], inUse).Steps);

    private static string NameOf(string scenario) =>
        scenario.Trim() is var name && (name.Length == 0 || name.Equals(Baseline, StringComparison.OrdinalIgnoreCase))
            ? Baseline : name;
}
