namespace Mizan.Aggregator.Comparison;

/// <summary>Compiles two inventories, and compares them.</summary>
internal sealed class InventoryComparer(Compiler compiler)
{
    public async Task<CompareResponse> CompareAsync(CompareRequest request, CancellationToken cancellation)
    {
        var before = await compiler.DeriveAllYearsAsync(request.Before, cancellation);
        var after = await compiler.DeriveAllYearsAsync(request.After, cancellation);
        List<Problem> errors = [.. ErrorsOf(before, "before"), .. ErrorsOf(after, "after")];
        return errors.Count == 0
            ? Recalculations.Between(before, after, ReportingCodes.Checked(request.Codes))
            : throw new InputException(errors);
    }

    /// <summary>The errors of one side, each at its path in the request.</summary>
    private static IEnumerable<Problem> ErrorsOf(InventoryResult result, string side) =>
        from error in result.Problems
        where error.Severity == Severity.Error
        select new Problem(
            error) { Place = error.Place is { } place ? new Place(place) { Table = $"{side}.{place.Table}" } : Places.Of(side) };
}
