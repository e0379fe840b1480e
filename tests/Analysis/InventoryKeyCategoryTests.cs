using Mizan.Aggregator.KeyCategories;

namespace Mizan.Tests.Analysis;

public class InventoryKeyCategoryTests
{
    private const string Nation = """
        # emissions
        year,category,name,gas,co2e_t,tier,qualitative
        1990,1A1,coal,CO2,500,,
        1990,1A1,gas,CO2,NO,,
        1990,3A1c,sheep,CH4,30,1,
        1990,3B1a,,CO2,-9000,,
        2020,1A1,coal,CO2,500,,
        2020,1A1,gas,CO2,300,,
        2020,3A1c,sheep,CH4,75,1,
        2020,3A1d,goats,CH4,25,2,
        2020,3B1a,,CO2,-9000,,
        2020,4A,,CH4,NE,,yes
        """;

    [Fact]
    public void Agriculture_is_split_as_Table_4_1_and_other_sectors_as_the_user_split_them()
    {
        var analysis = Run.Compile(Nation).KeyCategories;

        Assert.Equal(["1.A.1 coal CO2", "1.A.1 gas CO2", "3.A.1 CH4", "3.B.1.a CO2", "4.A CH4"],
            analysis.Categories.Select(Analyzer.Label));
        Assert.Equal((1990, 2020, -8470, -8100),
            (analysis.BaseYear, analysis.LatestYear, analysis.BaseTotal, analysis.LatestTotal));
        Assert.Equal(["Q"], analysis.Categories[^1].Criteria);
        Assert.Empty(analysis.Subsets);
    }

    [Fact]
    public void A_category_that_land_use_hides_is_key_without_land()
    {
        var enteric = Run.Compile(Nation).KeyCategories.Categories[2];

        Assert.False(enteric.Level.Key);
        Assert.Contains("L1", enteric.CriteriaWithoutLand);
        Assert.Equal([("sheep", 0.75, "S60 S25"), ("goats", 0.25, "S25")],
            enteric.Subcategories.Select(part => (part.Source, part.Share, string.Join(' ', part.Criteria))));
    }

    [Fact]
    public void Approach_2_leaves_out_a_row_with_no_range_and_says_so()
    {
        var result = Run.Compile(Nation);

        Assert.Contains("L2",
            InventoryKeyCategories.Analyze(result, row => row.Category == "3.A.1" ? 200 : 1).Categories[2].Criteria);
        var lacking = InventoryKeyCategories.Analyze(result, row => row.Category == "3.A.1" ? null : 1);
        Assert.True(lacking.WithUncertainty);
        Assert.DoesNotContain("L2", lacking.Categories[2].Criteria);
        Assert.False(InventoryKeyCategories.Analyze(result, _ => null).WithUncertainty);
        Assert.Contains(lacking.Problems, problem => problem.Arguments is ["3.A.1 CH4", _]);
    }

    [Fact]
    public void Morocco_is_a_subset_whose_sheep_and_dairy_cows_should_move_to_Tier_2()
    {
        var analysis = Run.Compile(Run.Example("morocco")).KeyCategories;

        Assert.Equal([Subset.AgricultureOnly], analysis.Subsets);
        Assert.Equal(["sheep", "dairy_cattle"],
            analysis.Advice.Where(advice => advice.Category == "3.A.1").Select(advice => advice.Source));
    }

    [Theory]
    [InlineData("dairy_cattle", "ipcc2006", "400,stall,5,70,60,6.5")]
    [InlineData("other_cattle", "gpg2000", "300,stall,60,6.5")]
    [InlineData("buffalo", "ipcc2019", "300,stall,60,6.5")]
    [InlineData("camels", "ipcc2006", "400,100,60,6.5")]
    public void Giving_the_advised_columns_raises_the_tier_and_ends_the_advice(string animal, string edition,
        string cells)
    {
        InventoryResult Compile(string columns, string values) =>
            Run.Compile(
                $"# settings\ncountry,MAR\nedition,{edition}\n# livestock\nyear,animal,head{columns}\n2020,{animal},1000{values}");
        var advice = Compile("", "").KeyCategories.Advice.Single(advice => advice.Category == "3.A.1");

        var raised = Compile("," + string.Join(',', advice.Columns), "," + cells);

        Assert.Equal(2, Assert.Single(raised.Within("3.A.1")).Tier);
        Assert.DoesNotContain(raised.KeyCategories.Advice, advice => advice.Category == "3.A.1");
    }

    [Fact]
    public void All_advice_names_columns_that_exist() =>
        Assert.All(DataFiles.Catalogue("tier_advice"), rule => Assert.All(
        rule.List("columns"), column =>
            Assert.True(Schema.Find(rule["table"])!.Find(column) is not null || Catalogue.Parameters.ContainsKey(
                column), column)));
}
