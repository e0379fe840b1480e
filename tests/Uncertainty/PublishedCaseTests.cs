using Mizan.Aggregator.Uncertainty;

namespace Mizan.Tests.Uncertainty;

/// <summary>
/// The worked examples of Volume 1, Chapter 3. Figures with more digits than the IPCC prints are recomputed from its
/// inputs.
/// </summary>
public class PublishedCaseTests
{
    private static readonly List<DataRow> FinlandRows = Repository.Cases("uncertainty/finland-table-3.4.csv");

    private static readonly Lazy<UncertaintyAnalysis> Finland = new(() => Analyses.Of(
        "# emissions\nyear,category,name,gas,co2e_t,uncertainty_minus_percent,uncertainty_plus_percent\n"
        + string.Concat(FinlandRows.Select(row => Emission(row, 1990, "c_base_year") + Emission(row, 2003, "d_year_t")))
        + "# uncertainty\ntable,column,category,name,gas,minus_percent,plus_percent\n"
        + string.Concat(FinlandRows.Select(
            row => $"emissions,co2e_t,{row["code"]},{row["name"]},{row["gas"]},{row["e_activity_pct"]},{row["e_activity_pct"]}\n")),
        draws: 1000));

    [Fact]
    public void Finland_has_the_level_and_trend_uncertainty_of_Table_3_4()
    {
        var table = Finland.Value.Table32;

        Assert.Equal(100, table.Rows.Count);
        Near.Equal(47_604.4, table.BaseYearT);
        Near.Equal(67_735.0, table.YearT);
        Near.Equal(15.8762, table.LevelPercent, 1e-5);
        Near.Equal(42.2873, table.TrendPercent, 1e-5);
        Near.Equal(18.6959, table.TrendPoints, 1e-5);
        Near.Equal(18.6959, Finland.Value.Figure().Table32TrendPoints, 1e-5);

        // Its rows share no input, so the general form gives the same level.
        Near.Equal(15.8762, Finland.Value.Figure().PropagationPercent, 1e-5);
    }

    [Fact]
    public void Every_row_of_Finland_has_its_printed_columns()
    {
        Dictionary<(string, string), double> misprinted =
            new() { [("1A", "solid")] = 1.35, [("1A", "peat")] = 1.27, [("3B4ai", "CO2")] = 0.24 };
        foreach (var printed in FinlandRows)
        {
            var row = Finland.Value.Table32.Rows.Single(
                row => row.Category == Categories.Dotted(printed["code"]) && row.Name == printed["name"]
                    && row.Gas == printed["gas"]);
            double Printed(string column) => printed.Number(column)!.Value;
            var l = misprinted.GetValueOrDefault(
                (printed["code"], row.Name),
                misprinted.GetValueOrDefault((printed["code"], row.Gas), Printed("l_trend_activity_pct")));

            // One row is 0 in both years, and a range in per cent of 0 is lost.
            Assert.Equal(row is { BaseYearT: 0, YearT: 0 } ? 0 : Printed("g_combined_pct"), row.CombinedPercent, 0.9);
            Assert.Equal(Printed("h_variance"), row.LevelVariance / 1e4, 0.0001);
            Assert.Equal(Printed("i_type_a"), row.TypeASensitivity, 0.0001);
            Assert.Equal(Printed("j_type_b"), row.TypeBSensitivity, 0.0001);
            Assert.Equal(Printed("k_trend_factor_pct"), row.TrendFromFactorPoints, 0.03);
            Assert.Equal(l, row.TrendFromActivityPoints, 0.06);
            Assert.Equal(Printed("m_trend_pct"), row.TrendVariance / 100, 0.01);
        }
    }

    [Theory]
    [InlineData(100, 1.066882)]
    [InlineData(230, 1.693276)]
    [InlineData(400, 1.693276)]
    public void The_correction_factor_is_that_of_Equation_3_3_and_is_held_above_230(double percent, double factor) =>
        Near.Equal(factor, SkewedRange.CorrectionFactor(percent), 1e-6);

    [Theory]
    [InlineData(100, -64.5639, 125.7582)]
    [InlineData(73, -53.0312, 87.8771)]
    public void A_large_range_is_skewed_as_in_Section_3_7_3(double percent, double low, double high)
    {
        var figure = Analyses.Of(
            $"# emissions\nyear,category,gas,co2e_t,uncertainty_plus_percent\n2020,4A,CH4,100,{percent}", 200).Figure();

        Near.Equal(100 + low, figure.PropagationLowT, 1e-5);
        Near.Equal(100 + high, figure.PropagationHighT, 1e-5);
    }

    [Fact]
    public void Enteric_methane_of_Italy_combines_to_20_2_per_cent()
    {
        var analysis = Analyses.Of("""
            # emissions
            year,category,gas,co2e_t,uncertainty_minus_percent,uncertainty_plus_percent
            2020,3A1,CH4,14000,20,20
            # uncertainty
            table,column,minus_percent,plus_percent
            emissions,co2e_t,3,3
            """, 200);

        Near.Equal(20.2237, analysis.Figure().PropagationPercent, 1e-5);
    }

    [Theory]
    [InlineData("independent", 36.8789, -33.7, 40.3)]
    [InlineData("rescaled", 35.7522, -32.8, 39.2)]
    [InlineData("remainder", null, -33.0, 39.6)]
    public async Task Dairy_manure_has_the_uncertainty_of_Box_3_1A(string shares, double? propagated, double low,
        double high)
    {
        var sketch = new Sketch();
        var solids = sketch.Normal(350_000, 3) * sketch.Normal(7.5, 20) * sketch.Normal(570, 4) / 1000 * 365 / 1e9;
        var group = shares == "rescaled" ? "systems" : "";
        var (pasture, slurry) = (sketch.Normal(0.28, 20, group), sketch.Normal(0.25, 20, group));
        var solid = shares == "remainder" ? 1 - pasture - slurry : sketch.Normal(0.47, 20, group);

        var analysis = await sketch.AnalyzeAsync(
            400_000, solids * pasture * sketch.Normal(0.60, 30), solids * slurry * sketch.Normal(33.8, 30),
            solids * solid * sketch.Normal(3.2, 30));

        var total = analysis.Figure();
        Near.Equal(5.527941, total.Co2ET, 1e-6);
        Assert.Equal(low, total.Reach().Low, 0.5);
        Assert.Equal(high, total.Reach().High, 0.5);
        if (propagated is { } percent)
        {
            Near.Equal(percent, total.PropagationPercent, 1e-5);
        }

        if (shares == "independent")
        {
            Near.Equal(41.5331, analysis.Figure("2").PropagationPercent, 1e-5);
            Near.Equal(35.2242, analysis.Table32.LevelPercent, 1e-5);
        }
    }

    private static string Emission(DataRow row, int year, string column) =>
        $"{year},{row["code"]},{row["name"]},{row["gas"]},{row[column]},{row["f_factor_pct"]},{row["f_factor_pct"]}\n";
}
