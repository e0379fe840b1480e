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
/// <param name="Sectors">One for each sector that has a figure, with its name in place of a category.</param>
/// <param name="TableRows">The rows of Table 3.2, with those that have a figure in the base year only.</param>
internal sealed record YearLines(int Year, Line[] Categories, Line[] TableRows, Line[] Sectors, Line Total)
{
    /// <summary>Like the sectors. Empty unless they were asked for.</summary>
    public Line[] Provinces { get; init; } = [];
}

/// <summary>The quantities of an inventory whose uncertainty is wanted, as nodes of one folded graph.</summary>
internal sealed class Model
{
    public const string Total = "total";
    public const string AllGases = "all";

    private readonly Folding folding;
    private readonly ILookup<int, Estimate> estimates;
    private readonly Func<Estimate, string> codeOf;
    private readonly int baseYear;
    private readonly Sums baseSums;
    private readonly Dictionary<(string Category, string Name, string Gas), Subtotal> keyCategories;

    /// <param name="codes">Whose codes the lines have: the IPCC's, unless it is crt.</param>
    public Model(InventoryResult result, string codes = "", bool byProvince = false)
    {
        codeOf = ReportingCodes.In(codes);
        // The totals come after the estimates, and are not needed.
        folding = new Folding(result.Derivation, result.Estimates.Max(estimate => (int?)estimate.Co2ENode) + 1);
        estimates = result.Estimates.Where(estimate => estimate.HasCo2ET).InParts(codes)
            .ToLookup(estimate => estimate.Year);
        baseYear = result.BaseYear;
        baseSums = SumsOf(baseYear);
        var provinces = byProvince
            ? estimates[baseYear].ByProvince().ToDictionary(province => province.Key, Sum) : null;
        Years = [.. result.Years.Select(year => LinesOf(year) with { Provinces = ProvincesIn(year, provinces) })];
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
        .SelectMany(year => year.Categories.Concat(year == Years[^1] ? year.TableRows : [])
            .Concat(year.Sectors).Concat(year.Provinces).Append(year.Total))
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

    private Sums SumsOf(int year)
    {
        Dictionary<(string, string, string), Subtotal> By(Func<Estimate, string> nameOf) => estimates[year]
            .GroupBy(estimate => (codeOf(estimate), nameOf(estimate), estimate.Gas))
            .ToDictionary(group => group.Key, Sum);

        // A figure worked out elsewhere shares no input with the others, so it can stand as a row of its own.
        static string OwnName(Estimate estimate) =>
            estimate.Place?.Table == Schema.Emissions.Name ? estimate.Source : "";
        var categories = By(_ => "");
        return new(categories, estimates[year].Any(one => OwnName(one) != "") ? By(OwnName) : categories,
            estimates[year].BySector().ToDictionary(sector => sector.Key, Sum), Sum(estimates[year]));
    }

    private YearLines LinesOf(int year)
    {
        var now = year == baseYear ? baseSums : SumsOf(year);
        var categories = Lines(year, baseSums.Categories, now.Categories).Where(line => line.Now.Estimates.Count > 0);
        var sectors = ReportingSectors.All.Where(now.Sectors.ContainsKey).Select(sector => LineOf(
            (sector, "", AllGases), year, baseSums.Sectors.GetValueOrDefault(sector) ?? Sum([]), now.Sectors[sector]));
        return new(
            year, [.. categories], [.. Lines(year, baseSums.TableRows, now.TableRows)], [.. sectors],
            LineOf((Total, "", AllGases), year, baseSums.Total, now.Total));
    }

    private Line[] ProvincesIn(int year, Dictionary<string, Subtotal>? inBaseYear) => inBaseYear is null ? [] :
    [
        .. estimates[year].ByProvince().Select(province => LineOf(
            (province.Key, "", AllGases), year, inBaseYear.GetValueOrDefault(province.Key) ?? Sum([]), Sum(province))),
    ];

    private IEnumerable<Line> Lines(
        int year,
        Dictionary<(string Category, string Name, string Gas), Subtotal> before,
        Dictionary<(string Category, string Name, string Gas), Subtotal> now) => before.Keys.Union(now.Keys)
        .OrderBy(key => key.Category, Categories.Order)
        .ThenBy(key => key.Name, StringComparer.Ordinal).ThenBy(key => key.Gas, StringComparer.Ordinal)
        .Select(
            key => LineOf(key, year, before.GetValueOrDefault(key) ?? Sum([]), now.GetValueOrDefault(key) ?? Sum([])));

    private Line LineOf((string Category, string Name, string Gas) key, int year, Subtotal before, Subtotal now)
    {
        var algebra = folding.Algebra;
        var trend = year == baseYear || before.Value == 0
            ? null
            : algebra.NodeOf(algebra.Sum(algebra.Divide(now.Folded, before.Folded).Times(100), new Monomial(-100)));
        return new(key.Category, key.Name, key.Gas, before, now, trend);
    }

    /// <summary>The sums of one year.</summary>
    private sealed record Sums(
        Dictionary<(string, string, string), Subtotal> Categories,
        Dictionary<(string, string, string), Subtotal> TableRows, Dictionary<string, Subtotal> Sectors,
        Subtotal Total);
}
