using Grpc.Core;
using Mizan.Aggregator.Comparison;

namespace Mizan.Aggregator;

public sealed partial class InventoryGrpcService
{
    public override async Task<CompareResponse> Compare(CompareRequest request, ServerCallContext context)
    {
        var before = await compiler.DeriveAllYearsAsync(request.Before, context.CancellationToken);
        var after = await compiler.DeriveAllYearsAsync(request.After, context.CancellationToken);
        List<Problem> errors = [.. ErrorsOf(before, "before"), .. ErrorsOf(after, "after")];
        return errors.Count == 0 ? Recalculations.Between(before, after) : throw new InputException(errors);
    }

    /// <summary>The errors of one side, each at its path in the request.</summary>
    private static IEnumerable<Problem> ErrorsOf(InventoryResult result, string side) =>
        from error in result.Problems
        where error.Severity == Severity.Error
        select new Problem(error) { Place = error.Place is { } place ? new Place(place) { Table = $"{side}.{place.Table}" } : Places.Of(side) };
}
