namespace Mizan.Aggregator.KeyCategories;

/// <summary>
/// What the IPCC's decision trees ask of a key category. The first row of the catalogue's advice that fits serves.
/// </summary>
internal static class Tiers
{
    private static readonly List<DataRow> Advice = DataFiles.Catalogue("tier_advice");

    public static IEnumerable<TierAdvice> Advise(KeyCategory row, CategoryEstimates estimates, Edition edition) =>
        from part in row.Subcategories
        where row.Criteria.Count > 0 && part.Criteria.Count > 0 && part.Tier == 1
        let estimate = estimates.Latest.First(
            estimate => estimate.Tier == 1 && InventoryKeyCategories.SubcategoryOf(estimate) == part.Source)
        let rule = estimate.Place?.Table == "emissions"
            ? null : Advice.Find(rule => Fits(rule, estimate, part.Source, edition))
        select new TierAdvice
        {
            Category = row.Category,
            Gas = row.Gas,
            Source = part.Source,
            Share = part.Share,
            Table = rule?["table"] ?? "",
            Columns = { rule?.List("columns") ?? [] },
            DecisionTree = rule is null ? ""
                : edition == Edition.Gpg2000 ? $"GPG2000 Figure {rule["gpg2000_figure"]}"
                : $"2006 V4 Figure {rule["figure"]}",
        };

    private static bool Fits(DataRow rule, Estimate estimate, string source, Edition edition) =>
        Categories.Within(estimate.Category, rule["category"]) && rule.Covers("gas", estimate.Gas)
            && rule.Covers("sources", source)
        && rule.Covers("editions", edition.Key);
}
