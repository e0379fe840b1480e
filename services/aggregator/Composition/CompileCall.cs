using Mizan.Aggregator.Checks;
using Mizan.Aggregator.Uncertainty;

namespace Mizan.Aggregator;

/// <summary>Compiles an inventory once, and makes from that result the analyses that were asked for with it.</summary>
internal sealed class CompileCall(Compiler compiler)
{
    public async Task<CompileResponse> AnswerAsync(CompileRequest request, CancellationToken cancellation)
    {
        var inventory = request.Inventory ?? new Inventory();
        var analysed = request.Uncertainty ? UncertaintyRun.BaseAndLatest(inventory) : [];
        var options = new EstimateOptions
        {
            DerivationYears = { request.DerivationYears.Union(analysed) },
            Checks = request.Checks,
            View = request.View == View.Basic && (request.Checks || request.Uncertainty)
                ? View.WithoutFigures : request.View,
        };
        var result = await compiler.CompileAsync(inventory, options, cancellation);
        var response = new CompileResponse { Result = result };
        if (request.Checks)
        {
            response.Checks.AddRange(await new QualityChecks(compiler).OfResultAsync(inventory, result, cancellation));
            response.Insignificance.AddRange(Insignificance.Of(result, Countries.IsDeveloping(inventory.Settings)));
            result.Problems.Where(problem => problem.Severity == Severity.Finding).ToList()
                .ForEach(finding => result.Problems.Remove(finding));
        }

        try
        {
            response.Uncertainty = request.Uncertainty
                ? await new UncertaintyRun(new()).OfResultAsync(result, analysed, cancellation) : null;
        }
        catch (InputException refused)
        {
            response.UncertaintyRefusal = refused.Problems[0];
        }

        foreach (var estimate in request.View == View.Basic ? result.Estimates.Concat(result.Uncounted) : [])
        {
            estimate.ReduceToBasic();
            estimate.Parts.Clear();
        }

        return response;
    }
}
