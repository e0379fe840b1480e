using Grpc.Core;
using Mizan.Aggregator.Checks;

namespace Mizan.Aggregator;

public sealed partial class InventoryGrpcService
{
    public override async Task<CheckResponse> Check(CheckRequest request, ServerCallContext context)
    {
        var inventory = request.Inventory ?? new Inventory();
        var options = new EstimateOptions { ReturnErrors = true, Checks = true };
        var result = await compiler.CompileAsync(inventory, options, context.CancellationToken);
        if (result.Problems.Any(problem => problem.Severity == Severity.Error))
        {
            return new CheckResponse { Problems = { result.Problems } };
        }

        var problems = new ProblemList();
        problems.AddRange(result.Problems);
        var given = new Calculation(inventory, null);
        new FactorChecks(given, problems).Run();
        new SeriesChecks(given, result, problems).Run();
        new ResultChecks(result, problems).Run();
        if (ImpliedFactors.AreOwn(result))
        {
            ImpliedFactors.Check(
                result, await compiler.DeriveAllYearsAsync(ImpliedFactors.AtTier1(inventory, result), context.CancellationToken), problems);
        }

        return new CheckResponse { Problems = { problems.Sorted() } };
    }
}
