using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Tells the rows of data from comments, repeated headers, units, totals and footnotes.</summary>
internal sealed class RowFilter(Grid grid, Header header, Layout layout, Origins origins)
{
    private readonly int? keyColumn = layout.Table.Find(layout.Table.Spec.Key)?.Spec.Required == true
        ? header.ColumnOf(layout.Table.Spec.Key) : null;
    private readonly int[] remarkColumns = header.Columns(field => field.Kind == FieldKind.Remark);
    private readonly int[] labelColumns =
        header.Columns(field =>
            field is { Kind: FieldKind.Key } or { Name: "year" } or { Kind: FieldKind.Text, Spec.Required: true });

    private readonly StatedUnits units = new(grid, header, layout, origins);
    private readonly Dictionary<string, bool> saysTotal = [];

    public List<GridRow> DataRows()
    {
        var below = grid.Rows.Skip(header.Position + 1).ToList();
        if (grid.Format != GridFormat.Json)
        {
            below.RemoveAll(row => row.Filled.All(cell => cell.Merged) || IsComment(row) || RepeatsHeader(row));
            if (below.Count > 0 && (IsUnits(below[0]) || IsScaledUnits(below[0])))
            {
                below.RemoveAt(0);
            }

            while (below.Count > 1 && IsFootnote(below[^1]))
            {
                below.RemoveAt(below.Count - 1);
            }
        }

        below.RemoveAll(IsTotal);
        return below;
    }

    // A name may begin with #, and so do a spreadsheet's errors.
    private bool IsComment(GridRow row) => row[0] is { Kind: CellKind.Text, Text: ['#', ..] or ['`', '`', '`', ..] }
        && (row.Filled.Count() == 1 || (row[0].Text is ['#', ' ', ..] && labelColumns.Contains(0)));

    private bool RepeatsHeader(GridRow row) => row.Cells.AsSpan().SequenceEqual(header.Row.Cells);

    private bool IsUnits(GridRow row) =>
        header.Fields.All(pair => IsUnit(row[pair.Column], pair.Field))
            && header.AcrossColumns.All(column => IsUnit(row[column], layout.Quantity!));

    private bool IsScaledUnits(GridRow row) =>
        keyColumn is { } key && (row[key].IsEmpty || row[key].Merged)
            && row.Filled.All(cell => cell.Text!.Any(char.IsLetter))
        && units.Check(row, isUnit: true);

    private static bool IsUnit(Cell cell, Field field) =>
        cell.IsEmpty || cell.Merged || cell.Text == "-"
            || Field.IsUnit(cell.Text!, field.Name == "year" ? "year" : field.Spec.Unit);

    private bool IsFootnote(GridRow row)
    {
        if (row[0] is not { Kind: CellKind.Text, Text: { } text } || row.Filled.Count() > 1 || !text.Contains(' ')
            || NumberText.Parse(text) is { IsNumber: true, Suffix: "" } || IsKey(text, 0))
        {
            return false;
        }

        if (!units.Check(row))
        {
            origins.Assume(Origins.At(grid, row.Number), Messages.TakenForFootnote(text));
        }

        return true;
    }

    /// <summary>A row is a total if a key or the year says so, or if any cell does and the row has no key.</summary>
    private bool IsTotal(GridRow row)
    {
        var lacksKey = keyColumn is { } key && row[key].IsEmpty;
        foreach (var column in lacksKey ? Enumerable.Range(0, row.Cells.Length).Except(remarkColumns) : labelColumns)
        {
            // Some factors have "total" in their names.
            if (row[column] is { Kind: CellKind.Text, Text: { } text } && SaysTotal(text) && !IsKey(text, column))
            {
                origins.Add(TotalRows.IsOnlyLabel(text) ? Severity.Assumption : Severity.Warning,
                    Origins.At(grid, row.Number),
                    Messages.TotalRowLeftOut(text));
                return true;
            }
        }

        return false;
    }

    private bool SaysTotal(string text) =>
        saysTotal.TryGetValue(text, out var known) ? known : saysTotal[text] = TotalRows.IsLabel(text);

    private bool IsKey(string text, int column) => header.Fields.Exists(pair =>
        pair.Column == column && pair.Field.Kind == FieldKind.Key && Vocabulary.Of(pair.Field.Spec.Keys)
            .Find(text) is not null);
}
