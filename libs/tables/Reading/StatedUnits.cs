using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>
/// Finds the unit of each figure. The nearest statement wins: the figure's cell, a column of units, a row of units, the
/// header, a title, a footnote. The aggregator converts, and refuses a unit that does not fit.
/// </summary>
internal sealed class StatedUnits
{
    private readonly Grid grid;
    private readonly Header header;
    private readonly Origins origins;
    private readonly Lazy<UnitBook> book;
    private readonly Lazy<TitleUnits> titles;
    private readonly List<FigureColumn> columns;
    private readonly Dictionary<int, FigureColumn> byIndex;
    private readonly Dictionary<string, Measure?> measures = [];
    private readonly Dictionary<(int Column, string? InCell, string? InRow), (string? Unit, Message? Fault)> known = [];

    public StatedUnits(Grid grid, Header header, Layout layout, Origins origins, Lazy<UnitBook> book)
    {
        (this.grid, this.header, this.origins, this.book) = (grid, header, origins, book);
        columns =
        [
            .. from pair in header.Fields.Concat(
                header.AcrossColumns.Select(column => (Column: column, Field: layout.Quantity!)))
               let schema = layout.Table.Find(pair.Field.Name)
               where layout.Table.TakesUnits && schema is { Kind: ColumnKind.Number }
               select new FigureColumn(pair.Column, schema, header.BareColumns.Contains(pair.Column)
                   || header.ColumnOf(schema.Name) != pair.Column
                   || schema.Spec.Unit.StartsWith("head", StringComparison.Ordinal)),
        ];
        byIndex = columns.ToDictionary(column => column.Index);
        titles = new(() => new TitleUnits(grid, header, layout, origins, columns, book.Value));
        Note(header.Row.Number, column => header.Units.GetValueOrDefault(column.Index));
    }

    /// <summary>Takes a row of units below the header.</summary>
    public void TakeRow(GridRow row) =>
        Note(row.Number,
            column => row[column.Index] is { Text: { } text and not "-", Merged: false } ? Headings.Bare(text) : null);

    /// <summary>Whether the text is a unit that is known.</summary>
    public bool IsUnit(string text) => columns.Count > 0 && MeasureOf(text) is not null;

    /// <summary>Reads the titles, nearest first, and then the footnotes.</summary>
    /// <returns>The footnotes that say nothing of units.</returns>
    public List<GridRow> Settle(List<GridRow> above, List<GridRow> footnotes, List<GridRow> data)
    {
        var near = columns.ToDictionary(column => column, column => column.Statements.Count);
        above.AsEnumerable().Reverse().ToList().ForEach(row => titles.Value.Read(row, data, isFootnote: false));
        var silent = footnotes.FindAll(row => !titles.Value.Read(row, data, isFootnote: true));
        foreach (var column in columns)
        {
            DropOverruled(column, near[column]);
        }

        var taken = columns.Where(column => column.Schema.IsTotal)
            .Select(column =>
                $"{column.Schema.Name} ({column.Statements.FirstOrDefault()?.Text ?? column.Schema.Spec.Unit})");
        foreach (var (at, text) in titles.IsValueCreated && header.UnitColumns.Count == 0 ? titles.Value.Doubts : [])
        {
            origins.Warn(at,
                taken.Any() ? Messages.TitleNotAUnit(text, taken.Distinct()) : Messages.TitleScaleNotApplied(text));
        }

        // A title may give a unit in words that nobody has listed.
        if (above.Count > 0 && titles.Value.Doubts.Count + header.UnitColumns.Count == 0
            && columns.Find(
                column => column is { IsOpen: true, IsCounted: true, Statements: [] }) is { Schema: var open })
        {
            origins.Assume(Origins.At(grid, above[^1].Number), Messages.TitleGivesNoUnit(open.Name, open.Spec.Unit));
        }

        return silent;
    }

    /// <summary>Whether a column's figures need <see cref="Of"/>, when their cells state no unit.</summary>
    public bool MayHave(int column) => header.UnitColumns.Count > 0 || header.BareColumns.Contains(column)
        || byIndex.GetValueOrDefault(column)?.Statements.Count > 0;

