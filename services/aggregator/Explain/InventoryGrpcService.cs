using Grpc.Core;
using Mizan.Aggregator.Explain;

namespace Mizan.Aggregator;

public sealed partial class InventoryGrpcService
{
    public override async Task<ExplainResponse> Explain(ExplainRequest request, ServerCallContext context)
    {
        if (request.Depth < 0)
        {
            throw new InputException(Places.Of("depth"), $"depth is {request.Depth}, but must be 0 or more.");
        }

        var year = request.HasYear ? request.Year : new Calculation(request.Inventory ?? new(), null).Years.DefaultIfEmpty().Max();
        var result = await compiler.CompileAsync(
            request.Inventory, new EstimateOptions { DerivationYears = { year } }, context.CancellationToken);
        var (symbol, estimates) = Selection.Of(result, year, request);
        return new ExplainResponse
        {
            Year = year,
            Steps = { Explanation.Of(result.Derivation, symbol, estimates, request.HasDepth ? request.Depth : null) },
            Problems = { result.Problems.Where(problem => problem.Years.Count == 0 || problem.Years.Contains(year)) },
        };
    }
}
