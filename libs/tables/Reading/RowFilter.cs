using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Tells the rows of data from titles, units, totals and footnotes, and finds the rows whose cells have slipped.</summary>
internal sealed class RowFilter(Grid grid, Header header, Layout layout, Origins origins)
{
    private static readonly HashSet<string> Multiples =
        ["000", "1000", .. Names.Words("thousand thousands million millions millier milliers kt gg ألف آلاف بالألف بالآلاف مليون ملايين بالمليون")];

    private readonly int? keyColumn = header.ColumnOf(layout.Table.Spec.Key);
    private readonly int[] labelColumns = header.Columns(field => field.Kind == FieldKind.Key || field.Name == "year" || field is { Kind: FieldKind.Text, Spec.Required: true });
    private readonly int[] remarkColumns = header.Columns(field => field.Kind == FieldKind.Remark);
    private readonly HashSet<int> figureColumns = [.. header.Columns(field => field.Kind == FieldKind.Number), .. header.Years.Select(pair => pair.Column)];
    private readonly Dictionary<string, bool> isLabel = [];

    public List<GridRow> DataRows()
    {
        var below = grid.Rows.Skip(header.Position + 1).ToList();
        if (grid.Format == GridFormat.Json)
        {
            return below.FindAll(row => !IsTotal(row));
        }

        grid.Rows.Take(header.Position).ToList().ForEach(CheckTitle);
        below.RemoveAll(row => row.Filled.All(cell => cell.Merged) || IsComment(row) || RepeatsHeader(row));
        if (below.Count > 0 && IsUnits(below[0]))
        {
            below.RemoveAt(0);
        }

        while (below.Count > 1 && IsFootnote(below[^1]))
        {
            below.RemoveAt(below.Count - 1);
        }

        below.RemoveAll(IsTotal);
        var someFit = below.Exists(row => row.Cells.Length == header.Row.Cells.Length);
        below.RemoveAll(row => HasSlipped(row, someFit));
        CheckUnnamedColumns(below);
        CheckUnitColumn(below);
        return below;
    }

    private void CheckTitle(GridRow row)
    {
        if (Multiple(row.Filled) is { } title)
        {
            origins.Warn(Origins.At(grid, row.Number), $"The title says \"{title}\", but figures are never scaled. Give each in the unit of its column.");
        }
        else if (row.Filled.Count() > 2 && row.Filled.Any(cell => NumberText.Parse(cell.ToString()).IsNumber))
        {
            origins.Warn(Origins.At(grid, row.Number), $"This row has figures but stands above the header, so it is not read.");
        }
    }

