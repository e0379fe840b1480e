using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Checks;

/// <summary>Runs every check on an inventory.</summary>
internal sealed class QualityChecks(Compiler compiler)
{
    public async Task<CheckResponse> RunAsync(CheckRequest request, CancellationToken cancellation)
    {
        var inventory = request.Inventory ?? new Inventory();
        var options = new EstimateOptions { ReturnErrors = true, Checks = true };
        var result = await compiler.CompileAsync(inventory, options, cancellation);
        var hasErrors = result.Problems.Any(problem => problem.Severity == Severity.Error);
        return new()
        {
            Problems = { hasErrors ? result.Problems : await OfResultAsync(inventory, result, cancellation) },
        };
    }

    /// <param name="result">The inventory, compiled with the sectors' own checks.</param>
    public async Task<IEnumerable<Problem>> OfResultAsync(Inventory inventory, InventoryResult result,
        CancellationToken cancellation)
    {
        var problems = new ProblemList();
        problems.AddRange(result.Problems);

        // A change of unit from one year to the next is no jump.
        var converted = new Preparation(inventory, new EstimateOptions(), [UnitConversion.Run], cancellation);
        (inventory, var given) = (converted.Inventory, converted.Calculation);
        new FactorChecks(given, problems).Run();
        new SeriesChecks(given, result, problems).Run();
        new ResultChecks(result, problems).Run();
        if (ImpliedFactors.AreOwn(result))
        {
            ImpliedFactors.Check(
                result,
                await compiler.DeriveAllYearsAsync(ImpliedFactors.AtTier1(inventory, result), cancellation), problems);
        }

        var stakes = new Stakes(inventory, result);
        var all = new Answers(result, stakes).Close(problems.Sorted());
        stakes.Weigh(all);
        return all;
    }
}
