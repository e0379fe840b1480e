namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>
/// Table 7. The UNFCCC splits agriculture and land its own way, so the analysis is made anew on its rows.
/// </summary>
internal static class KeyCategoryTable
{
    private static readonly string[] Split =
        ["3.A", "3.B", "3.C", "3.D.1", "3.D.2", "3.E", "3.F", "3.G", "3.H", "3.I", "3.J", "4.B.1",
        "4.B.2", "4(III)", "4(IV)"];

    /// <param name="baseYear">Null if no trend leads to the year.</param>
    public static TableSheet Of(Lines year, Lines? baseYear, double thresholdPercent, Caption caption,
        Func<AnalyzeKeyCategoriesRequest, KeyCategoryAnalysis> analyze)
    {
        var rows = Rows(year, baseYear);
        var request = new AnalyzeKeyCategoriesRequest
        {
            Rows = { rows.Select(row => row.Request) },
            ThresholdPercent = thresholdPercent,
        };
        var sheet = new TableSheet("Table7", "TABLE 7  Summary overview for key categories", caption)
            .Heading("Category", ("Gas", ""), ("Level", "L"), ("Trend", "T"), ("Key category excluding LULUCF", ""),
                ("Key category including LULUCF", ""));
        if (!request.Rows.Any(row => row.LatestYear != 0))
        {
            return sheet.Notes("This year has no emissions to rank.");
        }

        var analysis = analyze(request);
        var assessed = analysis.Categories.ToDictionary(row => row.Name);
        foreach (var (label, given) in rows)
        {
            var row = assessed[given.Name];
            var (with, without) = (row.Criteria, request.Rows.Any(other => other.Lulucf == "yes")
                ? row.CriteriaWithoutLand : row.Criteria);
            var either = with.Concat(without).ToList();
            sheet.Line(label,
                [row.Gas, Mark(either, "L1"), Mark(either, "T1"), Mark(without, "L1", "T1"), Mark(with, "L1", "T1")]);
        }

        return sheet.Notes(
            $"Approach 1 of the 2006 IPCC Guidelines, at {analysis.ThresholdPercent}%: the level in this year, and the "
                + "trend from the base year if that is earlier.",
            rows.TrueForAll(row => row.Request.Category[0] is '3' or '4')
                ? "The inventory holds no energy, industry or waste, so these are not the nation's key categories."
                : "The rows of other sectors are those of the emissions table.");
    }

    private static List<(string Label, KeyCategoryRow Request)> Rows(Lines year, Lines? baseYear)
    {
        var rows = new List<(string, KeyCategoryRow)>();
        var (now, before) = (Grouped(year), Grouped(baseYear));
        foreach (var key in now.Select(row => row.Key).Union(before.Select(row => row.Key))
            .OrderBy(key => key.Code, Categories.Order).ThenBy(key => key.Name, StringComparer.Ordinal)
            .ThenBy(key => key.Gas, StringComparer.Ordinal))
        {
            // The name only ties the answer to its row.
            var row =
                new KeyCategoryRow
                {
                    Category = key.Code,
                    Name = $"{rows.Count}",
                    Gas = key.Gas,
                    LatestYear = now[key].Sum(),
                };
            row.Lulucf = key.Land ? "yes" : "no";
            if (baseYear is not null)
            {
                row.BaseYear = before[key].Sum();
            }

            rows.Add(($"{key.Code}. {key.Name}", row));
        }

        return rows;
    }

    private static ILookup<(string Code, string Name, string Gas, bool Land), double> Grouped(Lines? year) =>
        (year?.All ?? []).Where(line => line.Estimate.Standing == Standing.Counted).ToLookup(
            line => Array.Find(Split, code => Categories.Within(line.Code, code)) is { } code
                ? (code, Layout.OptionA[code].Name, line.Estimate.Gas, line.Estimate.Land)
                : (line.Code, NameOf(line.Estimate), line.Estimate.Gas, line.Estimate.Land),
            line => line.Estimate.Co2ET);

    private static string NameOf(Estimate estimate)
    {
        var category = Categories.Nearest(estimate.Category)!;
        var name = category.Code == estimate.Category ? category.Name : $"{category.Name} (IPCC {estimate.Category})";
        return estimate.Source.Length == 0 ? name : $"{name}: {estimate.Source}";
    }

    private static string? Mark(IEnumerable<string> criteria, params string[] wanted) =>
        criteria.Any(wanted.Contains) ? "X" : null;
}
