using Mizan.Tests.Uncertainty;

namespace Mizan.Tests.Analysis;

/// <summary>Gaps, where they meet the other rules.</summary>
public class FilledFigureTests
{
    private const string Settings = "# settings\nclimate_zone,tropical_moist\nyears,2000-2002\n";

    [Theory]
    [InlineData("CH4", "co2e_t")]
    [InlineData("CH4", "emissions_t")]
    [InlineData("HFCs", "co2e_t")]
    [InlineData("HFCs", "emissions_t")]
    public void An_emission_that_is_given_both_ways_is_filled_whichever_column_is_named(string gas, string column)
    {
        var result = Run.Compile(Settings + $"""
            # emissions
            year,category,gas,emissions_t,co2e_t
            2000,2B,{gas},1,28
            2002,2B,{gas},3,84
            # gaps
            table,column,technique
            emissions,{column},interpolation
            """);

        Assert.Equal([28, 56, 84], result.Totals.Select(total => total.WithLand.Co2ET));
    }

    [Fact]
    public void A_filled_emission_keeps_the_one_error_that_its_series_has_in_all_years()
    {
        var analysis = Analyses.Of(Settings + """
            # emissions
            year,category,gas,co2e_t,uncertainty_minus_percent,uncertainty_plus_percent
            2000,1A1,CO2,100,10,10
            2002,1A1,CO2,300,10,10
            # gaps
            table,column,technique
            emissions,co2e_t,interpolation
            """);

        var filled = analysis.Figures.Single(figure => figure is { Year: 2001, Category: "total" });
        Assert.Equal(10, filled.PropagationPercent, 1e-9);
        Assert.Equal(220, filled.MonteCarlo.High, 1.0);
        Assert.Equal(100, filled.Trend.MonteCarlo.Low, 1e-3);
        Assert.Equal(100, filled.Trend.MonteCarlo.High, 1e-3);
        Assert.Empty(analysis.Unquantified);
    }

    [Fact]
    public void Filled_areas_keep_the_size_of_their_stratum_in_every_draw()
    {
        var analysis = Analyses.Of(Settings + """
            # land
            year,area_ha,soil,land_use
            2000,100,lac,grassland
            2000,100,lac,long_term_cultivated
            2002,50,lac,grassland
            2002,150,lac,long_term_cultivated
            # gaps
            table,column,technique
            land,area_ha,interpolation
            """);

        // Halfway between the dates, the change is half of the whole in every draw, so it is as uncertain.
        var soil = analysis.Figures.Where(figure => figure.Category == "3.B.2.a").ToList();
        Assert.Equal(soil[2].PropagationPercent, soil[1].PropagationPercent, 1e-9);
    }

    [Fact]
    public void A_parcel_is_not_taken_back_to_an_earlier_class()
    {
        var result = Run.Compile(Settings + """
            # land
            year,parcel,area_ha,soil,land_use
            1990,p,100,lac,grassland
            1995,p,100,lac,grassland
            1999,p,100,lac,long_term_cultivated
            # gaps
            table,column,technique
            land,area_ha,extrapolation
            """);

        // SOC_ref is 47 t C/ha (2006 V4 Table 2.3), and F_LU 0.48 (Table 5.5).
        Assert.Equal(100 * 47 * (1 - 0.48) / 20 * 44 / 12, result.Tonnes("3.B.2.b.ii", year: 2002), 1e-9);
        Assert.Empty(result.FilledValues);
    }

    [Fact]
    public void The_factors_of_a_conversions_old_class_are_copied_and_checked_like_any_other()
    {
        const string Tables = Settings + """
            # conversions
            year,area_ha,soil,from_land_use,land_use,from_f_lu,f_lu
            2000,100,lac,long_term_cultivated,perennial,0.6,1
            2002,300,lac,long_term_cultivated,perennial,0.6,1
            # gaps
            table,column,technique
            conversions,area_ha,interpolation
            """;

        Assert.Equal(-(100 + 200 + 300) * 47 * (1 - 0.6) / 20 * 44 / 12,
            Run.Compile(Tables).Tonnes("3.B.2.a", year: 2002), 1e-9);
        Assert.Contains(Run.Check(Tables), finding => finding.Code == "factor-uncited");
    }

    [Fact]
    public void The_warning_names_each_source_with_the_years_that_it_lacks()
    {
        var problems = Run.Compile("""
            # settings
            years,2000-2003
            # lime_urea
            year,material,mass_t
            2000,urea,1
            2002,urea,1
            2002,dolomite,1
            # gaps
            table,column,technique
            lime_urea,mass_t,interpolation
            """).Problems;

        Assert.Equal(
            ["dolomite 2001 2003", "urea 2003"],
            problems.Where(problem => problem.Severity == Severity.Warning)
                .Select(problem => $"{problem.Subject} {string.Join(' ', problem.Years)}"));
    }

    [Fact]
    public void A_table_that_the_edition_leaves_out_misses_no_year()
    {
        var result = Run.Compile("""
            # settings
            edition,gpg2000
            # nitrogen
            year,source,n_t
            2000,synthetic,1
            2001,synthetic,1
            # lime_urea
            year,material,mass_t
            2000,urea,1
            """);

        Assert.Empty(result.Messages(Severity.Warning));
    }
}
