namespace Mizan.Cli;

/// <summary>A key category analysis, for a terminal.</summary>
internal sealed class KeyCategoryText(TextWriter output, KeyCategoryAnalysis analysis, Language language)
{
    /// <summary>Every row with its scores, as Tables 4.2 and 4.3 of the IPCC's Volume 1 give them.</summary>
    public void WriteRows()
    {
        var table = new TextTable(
            Say($"Code"), Say($"Name"), Say($"Gas"), ">" + Say($"Base year"), ">" + Say($"Latest year"), ">" + Say($"Level"),
            ">" + Say($"Rank"), ">" + Say($"Trend"), ">" + Say($"Share"), ">" + Say($"Rank"), Say($"Criteria"));
        foreach (var row in analysis.Categories)
        {
            table.Add(
                row.Category, row.Name, row.Gas,
                Amount(row.HasBaseYear, row.BaseYear, row.BaseNotation), Amount(row.HasLatestYear, row.LatestYear, row.LatestNotation),
                Percent(row.Level.Share), $"{row.Level.Rank}", row.Trend is { HasScore: true } ? TextTable.Number(row.Trend.Score, 3) : "",
                Percent(row.Trend?.Share), $"{row.Trend?.Rank}", string.Join(' ', row.Criteria));
        }

        table.Add(Say($"Total"), "", "", Amount(analysis.HasBaseTotal, analysis.BaseTotal), Amount(true, analysis.LatestTotal), "", "", "",
            "", "", "");
        table.Write(output);
    }

    /// <summary>The summary of Table 4.4, largest first, and what follows from it.</summary>
    public void WriteSummary()
    {
        if (analysis.Subsets.Contains(Subset.WithinCategory))
        {
            Write($"Significant sub-categories: S60 together make up more than 60%, and S25 alone makes up 25% or more.");
            return;
        }

        var (key, all) = (analysis.Categories.Count(row => row.Criteria.Count > 0), analysis.Categories.Count);
        output.WriteLine(analysis.WithUncertainty
            ? Say($"Key categories: {key} of {all} (Approach 1 at {analysis.ThresholdPercent}%, Approach 2 at 90%)")
            : Say($"Key categories: {key} of {all} (Approach 1 at {analysis.ThresholdPercent}%)"));
        var shown = analysis.Categories.Where(row => row.Criteria.Count + row.CriteriaWithoutLand.Count > 0).OrderBy(row => row.Level.Rank)
            .ToList();
        var comments = shown.Exists(row => Comments(row).Length > 0) ? Say($"Comments") : "";
        var table = new TextTable(Say($"Code"), Say($"Category"), Say($"Gas"), ">" + Say($"Level"), Say($"Criteria"), comments);
        shown.ForEach(
            row => table.Add(row.Category, Title(row), row.Gas, Percent(row.Level.Share), string.Join(' ', row.Criteria), Comments(row)));
        table.Write(output);
        WriteNotes();
        WriteAdvice();
    }

    public static string Label(string category, string name, string gas) => Joined(" ", category, name, gas);

    private static string Joined(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));

    private static string Amount(bool isGiven, double amount, string notation = "") => isGiven ? TextTable.Number(amount, 1) : notation;

    private static string Percent(double? fraction) => fraction is { } share ? TextTable.Number(share * 100, 1) + "%" : "";

    private void WriteNotes()
    {
        if (analysis.HasBaseTotal)
        {
            Write($"L is key by level (L1b in the base year), T by trend, and Q on qualitative grounds.");
        }

        var near = analysis.Categories.Where(row => row.Criteria.Count == 0 && row.NearCriteria.Count > 0).ToList();
        if (near.Count > 0)
        {
            Write($"Not key, but within 97%, so compare with earlier analyses: {string.Join("; ", near.Select(row => Label(row.Category, row.Name, row.Gas)))}.");
        }

        if (analysis.Deforestation is { Key: true })
        {
            Write($"Deforestation, added up over its categories, is key.");
        }

        // For a table of its own, the command prints these as warnings.
        foreach (var problem in analysis.HasLatestYear ? analysis.Problems : [])
        {
            output.WriteLine(language.Message(problem));
        }

        foreach (var subset in analysis.Subsets)
        {
            output.WriteLine(subset switch
            {
                Subset.AgricultureOnly => Say($"This is a subset, agriculture alone: the nation's key categories need the other sectors too."),
                Subset.WithoutLand => Say($"This is a subset: land use is left out."),
                _ => Say($"This is a subset: the CO2 of 3.B is left out."),
            });
        }
    }

    private void WriteAdvice()
    {
        if (analysis.Advice.Count == 0)
        {
            return;
        }

        output.WriteLine();
        Write($"Key, significant and still at Tier 1");
        var table = new TextTable(Say($"Code"), Say($"Gas"), Say($"Source"), ">" + Say($"Share"), Say($"For Tier 2, give"));
        foreach (var advice in analysis.Advice)
        {
            var mend = advice.Table.Length == 0 ? Say($"a figure from a higher tier") : $"{advice.Table}: {string.Join(", ", advice.Columns)}";
            table.Add(advice.Category, advice.Gas, advice.Source, Percent(advice.Share), mend);
        }

        table.Write(output);
    }

    // The codes of a table of the user's own may be the UNFCCC's, so only an inventory's are named.
    private string Title(KeyCategory row)
    {
        var category = analysis.HasLatestYear ? language.CategoryName(row.Category) : "";
        return Joined(": ", category, row.Name);
    }

    private string Comments(KeyCategory row) => Joined(
        ", ",
        row.Criteria.Count == 0 ? Say($"{string.Join(' ', row.CriteriaWithoutLand)} without land") : "",
        row.Filled ? Say($"filled") : "");

    private string Say(FormattableString text) => language.Text(text);

    private void Write(FormattableString text) => output.WriteLine(Say(text));
}
