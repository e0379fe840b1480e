namespace Mizan.Aggregator.KeyCategories;

/// <summary>A row of Table 4.1, with the estimates that make it up in the base year and in the latest.</summary>
internal sealed record CategoryEstimates(
    string Category, string Name, string Gas, IReadOnlyList<Estimate> Base, IReadOnlyList<Estimate> Latest);

/// <summary>The key categories of a compiled inventory.</summary>
internal static class InventoryKeyCategories
{
    // The net as a share of the gains and losses together, below which they are assessed apart.
    private const double NetOfCancelledRow = 0.99;
    private const double NetOfCancelledPool = 0.5;

    private static readonly string[] Split =
        [.. DataFiles.Catalogue("key_category_split").Select(row => row["category"])];

    /// <summary>
    /// Agriculture and land are split as in Table 4.1; the other sectors stay as the user split them.
    /// </summary>
    public static List<CategoryEstimates> Rows(InventoryResult result) => Rows(result, _ => true);

    /// <param name="uncertaintyPercent">For Approach 2: the larger side of a row's 95% range, or null if it is not
    /// known.</param>
    /// <param name="thresholdPercent">By default that of the analysis that the result already has.</param>
    public static KeyCategoryAnalysis Analyze(InventoryResult result,
        Func<CategoryEstimates, double?>? uncertaintyPercent = null, double? thresholdPercent = null)
    {
        var threshold = thresholdPercent ?? result.KeyCategories?.ThresholdPercent ?? Analyzer.DefaultThresholdPercent;
        var analysis = Assess(result, uncertaintyPercent, threshold);
        EarlierYears.AddTo(analysis, result, earlier => Assess(earlier, null, threshold));
        return analysis;
    }

    private static KeyCategoryAnalysis Assess(
        InventoryResult result, Func<CategoryEstimates, double?>? uncertaintyPercent, double threshold)
    {
        var (latest, problems) = (result.Years[^1], new ProblemList());
        var edition = Edition.Find(result.Edition)!;
        var hasBaseYear = result.BaseYear != latest;
        var analyzer = new Analyzer(edition, hasBaseYear, threshold, problems);

        var groups = Rows(result);
        var rows = groups.ConvertAll(group => Describe(result, group, uncertaintyPercent?.Invoke(group)));
        var hasLand = groups.Exists(group => group.Base.Concat(group.Latest).Any(estimate => estimate.Land));
        var analysis = analyzer.Analyze(rows,
            hasLand ? Rows(result, estimate => !estimate.Land).Select(group => Describe(result, group, null)) : null);
        if (uncertaintyPercent is not null)
        {
            TryApproach2(analyzer, analysis, problems);
        }

        analysis.LatestYear = latest;
        if (hasBaseYear)
        {
            analysis.BaseYear = result.BaseYear;
        }

        if (rows.TrueForAll(row => Categories.Within(row.Category, "3")))
        {
            analysis.Subsets.Add(Subset.AgricultureOnly);
        }

        rows.ForEach(row => analyzer.WarnOfUnevenYears(row, null));
        foreach (var (row, group) in rows.Zip(groups).OrderBy(pair => pair.First.Level.Rank))
        {
            row.ManureSystems.AddRange(ManureParts.Of(row, result));
            analysis.Advice.AddRange(Tiers.Advise(row, group, result, tier: 1));
            analysis.Followed.AddRange(Tiers.Advise(row, group, result, tier: 2));
        }

        analysis.Deforestation = Deforestations.Assess(
            analysis, groups.SelectMany(group => group.Latest).Select(estimate => (estimate.Category, estimate.Co2ET)));
        analysis.Problems.AddRange(problems.Sorted());
        return analysis;
    }

    /// <summary>The animal, N source or pool of an estimate.</summary>
    public static string SubcategoryOf(Estimate estimate) =>
        estimate.Source.Length == 0 ? estimate.Category : estimate.SourceKey;

    private static List<CategoryEstimates> Rows(InventoryResult result, Func<Estimate, bool> counts)
    {
        var latest = result.Years[^1];
        return
        [
            .. result.Estimates.Where(estimate => estimate.Year == latest || estimate.Year == result.BaseYear)
                .SelectMany(ReportingSectors.ByLand)
                .GroupBy(estimate => Array.Find(Split, code => Categories.Within(estimate.Category, code)) is { } code
                    ? (Category: code, Name: "", estimate.Gas)
                    : (estimate.Category, Name: estimate.Source, Gas: GasBaskets.Family(estimate.Gas)))
                .SelectMany(WithoutCancelling)
                .Select(group => (group.Key, Estimates: group.Where(counts).ToList()))
                .Where(group => group.Estimates.Count > 0)
                .Select(group => new CategoryEstimates(
                    group.Key.Category, group.Key.Name, group.Key.Gas,
                    [.. group.Estimates.Where(estimate => estimate.Year != latest)],
                    [.. group.Estimates.Where(estimate => estimate.Year == latest)]))
                .OrderBy(row => row.Category, Categories.Order).ThenBy(row => row.Name, StringComparer.Ordinal)
                .ThenBy(row => row.Gas, StringComparer.Ordinal),
        ];
    }

