using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Tells the rows of data from comments, repeated headers, units, totals and footnotes.</summary>
internal sealed class RowFilter(Grid grid, Header header, Layout layout, Origins origins, StatedUnits units)
{
    private readonly int? keyColumn = layout.Table.Find(layout.Table.Spec.Key)?.Spec.Required == true
        ? header.ColumnOf(layout.Table.Spec.Key) : null;
    private readonly int[] remarkColumns = header.Columns(field => field.Kind == FieldKind.Remark);
    private readonly int[] labelColumns =
        header.Columns(field =>
            field is { Kind: FieldKind.Key, Name: not "province" } or { Name: "year" }
                or { Kind: FieldKind.Text, Spec.Required: true });

    private readonly Dictionary<string, bool> saysTotal = [];

    /// <summary>The comments, and the lines of text below the table.</summary>
    public List<GridRow> Footnotes { get; } = [];

    public List<GridRow> DataRows()
    {
        var below = grid.Rows.Skip(header.Position + 1).ToList();
        if (grid.Format != GridFormat.Json)
        {
            Footnotes.AddRange(below.Where(row => IsComment(row) && row.Filled.Count() == 1));
            below.RemoveAll(row => IsOnlyMerged(row) || IsComment(row) || RepeatsHeader(row));
            if (below.Count > 0 && IsUnits(below[0]))
            {
                units.TakeRow(below[0]);
                below.RemoveAt(0);
            }

            while (below.Count > 1 && IsFootnote(below[^1]))
            {
                Footnotes.Add(below[^1]);
                below.RemoveAt(below.Count - 1);
            }
        }

        // These tables hold sentences and titles, which may well begin with "Total".
        if (layout.Table.Name is not ("explanations" or "scenarios"))
        {
            below.RemoveAll(IsTotal);
        }

        return below;
    }

    private static bool IsOnlyMerged(GridRow row) => Array.TrueForAll(row.Cells, cell => cell.IsEmpty || cell.Merged);

    // A name may begin with #, and so do a spreadsheet's errors.
    private bool IsComment(GridRow row) => row[0] is { Kind: CellKind.Text, Text: ['#', ..] or ['`', '`', '`', ..] }
        && (row.Filled.Count() == 1 || (row[0].Text is ['#', ' ', ..] && labelColumns.Contains(0)));

    private bool RepeatsHeader(GridRow row) => row.Cells.AsSpan().SequenceEqual(header.Row.Cells);

    /// <summary>
    /// Whether the row gives units and no figure: those of its columns or, if it has no year and no key, any words.
    /// </summary>
    private bool IsUnits(GridRow row)
    {
        var figures = header.Fields.Where(pair => pair.Field.Kind == FieldKind.Number)
            .Concat(header.AcrossColumns.Select(column => (Column: column, Field: layout.Quantity!))).ToList();
        bool IsOwn((int Column, Field Field) pair) => IsUnit(row[pair.Column], pair.Field);
        bool IsWords(Cell cell) => cell.Text is { } text && CellReader.Notation(text) is null
            && (NumberText.Parse(text) is not { IsNumber: true } || (text != "100" && units.IsUnit(text)));

        var lacksKey = header.Fields.Where(pair => pair.Field.Kind is not (FieldKind.Number or FieldKind.Remark))
            .All(pair => IsOwn(pair) || Field.IsUnit(row[pair.Column].ToString(), "unit"));
        return header.Fields.Concat(figures).All(IsOwn)
            || (lacksKey && layout.Table.TakesUnits
                && figures.TrueForAll(pair => IsOwn(pair) || IsWords(row[pair.Column])));
    }

    private static bool IsUnit(Cell cell, Field field) =>
        cell.IsEmpty || cell.Merged || cell.Text == "-"
        || Field.IsUnit(cell.Text!, field.Name == "year" ? "year" : field.Spec.Unit);

    private bool IsFootnote(GridRow row) =>
        row[0] is { Kind: CellKind.Text, Text: { } text } && row.Filled.Count() == 1 && !IsKey(text, 0)
        && NumberText.Parse(text) is not { IsNumber: true, Suffix: "" } && (text.Contains(' ') || units.IsUnit(text));

    /// <summary>A row is a total if a key or the year says so, or if any cell does and the row has no key.</summary>
    private bool IsTotal(GridRow row)
    {
        var lacksKey = keyColumn is { } key && row[key].IsEmpty;
        foreach (var column in lacksKey ? Enumerable.Range(0, row.Cells.Length).Except(remarkColumns) : labelColumns)
        {
            // Some factors have "total" in their names.
            if (row[column] is { Kind: CellKind.Text, Text: { } text } && SaysTotal(text) && !IsKey(text, column))
            {
                origins.Add(TotalNames.IsOnlyLabel(text) ? Severity.Assumption : Severity.Warning,
                    Origins.At(grid, row.Number),
                    Messages.TotalRowLeftOut(text));
                return true;
            }
        }

        return false;
    }

    private bool SaysTotal(string text) =>
        saysTotal.TryGetValue(text, out var known) ? known : saysTotal[text] = TotalNames.IsLabel(text);

    private bool IsKey(string text, int column) => header.Fields.Exists(pair =>
        pair.Column == column && pair.Field.Kind == FieldKind.Key && Vocabulary.Of(pair.Field.Spec.Keys)
            .Find(text) is not null);
}
