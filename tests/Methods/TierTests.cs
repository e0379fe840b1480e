namespace Mizan.Tests.Methods;

public class TierTests
{
    private const string Herds = """
        # settings
        region,western_europe
        development,developed
        temperature_c,10
        # livestock
        year,animal,head,volatile_solids,bo,enteric_ef
        2020,dairy_cattle,1000,5,0.24,1
        2020,sheep,100000,,,
        # manure
        animal,manure_system,share_percent,mcf
        dairy_cattle,liquid_slurry,50,40
        dairy_cattle,solid_storage,50,4
        # explanations
        topic,category,text
        tier,3.A.1,A feed survey starts next year.
        """;

    [Fact]
    public void Manure_is_split_by_system_and_what_has_no_system_is_shown_too()
    {
        var row = Run.Compile(Herds).KeyCategories.Categories.Single(row => row is { Category: "3.A.2", Gas: "CH4" });

        // 2.9346 t for each point of MCF, and 0.19 kg for each sheep.
        Assert.Equal(["liquid_slurry", "no_system", "solid_storage"], row.ManureSystems.Select(part => part.Source));
        Assert.All(
            row.ManureSystems.Zip([20 * 2.9346, 19, 2 * 2.9346]), pair =>
                Near.Equal(28 * pair.Second, pair.First.LatestYear));
        Assert.Equal(["S60", "S25"], row.ManureSystems[0].Criteria);
    }

    [Fact]
    public void The_way_through_the_tree_ends_where_the_data_are_there()
    {
        var analysis = Run.Compile(Herds).KeyCategories;
        var sheep = analysis.Advice.Single(advice => advice.Category == "3.A.1");
        var cows = analysis.Followed.Single(advice => advice is { Category: "3.A.2", Gas: "CH4" });

        Assert.Equal(
            [("model", false), ("characterisation", false), ("key", true), ("significant", true)],
            sheep.Decisions.Select(decision => (decision.Code, decision.Answer)));
        Assert.Equal("A feed survey starts next year.", sheep.Explanation);
        Assert.Equal([("model", false), ("manure-methane", true)],
            cows.Decisions.Select(one => (one.Code, one.Answer)));
    }

    [Fact]
    public void Every_piece_of_advice_has_a_tree_whose_questions_have_words() =>
        Assert.All(DataFiles.Catalogue("tier_advice"), rule => Assert.All(
            DataFiles.Catalogue("decision_trees").Single(tree => tree.Covers("figures", rule["figure"]))
                .List("questions"),
            code => Assert.NotNull(DecisionTrees.Question(code))));

    [Fact]
    public void A_row_in_the_band_says_whether_it_was_key_before()
    {
        // Waste is 4% of the last year, after a row of 96%. It was 10% in 2019 and 1% in 2020.
        var result = Run.Compile("""
            # settings
            base_year,2021
            # emissions
            year,category,gas,co2e_t
            2019,1.A.1,CO2,90
            2019,4.A,CH4,10
            2020,1.A.1,CO2,99
            2020,4.A,CH4,1
            2021,1.A.1,CO2,96
            2021,4.A,CH4,4
            """);

        Assert.Equal(
            [(2018, false, ""), (2019, true, "L1"), (2020, true, "")],
            result.KeyCategories.Categories.Single(row => row.Category == "4.A").Earlier
                .Select(then => (then.Year, then.Assessed, string.Concat(then.Criteria))));
    }
}