    /// <summary>The unit of a figure; null if it is that of its column.</summary>
    /// <param name="inCell">The unit that follows the figure in its cell.</param>
    public string? Of(GridRow row, int index, string? inCell)
    {
        if (!byIndex.TryGetValue(index, out var column))
        {
            return null;
        }

        var key = (index, inCell, InRow: UnitBeside(row, column));
        if (!known.TryGetValue(key, out var found))
        {
            known[key] = found = Choose(column, [.. ((string?[])[inCell, key.InRow]).OfType<string>(),
                .. column.Statements.Select(statement => statement.Text)]);
            if (found.Fault is not null)
            {
                origins.Error(header.At(grid, (inCell ?? key.InRow) is null ? header.Row.Number : row.Number, index),
                    found.Fault);
            }
        }

        return found.Unit;
    }

    public Measure? MeasureOf(string text) =>
        measures.TryGetValue(text, out var measure) ? measure : measures[text] = book.Value.Read(text);

    private void Note(int row, Func<FigureColumn, string?> unitOf)
    {
        foreach (var column in columns)
        {
            if (unitOf(column) is { } text)
            {
                column.Statements.Insert(0, new Statement(text, null, header.At(grid, row, column.Index)));
            }
        }
    }

    /// <summary>A title gives way to what is nearer: to "(ha)" in a header, and to the "ha" of area_ha.</summary>
    private void DropOverruled(FigureColumn column, int near)
    {
        foreach (var (index, far) in column.Statements.Index().Skip(near).Reverse().ToList())
        {
            var (own, nearer) = (column.Schema.Measure, index == 0 ? null : MeasureOf(column.Statements[0].Text));
            var isOtherUnit = nearer is null && !column.IsOpen && far.Measure is { Kind.Length: > 0 } measure
                && own is not null && (measure with { Scale = 1 })
                    .TimesInto(own, column.Schema.IsTotal) is not (null or 1);
            var isLostScale = far.Measure is { Scale: not 1 } && (index >= near + 1 || far.Measure.IsScaleOnly)
                && nearer is { Scale: var scale } && scale != far.Measure.Scale;
            if (isOtherUnit || isLostScale)
            {
                var taken = index == 0 ? column.Schema.Spec.Unit : column.Statements[0].Text;
                origins.Warn(far.At, Messages.NearerUnitTaken(far.Text, column.Schema.Name, taken));
                column.Statements.RemoveAt(index);
            }
        }
    }

    /// <summary>
    /// What the columns of units say of this figure. One that names no figure serves those that it fits.
    /// </summary>
    private string? UnitBeside(GridRow row, FigureColumn column)
    {
        foreach (var (index, figure) in header.UnitColumns)
        {
            if (row[index].Text is not { } text || text == "-")
            {
                continue;
            }

            if (figure is not null ? figure == column.Index : Serves(MeasureOf(text), column))
            {
                return text;
            }
        }

        return null;
    }

    private bool Serves(Measure? measure, FigureColumn column)
    {
        bool Fits(FigureColumn other) => measure is not null && other.Takes(measure);
        return columns.Exists(other => other.Schema.IsTotal && Fits(other)) ? column.Schema.IsTotal && Fits(column)
            : columns.Exists(other => other.Schema.IsTotal) ? column.Schema.IsTotal
            : Fits(column) || !columns.Exists(Fits);
    }

    private (string? Unit, Message? Fault) Choose(FigureColumn column, List<string> nearestFirst)
    {
        var (name, own) = (column.Schema.Name, column.Schema.Spec.Unit);
        var unit = nearestFirst.FirstOrDefault();
        if (unit == own)
        {
            return default;
        }

        // A scale alone multiplies the unit that is stated farther off.
        var isScale = unit is null || MeasureOf(unit) is { IsScaleOnly: true };
        var scaled = isScale ? nearestFirst.Find(text => MeasureOf(text) is not { IsScaleOnly: true }) : null;
        if (isScale && scaled is null && header.BareColumns.Contains(column.Index))
        {
            return (null, Messages.ColumnNeedsUnit(header.Row[column.Index], name, own));
        }

        if (scaled is not null && MeasureOf(scaled) is { Scale: not 1 } twice)
        {
            return twice.Scale == MeasureOf(unit!)!.Scale
                ? (scaled, null) : (null, Messages.TwoUnitsStated(unit, scaled, name));
        }

        unit = scaled is null ? unit : $"{unit} {scaled}";
        var isOwn = unit is null
            || (column.Schema.Measure is { } wanted && MeasureOf(unit) is { IsLocal: false } measure
            && measure.TimesInto(wanted, column.Schema.IsTotal) == 1);
        return (isOwn ? null : unit, null);
    }
}
