using Mizan.Tables;

namespace Mizan.Workspace.Keeping;

/// <summary>What the services make of some tables: the totals, and the problems, each at its place in them.</summary>
internal sealed record Verdict(InventorySummary Summary, IReadOnlyList<Problem> Problems)
{
    /// <param name="withChecks">Whether to make the quality checks too, which an edit does not wait for.</param>
    public static async Task<Verdict> OfAsync(
        SavedTables tables, bool withChecks, Inventories inventories, CancellationToken cancellation)
    {
        var input = tables.ToInput();
        var request = new CompileRequest { Inventory = input.Inventory, View = View.Basic, Checks = withChecks };
        var summary = new InventorySummary
        {
            Edition = (Edition.Find(tables.Settings.Edition) ?? Edition.Ipcc2006).Key,
            Gwp = tables.Settings.Gwp is { Length: > 0 } gwp ? gwp : WarmingPotentials.DefaultSet,
        };
        List<Problem> problems;
        try
        {
            var compiled = await inventories.CallAsync(
                input, () => inventories.CompileAsync(request, cancellationToken: cancellation).ResponseAsync,
                cancellation);
            summary.Totals.AddRange(compiled.Result.Totals);
            problems = [.. withChecks ? compiled.Checks : compiled.Result.Problems];
        }
        catch (InputException refused)
        {
            problems = [.. refused.Problems.Where(IsError).Select(problem => InTables(problem, input))];
        }

        summary.ErrorCount = problems.Count(IsError);
        summary.Blank = problems is [var only] && only.Code == Messages.NoFigureAtAll.Code;
        summary.WarningCount = problems.Where(problem => problem.Severity == Severity.Warning)
            .DistinctBy(problem => problem.Message).Count();
        if (withChecks || summary.ErrorCount > 0)
        {
            summary.FindingCount = problems.Count(IsOpenFinding);
        }

        return new(summary, problems);
    }

    public static bool IsError(Problem problem) => problem.Severity == Severity.Error;

    public static bool IsOpenFinding(Problem problem) => problem is { Severity: Severity.Finding, Answer: "" };

    /// <summary>The reader's problems name a file, which here is a table.</summary>
    private static Problem InTables(Problem problem, InputTables input) =>
        input.Address(problem.Place) is var at && Schema.Find(at.File) is null
            ? problem : new(problem) { Place = Places.Of(at.File, at.Row - 1, at.Column) };
}
