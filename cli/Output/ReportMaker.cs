using Grpc.Core;
using Mizan.Reports;
using Mizan.Tables;

namespace Mizan.Cli;

/// <summary>Gathers from the services what the report and the workbooks need, besides the result.</summary>
internal sealed class ReportMaker(Engine engine, InputTables input, Language language, CancellationToken cancellation)
{
    /// <summary>The years of the workbooks: those of the list, or with none the base year and the latest.</summary>
    /// <exception cref="InputException">The list is not one of this inventory's years.</exception>
    public static int[] Years(InventoryResult result, string list)
    {
        var years = string.IsNullOrWhiteSpace(list) ? [result.BaseYear, result.Years[^1]] : YearList.Parse(list)
            ?? throw new InputException(null, $"\"{list}\" is not a list of years. Write it as 1990-2023 or as 1990,2005,2023.");
        return years.Except(result.Years).ToList() is { Count: > 0 } absent
            ? throw new InputException(
                null, $"There can be no workbook for {YearList.Format(absent)}: the inventory has the years {YearList.Format(result.Years)}.")
            : [.. years.Distinct()];
    }

    /// <summary>Enough to show the report.</summary>
    public async Task<Report> ToReadAsync(InventoryResult result, int[] years, bool withUncertainty)
    {
        var problems = new ProblemList();
        var checks = await engine.Inventories.CheckAsync(new CheckRequest { Inventory = input.Inventory }, cancellationToken: cancellation);
        var uncertainty = withUncertainty ? await AnalyzeAsync(result, problems) : null;
        problems.AddRange([.. input.Problems, .. result.Problems, .. checks.Problems]);
        problems.AddRange([.. result.KeyCategories?.Problems ?? [], .. uncertainty?.Problems ?? []]);
        return new Report(input.Inventory, result, language, place => input.Locate(place, language))
        {
            Years = years,
            Uncertainty = uncertainty,
            Problems = problems.Sorted(),
        };
    }

    /// <summary>Enough to write every output file.</summary>
    public async Task<Report> ToWriteAsync(InventoryResult result, int[] years)
    {
        var request = new CompileRequest { Inventory = input.Inventory, DerivationYears = { years } };
        var traced = await engine.Inventories.CompileAsync(request, cancellationToken: cancellation);
        return await ToReadAsync(result, years, withUncertainty: true) with
        {
            Traced = traced.Result,
            KeyCategoriesOf = rows => engine.Inventories.AnalyzeKeyCategories(rows, cancellationToken: cancellation).Analysis,
        };
    }

    /// <summary>A refusal of this analysis alone leaves the rest of the report standing, with a warning.</summary>
    private async Task<UncertaintyAnalysis?> AnalyzeAsync(InventoryResult result, ProblemList problems)
    {
        try
        {
            var request = new AnalyzeUncertaintyRequest { Inventory = input.Inventory, Years = { result.Years[^1] } };
            return (await engine.Inventories.AnalyzeUncertaintyAsync(request, cancellationToken: cancellation)).Analysis;
        }
        catch (RpcException refused) when (refused.StatusCode is StatusCode.InvalidArgument or StatusCode.ResourceExhausted)
        {
            var reason = refused is InputException { Problems: [var first, ..] } ? language.Message(first) : refused.Status.Detail;
            problems.Warn(null, $"The uncertainty could not be analysed. {reason}");
            return null;
        }
    }
}
