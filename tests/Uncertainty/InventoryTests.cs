using Mizan.Aggregator.Uncertainty;

namespace Mizan.Tests.Uncertainty;

/// <summary>Uncertainty through the sectors: what is drawn once, and what each time.</summary>
public class InventoryTests
{
    private const string Africa =
        "# settings\nregion,africa\ndevelopment,developing\ntemperature_c,18\nclimate_zone,warm_temperate_dry\n";

    [Fact]
    public void Splitting_a_fertiliser_row_into_a_hundred_shrinks_the_part_of_the_data_but_not_that_of_EF1()
    {
        static UncertaintyAnalysis Split(int rows) => Analyses.Of(
            "# uncertainty\ntable,column,minus_percent,plus_percent\nnitrogen,n_t,10,10\n# nitrogen\nyear,source,name,n_t\n"
            + string.Concat(Enumerable.Range(0, rows).Select(row => $"2020,synthetic,field {row},{100_000 / rows}\n")),
            50_000);

        var (whole, split) = (Split(1), Split(100));

        // 100,000 t N × (0.03 - 0.01) × 44/28 × 265.
        foreach (var analysis in new[] { whole, split })
        {
            Near.Equal(100_000 * 0.02 * 44 / 28 * 265,
                analysis.Contributions.Single(part => part.Input.Leaf.Name == "ef1").PropagationT);
            Assert.Equal("ef1", analysis.Contributions[0].Input.Leaf.Name);
            Near.Equal(1, analysis.Contributions.Sum(part => part.Share));
            Near.Equal(200, analysis.Table32.Rows[0].FactorPercent);
        }

        Near.Equal(10, whole.Table32.Rows[0].ActivityPercent);
        Near.Equal(1, split.Table32.Rows[0].ActivityPercent);
        Assert.Equal(-70, split.Figure("3.C.4").Reach().Low, 1.0);
        Assert.Equal(200, split.Figure("3.C.4").Reach().High, 8.0);
    }

    [Fact]
    public void A_factor_is_drawn_once_for_all_years_so_it_leaves_the_trend_alone()
    {
        var analysis = Analyses.Of("# nitrogen\nyear,source,n_t\n1990,synthetic,1000\n2020,synthetic,1300");

        Near.Equal(30, analysis.Figure().Trend.MonteCarlo.Low);
        Near.Equal(30, analysis.Figure().Trend.MonteCarlo.High);
        Assert.True(analysis.Figure().Reach().High > 100);
    }

    [Fact]
    public void A_national_factor_with_a_value_for_each_year_has_one_draw_and_each_year_its_own_range()
    {
        var analysis = Analyses.Of(Africa + """
            # livestock
            year,animal,head
            1990,sheep,1000
            2020,sheep,1000
            # factors
            parameter,year,value,low,high
            enteric_ef,1990,5,4.5,5.5
            enteric_ef,2020,10,7,13
            # uncertainty
            table,column,minus_percent,plus_percent
            livestock,head,0,0
            """, 100_000);

        var trend = analysis.Figure("3.A.1.c").Trend.MonteCarlo;
        Assert.Equal(((7 / 4.5) - 1) * 100, trend.Low, 0.8);
        Assert.Equal(((13 / 5.5) - 1) * 100, trend.High, 0.8);
    }

    [Fact]
    public void A_head_count_is_one_draw_in_every_category_that_it_feeds()
    {
        var analysis = Analyses.Of(Africa + "# livestock\nyear,animal,head\n2020,dairy_cattle,1000");

        var head = analysis.Contributions.Single(part => part.Input.Leaf.Name == "head");
        Assert.Superset(new HashSet<string> { "3.A.1.a.i", "3.A.2.a.i", "3.C.4", "3.C.5", "3.C.6" },
            analysis.Figures.Select(figure => figure.Category).ToHashSet());
        Near.Equal(0.2 * analysis.Figure().Co2ET, head.PropagationT);
        Assert.Contains(analysis.Messages(Severity.Assumption),
            message => message.Contains("head, so it takes the ±20%"));
    }

    [Fact]
    public void EF4_is_one_draw_in_livestock_and_in_soils()
    {
        var inventory = Run.Inventory(Africa + "# livestock\nyear,animal,head\n2020,dairy_cattle,1000");
        var volatilised = Run.Compile(inventory)
            .Estimates.Where(estimate => estimate.Source.EndsWith("volatilised", StringComparison.Ordinal)).ToList();

        var ef4 = Analyses.Of(inventory).Contributions.Single(part => part.Input.Leaf.Name == "ef4");

        // Its range is 0.002 to 0.05 about 0.01.
        Assert.Equal(["3.C.5", "3.C.6"], volatilised.Select(estimate => estimate.Category).Distinct());
        Near.Equal(4 * volatilised.Sum(estimate => estimate.Co2ET), ef4.PropagationT);
    }

