using Mizan.Reports;
using Mizan.Tables;

namespace Mizan.Workspace;

/// <summary>Asks the services for what the report and the workbooks need, and puts it together.</summary>
internal sealed class ReportMaker(
    Inventories inventories, InputTables input, Language language, CancellationToken cancellation)
{
    /// <summary>The years of the workbooks: those of the list, or with none the base year and the latest.</summary>
    /// <exception cref="InputException">The list is not one of this inventory's years.</exception>
    public static int[] Years(InventoryResult result, string list)
    {
        var years = string.IsNullOrWhiteSpace(list) ? [result.BaseYear, result.Years[^1]] : YearList.Parse(list)
            ?? throw new InputException(null, Messages.NotAYearList(list));
        return years.Except(result.Years).ToList() is { Count: > 0 } absent
            ? throw new InputException(
                null, Messages.NoWorkbookForYear(YearList.Format(absent), YearList.Format(result.Years)))
            : [.. years.Distinct()];
    }

    /// <summary>
    /// One compilation gives the result, its checks, its uncertainty and the derivation of the workbooks.
    /// </summary>
    public static CompileRequest Request(InputTables input, string years, bool withUncertainty) => new()
    {
        Inventory = input.Inventory,
        Checks = true,
        Uncertainty = withUncertainty,
        DerivationYears = { withUncertainty ? YearList.Parse(years) ?? [] : [] },
    };

    /// <summary>
    /// A refusal of the uncertainty analysis alone leaves the rest of the report standing, with a warning.
    /// </summary>
    public Report Make(CompileResponse compiled, string years)
    {
        var (result, problems) = (compiled.Result, new ProblemList());
        if (compiled.UncertaintyRefusal is { } refusal)
        {
            problems.Warn(null, Messages.UncertaintyNotAnalysed(language.Message(refusal)));
        }

        // Findings that read alike may have different answers, so they are not merged again.
        var checks = compiled.Checks.ToLookup(problem => problem.Severity == Severity.Finding);
        problems.AddRange([.. input.Problems, .. result.Problems, .. checks[false]]);
        problems.AddRange([.. result.KeyCategories?.Problems ?? [], .. compiled.Uncertainty?.Problems ?? []]);
        return new Report(input.Inventory, WithoutDerivation(result), language, place => input.Locate(place, language))
        {
            Years = Years(result, years),
            Uncertainty = compiled.Uncertainty,
            Insignificance = compiled.Insignificance,
            Problems = [.. problems.Sorted(), .. checks[true]],
            Traced = result,
            KeyCategoriesOf = rows =>
                inventories.AnalyzeKeyCategories(rows, cancellationToken: cancellation).Analysis,
        };
    }

    private static InventoryResult WithoutDerivation(InventoryResult traced)
    {
        var derivation = traced.Derivation;
        traced.Derivation = null;
        var result = traced.Clone();
        traced.Derivation = derivation;
        foreach (var estimate in result.Estimates.Concat(result.Uncounted).SelectMany(sum => sum.Parts.Append(sum)))
        {
            estimate.ClearNode();
            estimate.ClearCo2ENode();
        }

        var totals = result.Totals.SelectMany(year => (Total[])[year.WithLand, year.WithoutLand]);
        totals.Concat(result.Categories.Select(category => category.Total)).ToList()
            .ForEach(total => total.ClearNode());
        return result;
    }
}
