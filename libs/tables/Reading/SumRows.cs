namespace Mizan.Tables.Reading;

/// <summary>Finds, by their figures alone, the rows that equal the sum of two or more others.</summary>
internal static class SumRows
{
    private const double MostRounding = 0.005;

    /// <summary>The places of such figures among like ones, which stand in the order of their rows.</summary>
    public static List<int> In(double[] figures)
    {
        var (sum, count) = (figures.Sum(), figures.Count(figure => figure != 0));
        var rounding = figures.All(double.IsInteger)
            ? 0.5 : figures.All(figure => double.IsInteger(Math.Round(figure * 10, 6))) ? 0.05 : 0.005;
        var last = figures.Length - 1;
        List<int> whole = [.. Enumerable.Range(0, figures.Length)
            .Where(at => count > 2 && Equal(figures[at], sum - figures[at], count - 1, rounding))];
        return whole.Count > 0 ? whole
            : Subtotals(figures, rounding) is { Count: > 0 } below ? below
            : Subtotals([.. figures.Reverse()], rounding).ConvertAll(at => last - at);
    }

    /// <summary>
    /// Rows that each close a run of parts. One such row may be chance, so there must be several, or one and a grand
    /// total.
    /// </summary>
    private static List<int> Subtotals(double[] figures, double rounding)
    {
        var (found, run, parts, closed, all) = (new List<int>(), 0.0, 0, 0.0, 0);
        for (var at = 0; at < figures.Length; at++)
        {
            var isGrand = at == figures.Length - 1 && found.Count > 0
                && Equal(figures[at], closed + run, all, rounding);
            if (isGrand || (parts > 1 && Equal(figures[at], run, parts, rounding)))
            {
                found.Add(at);
                (closed, run, parts) = (closed + run, 0, 0);
            }
            else if (figures[at] != 0)
            {
                (run, parts, all) = (run + figures[at], parts + 1, all + 1);
            }
        }

        return found.Count > 1 ? found : [];
    }

    // Each part may have been rounded in its last digit.
    private static bool Equal(double figure, double sum, int parts, double rounding) =>
        figure != 0
            && Math.Abs(figure - sum) <= Math.Min(MostRounding * Math.Abs(sum), (rounding * (parts + 1)) + 1e-9);
}
