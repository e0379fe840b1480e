using Mizan.Aggregator.KeyCategories;
using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty;

/// <summary>The sum of some estimates of one year.</summary>
internal sealed record Subtotal(IReadOnlyList<Estimate> Estimates, double Value, Monomial Folded, Node Node);

/// <summary>
/// A row of a result: its figure in the base year and in another, and its trend in per cent if it has one.
/// </summary>
internal sealed record Line(string Category, string Name, string Gas, Subtotal Base, Subtotal Now, Node? Trend)
{
    public double TrendPercent => (Now.Value - Base.Value) / Base.Value * 100;

    public IEnumerable<Node> Nodes => Trend is null ? [Now.Node] : [Now.Node, Trend];
}

/// <param name="Categories">One line for each category and gas that has a figure in the year.</param>
/// <param name="TableRows">The rows of Table 3.2, with those that have a figure in the base year only.</param>
internal sealed record YearLines(int Year, Line[] Categories, Line[] TableRows, Line Total);

/// <summary>The quantities of an inventory whose uncertainty is wanted, as nodes of one folded graph.</summary>
internal sealed class Model
{
    public const string Total = "total";
    public const string AllGases = "all";

    private readonly Folding folding;
    private readonly ILookup<int, Estimate> estimates;
    private readonly int baseYear;
    private readonly Dictionary<(string Category, string Name, string Gas), Subtotal> keyCategories;

    public Model(InventoryResult result)
    {
        folding = new Folding(result.Derivation);
        estimates = result.Estimates.Where(estimate => estimate.HasCo2ET).ToLookup(estimate => estimate.Year);
        baseYear = result.BaseYear;
        Years = [.. result.Years.Select(LinesOf)];
        keyCategories = InventoryKeyCategories.Rows(result).ToDictionary(
            row => (row.Category, row.Name, row.Gas), row =>
                Sum(row.Latest) is { Value: not 0 } latest ? latest : Sum(row.Base));
    }

    public Graph Graph => folding.Graph;

    public YearLines[] Years { get; }

    /// <summary>
    /// What Monte Carlo must draw: the base year first and then year by year, so that few nodes are needed at any one
    /// time.
    /// </summary>
    public IEnumerable<Node> Outputs => Years.OrderBy(year => year.Year != baseYear)
        .SelectMany(year => year.Categories.Concat(year == Years[^1] ? year.TableRows : []).Append(year.Total))
        .SelectMany(line => line.Nodes)
        .Concat(keyCategories.Values.Select(sum => sum.Node));

    /// <summary>
    /// What gives a key category its range: its latest year, or its base year if it has since fallen to 0.
    /// </summary>
    public Subtotal Of(CategoryEstimates row) => keyCategories[(row.Category, row.Name, row.Gas)];

    public Monomial Folded(Estimate estimate) => folding[estimate.Co2ENode];

    private Subtotal Sum(IEnumerable<Estimate> parts)
    {
        Estimate[] numbers = [.. parts.Where(estimate => estimate.HasCo2ET)];
        var sum = folding.Algebra.Sum([.. numbers.Select(Folded)]);
        return new(numbers, numbers.Sum(estimate => estimate.Co2ET), sum, folding.Algebra.NodeOf(sum));
    }

    private YearLines LinesOf(int year)
    {
        // A figure worked out elsewhere shares no input with the others, so it can stand as a row of its own.
        var categories = Split(year, _ => "").Where(line => line.Now.Estimates.Count > 0);
        var tableRows = Split(year, estimate => estimate.Place?.Table == "emissions" ? estimate.Source : "");
        return new(year, [.. categories], [.. tableRows], LineOf(Total, "", AllGases, year, [.. EstimatesOf(year)]));
    }

    private IEnumerable<Estimate> EstimatesOf(int year) =>
        year == baseYear ? estimates[year] : estimates[baseYear].Concat(estimates[year]);

    private IEnumerable<Line> Split(int year, Func<Estimate, string> nameOf) => EstimatesOf(year)
        .GroupBy(estimate => (estimate.Category, Name: nameOf(estimate), estimate.Gas))
        .OrderBy(group => group.Key.Category, Categories.Order)
        .ThenBy(group => group.Key.Name, StringComparer.Ordinal)
        .ThenBy(group => group.Key.Gas, StringComparer.Ordinal)
        .Select(group => LineOf(group.Key.Category, group.Key.Name, group.Key.Gas, year, [.. group]));

    private Line LineOf(string category, string name, string gas, int year, Estimate[] both)
    {
        var (before, now) = (Sum(both.Where(estimate => estimate.Year == baseYear)),
            Sum(both.Where(estimate => estimate.Year == year)));
        var algebra = folding.Algebra;
        var trend = year == baseYear || before.Value == 0
            ? null
            : algebra.NodeOf(algebra.Sum(algebra.Divide(now.Folded, before.Folded).Times(100), new Monomial(-100)));
        return new(category, name, gas, before, now, trend);
    }
}
