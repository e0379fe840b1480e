using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>The latest year of an inventory, and the last that is projected.</summary>
internal readonly record struct Horizon(int Latest, int Last)
{
    public IEnumerable<int> Future => Enumerable.Range(Latest + 1, Last - Latest);

    /// <summary>The last year without a row's change, and the year in which it is complete.</summary>
    public (int Start, int Full) SpanOf(ScenarioRow row) => (row.HasStartYear ? row.StartYear : Latest) is var start
        && row.HasFullYear ? (start, row.FullYear) : (start, Math.Max(Last, start + 1));

    /// <summary>How much of a row's change has come about, from 0 to 1.</summary>
    public double Progress(ScenarioRow row, int year) => SpanOf(row) is var (start, full) && year >= full ? 1
        : year <= start ? 0
        : (double)(year - start) / (full - start);
}

/// <summary>A sound row of <c>scenarios</c>: which cells it speaks of, and what it makes of them.</summary>
internal sealed class ScenarioRule(Row row, Horizon horizon)
{
    private const string Growth = "growth";

    private readonly ScenarioRow given = (ScenarioRow)row.Message;
    private readonly List<(Selector Selector, string[] Keys)> conditions = row.Conditions();

    public Row Row => row;

    public TableSchema Table { get; } = Schema.Find(((ScenarioRow)row.Message).Table)!;

    public string Column => given.Column;

    public bool IsOfFactor => Table.Find(Column) is null;

    /// <summary>
    /// Whether it multiplies, so that it means the same for a count of animals as for a year's output.
    /// </summary>
    public bool IsRelative => given.Change is Growth or "percent";

    /// <summary>Whether it has found a cell to change, or has said why not.</summary>
    public bool HasServed { get; set; }

    public bool HasFailed { get; set; }

    /// <summary>Rows are checked one by one, since several may change the same cells in turn.</summary>
    public static ScenarioRule? Read(Calculation calculation, ScenarioRow given, int index, Horizon horizon)
    {
        var row = new Row(calculation, Schema.Scenarios, given, index);
        if (!row.IsValid || !Qualifiers.NamesNumbers(row, given.Table, given.Column))
        {
            return null;
        }

        var (fault, column) = given switch
        {
            { HasStartYear: true, HasFullYear: true } when given.FullYear < given.StartYear =>
                (Messages.ScenarioEndsBeforeStart(given.FullYear, given.StartYear), Columns.FullYear),
            { Change: Growth, Value: < -100 } => (Messages.ScenarioGrowthImpossible(given.Value), Columns.Value),
            { Table: "factors" } when !Catalogue.Parameters.ContainsKey(given.Column) =>
                (Messages.ScenarioNeedsFactor, Columns.Column),
            { Column: "manure_system_share" } => (Messages.ScenarioSharesInManure, Columns.Column),
            _ => (default(Message), Columns.Column),
        };
        if (fault is not null)
        {
            row.Error(fault, column);
        }

        return fault is null ? new ScenarioRule(row, horizon) : null;
    }

    public bool ActsIn(int year) =>
        given.Change == Growth ? YearsOfGrowth(year) > 0 : horizon.Progress(given, year) > 0;

    public Quantity Apply(Quantity cell, CellSource cells, int year)
    {
        var (value, progress) = (cells.Number(row, Columns.Value), horizon.Progress(given, year));
        return given.Change switch
        {
            Growth => cell * Quantity.Pow(1 + (value / 100), YearsOfGrowth(year)),
            "percent" => cell * (1 + (progress * value / 100)),
            "add" => cell + (progress * value),
            _ => progress == 1 ? value : cell + (progress * (value - cell)),
        };
    }

    /// <summary>The keys that it lists for a selector; null if it takes any.</summary>
    public string[]? KeysOf(Selector selector) => conditions.Find(pair => pair.Selector == selector).Keys;

    /// <param name="open">Selectors that are not compared.</param>
    public bool Selects(Scope other, params Selector?[] open) =>
        conditions.TrueForAll(pair => open.Contains(pair.Selector)
        || (other.Key(pair.Selector) is { } key && pair.Keys.Intersect(KeysAbove(pair.Selector, key)).Any()));

    // A name also stands for the parts that its row was split into.
    private static IEnumerable<string> KeysAbove(Selector selector, string key) =>
        selector == Selectors.Category ? Totals.Levels(key)
        : selector == Selector.RowName ? [key, .. key.Split('/')]
        : [key];

    private int YearsOfGrowth(int year) =>
        horizon.SpanOf(given) is var (start, full) ? Math.Min(year, full) - start : 0;
}
