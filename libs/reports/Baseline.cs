using System.Globalization;

namespace Mizan.Reports;

/// <summary>The last submission, and the recalculation from it to this inventory.</summary>
public sealed record Baseline(InventoryResult Result, CompareResponse Comparison)
{
    private const int MostCauses = 5;

    public IEnumerable<Recalculation> Recalculated => Comparison.Categories.Where(row => row.Recalculated);

    public IEnumerable<Recalculation> Unexplained => Recalculated.Where(row => row.Explanation.Length == 0);

    /// <summary>What there is to say of the comparison, with a warning if a recalculation has no explanation.</summary>
    public IEnumerable<Problem> Remarks => Unexplained.Count() is > 0 and var count
        ? [.. Comparison.Problems,
            ProblemList.Describe(Severity.Warning, null, Messages.RecalculationsUnexplained(count))]
        : Comparison.Problems;

    /// <summary>The largest causes of a recalculation, in words.</summary>
    public static IEnumerable<string> Causes(Recalculation row, Language language) => row.Causes.Count == 0
        ? [language.Text(Messages.KeyChanged(Shown(row.BeforeNotation), Shown(row.AfterNotation)))]
        : row.Causes.Take(MostCauses).Select(change => Describe(change, language)).Concat(
            row.Causes.Count > MostCauses
                ? [language.Text(Messages.SmallerCauses(row.Causes.Count - MostCauses))] : []);

    public static string Describe(Change change, Language language)
    {
        static string Value(double value) =>
            SignificantDigits.Round(value, 9).ToString("#,0.######", CultureInfo.InvariantCulture);
        static string Listed(string sign, IEnumerable<string> names) =>
            string.Concat(names.Select(name => sign + name));

        var (before, after) = (Value(change.Before), Value(change.After));
        var cause = language.Text(change.Kind switch
        {
            ChangeKind.Gwp => Messages.GwpChanged(change.Name, change.Before, change.After),
            ChangeKind.Added => Messages.SourceAdded(change.Name),
            ChangeKind.Removed => Messages.SourceRemoved(change.Name),
            ChangeKind.Regrouped => Messages.SourceRegrouped(change.Name),
            ChangeKind.Method => Messages.AnotherMethod(change.Name),
            ChangeKind.Figure => Messages.FigureChanged(change.Name, before, after, change.Unit),
            _ => Messages.ValueChanged(change.Name, before, after, change.Unit),
        });
        return cause + Listed(" -", change.OnlyBefore) + Listed(" +", change.OnlyAfter)
            + (change.Subject.Length == 0 ? "" : $" [{change.Subject}]");
    }

    private static string Shown(string keys) => keys.Length > 0 ? keys : "–";
}
