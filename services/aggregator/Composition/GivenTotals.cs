namespace Mizan.Aggregator;

/// <summary>Finds rows of <c>emissions</c> that look like the sum of other rows, to which they are added.</summary>
internal static class GivenTotals
{
    // Published tables are rounded.
    private const double Tolerance = 0.005;

    public static void Warn(IEnumerable<GivenFigure> given)
    {
        foreach (var year in given.Where(figure => figure.Size != 0 && figure.Estimate.Standing == Standing.Counted)
            .GroupBy(figure => figure.Row.Year))
        {
            var below = year.SelectMany(Above, (figure, cell) => (figure, cell))
                .ToLookup(pair => pair.cell, pair => pair.figure);
            foreach (var alike in year.GroupBy(CellOf))
            {
                var parts = below[alike.Key].ToList();
                var leaves = parts.Where(part => !below.Contains(CellOf(part))).Sum(part => part.Size);
                double[] sums = parts.Count == 0 ? [] : [parts.Sum(part => part.Size), leaves];
                WarnWithin([.. alike], parts, sums);
            }
        }
    }

    /// <param name="alike">The rows of one category and gas.</param>
    /// <param name="parts">The rows below them, by category or by gas.</param>
    private static void WarnWithin(List<GivenFigure> alike, List<GivenFigure> parts, double[] sums)
    {
        var all = alike.Sum(figure => figure.Size);
        foreach (var figure in alike)
        {
            bool IsAbout(double sum) => Math.Abs(figure.Size - sum) <= Tolerance * Math.Abs(sum);

            var (row, gas) = (figure.Row, figure.Estimate.Gas);
            if (parts.Count > 0 && (row.Name.Length == 0 || figure.IsTitled || Array.Exists(sums, IsAbout)))
            {
                row.Warn(parts.Exists(part => part.Estimate.Gas != gas)
                    ? Messages.BasketAddedToGases(gas, figure.Code)
                    : Messages.ParentAddedToParts(gas, figure.Code));
            }
            else if (alike.Count > 2 && IsAbout(all - figure.Size) && (row.Name.Length == 0 || figure.IsTitled))
            {
                row.Warn(Messages.TotalAddedToNamedRows(gas, figure.Code));
            }
        }
    }

    private static (string Code, string Gas) CellOf(GivenFigure figure) => (figure.Code, figure.Estimate.Gas);

    /// <summary>Every wider category and basket of gases that holds a figure.</summary>
    private static IEnumerable<(string Code, string Gas)> Above(GivenFigure figure) =>
        from code in Totals.Levels(figure.Code).Append(figure.Code[..1]).Distinct()
        from gas in GasBaskets.Levels(figure.Estimate.Gas)
        where (code, gas) != CellOf(figure)
        select (code, gas);
}
