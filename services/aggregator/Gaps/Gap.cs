namespace Mizan.Aggregator.Gaps;

/// <summary>
/// One cell that a series lacks. It is worked out from the given values only, never from other filled ones.
/// </summary>
/// <param name="given">The rows of the series that have a number in the column, in order of year.</param>
/// <param name="read">Reads a cell.</param>
internal sealed class Gap(List<Row> given, string column, int year, Func<Row, string, Quantity> read,
    ProblemList problems)
{
    private const int ExtrapolationPoints = 5;
    private const int ShortSpanYears = 3;
    private const double Rounding = 1e-12;

    private static readonly double SteadyRatioSpread = QualityCheck.Limit("overlap-unsteady");

    /// <summary>Null if the rule's technique does not reach this year.</summary>
    /// <param name="technique">One to use in place of the rule's own.</param>
    public Quantity? Fill(GapRule rule, string? technique = null) => (technique ?? rule.Technique) switch
    {
        GapRule.Interpolation => Interpolate(),
        GapRule.Extrapolation => Extrapolate(rule),
        _ when !rule.Related.ContainsKey(year) => null,
        GapRule.Overlap => Overlap(rule),
        _ => Surrogate(rule),
    };

    private Point PointOf(Row row) => new(row.Year, read(row, column));

    private Quantity Related(GapRule rule, int inYear) => read(rule.Related[inYear], "related");

    private Quantity? Interpolate() =>
        given.FindLast(row => row.Year < year) is { } before && given.Find(row => row.Year > year) is { } after
            ? Splicing.Interpolation(PointOf(before), PointOf(after), year)
            : default(Quantity?);

    private Quantity? Extrapolate(GapRule rule)
    {
        var span = Math.Max(given[0].Year - year, year - given[^1].Year);
        if (span < 0)
        {
            return null;
        }

        if (given.Count < 2)
        {
            Add(Severity.Warning, rule, Messages.ExtrapolationFromOneYear(column));
            return null;
        }

        if (span > ShortSpanYears)
        {
            Add(Severity.Warning, rule, Messages.ExtrapolationLong(column, ShortSpanYears));
        }

        List<Point> points =
            [.. Series.ByDistance(given, year).Take(ExtrapolationPoints).OrderBy(row => row.Year).Select(PointOf)];
        var value = Splicing.Extrapolation(points, year);
        if (points.Exists(point => point.Value.Value < 0))
        {
            // A series with removals in it may take either sign.
            return value;
        }

        if (value.Value < -Rounding * points.Max(point => point.Value.Value))
        {
            Add(Severity.Error, rule, Messages.ExtrapolationNegative(column, year, value));
        }

        return Quantity.Max(value, 0);
    }

    private Quantity? Overlap(GapRule rule)
    {
        var both = given.FindAll(row => rule.Related.ContainsKey(row.Year));
        if (!CanScale(rule, both))
        {
            return null;
        }

        var pairs = both.ConvertAll(row => (New: read(row, column), Old: Related(rule, row.Year)));
        var ratios = pairs.ConvertAll(pair => Math.Abs(pair.New.Value / pair.Old.Value));
        if (ratios.Max() > ratios.Min() * SteadyRatioSpread)
        {
            rule.Row.Called(given[0].Name, given[0].Subject).InYear(year)
                .Finding(Messages.OverlapUnsteady(column, ratios.Min(), ratios.Max()));
        }

        return Splicing.Overlap(Related(rule, year), pairs);
    }

    private Quantity? Surrogate(GapRule rule)
    {
        List<Row> nearest =
            [.. Series.ByDistance(given.Where(row => rule.Related.ContainsKey(row.Year)), year).Take(1)];
        return CanScale(rule, nearest)
            ? Splicing.Surrogate(read(nearest[0], column), Related(rule, year), Related(rule, nearest[0].Year))
            : default(Quantity?);
    }

    private bool CanScale(GapRule rule, List<Row> both)
    {
        if (both.Count == 0)
        {
            Add(Severity.Warning, rule, Messages.NoYearWithBoth(rule.Technique, column));
        }

        var zeros = both.Select(row => rule.Related[row.Year])
            .Where(row => ((GapRow)row.Message).Related == 0).ToList();
        zeros.ForEach(row => row.Error(Messages.RelatedZero(row.Year, column), "related"));
        return both.Count > 0 && zeros.Count == 0;
    }

    private void Add(Severity severity, GapRule rule, Message message) =>
        problems.Add(severity, rule.Row.Place(), message, given[0].Subject, year);
}