    /// <summary>
    /// A row in which gains and losses cancel is assessed pool by pool, and a pool in which they mostly do, source by
    /// source (2006 V1 Section 4.2).
    /// </summary>
    private static IEnumerable<IGrouping<(string Category, string Name, string Gas), Estimate>> WithoutCancelling(
        IGrouping<(string Category, string Name, string Gas), Estimate> row)
    {
        static bool NetsBelow(double share, IEnumerable<Estimate> estimates) =>
            estimates.GroupBy(estimate => estimate.Year, estimate => estimate.Co2ET)
                .Any(year => Math.Abs(year.Sum()) < share * year.Sum(Math.Abs));
        (string, string, string) Part(Estimate estimate, string name) =>
            (name.Length == 0 ? estimate.Category : row.Key.Category, name, row.Key.Gas);

        return row.Key.Name.Length > 0 || !NetsBelow(NetOfCancelledRow, row) ? [row]
            : row.GroupBy(estimate => Part(estimate, estimate.SourceKey)).SelectMany(pool =>
                NetsBelow(NetOfCancelledPool, pool)
                    ? pool.GroupBy(estimate => Part(estimate, estimate.Source)) : [pool]);
    }

    private static KeyCategory Describe(InventoryResult result, CategoryEstimates group, double? uncertaintyPercent)
    {
        var (before, after) = (Totals.Of(group.Base, null), Totals.Of(group.Latest, null));
        var all = group.Base.Concat(group.Latest).ToList();
        var isMarked = all.Exists(estimate => estimate.Qualitative || (result.Explanations.Count > 0
            && result.Explanations.About(Topics.Key, estimate.Category, group.Gas, name: estimate.Source).Any()));
        var row = new KeyCategory
        {
            Category = group.Category,
            Name = group.Name,
            Gas = group.Gas,
            BaseNotation = before.HasCo2ET ? "" : before.Notation,
            LatestNotation = after.HasCo2ET ? "" : after.Notation,
            Land = all.TrueForAll(estimate => estimate.Land),
            Filled = before.Filled || after.Filled,
            Criteria = { Criteria.Met((Analyzer.Qualitative, isMarked)) },
            Subcategories = { Subcategories(group.Latest) },
        };
        if (before.HasCo2ET)
        {
            row.BaseYear = before.Co2ET;
        }

        if (after.HasCo2ET)
        {
            row.LatestYear = after.Co2ET;
        }

        if (uncertaintyPercent is { } percent)
        {
            row.UncertaintyPercent = percent;
        }

        return row;
    }

    private static IEnumerable<Subcategory> Subcategories(IReadOnlyList<Estimate> estimates)
    {
        var parts = estimates.Where(estimate => estimate.HasCo2ET).GroupBy(SubcategoryOf)
            .OrderBy(part => part.Key, StringComparer.Ordinal)
            .ToList();
        var amounts = parts.ConvertAll(part => part.Sum(estimate => estimate.Co2ET));
        return parts.Zip(amounts, Ranking.Significance(amounts)).OrderBy(part => part.Third.Level.Rank)
            .Select(part => new Subcategory
            {
                Source = part.First.Key,
                LatestYear = part.Second,
                Share = part.Third.Level.Share,
                Criteria = { part.Third.Criteria },
                Tier = part.First.Where(estimate => estimate.Co2ET != 0).DefaultIfEmpty(part.First.First())
                .Min(estimate => estimate.Tier),
            });
    }

    private static void TryApproach2(Analyzer analyzer, KeyCategoryAnalysis analysis, ProblemList problems)
    {
        var lacking = Analyzer.LackingUncertainty(analysis);
        var labels = Lists.Few([.. lacking.OrderBy(row => row.Level.Rank).Select(Analyzer.Label)], ", ", 3);
        if (lacking.Count > 0 && !analysis.Categories.Any(row => row.UncertaintyPercent > 0))
        {
            problems.Warn(null, Messages.Approach2LeftOut(labels));
            return;
        }

        analyzer.AddApproach2(analysis);
        if (lacking.Count > 0)
        {
            var percent = SignificantDigits.Round(100 * lacking.Sum(row => row.Level.Share), 2);
            problems.Warn(null, Messages.Approach2LeavesOut(labels, percent));
        }
    }
}
