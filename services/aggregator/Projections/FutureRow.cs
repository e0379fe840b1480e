using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>
/// A formula that is worked out once as a number, and once for a derivation, however many others read it.
/// </summary>
internal sealed class Formula(Func<CellSource, Quantity> work)
{
    private Quantity? plain;
    private Quantity? recorded;

    public double Value => In(default).Value;

    public Quantity In(CellSource cells) => cells.IsRecorded ? recorded ??= work(cells) : plain ??= work(cells);
}

/// <summary>A row of a projected year, with the cells that have changed so far.</summary>
internal sealed class FutureRow(TableSchema table, Row template, int index)
{
    public TableSchema Table => table;

    /// <summary>The given row that it repeats.</summary>
    public Row Template { get; } = template;

    /// <summary>Its place in the draft.</summary>
    public int Index => index;

    /// <summary>Where its selectors are found. For a row of manure, that is under its herd.</summary>
    public Scope Scope { get; init; } = template;

    /// <summary>Whether it is a manure system that took no share in the latest year.</summary>
    public bool IsNew { get; init; }

    /// <summary>The rule is null for a cell that is only restated.</summary>
    public Dictionary<string, (Formula Formula, ScenarioRule? Rule)> Cells => field ??= [];

    /// <summary>Null if the cell holds no number.</summary>
    public Formula? this[string column] => Cells.TryGetValue(column, out var cell) ? cell.Formula
        : Template.Table == Table && Table.NumberIn(Template.Message, column) is not null
            ? new(cells => cells.Number(Template, column))
            : null;
}
