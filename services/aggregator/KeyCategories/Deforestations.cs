namespace Mizan.Aggregator.KeyCategories;

/// <summary>Adds up the forest that is converted to other uses (2006 V1 Section 4.2).</summary>
internal static class Deforestations
{
    private static readonly string[] Codes =
        [.. Categories.All.Where(
            category => category.Name.StartsWith("Forest Land Converted to", StringComparison.Ordinal))
            .Select(category => category.Code)];

    /// <summary>Null if no part is deforestation.</summary>
    public static Deforestation? Assess(KeyCategoryAnalysis analysis,
        IEnumerable<(string Category, double Amount)> parts)
    {
        var amounts = parts.Where(part => Array.Exists(Codes, code => Categories.Within(part.Category, code)))
            .Select(part => part.Amount)
            .ToList();
        var smallestKey = analysis.Categories.Where(row => row.Level.Key).Min(row => (double?)Math.Abs(row.LatestYear));
        return amounts.Count == 0
            ? null : new Deforestation { LatestYear = amounts.Sum(), Key = Math.Abs(amounts.Sum()) > smallestKey };
    }
}
