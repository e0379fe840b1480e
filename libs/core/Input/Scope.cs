using System.Globalization;

namespace Mizan.Core;

/// <summary>A factor as a row gives it. <paramref name="Identity"/> is that row's name and selectors.</summary>
internal sealed record FactorCell(
    ColumnName Name, double Value, Place Place, string Identity, TableColumnId Column, string Reference = "");

/// <summary>
/// Where a calculation stands: a year, a row with its cells, and the <see cref="Core.Plan"/> of the selectors that
/// hold. Scopes are layered, from the settings outward, and the nearest layer that says something wins.
/// </summary>
internal class Scope
{
    // The nearest scope that brought cells of its own, and for that one, the next beyond it.
    private readonly Scope holder;
    private readonly Scope? outerHolder;
    private readonly Row? row;

    /// <summary>A scope with cells of its own, which come before those of <paramref name="outer"/>.</summary>
    public Scope(Calculation calculation, Plan plan, Scope? outer, Row? row, FactorCell[] factors) =>
        (Calculation, Plan, holder, outerHolder, this.row, FactorCells) =
            (calculation, plan, this, outer?.holder, row ?? this as Row, factors);

    private Scope(Scope like, Plan plan, Scope? outer = null, Row? row = null, FactorCell[]? factors = null)
    {
        (Calculation, Plan, this.row, FactorCells) = (like.Calculation, plan, row, factors!);
        (holder, outerHolder) = (factors is null ? like.holder : this, outer?.holder);
        (Year, Name, Subject, Origin) = (like.Year, like.Name, like.Subject, like.Origin);
        (IsQuiet, Recorder) = (like.IsQuiet, like.Recorder);
    }

    public Calculation Calculation { get; }

    public Plan Plan { get; protected set; }

    public Edition Edition => Calculation.Edition;

    /// <summary>0 for a row that holds in all years.</summary>
    public int Year { get; init; }

    /// <summary>The row's <c>name</c>, or empty.</summary>
    public string Name { get; init; } = "";

    /// <summary>The row's key and name, as messages give them.</summary>
    public string Subject { get; init; } = "";

    /// <summary>The table and row that it stands for.</summary>
    public Place Origin { get; init; } = null!;

    /// <summary>Null unless a derivation is wanted for this year.</summary>
    public Recorder? Recorder { get; init; }

    protected FactorCell[] FactorCells { get; set; }

    protected bool IsQuiet { get; set; }

    /// <summary>The key of a selector: given, or implied by another.</summary>
    public string? Key(Selector selector) =>
        selector == Selector.Year ? Year.ToString(CultureInfo.InvariantCulture)
        : selector == Selector.RowName ? Name
        : Plan.Resolve(selector, Calculation.Uses.NoteRead).Key;

    /// <summary>The key that stands in a column.</summary>
    public string? Key(ColumnName column) => Plan.Direct(column, Calculation.Uses.NoteRead).Key;

    /// <summary>The key of a selector, or else the one that the catalogue assumes, with an assumption.</summary>
    public string? KeyOrAssumed(Selector selector)
    {
        var key = Key(selector);
        if (key is null && selector.Assumed is not null)
        {
            Assume(selector.Assumption);
        }

        return key ?? selector.Assumed;
    }

    /// <summary>This scope with one selector set; or, with a null key, unset.</summary>
    public Scope With(Selector selector, string? key) => With(selector.LayerOf(key ?? ""));

    public Scope With(KeyLayer keys) => new(this, Plan.With(keys));

    /// <summary>This scope with a selector set, unless it is set already.</summary>
    public Scope Unless(Selector selector, string key) => Key(selector) is null ? With(selector, key) : this;

    /// <summary>
    /// This scope under another row, whose selectors and cells come first. Year, name and place stay.
    /// </summary>
    public Scope Under(Row other) => new(this, Plan.With(other.Plan.Layer), this, other, other.FactorCells);

    /// <summary>This scope in another year: for a row that acts on later years, or holds in all.</summary>
    public Scope InYear(int year) => new(this, Plan) { Year = year, Recorder = Calculation.RecorderFor(year) };

    /// <summary>
    /// This scope in or out of the derivation, whatever its year: a row of history feeds later years.
    /// </summary>
    public Scope Recording(bool recorded) => new(this, Plan) { Recorder = recorded ? Calculation.Recorder : null };

    /// <summary>This scope under another name, for a figure that is made from several rows.</summary>
    public Scope Called(string name, string subject) => new(this, Plan) { Name = name, Subject = subject };

