namespace Mizan.Cli;

/// <summary>A key category analysis, for a terminal.</summary>
internal static class KeyCategoryText
{
    /// <summary>Every row with its scores, as Tables 4.2 and 4.3 of the IPCC's Volume 1 give them.</summary>
    public static void WriteRows(TextWriter output, KeyCategoryAnalysis analysis)
    {
        var table = new TextTable("Code", "Name", "Gas", ">Base year", ">Latest year", ">Level", ">Rank", ">Trend", ">Share", ">Rank", "Criteria");
        foreach (var row in analysis.Categories)
        {
            table.Add(
                row.Category, row.Name, row.Gas, Amount(row.HasBaseYear, row.BaseYear, row.BaseNotation), Amount(row.HasLatestYear, row.LatestYear, row.LatestNotation),
                Percent(row.Level?.Share), $"{row.Level?.Rank}", row.Trend is { HasScore: true } ? TextTable.Number(row.Trend.Score, 3) : "",
                Percent(row.Trend?.Share), $"{row.Trend?.Rank}", string.Join(' ', row.Criteria));
        }

        table.Add("Total", "", "", Amount(analysis.HasBaseTotal, analysis.BaseTotal, ""), Amount(true, analysis.LatestTotal, ""), "", "", "", "", "", "");
        table.Write(output);
    }

    /// <summary>The summary of Table 4.4, largest first, and what follows from it.</summary>
    public static void WriteSummary(TextWriter output, KeyCategoryAnalysis analysis)
    {
        if (analysis.Subsets.Contains(Subset.WithinCategory))
        {
            output.WriteLine("Significant sub-categories: S60 together make up more than 60%, and S25 alone makes up 25% or more.");
            return;
        }

        var approaches = FormattableString.Invariant($"Approach 1 at {analysis.ThresholdPercent}%") + (analysis.WithUncertainty ? ", Approach 2 at 90%" : "");
        output.WriteLine($"Key categories: {analysis.Categories.Count(row => row.Criteria.Count > 0)} of {analysis.Categories.Count} ({approaches})");
        var table = new TextTable("Code", "Category", "Gas", ">Level", "Criteria", "Comments");
        foreach (var row in analysis.Categories.Where(row => row.Criteria.Count + row.CriteriaWithoutLand.Count > 0).OrderBy(row => row.Level.Rank))
        {
            table.Add(row.Category, Title(row, analysis), row.Gas, Percent(row.Level.Share), string.Join(' ', row.Criteria), Comments(row));
        }

        table.Write(output);
        Notes(analysis).ToList().ForEach(output.WriteLine);
        WriteAdvice(output, analysis);
    }

    private static void WriteAdvice(TextWriter output, KeyCategoryAnalysis analysis)
    {
        if (analysis.Advice.Count == 0)
        {
            return;
        }

        output.WriteLine();
        output.WriteLine("Key, significant and still at Tier 1");
        var table = new TextTable("Code", "Gas", "Source", ">Share", "For Tier 2, give");
        foreach (var advice in analysis.Advice)
        {
            var mend = advice.Table.Length == 0 ? "a figure from a higher tier" : $"{advice.Table}: {string.Join(", ", advice.Columns)}";
            table.Add(advice.Category, advice.Gas, advice.Source, Percent(advice.Share), mend);
        }

        table.Write(output);
    }

    private static IEnumerable<string> Notes(KeyCategoryAnalysis analysis)
    {
        yield return "L: level" + (analysis.HasBaseTotal ? " (L1b: in the base year); T: trend" : "")
            + (analysis.Categories.Any(row => row.Criteria.Contains("Q")) ? "; Q: qualitative." : ".");
        var near = analysis.Categories.Where(row => row.Criteria.Count == 0 && row.NearCriteria.Count > 0).ToList();
        if (near.Count > 0)
        {
            var labels = near.Select(row => string.Join(' ', new[] { row.Category, row.Name, row.Gas }.Where(part => part.Length > 0)));
            yield return $"Not key, but within 97%, so compare with earlier analyses: {string.Join("; ", labels)}.";
        }

        if (analysis.Deforestation is { Key: true })
        {
            yield return "Deforestation, added up over its categories, is key.";
        }

        foreach (var subset in analysis.Subsets)
        {
            yield return subset switch
            {
                Subset.AgricultureOnly => "This is a subset, agriculture and land alone: the nation's key categories need the other sectors too.",
                Subset.WithoutLand => "This is a subset: land use is left out.",
                _ => "This is a subset: the CO2 of 3.B is left out.",
            };
        }
    }

    // The codes of a table of the user's own may be the UNFCCC's, so only an inventory's are named.
    private static string Title(KeyCategory row, KeyCategoryAnalysis analysis) => !analysis.HasLatestYear
        ? row.Name
        : string.Join(": ", new[] { Categories.Nearest(row.Category)?.Name ?? "", row.Name }.Where(part => part.Length > 0));

    private static string Comments(KeyCategory row) => string.Join(", ", new[]
    {
        row.Criteria.Count == 0 ? $"{string.Join(' ', row.CriteriaWithoutLand)} without land" : null,
        row.Filled ? "filled" : null,
    }.OfType<string>());

    private static string Amount(bool isGiven, double amount, string notation) => isGiven ? TextTable.Number(amount, 1) : notation;

    private static string Percent(double? fraction) => fraction is { } share ? TextTable.Number(share * 100, 1) + "%" : "";
}
