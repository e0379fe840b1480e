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

internal sealed record ExplainedFigure(ExplainResponse Response, double? Tonnes)
{
    /// <summary>
    /// The step that is the figure. It is not the first where "sheep" stands beside "sheep/north", since the API sums
    /// them.
    /// </summary>
    public int Root { get; } = Response.Steps.Index()
        .FirstOrDefault(step => step.Item.HasValue
            && Math.Abs(step.Item.Value - (Tonnes ?? double.NaN)) <= 1e-12 * Math.Abs(step.Item.Value)).Index;
}