    private static string? Multiple(IEnumerable<Cell> cells) => cells.Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.Text!)
        .FirstOrDefault(text => Names.Words(text).Exists(word => Multiples.Contains(word.TrimStart('_'))));

    // A name may begin with #, and so do a spreadsheet's errors.
    private bool IsComment(GridRow row) => row[0].Text is ['#', ..] or ['`', '`', '`', ..] && row[0].Kind == CellKind.Text
        && (row.Filled.Count() == 1 || (row[0].Text is ['#', ' ', ..] && labelColumns.Contains(0)));

    private bool RepeatsHeader(GridRow row) => row.Cells.Length == header.Row.Cells.Length && row.Cells.AsSpan().SequenceEqual(header.Row.Cells);

    private bool IsUnits(GridRow row) =>
        header.Fields.All(pair => IsUnit(row[pair.Column], pair.Field)) && header.Years.All(pair => IsUnit(row[pair.Column], layout.Quantity!));

    private static bool IsUnit(Cell cell, Field field) =>
        cell.IsEmpty || cell.Merged || cell.Text == "-" || Field.IsUnit(cell.Text!, field.Name == "year" ? "year" : field.Spec.Unit);

    private bool IsFootnote(GridRow row)
    {
        if (row[0] is not { Kind: CellKind.Text, Text: { } text } || row.Filled.Count() > 1 || !text.Contains(' ')
            || NumberText.Parse(text) is { IsNumber: true, Suffix: "" } || IsKey(text, 0))
        {
            return false;
        }

        origins.Add(Multiple(row.Filled) is null ? Severity.Assumption : Severity.Warning, Origins.At(grid, row.Number),
            $"\"{text}\" stands alone below the table, so it is taken for a footnote and not read.");
        return true;
    }

    /// <summary>A row is a total if a key or the year says so, or if any cell does and the row has no key.</summary>
    private bool IsTotal(GridRow row)
    {
        var hasKey = keyColumn is not { } key || !row[key].IsEmpty || layout.Table.Find(layout.Table.Spec.Key)?.Spec.Required != true;
        foreach (var column in hasKey ? labelColumns : Enumerable.Range(0, row.Cells.Length).Except(remarkColumns))
        {
            if (row[column] is { Kind: CellKind.Text, Text: { } text } && IsLabel(text, column))
            {
                origins.Add(TotalRows.IsOnlyLabel(text) ? Severity.Assumption : Severity.Warning, Origins.At(grid, row.Number),
                    $"The row \"{text}\" adds up other rows, so it is left out.");
                return true;
            }
        }

        return false;
    }

    // Some factors have "total" in their names.
    private bool IsLabel(string text, int column) => isLabel.TryGetValue(text, out var known) ? known : isLabel[text] = TotalRows.IsLabel(text) && !IsKey(text, column);

    private bool IsKey(string text, int column) =>
        header.Fields.Exists(pair => pair.Column == column && pair.Field.Kind == FieldKind.Key && Vocabulary.Of(pair.Field.Spec.Keys).Find(text) is not null);

    /// <summary>In a CSV file, 1234,5 without quotes is two cells, and pushes the rest of its row to the right.</summary>
    private bool HasSlipped(GridRow row, bool othersFit)
    {
        var width = header.Row.Cells.Length;
        var named = Array.FindLastIndex(header.Row.Cells, cell => !cell.IsEmpty) + 1;
        if (grid.Format == GridFormat.Workbook || row.Cells.Length <= named)
        {
            return false;
        }

        var split = grid.Format == GridFormat.CommaSeparated ? SplitNumber(row, isWider: row.Cells.Length > width, othersFit, named) : null;
        if (split is { } column)
        {
            origins.Error(Origins.At(grid, row.Number, column, header.Row[column].ToString()),
                $"The row has more cells than the header, as if {row[column]},{row[column + 1]} were one number cut at its comma. Put quotes round it, or write it with no comma.");
        }
        else if (row.Cells.Skip(width).FirstOrDefault(cell => !cell.IsEmpty) is { IsEmpty: false } extra)
        {
            origins.Error(Origins.At(grid, row.Number),
                $"The row has more cells than the header, so \"{extra}\" has no column. Put quotes round any cell that holds the separator.");
            return true;
        }

        return split is not null;
    }

    private int? SplitNumber(GridRow row, bool isWider, bool othersFit, int named)
    {
        bool IsFigure(int column) => figureColumns.Contains(column);
        bool IsDigits(int column) => row[column].Text?.TrimStart('-') is { Length: > 0 } text && text.All(char.IsDigit);

        var spills = row.Cells.Skip(named).Any(cell => !cell.IsEmpty);
        return Enumerable.Range(0, isWider || spills ? named : 0)
            .Where(column => IsDigits(column) && row[column + 1].Text is [>= '0' and <= '9', ..] && IsFigure(column) && (spills || othersFit || !IsFigure(column + 1)))
            .Select(column => (int?)column).FirstOrDefault();
    }

    private void CheckUnnamedColumns(List<GridRow> rows)
    {
        var seen = new HashSet<int>();
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Cells.Length; column++)
            {
                if (header.Row[column].IsEmpty && !row[column].IsEmpty && seen.Add(column))
                {
                    origins.Warn(Origins.At(grid, row.Number, column, CellAddress.ColumnLetters(column)), $"This column has no header, so \"{row[column]}\" and its other cells are not read.");
                }
            }
        }
    }

    /// <summary>Statistics often give "1000 head" in a column of units, which is not read.</summary>
    private void CheckUnitColumn(List<GridRow> rows)
    {
        foreach (var column in header.Unknown.Where(column => layout.Quantity is not null && Field.IsUnit(header.Row[column].ToString(), "unit")))
        {
            foreach (var row in rows.DistinctBy(row => row[column].Text).Where(row => Multiple([row[column]]) is not null || row[column].Number == 1000))
            {
                origins.Error(Origins.At(grid, row.Number, column, header.Row[column].ToString()),
                    $"The unit is \"{row[column]}\", but figures are never scaled. Give each in the unit of its column, and remove this one.");
            }
        }
    }
}
