namespace Mizan.Tests.Uncertainty;

public class TrendTests
{
    private const string TwoYears = """
        # emissions
        year,category,gas,co2e_t,uncertainty_minus_percent,uncertainty_plus_percent
        1990,1A1,CO2,100,0,0
        2020,1A1,CO2,150,0,0
        1990,4A,CH4,300,0,0
        2020,4A,CH4,330,0,0
        # uncertainty
        table,column,category,minus_percent,plus_percent,same_error_every_year
        emissions,co2e_t,1A1,10,10,
        """;

    [Fact]
    public void Independent_years_take_type_B_with_the_root_of_two_over_the_base_total()
    {
        var analysis = Analyses.Of(TwoYears + "no", 100_000);

        Near.Equal(150.0 / 400 * 10 * Math.Sqrt(2), analysis.Table32.TrendPoints);
        Near.Equal(15.0 / 480 * 100, analysis.Table32.LevelPercent);

        // The general form has the base year's own term: 15 / 400 and 10 × 480 / 400².
        var trend = analysis.Figure().Trend;
        var points = Math.Sqrt((3.75 * 3.75) + (3 * 3));
        Near.Equal(20, trend.Percent);
        Near.Equal(points, trend.PropagationPoints);
        Near.Equal(points, (trend.MonteCarlo.High - trend.MonteCarlo.Low) / 2, 0.015);
    }

    [Fact]
    public void One_error_in_every_year_takes_type_A_and_leaves_the_trend_of_its_own_row_exact()
    {
        var analysis = Analyses.Of(TwoYears + "yes");

        Near.Equal(((481.5 / 401) - (480.0 / 400)) * 100 * 10, analysis.Table32.TrendPoints);
        Near.Equal(50, analysis.Figure("1.A.1").Trend.MonteCarlo.Low);
        Near.Equal(50, analysis.Figure("1.A.1").Trend.MonteCarlo.High);
        Near.Equal((15 - (10 * 1.2)) / 400 * 100, analysis.Figure().Trend.PropagationPoints);
    }

    [Fact]
    public void A_skewed_range_enters_Approach_1_by_its_larger_side_and_Table_3_3_by_both()
    {
        var analysis = Analyses.Of("""
            # emissions
            year,category,gas,co2e_t,uncertainty_minus_percent,uncertainty_plus_percent
            1990,4A,CH4,100,50,100
            2020,4A,CH4,120,50,100
            """, 100_000);

        Near.Equal(100, analysis.Table32.Rows[0].FactorPercent);
        var row = analysis.Table33[0];
        Assert.Equal(50, row.MinusPercent, 1.0);
        Assert.Equal(100, row.PlusPercent, 3.0);
        Assert.Equal((1, "total"), (row.VarianceShare, analysis.Table33[1].Category));
        Near.Equal(20, row.TrendPercent);
        Assert.Equal(0, row.TrendPlusPoints, 1e-9);
    }

    [Fact]
    public void A_net_is_divided_by_the_net_sum_and_stays_symmetric_as_a_given_change_of_stock_does()
    {
        var analysis = Analyses.Of("""
            # emissions
            year,category,gas,co2e_t,uncertainty_plus_percent
            2020,1A1,CO2,130,0
            2020,3B1a,CO2,-100,73
            """);

        var (net, removal) = (analysis.Figure(), analysis.Figure("3.B.1.a"));
        Near.Equal(73.0 / 30 * 100, net.PropagationPercent);
        Near.Equal(30 - 73, net.PropagationLowT);
        Near.Equal(30 + 73, net.PropagationHighT);
        Near.Equal(-100 - 73, removal.PropagationLowT);
        Near.Equal(-100 + 73, removal.PropagationHighT);
        Near.Equal(-187.8771, Aggregator.Uncertainty.SkewedRange.Of(-100, 73).Low, 1e-5);
        Assert.DoesNotContain(analysis.Messages(Severity.Warning), message => message.Contains("230%"));
    }

    [Fact]
    public void A_range_above_230_per_cent_is_corrected_by_the_last_reliable_factor_with_a_warning()
    {
        var analysis =
            Analyses.Of("# emissions\nyear,category,gas,co2e_t,uncertainty_plus_percent\n2020,4D1,N2O,100,380");

        var logVariance = Math.Log(1 + Math.Pow(380 * 1.693276 / 200, 2));
        Near.Equal(380, analysis.Figure().PropagationPercent);
        Near.Equal(100 * Math.Exp((1.96 * Math.Sqrt(logVariance)) - (logVariance / 2)),
            analysis.Figure().PropagationHighT, 1e-5);
        Assert.Contains(analysis.Messages(Severity.Warning), message => message.Contains("4.D.1 N2O more than ±230%"));
    }

    [Fact]
    public void A_total_of_zero_has_an_amount_but_no_per_cent_and_no_trend_starts_from_it()
    {
        var analysis = Analyses.Of("""
            # emissions
            year,category,gas,co2e_t,uncertainty_plus_percent
            1990,1A1,CO2,100,30
            1990,3B1a,CO2,-100,40
            2020,1A1,CO2,100,30
            2020,3B1a,CO2,-100,40
            """);

        var total = analysis.Figure();
        Assert.False(total.HasPropagationPercent || total.HasTable32TrendPoints || analysis.Table32.HasLevelPercent);
        Assert.Null(total.Trend);
        Near.Equal(50, total.PropagationT);
        Near.Equal(50, analysis.Table32.LevelT);
    }

    [Theory]
    [InlineData(-90, true)]
    [InlineData(-10, false)]
    public void A_base_total_that_changes_sign_among_the_draws_is_a_warning(int removal, bool warns)
    {
        var analysis = Analyses.Of($"""
            # emissions
            year,category,gas,co2e_t,uncertainty_plus_percent
            1990,1A1,CO2,100,5
            1990,3B1a,CO2,{removal},40
            2020,1A1,CO2,200,5
            """);

        Assert.Equal(warns, analysis.Messages(Severity.Warning).Any(message => message.Contains("changes sign")));
    }

    [Fact]
    public void A_source_that_has_ended_keeps_its_row_of_Table_3_2_with_the_range_of_its_base_year()
    {
        var analysis = Analyses.Of("""
            # emissions
            year,category,gas,co2e_t,uncertainty_plus_percent
            1990,1A1,CO2,100,0
            1990,2B2,N2O,100,50
            2020,1A1,CO2,100,0
            2020,2B2,N2O,NO,50
            """);

        Near.Equal(((100.0 / 200) - (100.0 / 201)) * 100 * 50, analysis.Table32.TrendPoints);
        Assert.Equal(["1.A.1", "total"],
            analysis.Figures.Where(figure => figure.Year == 2020).Select(figure => figure.Category));
    }
}
