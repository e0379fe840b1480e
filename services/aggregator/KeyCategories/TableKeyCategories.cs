namespace Mizan.Aggregator.KeyCategories;

/// <summary>The key categories of any table of emissions.</summary>
internal static class TableKeyCategories
{
    /// <exception cref="InputException">The request has errors.</exception>
    public static KeyCategoryAnalysis Analyze(AnalyzeKeyCategoriesRequest request)
    {
        var problems = new ProblemList();
        var table = new RequestedRows(request, problems);
        problems.ThrowIfErrors();

        var within = request.Within.Length == 0 ? null : RequestedRows.Code(request.Within);
        var rows =
            Analyzer.Sorted(table.Rows.Where(
                row => IsKept(row, request) && (within is null || Categories.Within(row.Category, within))));
        if (rows.Count == 0)
        {
            throw within is null
                ? new InputException(Places.Of(RequestedRows.Name), Messages.NoRowToAnalyse)
                : new InputException(Places.Of("within"), Messages.NoRowWithin(within));
        }

        var threshold = request.HasThresholdPercent ? request.ThresholdPercent : Analyzer.DefaultThresholdPercent;
        var analyzer = new Analyzer(Edition.Find(request.Edition)!, table.HasBaseYear, threshold, problems);
        var analysis = within is null ? Assess(analyzer, rows, table, problems) : analyzer.Within(rows);
        foreach (var row in rows)
        {
            WarnIfIncomplete(row, table.PlaceOf(row), problems);
            analyzer.WarnOfUnevenYears(row, table.PlaceOf(row));
        }

        analysis.Subsets.AddRange(SubsetsOf(request, table.Rows));
        analysis.Problems.AddRange(problems.Sorted());
        return analysis;
    }

    private static KeyCategoryAnalysis Assess(Analyzer analyzer, List<KeyCategory> rows, RequestedRows table,
        ProblemList problems)
    {
        var analysis = analyzer.Analyze(rows, rows.Exists(row => row.Land) ? rows.Where(row => !row.Land) : null);
        analysis.Deforestation = Deforestations.Assess(analysis,
            rows.Where(row => row.Land).Select(row => (row.Category, row.LatestYear)));
        if (rows.Exists(row => row.HasUncertaintyPercent))
        {
            foreach (var row in Analyzer.LackingUncertainty(analysis))
            {
                problems.Error(table.PlaceOf(row, "uncertainty_plus_percent"),
                    Messages.RowLacksUncertainty(Analyzer.Label(row)));
            }

            problems.ThrowIfErrors();
            analyzer.AddApproach2(analysis);
        }

        return analysis;
    }

    private static bool IsKept(KeyCategory row, AnalyzeKeyCategoriesRequest request) =>
        !(request.WithoutLand && row.Land)
        && !(request.WithoutLandCo2 && Categories.Within(row.Category, "3.B")
            && row.Gas.Equals(Gases.CarbonDioxide, StringComparison.OrdinalIgnoreCase));

    private static void WarnIfIncomplete(KeyCategory row, Place place, ProblemList problems)
    {
        var unknown =
            (NotationKeys.Parse(row.BaseNotation) | NotationKeys.Parse(
                row.LatestNotation)) & (Marks.NotEstimated | Marks.Confidential);
        if (unknown != Marks.None)
        {
            problems.Warn(place, Messages.KeyCountsAsZero(Analyzer.Label(row), NotationKeys.Format(unknown)));
        }
    }

    private static IEnumerable<Subset> SubsetsOf(AnalyzeKeyCategoriesRequest request, List<KeyCategory> all) =>
        from subset in new[]
        {
            (Kind: Subset.AgricultureOnly,
                Holds: all.TrueForAll(row => Categories.Within(row.Category, "3") || row.Land)),
            (Kind: Subset.WithoutLand, Holds: request.WithoutLand),
            (Kind: Subset.WithoutLandCo2, Holds: request.WithoutLandCo2),
            (Kind: Subset.WithinCategory, Holds: request.Within.Length > 0),
        }
        where subset.Holds
        select subset.Kind;
}
