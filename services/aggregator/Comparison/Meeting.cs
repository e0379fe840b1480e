namespace Mizan.Aggregator.Comparison;

/// <summary>
/// Where the two sides of a comparison meet in one year. A category or gas that only one side has joins the nearest one
/// above it that the other side has.
/// </summary>
/// <param name="codeOf">The code that an estimate is compared under.</param>
internal sealed class Meeting(IEnumerable<Estimate> before, IEnumerable<Estimate> after, Func<Estimate, string> codeOf)
{
    private readonly HashSet<(string, string)> earlier = [.. before.Select(one => (codeOf(one), one.Gas))];
    private readonly HashSet<(string, string)> later = [.. after.Select(one => (codeOf(one), one.Gas))];

    public (string Category, string Gas) Of(Estimate estimate) => Of((codeOf(estimate), estimate.Gas));

    private (string, string) Of((string Category, string Gas) cell)
    {
        var other = earlier.Contains(cell) ? later : earlier;
        var nearest = (
            from code in Totals.Levels(cell.Category).Append(cell.Category[..1])
            from gas in GasBaskets.Levels(cell.Gas)
            select (code, gas)).FirstOrDefault(other.Contains, cell);
        return nearest == cell ? cell : Of(nearest);
    }
}
