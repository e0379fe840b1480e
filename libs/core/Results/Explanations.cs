namespace Mizan.Core;

/// <summary>The topics of <c>explanations</c>, but for the codes of findings.</summary>
internal static class Topics
{
    public const string Recalculation = "recalculation";
    public const string Notation = "notation";
    public const string Method = "method";
    public const string Tier = "tier";
    public const string Key = "key";
    public const string Flexibility = "flexibility";
    public const string QaQc = "qa_qc";
    public const string Improvement = "improvement";
    public const string Trend = "trend";
}

/// <summary>Finds what the compiler has said, among <see cref="InventoryResult.Explanations"/>.</summary>
internal static class Explanations
{
    /// <summary>
    /// The rows of a topic that speak of something, the most specific first. An empty cell speaks of all, and what is
    /// not asked for rules no row out. A row serves the categories below its own, and those above, of which it is part.
    /// </summary>
    /// <param name="category">An IPCC code.</param>
    /// <param name="name">A source or a subject, such as "sheep/north". A row may name any run of its parts.</param>
    public static IEnumerable<ExplanationRow> About(
        this IEnumerable<ExplanationRow> rows, string topic, string? category = null, string? gas = null,
        int? year = null, string? name = null) =>
        rows.Where(row => row.Topic == topic
                && (category is null || row.Category.Length == 0 || Categories.Nested(category, row.Category))
                && (gas is null || row.Gas.Length == 0 || row.Gas.Equals(gas, StringComparison.OrdinalIgnoreCase))
                && (year is null || !row.HasYear || row.Year == year)
                && (name is null || row.Name.Length == 0 || IsPartOf(row.Name, name)))
            .OrderByDescending(row => (row.Name.Length > 0, row.Category.Length, row.Gas.Length > 0, row.HasYear));

    public static IEnumerable<ExplanationRow> About(
        this IEnumerable<ExplanationRow> rows, string topic, Estimate estimate) =>
        rows.About(topic, estimate.Category, estimate.Gas, estimate.Year, estimate.Source);

    /// <summary>The texts as one, each with its author and date. Empty if there is none.</summary>
    public static string Text(this IEnumerable<ExplanationRow> rows) =>
        string.Join(' ', rows.Select(Signed).Distinct());

    private static string Signed(ExplanationRow row) => (row.By, row.Date) switch
    {
        ("", "") => row.Text,
        ("", _) or (_, "") => $"{row.Text} ({row.By}{row.Date})",
        _ => $"{row.Text} ({row.By}, {row.Date})",
    };

    // The subject of a factor is its selectors: "parameter=ym, animal=sheep".
    private static bool IsPartOf(string part, string path)
    {
        static string Folded(string text) => $"/{string.Join('/', text.Split('/', '=', ',').Select(Names.Fold))}/";

        return Folded(path).Contains(Folded(part), StringComparison.Ordinal);
    }
}
