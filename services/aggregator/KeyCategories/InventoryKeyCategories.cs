namespace Mizan.Aggregator.KeyCategories;

/// <summary>A row of Table 4.1, with the estimates that make it up in the base year and in the latest.</summary>
internal sealed record CategoryEstimates(
    string Category, string Name, string Gas, IReadOnlyList<Estimate> Base, IReadOnlyList<Estimate> Latest);

/// <summary>The key categories of a compiled inventory.</summary>
internal static class InventoryKeyCategories
{
    private static readonly string[] Split =
        [.. DataFiles.Catalogue("key_category_split").Select(row => row["category"])];

    /// <summary>
    /// Agriculture and land are split as in Table 4.1; the other sectors stay as the user split them.
    /// </summary>
    public static List<CategoryEstimates> Rows(InventoryResult result) => Rows(result, _ => true);

    /// <param name="uncertaintyPercent">For Approach 2: the larger side of a row's 95% range, or null if it is not
    /// known.</param>
    public static KeyCategoryAnalysis Analyze(InventoryResult result,
        Func<CategoryEstimates, double?>? uncertaintyPercent = null)
    {
        var (latest, problems) = (result.Years[^1], new ProblemList());
        var edition = Edition.Find(result.Edition)!;
        var hasBaseYear = result.BaseYear != latest;
        var analyzer = new Analyzer(edition, hasBaseYear, Analyzer.DefaultThresholdPercent, problems);

        var groups = Rows(result);
        var rows = groups.ConvertAll(group => Describe(group, uncertaintyPercent?.Invoke(group)));
        var hasLand = groups.Exists(group => group.Base.Concat(group.Latest).Any(estimate => estimate.Land));
        var analysis = analyzer.Analyze(rows,
            hasLand ? Rows(result, estimate => !estimate.Land).Select(group => Describe(group, null)) : null);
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
        analysis.Advice.AddRange(
            rows.Zip(groups).OrderBy(pair => pair.First.Level.Rank)
                .SelectMany(pair => Tiers.Advise(pair.First, pair.Second, edition)));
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
                .Where(counts)
                .GroupBy(estimate => Array.Find(Split, code => Categories.Within(estimate.Category, code)) is { } code
                    ? (Category: code, Name: "", estimate.Gas)
                    : (estimate.Category, Name: estimate.Source, estimate.Gas))
                .Select(group => new CategoryEstimates(
                    group.Key.Category, group.Key.Name, group.Key.Gas,
                    [.. group.Where(estimate => estimate.Year != latest)],
                    [.. group.Where(estimate => estimate.Year == latest)]))
                .OrderBy(row => row.Category, Categories.Order).ThenBy(row => row.Name, StringComparer.Ordinal)
                .ThenBy(row => row.Gas, StringComparer.Ordinal),
        ];
    }

    private static KeyCategory Describe(CategoryEstimates group, double? uncertaintyPercent)
    {
        var (before, after) = (Totals.Of(group.Base, null), Totals.Of(group.Latest, null));
        var all = group.Base.Concat(group.Latest).ToList();
        var row = new KeyCategory
        {
            Category = group.Category,
            Name = group.Name,
            Gas = group.Gas,
            BaseNotation = before.HasCo2ET ? "" : before.Notation,
            LatestNotation = after.HasCo2ET ? "" : after.Notation,
            Land = all.TrueForAll(estimate => estimate.Land),
            Filled = before.Filled || after.Filled,
            Criteria = { Criteria.Met((Analyzer.Qualitative, all.Exists(estimate => estimate.Qualitative))) },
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
        if (Analyzer.LackingUncertainty(analysis) is { Count: > 0 } lacking)
        {
            problems.Warn(null, Messages.Approach2LeftOut(Lists.Few([.. lacking.Select(Analyzer.Label)], ", ", 3)));
        }
        else
        {
            analyzer.AddApproach2(analysis);
        }
    }
}