    [Fact]
    public void Lime_can_only_fall()
    {
        var total = Analyses.Of("# lime_urea\nyear,material,mass_t\n2020,limestone,1000", 100_000).Figure();

        Near.Equal(440, total.MonteCarlo.High);
        Near.Equal(220, total.MonteCarlo.Low, 0.012);
        Near.Equal(50, total.PropagationPercent);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void A_stock_change_shares_its_factors_and_its_area_between_the_dates(int areaPercent)
    {
        var analysis = Analyses.Of($"""
            # settings
            climate_zone,warm_temperate_moist
            years,2020
            # land
            year,area_ha,soil,land_use,tillage,carbon_input
            2000,1000,hac,long_term_cultivated,full,medium
            2020,1000,hac,long_term_cultivated,no_till,medium
            # factors
            parameter,tillage,value,low,high
            soc_ref,,80,56,104
            f_lu,,0.7,0.7,0.7
            f_mg,no_till,1.1,1.1,1.1
            # uncertainty
            table,column,minus_percent,plus_percent
            land,area_ha,{areaPercent},{areaPercent}
            """);

        // Drawn apart at the two dates, either range would be about 15 times as wide.
        var change = analysis.Figure("3.B.2.a");
        Near.Equal(-1000 * 80 * 0.7 * 0.1 / 20 * 44 / 12, change.Co2ET);
        Near.Equal(double.Hypot(30, areaPercent), change.PropagationPercent);
        Near.Equal(change.PropagationT, (change.MonteCarlo.High - change.MonteCarlo.Low) / 2, 0.04);
    }

    [Fact]
    public void Digestibility_is_cut_at_40_per_cent()
    {
        var analysis = Analyses.Of(Africa + """
            # livestock
            year,animal,head,live_weight_kg,mature_weight_kg,weight_gain_kg_day,sex,feeding_situation,digestibility_percent,ym
            2020,other_cattle,1000,200,400,0.3,female,pasture,45,6.5
            """);

        // 40 is 1.089 standard deviations below 45 ± 20%.
        Near.Equal(0.138 * 10_000,
            analysis.Cuts.Single(cut => cut.Input.Leaf.Name == "digestibility_percent").Draws, 0.1);
        Assert.DoesNotContain(analysis.Messages(Severity.Warning), message => message.Contains("gave no number"));
    }

    [Fact]
    public void An_input_with_no_range_is_listed_and_one_stated_as_exact_is_not()
    {
        var analysis = Analyses.Of("""
            # nitrogen
            year,source,n_t
            2019,synthetic,1000
            2020,synthetic,1000
            2020,compost,50
            # uncertainty
            table,column,source,minus_percent,plus_percent
            nitrogen,n_t,compost,0,0
            """);

        var input = Assert.Single(analysis.Unquantified);
        Assert.Equal(("n_t", "source=synthetic"), (input.Leaf.Name, input.Leaf.Selectors));
        Assert.Equal([2019, 2020], input.Years);
        Assert.True(analysis.Figure().Unquantified);
        Assert.Contains(
            analysis.Problems,
            problem => problem.Subject == "nitrogen"
                && problem.Message.StartsWith("n_t is not quantified", StringComparison.Ordinal));
    }

    [Fact]
    public void A_small_but_very_uncertain_category_is_key_by_Approach_2()
    {
        var analysis = Analyses.Of("""
            # emissions
            year,category,gas,co2e_t,uncertainty_minus_percent,uncertainty_plus_percent
            2020,1A1,CO2,9800,1,1
            2020,4D1,N2O,200,50,100
            """, 100_000);

        var row = analysis.KeyCategories.Categories.Single(row => row.Gas == "N2O");
        Assert.Equal(["L2"], row.Criteria);
        Assert.Equal(100, row.UncertaintyPercent, 3.0);
    }

    [Fact]
    public void A_category_with_no_range_at_all_is_not_ranked_as_if_it_were_exact()
    {
        var analysis = Analyses.Of(
            "# emissions\nyear,category,gas,co2e_t,uncertainty_plus_percent\n2020,1A1,CO2,9800,1\n2020,4D1,N2O,200,");

        Assert.Equal([true, false], analysis.KeyCategories.Categories.Select(row => row.Criteria.Contains("L2")));
        Assert.Contains(analysis.Messages(Severity.Warning), message => message.Contains("2% of the level: 4.D.1 N2O"));
    }

    [Theory]
    [InlineData("morocco")]
    [InlineData("italy")]
    [InlineData("cropland")]
    public async Task One_seed_gives_the_same_bits_on_any_number_of_threads_and_in_any_order_of_rows(string example)
    {
        var inventory = Run.Example(example);
        var reversed = inventory.Clone();
        foreach (var table in Schema.Tables.Where(table => table.Name != "settings"))
        {
            System.Collections.ArrayList.Adapter(table.RowsIn(reversed)).Reverse();
        }

        async Task<UncertaintyAnalysis> Analyze(Inventory tables, int threads, long seed = 5) =>
            await new UncertaintyRun(
                new() { Inventory = tables, Draws = 3000, Seed = seed })
            { Threads = threads }.RunAsync(
                Run.Compiler, CancellationToken.None);

        var first = await Analyze(inventory, 1);

        Assert.NotEqual(inventory, reversed);
        Assert.Equal(first, await Analyze(inventory, 2));
        Assert.Equal(first, await Analyze(inventory, 7));
        Assert.Equal(first.Figures, (await Analyze(reversed, 2)).Figures);
        Assert.NotEqual(first.Figure().MonteCarlo, (await Analyze(inventory, 1, seed: 6)).Figure().MonteCarlo);
    }
}
