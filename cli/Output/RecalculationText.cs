using System.Globalization;

namespace Mizan.Cli;

/// <summary>A recalculation, for a terminal: what changed, why, and what it does to the key categories.</summary>
internal sealed class RecalculationText(TextWriter output, CompareResponse response, Language language)
{
    private const int MostCauses = 20;

    public void Write()
    {
        var (before, after) = (response.Before, response.After);
        output.WriteLine(Say($"From {before.Name} ({before.Edition}, GWP {before.Gwp}) to {after.Name} ({after.Edition}, GWP {after.Gwp}), in kt CO2-eq"));
        output.WriteLine();
        WriteDifferences();
        output.WriteLine();
        WriteCauses();
        foreach (var change in response.KeyCategoryChanges)
        {
            var label = KeyCategoryText.Label(change.Category, change.Name, change.Gas);
            output.WriteLine(change.CriteriaAfter.Count > 0
                ? Say($"Became key: {label} ({string.Join(' ', change.CriteriaAfter)})")
                : Say($"No longer key: {label} ({string.Join(' ', change.CriteriaBefore)})"));
        }
    }

    private static string Percent(bool exists, double percent) => exists ? TextTable.Number(percent, 2) + "%" : "";

    private static string Value(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture);

    private void WriteDifferences()
    {
        var table = new TextTable(
            Say($"Year"), Say($"Code"), Say($"Gas"), ">" + Say($"Before"), ">" + Say($"After"), ">" + Say($"Difference"), ">%",
            ">" + Say($"Impact"), ">" + Say($"With land"), "");
        var changed = response.Categories.Where(row => row.DifferenceT != 0 || row.BeforeNotation != row.AfterNotation).ToList();
        foreach (var row in changed.Concat(response.Totals).OrderBy(row => row.Year))
        {
            table.Add(
                $"{row.Year}", row.Category, row.Gas, row.HasBeforeT ? TextTable.Kt(row.BeforeT) : row.BeforeNotation,
                row.HasAfterT ? TextTable.Kt(row.AfterT) : row.AfterNotation,
                row.HasDifferenceT ? TextTable.Kt(row.DifferenceT) : "", Percent(row.HasDifferencePercent, row.DifferencePercent),
                Percent(row.HasImpactPercent, row.ImpactPercent), Percent(row.HasImpactWithLandPercent, row.ImpactWithLandPercent),
                row.Filled ? Say($"filled") : "");
        }

        table.Write(output);
        if (changed.Count < response.Categories.Count)
        {
            output.WriteLine(Say($"Unchanged rows, which --format csv lists too: {response.Categories.Count - changed.Count}"));
        }
    }

    private void WriteCauses()
    {
        if (response.Changes.Count == 0)
        {
            output.WriteLine(Say($"No figure changed."));
            return;
        }

        var table = new TextTable(">" + Say($"Effect"), Say($"Years"), Say($"Cause"));
        foreach (var change in response.Changes.Take(MostCauses))
        {
            table.Add(TextTable.Kt(change.EffectT), YearList.Format(change.Years),
                Describe(change) + (change.Subject.Length == 0 ? "" : $" [{change.Subject}]"));
        }

        if (response.Changes.Skip(MostCauses).ToList() is { Count: > 0 } rest)
        {
            table.Add(TextTable.Kt(rest.Sum(change => change.EffectT)), "", Say($"Smaller causes, which --format json lists: {rest.Count}"));
        }

        table.Write(output);
    }

    private string Describe(Change change) => change.Kind switch
    {
        ChangeKind.Gwp => Say($"GWP of {change.Name}: {change.Before} to {change.After}"),
        ChangeKind.Added => Say($"{change.Name}: added"),
        ChangeKind.Removed => Say($"{change.Name}: removed"),
        ChangeKind.Method => Say($"{change.Name}: another method") + Listed(" -", change.OnlyBefore) + Listed(" +", change.OnlyAfter),
        _ => Say($"{change.Name}: {Value(change.Before)} to {Value(change.After)} {change.Unit}"),
    };

    private static string Listed(string sign, IEnumerable<string> names) => string.Concat(names.Select(name => sign + name));

    private string Say(FormattableString text) => language.Text(text);
}
