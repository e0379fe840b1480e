namespace Mizan.Tests.Cropland;

public class RiceTests
{
    // The defaults of the UNFCCC's methodology AMS-III.AU follow from Equations 5.2 and 5.3 with 5 t/ha of straw.
    [Theory]
    [InlineData("dry_under_180_days", "straw_under_30_days", "continuously_flooded", 3.741559)]
    [InlineData("dry_under_180_days", "straw_under_30_days", "single_aeration", 2.244935)]
    [InlineData("dry_under_180_days", "straw_under_30_days", "multiple_aeration", 1.945611)]
    [InlineData("dry_over_180_days", "straw_over_30_days", "continuously_flooded", 1.499893)]
    [InlineData("dry_over_180_days", "straw_over_30_days", "single_aeration", 0.899936)]
    [InlineData("dry_over_180_days", "straw_over_30_days", "multiple_aeration", 0.779944)]
    public void Five_tonnes_of_straw_give_the_known_daily_factors(string preseason, string straw, string regime,
        double kgPerHaDay)
    {
        var result = Run.Compile(
            $"# rice\nyear,area_ha,days,water_regime,preseason,{straw}_t_ha\n2020,10,100,{regime},{preseason},5");

        Near.Equal(kgPerHaDay, result.Tonnes("3.C.7", "CH4", regime), 1e-6);
        Near.Equal(kgPerHaDay * 100, result.Estimates[0].ImpliedFactor.Value, 1e-6);
    }

    // 2019 V4 Section 5.5.4. Its printed 410,470 t belongs to straw worked in over 30 days before, with rounded daily
    // factors.
    [Theory]
    [InlineData("straw_under_30_days_t_ha", 612_849.840)]
    [InlineData("straw_over_30_days_t_ha", 409_520.834)]
    public void The_example_of_the_Refinement_holds(string straw, double tonnes)
    {
        var result = Run.Compile($"""
            # settings
            edition,ipcc2019
            rice_region,southeast_asia
            # rice
            year,water_regime,area_ha,days,preseason,{straw}
            2020,continuously_flooded,1500000,,dry_under_180_days,2
            2020,multiple_aeration,1500000,102,dry_under_180_days,2
            2020,regular_rainfed,900000,102,dry_over_180_days,
            2020,upland,450000,102,dry_over_180_days,
            2020,deep_water,150000,220,flooded_over_30_days,
            """);

        Near.Equal(tonnes, result.Tonnes("3.C.7"), 1e-6);
        Near.Equal(5821.596, result.Tonnes("3.C.7", source: "deep_water"), 1e-6);
        Assert.Equal(0, result.Tonnes("3.C.7", source: "upland"));
    }

    [Fact]
    public void An_unknown_preseason_is_not_1_and_amendments_share_one_power()
    {
        var result = Run.Compile(
            "# rice\nyear,name,area_ha,days,water_regime,compost_t_ha,farmyard_manure_t_ha,green_manure_t_ha\n2020,delta,1000,120,irrigated,10,5,2");

        Near.Equal(1.3 * 0.78 * 1.22 * Math.Pow(1 + 0.5 + 0.7 + 1, 0.59) * 120,
            result.Tonnes("3.C.7", source: "irrigated/delta"));
        result.Says(Severity.Assumption, "preseason");
    }

    [Fact]
    public void Missing_days_are_listed_with_the_other_faults_of_the_row()
    {
        var errors = Run.Errors("# rice\nyear,area_ha,water_regime\n2020,-5,irrigated");

        Assert.Equal(["area_ha", "days"], errors.Select(error => error.Place.Column).Order());
    }

    [Fact]
    public void A_national_baseline_raises_the_tier_and_the_soil_factor_does_not()
    {
        var result = Run.Compile("""
            # rice
            year,name,area_ha,days,water_regime,preseason,rice_baseline_ef,rice_sf_soil
            2020,a,1000,100,continuously_flooded,dry_under_180_days,2,
            2020,b,1000,100,continuously_flooded,dry_under_180_days,,0.5
            """);

        Assert.Equal([(2, 200), (1, 65)],
            result.Estimates.Select(estimate => (estimate.Tier, Math.Round(estimate.EmissionsT, 9))));
    }

    [Fact]
    public void Keys_of_other_editions_are_read_as_the_nearest_of_2006()
    {
        var result = Run.Compile(
            "# rice\nyear,area_ha,days,water_regime,preseason\n2020,1000,100,deep_water_over_100cm,dry_over_365_days");

        Near.Equal(130 * 0.31 * 0.68, result.Tonnes("3.C.7", source: "deep_water_over_100cm"));
        result.Says(Severity.Assumption, "deep_water");
    }

    [Fact]
    public void Gpg2000_scales_the_seasonal_factor_for_the_soil()
    {
        var result =
            Run.Compile(
                "# settings\nedition,gpg2000\n# rice\nyear,area_ha,water_regime,rice_sf_soil\n2020,1000,continuously_flooded,0.4");

        // Equation 4.42: 20 g/m² × 0.4, on 10⁷ m².
        Near.Equal(80, result.Tonnes("3.C.7"));
    }

    // 20 g/m² is 200 kg/ha. Section 4.9.1.2: 12 t of compost act as 2 t of a fresh amendment.
    [Theory]
    [InlineData(",,,", 1)]
    [InlineData("0,0,0,", 1)]
    [InlineData("0.9,,,", 1)]
    [InlineData("1,,,", 1.5)]
    [InlineData("2,,,", 1.8)]
    [InlineData(",12,,100", 1.8)]
    [InlineData(",40,,30", 1.8)]
    [InlineData("3,,10,10", 2.5)]
    [InlineData("15,,,", 4)]
    [InlineData("9,,10,", 2)]
    public void Gpg2000_takes_a_seasonal_factor_and_a_step_by_dry_dose(string amendments, double scaling)
    {
        var result = Run.Compile($"""
            # settings
            edition,gpg2000
            # rice
            year,area_ha,days,water_regime,straw_under_30_days_t_ha,compost_t_ha,farmyard_manure_t_ha,amendment_dry_matter_percent
            2020,1000,120,single_aeration,{amendments}
            """);

        Near.Equal(200 * 0.5 * scaling, result.Tonnes("3.C.7"));
    }

    [Fact]
    public void Gpg2000_has_no_factor_for_an_unknown_flooding_pattern_until_the_user_gives_one()
    {
        const string Tables = "# settings\nedition,gpg2000\n# rice\nyear,area_ha,water_regime\n2020,1000,irrigated";

        Cases.NotEstimated(Tables, "irrigated", "rice_sf_water");
        Near.Equal(140, Run.Compile(Tables + "\n# factors\nparameter,value\nrice_sf_water,0.7").Tonnes("3.C.7"));
    }
}
