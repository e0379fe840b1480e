namespace Mizan.Aggregator.KeyCategories;

/// <summary>
/// Assesses rows of emissions by level, trend and uncertainty (2006 V1 Section 4.3). A notation key counts as 0.
/// </summary>
internal sealed class Analyzer(Edition edition, bool hasBaseYear, double thresholdPercent, ProblemList problems)
{
    public const double DefaultThresholdPercent = 95;
    public const string Qualitative = "Q";

    private const double BandThreshold = 0.97;
    private const double Approach2Threshold = 0.9;

    private readonly double threshold = thresholdPercent / 100;

    public static List<KeyCategory> Sorted(IEnumerable<KeyCategory> rows) =>
        [.. rows.OrderBy(row => row.Category, Categories.Order).ThenBy(row => row.Name, StringComparer.Ordinal)
            .ThenBy(row => row.Gas, StringComparer.Ordinal)];

    /// <summary>How messages name a row.</summary>
    public static string Label(KeyCategory row) =>
        string.Join(' ', new[] { row.Category, row.Name, row.Gas }.Where(part => part.Length > 0));

    /// <summary>The rows that have a score but no uncertainty, and so stand in the way of Approach 2.</summary>
    public static List<KeyCategory> LackingUncertainty(KeyCategoryAnalysis analysis) =>
        [.. analysis.Categories.Where(
            row => !row.HasUncertaintyPercent && (row.Level.Share > 0 || row.Trend?.Share > 0))];

    /// <summary>Approach 1.</summary>
    /// <param name="rows">Sorted, with their amounts and any qualitative mark.</param>
    /// <param name="withoutLand">The same rows with land use left out, in any order; null if that leaves out
    /// nothing.</param>
    public KeyCategoryAnalysis Analyze(List<KeyCategory> rows, IEnumerable<KeyCategory>? withoutLand)
    {
        var analysis = Totals(rows);
        var band = Approach1(rows, BandThreshold);
        var key = Approach1(rows, threshold);
        foreach (var (index, row) in rows.Index())
        {
            (row.Level, row.BaseLevel, row.Trend) = key[index];
            var criteria = Met(key[index]);
            row.NearCriteria.AddRange(Met(band[index]).Except(criteria));
            SetCriteria(row);
        }

        if (withoutLand is not null)
        {
            MarkWithoutLand(rows, Sorted(withoutLand));
        }

        analysis.TrendEquation = TrendOf(rows)?.Equation ?? "";
        WarnOfTrend(analysis);
        return analysis;
    }

    /// <summary>Eq 4.4 and 4.5. A row that is key by Approach 1 stays key.</summary>
    public void AddApproach2(KeyCategoryAnalysis analysis)
    {
        var rows = analysis.Categories;
        var levels = Ranking.Assess([.. rows.Select(row => row.Level.Score * row.UncertaintyPercent)],
            Approach2Threshold);
        var trend = TrendOf(rows);
        var trends = trend?.Assess([.. rows.Zip(trend.Weights, (row, weight) => weight * row.UncertaintyPercent)],
            Approach2Threshold);
        foreach (var (index, row) in rows.Index())
        {
            (row.LevelWithUncertainty, row.TrendWithUncertainty) = (levels[index], trends?[index]);
            SetCriteria(row);
        }

        analysis.WithUncertainty = true;
    }

    /// <summary>Finds the significant parts of one category.</summary>
    public KeyCategoryAnalysis Within(List<KeyCategory> rows)
    {
        foreach (var (row, (level, criteria)) in rows.Zip(Ranking.Significance(rows.Select(row => row.LatestYear))))
        {
            row.Level = level;
            row.Criteria.Clear();
            row.Criteria.AddRange(criteria);
        }

        return Totals(rows);
    }

    /// <summary>Warns if a row has an estimate in one year, and in the other a key that hides one.</summary>
    public void WarnOfUnevenYears(KeyCategory row, Place? place)
    {
        static bool Hidden(string notation) =>
            (NotationKeys.Parse(notation) & (Marks.NotEstimated | Marks.Confidential | Marks.IncludedElsewhere)) != 0;

        if (hasBaseYear && Hidden(row.BaseNotation) != Hidden(row.LatestNotation))
        {
            var notation = Hidden(row.BaseNotation) ? row.BaseNotation : row.LatestNotation;
            problems.Warn(place, Messages.KeyInOneYear(Label(row), notation));
        }
    }

    private static string[] Met((Assessment Level, Assessment? BaseLevel, Assessment? Trend) row) =>
        Criteria.Met(("L1", row.Level.Key), ("L1b", row.BaseLevel?.Key), ("T1", row.Trend?.Key));

    private static void SetCriteria(KeyCategory row)
    {
        var qualitative = row.Criteria.Contains(Qualitative);
        row.Criteria.Clear();
        row.Criteria.AddRange(Met((row.Level, row.BaseLevel, row.Trend)));
        row.Criteria.AddRange(
            Criteria.Met(("L2", row.LevelWithUncertainty?.Key), ("T2", row.TrendWithUncertainty?.Key),
                (Qualitative, qualitative)));
    }

    private Trend? TrendOf(IReadOnlyList<KeyCategory> rows) => hasBaseYear ? Trend.Of(rows, edition) : null;

    private List<(Assessment Level, Assessment? BaseLevel, Assessment? Trend)> Approach1(List<KeyCategory> rows,
        double upTo)
    {
        var levels = Ranking.Assess(Ranking.Levels(rows.Select(row => row.LatestYear)), upTo);
        var baseLevels = hasBaseYear ? Ranking.Assess(Ranking.Levels(rows.Select(row => row.BaseYear)), upTo) : null;
        var trend = TrendOf(rows);
        var trends = trend?.Assess(trend.Weights, upTo);
        return [.. levels.Select((level, index) => (level, baseLevels?[index], trends?[index]))];
    }

    private void MarkWithoutLand(List<KeyCategory> rows, List<KeyCategory> subset)
    {
        var byIdentity = rows.ToDictionary(row => (row.Category, row.Name, row.Gas));
        foreach (var (row, assessments) in subset.Zip(Approach1(subset, threshold)))
        {
            byIdentity[(row.Category, row.Name, row.Gas)].CriteriaWithoutLand.AddRange(Met(assessments));
        }
    }

    private KeyCategoryAnalysis Totals(List<KeyCategory> rows)
    {
        var analysis = new KeyCategoryAnalysis
        {
            Categories = { rows },
            ThresholdPercent = thresholdPercent,
            LatestTotal = rows.Sum(row => row.LatestYear),
        };
        if (hasBaseYear)
        {
            analysis.BaseTotal = rows.Sum(row => row.BaseYear);
        }

        return analysis;
    }

    private void WarnOfTrend(KeyCategoryAnalysis analysis)
    {
        if (hasBaseYear && analysis.TrendEquation.Length == 0)
        {
            problems.Warn(null, Messages.BaseTotalZero);
        }
        else if (hasBaseYear && edition == Edition.Ipcc2019)
        {
            problems.Assume(null, Messages.TrendEquationUnconfirmed);
        }
    }
}
