namespace Mizan.Aggregator.KeyCategories;

/// <summary>
/// What the IPCC's decision trees ask of a key category. The first row of the catalogue's advice that fits serves.
/// </summary>
internal static class Tiers
{
    private static readonly List<DataRow> Advice = DataFiles.Catalogue("tier_advice");
    private static readonly List<DataRow> Trees = DataFiles.Catalogue("decision_trees");

    /// <summary>The significant parts of a key row that are at this tier.</summary>
    public static IEnumerable<TierAdvice> Advise(
        KeyCategory row, CategoryEstimates estimates, InventoryResult result, int tier) =>
        from part in row.Subcategories
        where row.Criteria.Count > 0 && part.Criteria.Count > 0 && part.Tier == tier
        let edition = Edition.Find(result.Edition)!
        let estimate = estimates.Latest.First(
            estimate => estimate.Tier == tier && InventoryKeyCategories.SubcategoryOf(estimate) == part.Source)
        let rule = estimate.Place?.Table == "emissions"
            ? null : Advice.Find(rule => Fits(rule, estimate, part.Source, edition))
        where tier == 1 || rule is not null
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
            Decisions = { rule is null ? [] : Walk(rule["figure"], edition, row, part) },
            Explanation = result.Explanations.About(Topics.Tier, estimate).Text(),
        };

    /// <summary>
    /// The way through a tree. It ends where the national data of Tier 2 are there. GPG2000 has no Tier 3.
    /// </summary>
    private static IEnumerable<Decision> Walk(string figure, Edition edition, KeyCategory row, Subcategory part)
    {
        foreach (var code in Trees.Find(tree => tree.Covers("figures", figure))!.List("questions")
            .Where(code => code != "model" || edition != Edition.Gpg2000))
        {
            var criteria = code == "key" ? row.Criteria : code == "significant" ? part.Criteria : null;
            var answer = criteria is not null ? criteria.Count > 0 : part.Tier >= (code == "model" ? 3 : 2);
            yield return new Decision
            {
                Code = code,
                Question = DecisionTrees.Question(code)!.English,
                Answer = answer,
                Criteria = { criteria ?? [] },
            };
            if (answer && criteria is null)
            {
                yield break;
            }
        }
    }

    private static bool Fits(DataRow rule, Estimate estimate, string source, Edition edition) =>
        Categories.Within(estimate.Category, rule["category"]) && rule.Covers("gas", estimate.Gas)
            && rule.Covers("sources", source)
        && rule.Covers("editions", edition.Key);
}
