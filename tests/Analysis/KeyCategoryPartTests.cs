using Mizan.Aggregator.KeyCategories;

namespace Mizan.Tests.Analysis;

/// <summary>How the estimates of an inventory make up a key category, its parts and its advice.</summary>
public class KeyCategoryPartTests
{
    [Fact]
    public void One_estimate_marks_its_row_as_filled_or_qualitative_but_only_all_make_it_land()
    {
        var row = Assert.Single(Analyze(
            "ipcc2006",
            new(Of("3.C.4", "N2O", "mineralised", 30)) { Land = true, Filled = true },
            new(Of("3.C.4", "N2O", "synthetic", 70)) { Qualitative = true }).Categories);

        Assert.Equal((false, true), (row.Land, row.Filled));
        Assert.Equal(["L1", "Q"], row.Criteria);
        Assert.Equal(["L1"], row.CriteriaWithoutLand);
    }

    [Fact]
    public void A_part_is_the_sum_of_its_estimates_at_the_lowest_tier_of_those_that_emit()
    {
        var row = Assert.Single(Analyze(
            "ipcc2006",
            Of("3.A.1.c", "CH4", "sheep/north", 40, tier: 2), Of("3.A.1.c", "CH4", "sheep/south", 10),
            Of("3.A.1.d", "CH4", "goats/north", 0), Of("3.A.1.d", "CH4", "goats/south", 30, tier: 2),
            Of("3.A.1.e", "CH4", "x", 10), Of("3.A.1.f", "CH4", "", 10)).Categories);

        Assert.Equal(
            [("sheep", 50, 1), ("goats", 30, 2), ("3.A.1.f", 10, 1), ("x", 10, 1)],
            row.Subcategories.Select(part => (part.Source, (int)part.LatestYear, part.Tier)));
    }

    [Theory]
    [InlineData("ipcc2006", "2006 V4 Figure 11.2", "2006 V4 Figure 10.4")]
    [InlineData("gpg2000", "GPG2000 Figure 4.7", "GPG2000 Figure 4.4")]
    public void Advice_is_for_significant_parts_of_key_categories_the_largest_first(string edition, string ofSoils,
        string ofManure)
    {
        // Soils are 60% and manure 38%, so rice is not key. Pasture is 30% of soils: significant, though only by S25.
        var advice = Analyze(
            edition,
            Of("3.A.2.c", "N2O", "sheep", 38), Of("3.C.4", "N2O", "synthetic", 42), Of("3.C.4", "N2O", "pasture", 18),
            Of("3.C.7", "CH4", "rice", 2)).Advice;

        Assert.Equal(["ef1", "ef3_prp", "n_excretion_per_head"], advice.Select(part => Assert.Single(part.Columns)));
        Assert.Equal((ofSoils, ofManure), (advice[0].DecisionTree, advice[2].DecisionTree));
    }

    [Fact]
    public void Advice_speaks_of_the_estimate_that_is_still_at_Tier_1()
    {
        var outside = new Estimate(Of("3.A.1.c", "CH4", "sheep", 50, tier: 3)) { Place = Places.Of("emissions", 0) };

        var advice = Assert.Single(Analyze("ipcc2006", outside, Of("3.A.1.c", "CH4", "sheep/south", 50)).Advice);

        Assert.Equal("livestock", advice.Table);
    }

    private static Estimate Of(string category, string gas, string source, double co2e, int tier = 1) =>
        new()
        {
            Year = 2020,
            Category = category,
            Gas = gas,
            Source = source,
            SourceKey = SourcePath.Typed(source).Key,
            Co2ET = co2e,
            Tier = tier,
        };

    private static KeyCategoryAnalysis Analyze(string edition, params Estimate[] estimates) =>
        InventoryKeyCategories.Analyze(
            new InventoryResult { Edition = edition, Years = { 2020 }, BaseYear = 2020, Estimates = { estimates } });
}
