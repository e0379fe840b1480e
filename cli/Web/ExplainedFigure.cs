namespace Mizan.Cli.Web;

/// <summary>The explanation of a figure on the page.</summary>
/// <param name="Tonnes">The figure that the page shows.</param>
internal sealed record ExplainedFigure(ExplainResponse Response, double? Tonnes)
{
    /// <summary>The step that is the figure. It is not the first where "sheep" stands beside "sheep/north", since the API sums them.</summary>
    public int Root { get; } = Response.Steps.Index()
        .FirstOrDefault(step => step.Item.HasValue && Math.Abs(step.Item.Value - (Tonnes ?? double.NaN)) <= 1e-12 * Math.Abs(step.Item.Value)).Index;
}
