namespace Mizan.Aggregator.Gaps;

internal readonly record struct Point(int Year, Quantity Value);

/// <summary>The splicing techniques of 2006 V1 Section 5.3.3.</summary>
internal static class Splicing
{
    /// <summary>
    /// Equation 5.1: the old method's figure, times the mean of the ratios of new to old in the years that have both.
    /// </summary>
    public static Quantity Overlap(Quantity old, IReadOnlyList<(Quantity New, Quantity Old)> both) =>
        old * (Quantity.Sum(both.Select(year => year.New / year.Old)) / both.Count);

    /// <summary>Equation 5.2: a known year's figure, moved as a related statistic moves.</summary>
    public static Quantity Surrogate(Quantity known, Quantity statistic, Quantity statisticWhenKnown) =>
        known * (statistic / statisticWhenKnown);

    public static Quantity Interpolation(Point before, Point after, int year) =>
        before.Value + ((after.Value - before.Value) * (year - before.Year) / (after.Year - before.Year));

    /// <summary>The least-squares line through the points, as a weighted sum of their values.</summary>
    public static Quantity Extrapolation(IReadOnlyList<Point> points, int year)
    {
        var middle = points.Average(point => point.Year);
        var spread = points.Sum(point => (point.Year - middle) * (point.Year - middle));
        var mean = Quantity.Sum(points.Select(point => point.Value)) / points.Count;
        var slope = Quantity.Sum(points.Select(point => point.Value * (point.Year - middle))) / spread;
        return mean + (slope * (year - middle));
    }
}
