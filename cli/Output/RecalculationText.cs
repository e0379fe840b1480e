using Mizan.Reports;

namespace Mizan.Cli;

/// <summary>A recalculation, for a terminal: what changed, why, and what it does to the key categories.</summary>
internal sealed class RecalculationText(TextWriter output, CompareResponse response, Language language,
    string codes = "")
{
    private const int MostCauses = 20;

    public void Write()
    {
        var (before, after) = (response.Before, response.After);
        output.WriteLine(Say(
            Messages.ComparisonHeading(before.Name, before.Edition, before.Gwp, after.Name, after.Edition, after.Gwp)));
        output.WriteLine();
        WriteDifferences();
        output.WriteLine();
        WriteCauses();
        WriteExplanations();
        foreach (var change in response.KeyCategoryChanges)
        {
            var label = KeyCategoryText.Label(KeyCategoryText.Code(change.Category, codes), change.Name, change.Gas);
            output.WriteLine(change.CriteriaAfter.Count > 0
                ? Say(Messages.BecameKey(label, string.Join(' ', change.CriteriaAfter)))
                : Say(Messages.NoLongerKey(label, string.Join(' ', change.CriteriaBefore))));
        }
    }

    private static string Percent(bool exists, double percent) => exists ? TextTable.Number(percent, 2) + "%" : "";

    private void WriteDifferences()
    {
        var table = new TextTable(Say(Messages.Year), Say(Messages.Code), Say(Messages.Gas), ">" + Say(Messages.Before),
            ">" + Say(Messages.After), ">" + Say(Messages.Difference), ">%",
            ">" + Say(Messages.Impact), ">" + Say(Messages.WithLand), "");
        var changed = response.Categories.Where(row => row.Recalculated).ToList();
        foreach (var row in changed.Concat(response.Totals).OrderBy(row => row.Year))
        {
            table.Add(
                $"{row.Year}", row.Category, row.Gas, row.HasBeforeT ? TextTable.Kt(row.BeforeT) : row.BeforeNotation,
                row.HasAfterT ? TextTable.Kt(row.AfterT) : row.AfterNotation,
                row.HasDifferenceT ? TextTable.Kt(row.DifferenceT) : "",
                Percent(row.HasDifferencePercent, row.DifferencePercent),
                Percent(row.HasImpactPercent, row.ImpactPercent),
                Percent(row.HasImpactWithLandPercent, row.ImpactWithLandPercent),
                row.Filled ? Say(Messages.Filled) : "");
        }

        table.Write(output);
        if (changed.Count < response.Categories.Count)
        {
            output.WriteLine(Say(Messages.UnchangedRows(response.Categories.Count - changed.Count)));
        }
    }

    private void WriteCauses()
    {
        if (response.Changes.Count == 0)
        {
            output.WriteLine(Say(Messages.NoFigureChanged));
            return;
        }

        // With one year to compare, the sum over the years would only repeat it.
        var years = response.Totals.Select(total => total.Year).ToList();
        string[] Effects(IEnumerable<Change> changes) =>
        [
            TextTable.Kt(changes.Sum(change => change.LatestEffectT)),
            years.Count > 1 ? TextTable.Kt(changes.Sum(change => change.EffectT)) : "",
        ];

        var table = new TextTable(
            ">" + Say(Messages.EffectIn(years[^1])), years.Count > 1 ? ">" + Say(Messages.SumOverItsYears) : "",
            Say(Messages.Years), Say(Messages.Cause));
        foreach (var change in response.Changes.Take(MostCauses))
        {
            table.Add([.. Effects([change]), YearList.Format(change.Years), Baseline.Describe(change, language)]);
        }

        if (response.Changes.Skip(MostCauses).ToList() is { Count: > 0 } rest)
        {
            table.Add([.. Effects(rest), "", Say(Messages.SmallerCauses(rest.Count))]);
        }

        table.Write(output);
    }

    private void WriteExplanations()
    {
        foreach (var like in response.Categories.Where(row => row.Recalculated).GroupBy(row => row.Explanation))
        {
            var rows = like.GroupBy(row => $"{row.Category} {row.Gas}", row => row.Year)
                .Select(row => $"{row.Key} ({YearList.Format(row)})");
            output.WriteLine();
            output.WriteLine(like.Key.Length > 0 ? like.Key : Say(Messages.NoExplanationGiven));
            output.WriteLine("  " + string.Join(", ", rows));
        }
    }

    private string Say(Message text) => language.Text(text);
}
