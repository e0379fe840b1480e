using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>
/// Finds the header of a grid, below any titles. It may take two rows, and leave the corner above the keys empty.
/// </summary>
internal static class HeaderFinder
{
    private const int MostRowsAbove = 50;

    /// <summary>
    /// The first header that has all the required columns, or else the one that names the most. Null if none names any.
    /// </summary>
    public static Header? Find(Grid grid, Layout layout)
    {
        if (grid.Format == GridFormat.Json)
        {
            return new Header(layout, grid.Rows[0], 0) is { Fields.Count: > 0 } only ? only : null;
        }

        var single = grid.Rows.Take(MostRowsAbove).Select((row, position) => new Header(layout, row, position));
        if (single.FirstOrDefault(header => header.IsComplete) is { } complete)
        {
            // Only a merge shows that the row below a complete header is not data.
            var goesOn = grid.Rows.ElementAtOrDefault(complete.Position + 1).Cells?.Any(cell => cell.Merged) == true;
            return goesOn && Joined(grid, layout, complete.Position) is { IsComplete: true } joined ? joined : complete;
        }

        var partial = single.ToList();
        return partial.Select(header => Joined(grid, layout, header.Position))
            .Concat(partial.Select(header => WithCorner(header, layout)))
            .FirstOrDefault(header => header?.IsComplete == true)
            ?? partial.Where(header => header.Fields.Count > 0).MaxBy(header => header.Fields.Count);
    }

    /// <summary>
    /// A row together with the next, whose years or names of columns stand under its bands. Null if the next has none.
    /// </summary>
    private static Header? Joined(Grid grid, Layout layout, int position)
    {
        if (position + 1 == grid.Rows.Count)
        {
            return null;
        }

        var (upper, lower) = (grid.Rows[position], grid.Rows[position + 1]);
        var width = Math.Max(upper.Cells.Length, lower.Cells.Length);
        var (cells, bands, isJoined) = (new Cell[width], new Cell[width], false);
        for (var column = 0; column < width; column++)
        {
            var (above, below) = (upper[column], lower[column]);
            if (below.IsEmpty || below.Merged)
            {
                cells[column] = above;
            }
            else if (Header.YearOf(below) is not null
                || (layout.Find(above.ToString()) is null && IsName(below, layout)))
            {
                (cells[column], bands[column], isJoined) = (below, above, true);
            }
            else
            {
                // What stands under a name is its unit.
                cells[column] = above.IsEmpty ? below : Cell.Of($"{above} ({below})");
            }
        }

        return isJoined ? new Header(layout, lower with { Cells = cells },
            position + 1)
        { Bands = upper with { Cells = bands } } : null;
    }

    private static bool IsName(Cell cell, Layout layout) =>
        layout.Find(cell.ToString()) is not null
            || (layout.Table.Name == "manure" && Vocabulary.Of("manure_system").Find(cell.ToString()) is not null);

    /// <summary>A row of years whose first cell is empty, with the table's key put there.</summary>
    private static Header? WithCorner(Header header, Layout layout) =>
        header.Across is [(1, { Number: not null }), ..] && header.Row[0].IsEmpty
        ? new Header(layout, header.Row with { Cells = [Cell.Of(layout.Table.Spec.Key), .. header.Row.Cells[1..]] },
            header.Position)
        : null;
}