    /// <summary>This scope with no warnings or assumptions: for a factor that will not count.</summary>
    public Scope Quiet() => new(this, Plan) { IsQuiet = true };

    /// <summary>
    /// A figure of the nearest row with the column: unknown for a notation key, and null if it is empty.
    /// </summary>
    public Quantity? Cell(ColumnName column) => Owner(column, out var schema).Read(schema, this);

    /// <summary>Whether a cell holds anything. Asking does not count as using it.</summary>
    public bool Has(ColumnName column) => Owner(column, out var schema).Holds(schema);

    /// <summary>A factor that is given in a cell of the row.</summary>
    public Quantity? FactorOnRow(Parameter factor)
    {
        for (var layer = holder; layer is not null; layer = layer.outerHolder)
        {
            foreach (var cell in layer.FactorCells)
            {
                if (cell.Name == factor.Column)
                {
                    return Take(cell, factor, layer);
                }
            }
        }

        return null;
    }

    public Place Place(string column = "")
    {
        for (var layer = holder; layer is not null && column.Length > 0; layer = layer.outerHolder)
        {
            foreach (var factor in layer.FactorCells)
            {
                if (factor.Name.Name == column)
                {
                    return factor.Place;
                }
            }

            if (layer.row is { Table: var table } owner
                && (table.Find(column) is not null || table.Selectors(owner.Message)?.ContainsKey(column) == true))
            {
                return new Place(owner.Origin) { Column = column };
            }
        }

        return column.Length == 0 ? Origin : new Place(Origin) { Column = column };
    }

    public void Error(Message message, string column = "") => Add(Severity.Error, message, column);

    public void Warn(Message message, string column = "") => Add(Severity.Warning, message, column);

    public void Assume(Message message, string column = "") => Add(Severity.Assumption, message, column);

    /// <summary>Lists what a quality check found, if checks were asked for.</summary>
    /// <param name="message">Its code is that of a row of the catalogue's checks.</param>
    public void Finding(Message message, string column = "")
    {
        if (Calculation.Checks)
        {
            Add(Severity.Finding, message, column, QualityCheck.All[message.Code].SectionIn(Edition));
        }
    }

    /// <summary>Takes the answer of a look-up: its columns count as read, and its notes are said of this row.</summary>
    public List<FactorEntry>? Accept(Found found)
    {
        found.Read.ForEach(Calculation.Uses.NoteRead);
        foreach (var (severity, message) in found.Notes)
        {
            Add(severity, message, "");
        }

        return found.Entries;
    }

    /// <summary>
    /// The year, name, selectors and factor cells, to go with a figure that is handed to another sector.
    /// </summary>
    public HandedRow Export()
    {
        var handed = new HandedRow { Year = Year, Name = Name, Place = Origin, Key = Subject };
        handed.Selectors.AddRange(Plan.Handed);
        for (var layer = holder; layer is not null; layer = layer.outerHolder)
        {
            foreach (var (name, value, place, identity, _, _) in layer.FactorCells)
            {
                handed.Factors.Add(
                    new HandedFactor { Parameter = name, Value = value, Place = place, Selectors = identity });
            }
        }

        return handed;
    }

    /// <summary>A scope beside this one, for the same row, with other selectors and factor cells.</summary>
    protected Scope Beside(KeyLayer keys, FactorCell[] factors) =>
        new(this, Calculation.Settings.Plan.With(keys), outerHolder, row, factors);

    private Quantity Take(FactorCell cell, Parameter factor, Scope layer)
    {
        Calculation.Uses.NoteRead(cell.Column);
        var marks = Leaves.MarksOf(factor, cell.Value, this)
            | Calculation.FilledMark(cell.Place.Table, cell.Place.Row, cell.Place.Column);
        return Recorder?.At(Leaves.Record(Recorder, cell, factor, layer, this), marks)
            ?? new Quantity(cell.Value, marks);
    }

    private Row Owner(ColumnName column, out ColumnSchema schema)
    {
        for (var layer = holder; layer is not null; layer = layer.outerHolder)
        {
            if (layer.row?.Table.Find(column) is { } found)
            {
                schema = found;
                return layer.row;
            }
        }

        throw new ArgumentException($"No row of this scope has a column {column}.", nameof(column));
    }

    private void Add(Severity severity, Message message, string column, string section = "")
    {
        if (!IsQuiet || severity == Severity.Error)
        {
            Calculation.Problems.Add(new Note(severity, Place(column), message, Subject, Year, section));
        }
    }
}
