using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>
/// Looks among the cells that are not read for figures that would be lost, and for words that would change the others.
/// </summary>
internal sealed class UnreadCells(Grid grid, Header header, Layout layout, Origins origins)
{
    public void CheckTitles()
    {
        var units = new StatedUnits(grid, header, layout, origins);
        foreach (var row in grid.Rows.Take(header.Position)
            .Select(row => row.Number == header.Bands.Number ? header.Bands : row))
        {
            if (row.Filled.Count() > 2
                && row.Filled.Any(cell => NumberText.Parse(cell.ToString()) is { IsNumber: true, Suffix: "" }))
            {
                origins.Warn(Origins.At(grid, row.Number), Messages.RowAboveHeader);
            }
            else
            {
                units.Check(row);
            }
        }
    }

    public void CheckUnnamedColumns(List<GridRow> rows)
    {
        var seen = new HashSet<int>();
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Cells.Length; column++)
            {
                if (header.Row[column].IsEmpty && !row[column].IsEmpty && seen.Add(column))
                {
                    origins.Warn(Origins.At(grid, row.Number, column, Xlsx.ColumnLetters(column)),
                        Messages.ColumnWithoutHeader(row[column]));
                }
            }
        }
    }

    /// <summary>Statistics often give "1000 head" in a column of units.</summary>
    public void CheckUnitColumns(List<GridRow> rows)
    {
        foreach (var column in header.Unknown.Where(column => Field.IsUnit(header.Row[column].ToString(), "unit")))
        {
            foreach (var row in rows.DistinctBy(row => row[column].Text)
                .Where(row => StatedUnits.NamesOther(row[column].ToString())))
            {
                origins.Error(header.At(grid, row.Number, column), Messages.UnitScaleNotApplied(row[column]));
            }
        }

        foreach (var column in Enumerable.Range(0, header.Row.Cells.Length)
            .Where(column => Field.IsUnit(header.Row[column].ToString(), "unit")))
        {
            var key = header.ColumnOf("parameter") ?? -1;
            foreach (var row in rows.Where(row => !row[column].IsEmpty)
                .DistinctBy(row => (row[column].Text, row[key].Text)))
            {
                var given = row[column].ToString();
                if (UnitOf(row[key], given) is var (name, unit)
                    && (UnitText.Conflicts(given, unit)
                        || (key >= 0 && StatedUnits.NamesOther(given) && !StatedUnits.NamesOther(unit))))
                {
                    var at = header.At(grid, row.Number, column);
                    Message conflict =
                        Messages.UnitNotConverted(row[column], name, unit);

                    // In factors, `unit` is a column of the table that is known to be only a remark.
                    if (key >= 0)
                    {
                        origins.Warn(at, conflict);
                    }
                    else
                    {
                        origins.Error(at, conflict);
                    }
                }
            }
        }
    }

    /// <summary>
    /// What a column of units speaks of: the row's factor, the main quantity if it is the only one, or else one that it
    /// misfits.
    /// </summary>
    private (string Name, string Unit)? UnitOf(Cell parameter, string given) =>
        parameter.IsEmpty ? (OnlyQuantity() ?? StatedUnits.Misfit(header, given)) is { } field
            ? (field.Name, field.Spec.Unit) : null
        : Catalogue.Parameters.GetValueOrDefault(Vocabulary.Of("parameter").Find(parameter.Text!) ?? "") is { } factor
            ? (factor.Name, factor.Unit)
        : null;

    private Field? OnlyQuantity() =>
        layout.Quantity is { } main
            && header.Columns(field => field.Spec.Notation && field.Name != main.Name).Length == 0 ? main : null;
}
