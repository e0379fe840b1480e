using System.Text.RegularExpressions;
using Mizan.Reports.Html;

namespace Mizan.Workspace.Web;

/// <summary>A figure on the page, as its button names it.</summary>
/// <param name="Land">"without" for the total without land use.</param>
/// <param name="Tonnes">The amount that the page shows.</param>
internal sealed record FigureQuery(int Year, int Depth, string? Category, string? Source, string? Gas, string? Land,
    double? Tonnes)
{
    public ExplainRequest In(Inventory inventory) => new()
    {
        Inventory = inventory,
        Year = Year,
        Depth = Depth,
        Category = Category ?? "",
        Source = Source ?? "",
        Gas = Gas ?? "",
        WithoutLand = Land == "without",
    };
}

/// <summary>The steps of a figure, arranged for reading.</summary>
internal sealed partial record ExplainedFigure(ExplainResponse Response, double? Tonnes)
{
    private const int MostWithoutSubtotals = 10;

    /// <summary>
    /// The step that is the figure. It is not the first where "sheep" stands beside "sheep/north", since the API sums
    /// them.
    /// </summary>
    public int Root { get; } = Response.Steps.Index()
        .FirstOrDefault(step => step.Item.HasValue
            && Math.Abs(step.Item.Value - (Tonnes ?? double.NaN)) <= 1e-12 * Math.Abs(step.Item.Value)).Index;

    /// <summary>
    /// Each step with its id and those of its operands. A long sum of categories gains their subtotals.
    /// </summary>
    public IEnumerable<(string Id, ExplainedStep Step, string Operands)> Steps()
    {
        var steps = Response.Steps;
        var sectors = steps[0].Formula.Length > 0 || steps[0].Operands.Count <= MostWithoutSubtotals ? []
            : steps[0].Operands.GroupBy(operand => SectorOf(steps[operand])).ToList();
        foreach (var (index, step) in steps.Index())
        {
            yield return ($"{index}", step, index == 0 && sectors.Count > 1
                ? string.Join(' ', sectors.Select(sector => $"sector-{sector.Key}")) : string.Join(' ', step.Operands));
        }

        foreach (var sector in sectors.Count > 1 ? sectors : [])
        {
            var parts = sector.Select(operand => steps[operand]).ToList();
            var keys = parts.Aggregate(Marks.None, (marks, part) => marks | NotationKeys.Parse(part.Notation));
            var subtotal =
                new ExplainedStep { Symbol = sector.Key, Unit = steps[0].Unit, Notation = NotationKeys.Format(keys) };
            subtotal.Incomplete = parts.Exists(part => part.Incomplete);
            if (parts.Exists(part => part.HasValue))
            {
                subtotal.Value = parts.Sum(part => part.Value);
            }

            yield return ($"sector-{sector.Key}", subtotal, string.Join(' ', sector));
        }
    }

    /// <summary>What a step is in plain words, with what tells it from its siblings.</summary>
    public static IEnumerable<string> Title(ExplainedStep step, Wording words) => step.Symbol.Split(' ', 3) switch
    {
        ["total", ..] => [words.Text(Messages.NetTotal)],
        [var first, .. var rest] when Categories.Dotted(first) is { } code =>
            [words.Name(code), .. rest is [_, var source] ? words.Source(new Estimate { Source = source }) : []],
        _ when Potential().Match(step.Symbol) is { Success: true } potential =>
        [
            words.Text(Messages.WarmingPotentialOver100Years),
            WarmingPotentials.Reference(potential.Groups["set"].Value, potential.Groups["gas"].Value) ?? "",
        ],
        _ => [words.Symbol(step.Symbol), .. words.Selectors(step.Selectors)],
    };

    /// <summary>The IPCC's sector; within agriculture and land, the level below it.</summary>
    private static string SectorOf(ExplainedStep step) =>
        string.Join('.', step.Symbol.Split(' ')[0].Split('.').Take(step.Symbol.StartsWith('3') ? 2 : 1));

    [GeneratedRegex(@"^GWP of (?<gas>\S+) \((?<set>\w+)\)$")]
    private static partial Regex Potential();
}
