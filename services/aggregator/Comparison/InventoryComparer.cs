namespace Mizan.Aggregator.Comparison;

/// <summary>Compiles two inventories, and compares them.</summary>
internal sealed class InventoryComparer(Compiler compiler)
{
    public async Task<CompareResponse> CompareAsync(CompareRequest request, CancellationToken cancellation)
    {
        var before = await SideAsync(request.Before, request.BeforeResult, cancellation);
        var after = await SideAsync(request.After, request.AfterResult, cancellation);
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
            error)
        { Place = error.Place is { } place ? new Place(place) { Table = $"{side}.{place.Table}" } : Places.Of(side) };

    private async Task<InventoryResult> SideAsync(
        Inventory? tables, InventoryResult? figures, CancellationToken cancellation) =>
        figures is null ? await compiler.DeriveAllYearsAsync(tables, cancellation)
        : tables is null ? StatedResults.Complete(figures)
        : new() { Problems = { ProblemList.Describe(Severity.Error, null, Messages.SideGivenTwice) } };
}
