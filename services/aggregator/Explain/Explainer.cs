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

        var year = request.HasYear
            ? request.Year : new Calculation(request.Inventory ?? new(), null).Years.DefaultIfEmpty().Max();
        var result = await compiler.CompileAsync(
            request.Inventory, new EstimateOptions { DerivationYears = { year } }, cancellation);
        var (symbol, estimates) = Selection.Of(result, year, request);
        return new ExplainResponse
        {
            Year = year,
            Steps = { Explanation.Of(result.Derivation, symbol, estimates, request.HasDepth ? request.Depth : null) },
            Problems = { result.Problems.Where(problem => problem.Years.Count == 0 || problem.Years.Contains(year)) },
        };
    }
}
