namespace Mizan.Aggregator.KeyCategories;

/// <summary>Ranks scores, and picks those that make up a given part of their sum.</summary>
internal static class Ranking
{
    /// <summary>A sum of scores, or a difference between shares, below this is rounding.</summary>
    public const double Negligible = 1e-12;

    private const double ThresholdTolerance = 1e-9;
    private const int ShareDecimals = 12;

    // 2006 V1 Section 4.2, and the decision trees of Volume 4.
    private const double SignificantTogether = 0.6;
    private const double SignificantAlone = 0.25;

    /// <summary>
    /// The place of each score. Rows are key down to the one that takes the running total to the threshold.
    /// </summary>
    /// <param name="scores">In the order in which ties are to be shown.</param>
    /// <param name="threshold">A fraction.</param>
    public static Assessment[] Assess(IReadOnlyList<double> scores, double threshold)
    {
        var sum = scores.Sum();
        var assessments = scores.Select(
            score => new Assessment { Score = score, Share = sum < Negligible ? 0 : score / sum }).ToArray();
        var (rank, before, lastKeyShare) = (0, 0.0, double.NaN);
        foreach (var row in assessments.OrderByDescending(row => Math.Round(row.Share, ShareDecimals)))
        {
            var needed = before < threshold - ThresholdTolerance;
            lastKeyShare = needed ? row.Share : lastKeyShare;
            row.Key = row.Share > 0 && (needed || Math.Abs(row.Share - lastKeyShare) <= Negligible);
            row.Rank = ++rank;
            row.Cumulative = before += row.Share;
        }

        return assessments;
    }

    /// <summary>Eq 4.1: each amount's size as a fraction of all their sizes.</summary>
    public static double[] Levels(IEnumerable<double> amounts)
    {
        var sizes = amounts.Select(Math.Abs).ToArray();
        var sum = sizes.Sum();
        return Array.ConvertAll(sizes, size => sum == 0 ? 0 : size / sum);
    }

    /// <summary>
    /// The parts of one category, each with the tests of significance that it meets. Exactly 60% is not yet past 60%.
    /// </summary>
    public static IEnumerable<(Assessment Level, string[] Criteria)> Significance(IEnumerable<double> amounts) =>
        from level in Assess(Levels(amounts), SignificantTogether + (2 * ThresholdTolerance))
        select (level, Criteria.Met(("S60", level.Key), ("S25", level.Share >= SignificantAlone - ThresholdTolerance)));
}

internal static class Criteria
{
    public static string[] Met(params (string Name, bool? Holds)[] tests) =>
        [.. tests.Where(test => test.Holds == true).Select(test => test.Name)];
}
