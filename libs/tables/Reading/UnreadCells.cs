using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>
/// Looks among the cells that are not read for figures that would be lost, and for words that would change the others.
/// </summary>
internal sealed class UnreadCells(Grid grid, Header header, Origins origins)
{
    /// <summary>The rows of text above the header, and any unit in the header of a column of keys.</summary>
    public List<GridRow> Titles()
    {
        var above = grid.Rows.Take(header.Position)
            .Select(row => row.Number == header.Bands.Number ? header.Bands : row)
            .ToLookup(row => row.Filled.Count() > 2
                && row.Filled.Any(cell => NumberText.Parse(cell.ToString()) is { IsNumber: true, Suffix: "" }));
        foreach (var row in above[true])
        {
            origins.Warn(Origins.At(grid, row.Number), Messages.RowAboveHeader);
        }

        return header.Corner is { } unit
            ? [.. above[false], header.Row with { Cells = [Cell.Of(unit)] }] : [.. above[false]];
    }

    public void CheckUnnamedColumns(List<GridRow> rows)
    {
        var seen = header.Serials.ToHashSet();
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

    /// <summary>
    /// A factor always has the unit of its IPCC table, so the <c>unit</c> of its row is only a remark.
    /// </summary>
    public void CheckFactorUnits(List<GridRow> rows)
    {
        if (header.ColumnOf("parameter") is not { } key || header.ColumnOf("unit") is not { } column)
        {
            return;
        }

        foreach (var row in rows.Where(row => !row[column].IsEmpty)
            .DistinctBy(row => (row[column].Text, row[key].Text)))
        {
            if (Catalogue.Parameters.GetValueOrDefault(
                Vocabulary.Of("parameter").Find(row[key].ToString()) ?? "") is { } factor
                && UnitText.Conflicts(row[column].ToString(), factor.Unit))
            {
                origins.Warn(header.At(grid, row.Number, column),
                    Messages.UnitNotConverted(row[column], factor.Name, factor.Unit));
            }
        }
    }
}
