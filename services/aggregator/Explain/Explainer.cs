using Mizan.Aggregator.Projections;

namespace Mizan.Aggregator.Explain;

/// <summary>Explains one figure of an inventory.</summary>
internal sealed class Explainer(Compiler compiler)
{
    public async Task<ExplainResponse> ExplainAsync(ExplainRequest request, CancellationToken cancellation)
    {
        if (request.Depth < 0)
        {
            throw new InputException(Places.Of("depth"), Messages.DepthNegative(request.Depth));
        }

        var isProjected = request.Scenario.Length > 0 || request.HasTo;
        var year = request.HasYear ? request.Year
            : request.HasTo ? request.To
            : new Calculation(request.Inventory ?? new(), null).Years.DefaultIfEmpty().Max();
        var result = isProjected
            ? await ProjectAsync(request, year, cancellation)
            : await compiler.CompileAsync(request.Inventory, new() { DerivationYears = { year } }, cancellation);
        var (symbol, estimates) = Selection.Of(result, year, request);
        return new ExplainResponse
        {
            Year = year,
            Steps = { Explanation.Of(result.Derivation, symbol, estimates, request.HasDepth ? request.Depth : null) },
            Problems = { result.Problems.Where(problem => problem.Years.Count == 0 || problem.Years.Contains(year)) },
        };
    }

    private async Task<InventoryResult> ProjectAsync(ExplainRequest request, int year, CancellationToken cancellation)
    {
        var last = request.HasTo ? request.To : year;
        var scenarios = await Scenarios.OpenAsync(compiler, request.Inventory, last, cancellation);
        var result = await scenarios.CompileAsync(scenarios.RowsOf(request.Scenario), [year], cancellation);
        result.Problems.Clear();
        result.Problems.AddRange(scenarios.History.Problems);
        return result;
    }
}
