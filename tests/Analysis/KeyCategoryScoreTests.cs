using Mizan.Aggregator.KeyCategories;

namespace Mizan.Tests.Analysis;

/// <summary>Scores and rules of a table's key categories where signs, zeros and ties decide.</summary>
public class KeyCategoryScoreTests
{
    [Fact]
    public void The_level_is_a_fraction_of_all_sizes_and_0_where_there_are_none()
    {
        Assert.Equal([0.6, 0.4], Analyze(Row("1A1", 60), Row("3B1a", -40)).Categories.Select(row => row.Level.Score));

        var nothing = Refined(Row("1A1", 0, 0), Row("1A2", 0, 0));
        Assert.All(nothing.Categories,
            row => Assert.Equal((0, 0, false), (row.Level.Share, row.Trend.Share, row.Trend.HasScore)));
    }

    [Fact]
    public void The_largest_row_has_rank_1() =>
        Assert.Equal([2, 1, 3],
            Analyze(Row("1A1", 30), Row("1A2", 60), Row("1A3", 10)).Categories.Select(row => row.Level.Rank));

    [Fact]
    public void A_base_year_of_nothing_but_zeros_has_no_trend() =>
        Assert.Null(Analyze(Row("1A1", 0, 5)).Categories[0].Trend);

    [Fact]
    public void A_net_sink_that_shrinks_is_a_rising_total()
    {
        // The net goes from −80 to −40, so by +0.5 of its size. Eq 4.2 gives 20/120 × |0.5 − 0.5| and 100/120 × |0.3 −
        // 0.5|.
        var rows = Analyze(Row("1A1", 20, 30), Row("3B1a", -100, -70)).Categories;

        Assert.Equal(0, rows[0].Trend.Score, 1e-12);
        Near.Equal(1.0 / 6, rows[1].Trend.Score);
    }

    [Theory]
    [InlineData(100, 40, -20, -10, 60.0 / 50, 6.0 / 7)]
    [InlineData(20, 10, -200, -170, 10.0 / 20, 0.25)]
    [InlineData(10, 0, 0, -40, 10.0 / 50, 0.2)]
    [InlineData(0.25, 0.75, 0, 0, 1, 1)]
    public void The_2019_trend_holds_for_sinks_and_falling_totals(
        double sourceBefore, double source, double sinkBefore, double sink, double trend, double share)
    {
        var row = Refined(Row("1A1", sourceBefore, source), Row("3B1a", sinkBefore, sink)).Categories[0];

        Near.Equal(trend, row.Trend.Score);
        Near.Equal(share, row.Trend.Share);
    }

    [Fact]
    public void Only_a_trend_under_the_2019_Refinement_is_noted_as_unconfirmed()
    {
        Assert.Empty(Analyze(Row("1A1", 5)).Problems);
        Assert.Empty(Analyze(Row("1A1", 4, 5)).Problems);
        Assert.Empty(Refined(Row("1A1", 5)).Problems);
        Refined(Row("1A1", 4, 5)).Problems.Says(Severity.Assumption, "has not been confirmed");
    }

    [Theory]
    [InlineData(940, -100, 30, 20, false)]
    [InlineData(920, 40, 20, 20, false)]
    [InlineData(915, 35, -30, -20, true)]
    public void Deforestation_is_key_if_its_size_passes_that_of_the_smallest_key_row(
        double largest, double smallestKey, double toCropland, double toGrassland, bool key)
    {
        var found = Analyze(Row("1A1", largest), Row("3B1a", smallestKey), Row("3B2bi", toCropland),
            Row("3B3bi", toGrassland)).Deforestation;

        Assert.Equal((toCropland + toGrassland, key), (found.LatestYear, found.Key));
    }

    [Fact]
    public void Deforestation_needs_one_row()
    {
        Assert.Null(Analyze(Row("1A1", 100), Row("3B1a", 7)).Deforestation);
        Assert.Equal(7, Analyze(Row("1A1", 100), Row("3B2bi", 7)).Deforestation.LatestYear);
    }

    [Fact]
    public void A_part_just_past_60_percent_ends_the_significant_ones()
    {
        var request =
            new AnalyzeKeyCategoriesRequest
            {
                Within = "1",
                Rows = { Row("1A1", 60.1), Row("1A2", 20), Row("1A3", 19.9) },
            };
        var analysis = Run.Client.AnalyzeKeyCategories(request).Analysis;

        Assert.Equal([true, false, false], analysis.Categories.Select(row => row.Criteria.Contains("S60")));
        Assert.Equal([Subset.WithinCategory], analysis.Subsets);
    }

    [Fact]
    public void A_table_with_another_sector_is_not_agriculture_alone() =>
        Assert.Empty(Analyze(Row("1A1", 5), Row("3A1", 5)).Subsets);

    [Fact]
    public void Rows_of_one_category_stand_in_order_of_name_and_then_of_gas()
    {
        static KeyCategoryRow Named(string name, string gas) => new(Row("1A1", 1)) { Name = name, Gas = gas };

        var rows = Analyze(Named("b", "CH4"), Named("a", "N2O"), Named("a", "CO2")).Categories;

        Assert.Equal(["1.A.1 a CO2", "1.A.1 a N2O", "1.A.1 b CH4"], rows.Select(Analyzer.Label));
    }

    [Fact]
    public void Approach_2_needs_the_uncertainty_of_a_source_that_has_ended_but_not_of_one_that_never_was()
    {
        var ranged =
            new KeyCategoryRow(Row("1A1", 100, 120)) { UncertaintyMinusPercent = -30, UncertaintyPlusPercent = 10 };

        Assert.Equal(30, Analyze(ranged, Row("1A2", 0, 0)).Categories[0].UncertaintyPercent);
        Refused(ranged, Row("1A2", 50, 0)).Says(Severity.Error, "1.A.2 CO2 has no uncertainty");
    }

    [Fact]
    public void An_impossible_removal_or_a_number_beside_a_key_is_refused()
    {
        Refused(Row("3B1a", -1e19)).Says(Severity.Error, "no figure that an inventory can hold");
        Refused(new KeyCategoryRow(Row("1A1", 1)) { Notation = { ["latest_year"] = "C" } })
            .Says(Severity.Error, "Keep one");
    }

    [Fact]
    public void Minus_zero_is_echoed_as_zero() =>
        Assert.False(double.IsNegative(Analyze(Row("1A1", -0.0)).Categories[0].LatestYear));

    private static KeyCategoryRow Row(string category, double latest) =>
        new() { Category = category, Gas = "CO2", LatestYear = latest };

    private static KeyCategoryRow Row(string category, double first, double latest) =>
        new(Row(category, latest)) { BaseYear = first };

    private static KeyCategoryAnalysis Analyze(params KeyCategoryRow[] rows) =>
        Run.Client.AnalyzeKeyCategories(new() { Rows = { rows } }).Analysis;

    private static KeyCategoryAnalysis Refined(params KeyCategoryRow[] rows) =>
        Run.Client.AnalyzeKeyCategories(new() { Edition = "ipcc2019", Rows = { rows } }).Analysis;

    private static IReadOnlyList<Problem> Refused(params KeyCategoryRow[] rows) =>
        Assert.Throws<InputException>(() => Analyze(rows)).Problems;
}
