namespace Mizan.Cli;

/// <summary>A key category analysis, for a terminal.</summary>
internal sealed class KeyCategoryText(TextWriter output, KeyCategoryAnalysis analysis, Language language,
    string codes = "")
{
    /// <summary>Every row with its scores, as Tables 4.2 and 4.3 of the IPCC's Volume 1 give them.</summary>
    public void WriteRows()
    {
        var table = new TextTable(
            Say(Messages.Code), Say(Messages.Name), Say(Messages.Gas), ">" + Say(Messages.BaseYear),
            ">" + Say(Messages.LatestYear), ">" + Say(Messages.Level),
            ">" + Say(Messages.Rank), ">" + Say(Messages.Trend), ">" + Say(Messages.Share), ">" + Say(Messages.Rank),
            Say(Messages.Criteria));
        foreach (var row in analysis.Categories)
        {
            table.Add(
                row.Category, row.Name, row.Gas,
                Amount(row.HasBaseYear, row.BaseYear, row.BaseNotation),
                Amount(row.HasLatestYear, row.LatestYear, row.LatestNotation),
                Percent(row.Level.Share), $"{row.Level.Rank}", row.Trend is { HasScore: true }
                    ? TextTable.Number(row.Trend.Score, 3) : "",
                Percent(row.Trend?.Share), $"{row.Trend?.Rank}", string.Join(' ', row.Criteria));
        }

        table.Add(Say(Messages.Total), "", "", Amount(analysis.HasBaseTotal, analysis.BaseTotal),
            Amount(true, analysis.LatestTotal), "", "", "",
            "", "", "");
        table.Write(output);
    }

    /// <summary>The summary of Table 4.4, largest first, and what follows from it.</summary>
    public void WriteSummary()
    {
        if (analysis.Subsets.Contains(Subset.WithinCategory))
        {
            Write(Messages.SignificanceLegend);
            return;
        }

        var (key, all) = (analysis.Categories.Count(row => row.Criteria.Count > 0), analysis.Categories.Count);
        output.WriteLine(analysis.WithUncertainty
            ? Say(Messages.KeyCountWithApproach2(key, all, analysis.ThresholdPercent))
            : Say(Messages.KeyCount(key, all, analysis.ThresholdPercent)));
        var shown = analysis.Categories.Where(row => row.Criteria.Count + row.CriteriaWithoutLand.Count > 0)
            .OrderBy(row => row.Level.Rank)
            .ToList();
        var comments = shown.Exists(row => Comments(row).Length > 0) ? Say(Messages.Comments) : "";
        var table = new TextTable(Say(Messages.Code), Say(Messages.Category), Say(Messages.Gas),
            ">" + Say(Messages.Level), Say(Messages.Criteria), comments);
        shown.ForEach(
            row => table.Add(Code(row.Category, codes), Title(row), row.Gas, Percent(row.Level.Share),
                string.Join(' ', row.Criteria), Comments(row)));
        table.Write(output);
        WriteNotes();
        WriteAdvice();
    }

    public static string Code(string category, string codes) =>
        codes == ReportingCodes.Key ? ReportingCodes.Of(category) : category;

    public static string Label(string category, string name, string gas) => Joined(" ", category, name, gas);

    private static string Joined(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));

    private static string Amount(bool isGiven, double amount, string notation = "") =>
        isGiven ? TextTable.Number(amount, 1) : notation;

    private static string Percent(double? fraction) =>
        fraction is { } share ? TextTable.Number(share * 100, 1) + "%" : "";

    private void WriteNotes()
    {
        if (analysis.HasBaseTotal)
        {
            Write(Messages.CriteriaLegend);
        }

        var near = analysis.Categories.Where(row => row.Criteria.Count == 0 && row.NearCriteria.Count > 0).ToList();
        if (near.Count > 0)
        {
            Write(Messages.NearlyKey(
                string.Join("; ", near.Select(row => Label(Code(row.Category, codes), row.Name, row.Gas)))));
        }

        foreach (var row in near.Where(row => row.Earlier.Any(earlier => earlier.Assessed)))
        {
            output.WriteLine(
                $"  {Label(row.Category, row.Name, row.Gas)}: {string.Join("; ", row.Earlier.Select(language.Text))}");
        }

        foreach (var row in analysis.Categories.Where(row => row.Criteria.Count > 0 && row.ManureSystems.Count > 0))
        {
            var systems = row.ManureSystems.Where(system => system.Criteria.Count > 0)
                .Select(system => $"{system.Source} {Percent(system.Share)}");
            Write(Messages.SignificantSystems(Label(row.Category, row.Name, row.Gas), systems));
        }

        if (analysis.Deforestation is { Key: true })
        {
            Write(Messages.DeforestationIsKey);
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
                Subset.AgricultureOnly => Say(Messages.SubsetAgriculture),
                Subset.WithoutLand => Say(Messages.SubsetWithoutLand),
                _ => Say(Messages.SubsetWithoutLandCo2),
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
        Write(Messages.StillAtTier1);
        var table = new TextTable(Say(Messages.Code), Say(Messages.Gas), Say(Messages.Source),
            ">" + Say(Messages.Share), Say(Messages.ForTier2Give));
        foreach (var advice in analysis.Advice)
        {
            var mend = advice.Table.Length == 0
                ? Say(Messages.FigureFromHigherTier) : $"{advice.Table}: {string.Join(", ", advice.Columns)}";
            table.Add(Code(advice.Category, codes), advice.Gas, advice.Source, Percent(advice.Share), mend);
        }

        table.Write(output);
        foreach (var tree in analysis.Advice.Where(advice => advice.Decisions.Count > 0)
            .GroupBy(advice => advice.DecisionTree))
        {
            output.WriteLine();
            output.WriteLine($"{tree.Key}: {string.Join(", ", tree.Select(advice => advice.Source).Distinct())}");
            foreach (var decision in tree.First().Decisions)
            {
                output.WriteLine("  " + language.Text(decision));
            }
        }
    }

    // The codes of a table of the user's own may be the UNFCCC's, so only an inventory's are named.
    private string Title(KeyCategory row)
    {
        var category = analysis.HasLatestYear ? language.CategoryName(row.Category) : "";
        return Joined(": ", category, row.Name);
    }

    private string Comments(KeyCategory row) => Joined(
        ", ",
        row.Criteria.Count == 0 ? Say(Messages.CriteriaWithoutLand(string.Join(' ', row.CriteriaWithoutLand))) : "",
        row.Filled ? Say(Messages.Filled) : "");

    private string Say(Message text) => language.Text(text);

    private void Write(Message text) => output.WriteLine(Say(text));
}
