namespace Mizan.Reports.Html;

/// <summary>The estimates behind one row of a table, with the terms that ask for their explanation.</summary>
public sealed record EstimateGroup(string Category, IEnumerable<Estimate> Estimates, string Gas = "",
    string Source = "", bool WithoutLand = false)
{
    private readonly ILookup<int, Estimate> byYear = Estimates.ToLookup(estimate => estimate.Year);

    /// <summary>What it weighs over all years, removals counted like emissions.</summary>
    public double Size => Estimates.Sum(estimate => Math.Abs(estimate.Co2ET));

    /// <summary>
    /// Agriculture and land by the third level of the code, as in 3.A.1, and the other sectors whole.
    /// </summary>
    public static List<EstimateGroup> ByCategory(IReadOnlyCollection<Estimate> estimates)
    {
        var codes = estimates.Select(estimate => estimate.Category).Distinct().ToList();
        var heads = codes.Select(code => string.Join('.', code.Split('.').Take(Categories.Within(code, "3") ? 3 : 1)))
            .Distinct().Order(Categories.Order).ToList();
        var headOf = codes.ToDictionary(code => code, code => heads.First(head => Categories.Within(code, head)));
        return [.. estimates.GroupBy(estimate => headOf[estimate.Category])
            .OrderBy(group => group.Key, Categories.Order)
            .Select(group => new EstimateGroup(group.Key, group))];
    }

    public Total In(int year) => Totals.Of(byYear[year], recorder: null);

    /// <summary>Its estimates by code, source and gas.</summary>
    public IEnumerable<EstimateGroup> Leaves() => Estimates
        .GroupBy(estimate => (estimate.Category, estimate.Source, estimate.Gas))
        .Select(leaf => new EstimateGroup(leaf.Key.Category, leaf, leaf.Key.Gas, leaf.Key.Source));

    /// <summary>The tiers of a year's estimates, such as "1, 2".</summary>
    public string Tiers(int year) =>
        string.Join(", ", byYear[year].Where(estimate => estimate.HasCo2ET && estimate.Tier > 0)
            .Select(estimate => estimate.Tier).Distinct().Order());
}
