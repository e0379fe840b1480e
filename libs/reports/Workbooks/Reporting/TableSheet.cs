namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>A row of a table, with the estimates behind it.</summary>
internal sealed record Entry(CrtRow Row, Lines Lines, string? Subdivision = null)
{
    public string Label => Subdivision is null ? Row.Label : "    " + Subdivision;
}

/// <summary>A cell of a table: a number, notation keys, or null where the table has no cell.</summary>
internal delegate Datum? CellRule(Entry entry, CrtColumn column);

/// <summary>A cell with its rule, which can be applied again to a part of its row.</summary>
internal sealed record TableCell(string Sheet, Entry Entry, CrtColumn Column, CellRule Rule, Datum Value);

/// <summary>What heads every sheet of a workbook.</summary>
/// <param name="Marks">The year, the submission and the Party, as the UNFCCC's tables give them.</param>
internal sealed record Caption(string Text, params string[] Marks);

/// <summary>
/// One sheet of the reporting tables. As in the UNFCCC's, labels are in column B and figures start in column C.
/// </summary>
internal sealed class TableSheet
{
    private const int HeadingRows = 6;

    private readonly Sheet sheet;
    private readonly Caption caption;

    public TableSheet(string name, string title, Caption caption, params double[] widths)
    {
        this.caption = caption;
        sheet = new Sheet(name, [2, 62, .. widths.Length > 0 ? widths : [17]]) { Frozen = (HeadingRows, 2) };
        sheet.Add(null, new Styled(title, Look.Bold));
        sheet.Add(null, new Styled(caption.Text, Look.Wrapped));
        sheet.Add();
    }

    /// <summary>The cells of the rows that are no subdivision.</summary>
    public List<TableCell> Cells { get; } = [];

    /// <summary>The rows within some codes, each with its estimates.</summary>
    public static List<Entry> Entries(Lines lines, params string[] codes) =>
        [.. lines.Layout.Within(codes).Select(row => new Entry(row, lines.Within(row.Code)))];

    /// <summary>The entries, each followed by its parts if it is a row that a Party divides as it sees fit.</summary>
    public static IEnumerable<Entry> Divided(IEnumerable<Entry> entries) =>
        from entry in entries
        let parts = entry.Lines.By(line => entry.Row.PartOf(line.Estimate)).ToList()
        from row in parts.Exists(
            part => part.Key.Length > 0 && !part.Key.Equals(entry.Row.Name, StringComparison.OrdinalIgnoreCase))
            ? parts.Select(part => new Entry(entry.Row, part.Lines, part.Key.Length > 0 ? part.Key : "no name"))
                .Prepend(entry)
            : [entry]
        select row;

    /// <summary>A block with the columns that the catalogue gives this sheet.</summary>
    public TableSheet Block(string title, IEnumerable<Entry> entries, CellRule rule, string block = "") =>
        Block(title, entries, rule, [.. CrtColumn.In(sheet.Name, block)]);

    public TableSheet Block(string title, IEnumerable<Entry> entries, CellRule rule, IReadOnlyList<CrtColumn> columns)
    {
        Heading(title, [.. columns.Select(column => (column.Title, column.Unit))]);
        foreach (var entry in entries)
        {
            Line(entry.Label, entry, columns, rule, bold: entry.Subdivision is null && !entry.Row.IsLeaf);
            if (Layout.IsCattle(entry.Row.Code))
            {
                sheet.Add(null, $"Option {entry.Lines.Layout.Option}:");
            }
        }

        return this;
    }

    public TableSheet Heading(string title, params (string Title, string Unit)[] columns)
    {
        sheet.Add();
        sheet.Add([null, .. columns.Select(column => column.Title).Prepend(title)
            .Select(text => new Styled(text, Look.Header))]);
        sheet.Add([null, .. columns.Select(column => column.Unit.Length > 0 ? $"({column.Unit})" : "").Prepend("")
            .Select(text => new Styled(text, Look.Header))]);
        return this;
    }

    /// <param name="columns">Null passes over a column.</param>
    public TableSheet Line(string label, Entry entry, IEnumerable<CrtColumn?> columns, CellRule rule, bool bold = false)
    {
        var values = new List<Datum?>();
        foreach (var column in columns)
        {
            values.Add(column is null ? null : rule(entry, column));
            if (entry.Subdivision is null && values[^1] is { } value)
            {
                Cells.Add(new TableCell(sheet.Name, entry, column!, rule, value));
            }
        }

        return Line(label, values, bold);
    }

    /// <param name="cells">One that is <see cref="Styled"/> keeps its look.</param>
    public TableSheet Line(string label, IEnumerable<Datum?> cells, bool bold = false)
    {
        sheet.Add([null, new Styled(label, bold ? Look.Bold : Look.Wrapped),
            .. cells.Select(cell => cell as Styled ?? new Styled(cell, bold ? Look.BoldFigure : Look.Figure))]);
        return this;
    }

    public TableSheet Notes(params string[] notes)
    {
        sheet.Add();
        Array.ForEach(notes, note => sheet.Add(null, note));
        return this;
    }

    /// <summary>Ends the sheet, with the caption's marks at the top of its last column.</summary>
    public Sheet Finish()
    {
        var width = Math.Max(sheet.Rows.Max(row => row.Length), 3);
        foreach (var (index, mark) in caption.Marks.Index())
        {
            var row = sheet.Rows[index];
            sheet.Rows[index] = [.. row, .. new Datum?[width - 1 - row.Length], new Styled(mark, Look.Figure)];
        }

        return sheet;
    }
}
