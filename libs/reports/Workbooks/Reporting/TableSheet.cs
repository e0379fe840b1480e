namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>A row of a table, with the estimates behind it.</summary>
internal sealed record Entry(CrtRow Row, Lines Lines, string? Subdivision = null)
{
    public string Label => Subdivision is null ? Row.Label : "    " + Subdivision;
}

/// <param name="Cell">A number, notation keys, or null where the table has no cell.</param>
internal sealed record TableColumn(string Title, string Unit, Func<Entry, Datum?> Cell)
{
    /// <summary>A column that has a cell in every row.</summary>
    public static TableColumn Of(string title, string unit, Func<Lines, Datum?> cell) =>
        new(title, unit, entry => cell(entry.Lines));
}

/// <summary>
/// One sheet of the reporting tables. As in the UNFCCC's, labels are in column B and figures start in column C.
/// </summary>
internal sealed class TableSheet
{
    private const int HeadingRows = 5;

    public TableSheet(string name, string title, string caption, params double[] widths)
    {
        Sheet = new Sheet(name, [2, 62, .. widths.Length > 0 ? widths : [17]]) { Frozen = (HeadingRows, 2) };
        Sheet.Add(null, new Styled(title, Look.Bold));
        Sheet.Add(null, caption);
    }

    public Sheet Sheet { get; }

    /// <summary>The rows within some codes, each with its estimates.</summary>
    public static List<Entry> Entries(Lines lines, params string[] codes) =>
        [.. Crt.RowsWithin(codes).Select(row => new Entry(row, lines.Within(row.Code)))];

    /// <summary>
    /// The entries, each followed by its parts if it is one of the rows that a Party divides as it sees fit.
    /// </summary>
    public static IEnumerable<Entry> Divided(IEnumerable<Entry> entries, Func<CrtRow, bool> divides,
        Func<Estimate, string> subdivision) =>
        from entry in entries
        let parts = entry.Lines.By(line => subdivision(line.Estimate)).ToList()
        from row in divides(entry.Row) && parts.Exists(part => part.Key.Length > 0)
            ? parts.Select(part => new Entry(entry.Row, part.Lines, part.Key.Length > 0 ? part.Key : "no name"))
                .Prepend(entry)
            : [entry]
        select row;

    public static string KeyOf(Estimate estimate) => estimate.SourceKey;

    public TableSheet Block(string title, IEnumerable<Entry> entries, params TableColumn[] columns)
    {
        Heading(title, [.. columns.Select(column => (column.Title, column.Unit))]);
        foreach (var entry in entries)
        {
            Line(entry.Label, columns.Select(column => column.Cell(entry)),
                bold: entry.Subdivision is null && !entry.Row.IsLeaf);
        }

        return this;
    }

    public TableSheet Heading(string title, params (string Title, string Unit)[] columns)
    {
        Sheet.Add();
        Sheet.Add([null, .. columns.Select(column => column.Title).Prepend(title)
            .Select(text => new Styled(text, Look.Header))]);
        Sheet.Add([null, .. columns.Select(column => column.Unit.Length > 0 ? $"({column.Unit})" : "").Prepend("")
            .Select(text => new Styled(text, Look.Header))]);
        return this;
    }

    /// <param name="cells">One that is <see cref="Styled"/> keeps its look.</param>
    public TableSheet Line(string label, IEnumerable<Datum?> cells, bool bold = false)
    {
        Sheet.Add([null, new Styled(label, bold ? Look.Bold : Look.Plain),
            .. cells.Select(cell => cell as Styled ?? new Styled(cell, bold ? Look.BoldFigure : Look.Figure))]);
        return this;
    }

    /// <summary>Ends the sheet with its notes.</summary>
    public Sheet Notes(params string[] notes)
    {
        Sheet.Add();
        Array.ForEach(notes, note => Sheet.Add(null, note));
        return Sheet;
    }
}
