namespace Mizan.Tests.Methods;

public class CroplandMethodTests
{
    private const string Temperate2019 = "# settings\nedition,ipcc2019\nclimate_zone,cool_temperate_moist\n";

    [Theory]
    [InlineData("litter", "inflow_t_ha,outflow_t_ha", "3,1", 100 * 2 * 0.4)]
    [InlineData("dead_wood", "stock_t_ha,earlier_stock_t_ha,years_between", "4,9,5", 100 * -1 * 0.5)]
    [InlineData("dead_wood", "outflow_t_ha,growth_t_ha,mortality_fraction", "1,4,0.1", (100 * 4 * 0.5 * 0.1) - 50)]
    [InlineData("dead_wood", "outflow_t_ha,removals_m3,bcef_t_m3,wood_density_t_m3,root_ratio", "0,200,1,0.6,0.2", 60)]
    [InlineData("dead_wood", "outflow_t_ha,disturbance_loss_t_c,left_to_decay_fraction", "0,80,0.25", 20)]
    public void Dead_matter_follows_its_flows_or_stocks(string pool, string columns, string cells, double carbon)
    {
        var result = Run.Compile($"# dead_matter\nyear,pool,area_ha,{columns}\n2020,{pool},100,{cells}");

        Near.Equal(-carbon * 44 / 12, result.One("3.B.2.a", "CO2", "dead_organic_matter/" + pool).EmissionsT);
        Assert.Equal(2, result.Estimates.Single().Tier);
    }

    // 2019 Tables 5.1 and 5.2: temperate hedgerows grow 0.87 t C/km, their roots 0.23, and hold 26.1 at harvest.
    [Theory]
    [InlineData("note", "none", (100 * 0.87) - (2 * 26.1), 1)]
    [InlineData("with_roots", "yes", ((100 * 0.87) - (2 * 26.1)) * (1 + (0.23 / 0.87)), 2)]
    [InlineData("root_ratio", "0.5", ((100 * 0.87) - (2 * 26.1)) * 1.5, 2)]
    public void Hedgerows_go_by_the_kilometre(string column, string cell, double carbon, int tier)
    {
        var hedge = Run.Compile($"{Temperate2019}# hedgerows\nyear,growing_km,cleared_km,{column}\n2020,100,2,{cell}")
            .One("3.B.2.a", "CO2", "biomass/hedgerow");

        Near.Equal(-carbon * 44 / 12, hedge.EmissionsT);
        Assert.Equal(tier, hedge.Tier);
    }

    [Theory]
    [InlineData("europe", 2.17)]
    [InlineData("", 1.81)]
    public void Agroforestry_may_grow_as_Table_5_2_has_it(string region, double growth) => Near.Equal(
        -10 * growth * 44 / 12,
        Run.Compile(
            $"{Temperate2019}# perennials\nyear,perennial_system,growing_area_ha,growth_by_region,study_region\n"
            + $"2020,silvopasture,10,yes,{region}").Tonnes("3.B.2.a"));

    [Fact]
    public void Roots_add_to_the_growth_and_the_loss_of_woody_crops() => Near.Equal(
        -((100 * 2.1) - (1 * 63)) * 1.25 * 44 / 12,
        Run.Compile("# settings\nclimate_zone,warm_temperate_dry\n# perennials\n"
            + "year,growing_area_ha,cleared_area_ha,root_ratio\n2020,100,1,0.25").Tonnes("3.B.2.a"));

    [Theory]
    [InlineData(450, 0.65)]
    [InlineData(600, 0.8)]
    [InlineData(601, 0.89)]
    public void A_class_of_heat_holds_its_upper_end(int celsius, double permanence) => Near.Equal(
        -100 * 0.77 * permanence * 44 / 12,
        Run.Compile($"{Temperate2019}# biochar\nyear,mass_t,feedstock,process,production_temperature_c\n"
            + $"2020,100,wood,pyrolysis,{celsius}").Tonnes("3.B.2.a"));

    [Fact]
    public void Biochar_needs_a_temperature_or_a_permanence() => MethodCases.Refused(
        Temperate2019 + "# biochar\nyear,mass_t,feedstock,process\n2020,100,wood,pyrolysis",
        "biochar-temperature-empty", "biochar", "production_temperature_c");

    [Fact]
    public void Without_the_Supplement_drained_soil_keeps_its_figures()
    {
        var result = Run.Compile("# settings\nclimate_zone,cool_temperate_moist\nwetlands_supplement,no\n"
            + "# organic_soils\nyear,land_use,area_ha\n2018,cropland,1000\n2018,grassland,0");

        Near.Equal(5000 * 44 / 12.0, result.Tonnes("3.B", "CO2"));
        Near.Equal(8 * 44 / 28.0, result.Tonnes("3.C.4"));
        Assert.Empty(result.Within("3", "CH4"));
    }

    [Fact]
    public void Grassland_on_former_cropland_has_its_own_code_and_may_take_up_methane()
    {
        var result =
            Run.Compile(
                "# settings\nclimate_zone,boreal_moist\nwetlands_supplement,yes\n"
                    + "# organic_soils\nyear,land_use,area_ha,converted_from\n2018,grassland,100,cropland",
                    derivation: true);

        Near.Equal(100 * (5.7 + 0.12) * 44 / 12, result.Tonnes("3.B.3.b.ii", "CO2"));
        Assert.All(result.Within("3.B.3", "CH4"), methane => Assert.True(methane.Land));
        Assert.False(result.Derivation.Leaves.Single(leaf => leaf.Name == "organic_soil_ch4_ef").Min > -1.6);
    }

    [Fact]
    public void Cropland_is_not_converted_from_cropland() => MethodCases.Refused(
        Temperate2019 + "# organic_soils\nyear,land_use,area_ha,converted_from\n2018,cropland,100,cropland",
        "converted-from-itself", "organic_soils", "converted_from");

    // 2019 Tables 4.7 and 4.4, for African rain forest; 0.47 t C in a tonne, and 4.7 t C of first growth.
    [Theory]
    [InlineData("primary", 404.2, 0.532)]
    [InlineData("up_to_20_years", 52.8, 0.825)]
    public void The_Refinement_has_forest_tables_of_its_own(string age, double biomass, double roots) => Near.Equal(
        ((biomass * (1 + roots) * 0.47) - 4.7) * 44 / 12,
        Run.Compile("# settings\nedition,ipcc2019\nclimate_zone,tropical_wet\nforest_tables,yes\n# conversions\n"
            + "year,area_ha,soil,from_land_use,land_use,ecological_zone,continent,forest_age\n"
            + $"2020,1,lac,native,long_term_cultivated,tropical_rain_forest,africa,{age}")
                .Tonnes("3.B", source: "biomass"));
}
