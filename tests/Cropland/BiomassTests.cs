namespace Mizan.Tests.Cropland;

public class BiomassTests
{
    private const string Tropics = "# settings\nclimate_zone,tropical_moist\n";

    // 2006 V4 Section 5.2.1.4.
    [Fact]
    public void The_perennials_of_the_chapter_gain_24000_tonnes()
    {
        var result = Run.Compile(Tropics + "# perennials\nyear,growing_area_ha,cleared_area_ha\n2020,90000,10000");

        Near.Equal(-88_000, result.Tonnes("3.B.2.a", "CO2", "biomass"));
        Near.Equal(234_000, result.Figure("3.B.2.a", "ΔC_G"));
        Near.Equal(210_000, result.Figure("3.B.2.a", "ΔC_L"));
        Assert.False(result.Totals[0].WithoutLand.HasCo2ET);
    }

    // The same areas with Tables 5.1 and 5.3 of 2019, which hold carbon.
    [Theory]
    [InlineData("multistrata", -357_500)]
    [InlineData("fallow", 176_800)]
    [InlineData("oil_palm", -384_000)]
    public void The_Refinement_goes_by_the_perennial_system(string system, double carbon) => Near.Equal(carbon, Run
        .Compile(
            $"{Tropics}edition,ipcc2019\n# perennials\nyear,growing_area_ha,cleared_area_ha,perennial_system\n2020,90000,10000,{system}").Carbon("3.B.2.a"));

    [Fact]
    public void Hedgerow_factors_never_serve_hectares() => Cases.NotEstimated(
        Tropics + "edition,ipcc2019\n# perennials\nyear,growing_area_ha,perennial_system\n2020,100,hedgerow", "biomass",
            "perennial_biomass_growth");

    [Fact]
    public void A_crop_of_Table_5_3_sets_the_loss_as_dry_matter_and_any_other_is_refused()
    {
        const string Header = Tropics + "# perennials\nyear,crop,growing_area_ha,cleared_area_ha\n";

        Near.Equal((100 * 2.6) - (10 * 136 * 0.5), Run.Compile(Header + "2020,oil_palm,100,10").Carbon("3.B.2.a"));
        Assert.Equal("crop", Assert.Single(Run.Errors(Header + "2020,olive,100,10")).Place.Column);
    }

    [Fact]
    public void Two_surveys_give_the_stock_difference_at_Tier_2()
    {
        var result = Run.Compile(
            "# perennials\nyear,growing_area_ha,stock_t_c,earlier_stock_t_c,years_between\n2020,100,2600,2100,5");

        Near.Equal(100, result.Carbon("3.B.2.a", "biomass"));
        Assert.Equal(2, result.Estimates[0].Tier);
    }

    // 2006 V4 Section 5.2.3.4; Italy's Table 4.B for 2020; and the cool row of Table 5.6, which older copies give as
    // 1.0.
    [Theory]
    [InlineData("warm_temperate_moist", 400_000, -4_000_000)]
    [InlineData("warm_temperate_dry", 23_206.4258, -232_064.258)]
    [InlineData("cool_temperate_moist", 100, -500)]
    public void Drained_organic_soil_is_a_loss_and_frees_no_mineralised_nitrogen(string climate, double area,
        double carbon)
    {
        var tables =
            $"# organic_soils\nyear,land_use,area_ha,climate_zone\n2020,cropland,{area},{climate}\n2020,grassland,999,{climate}";

        Near.Equal(carbon, Run.Compile(tables).Carbon("3.B.2.a", "organic_soil"));
        Assert.Empty(Cases.Alone(tables).SoilCarbonLosses);
    }

    [Theory]
    [InlineData("forest", "i")]
    [InlineData("shifting_short_fallow", "i")]
    [InlineData("grassland", "ii")]
    [InlineData("wetland", "iii")]
    [InlineData("settlement", "iv")]
    [InlineData("other_land", "v")]
    public void Converted_land_is_reported_by_what_it_was(string from, string code) =>
        Assert.Equal("3.B.2.b." + code, Assert.Single(
        Cases.Alone(
            $"{Tropics}# organic_soils\nyear,land_use,area_ha,converted_from\n2020,cropland,1,{from}").Result.Estimates).Category);

    [Theory]
    [InlineData("ipcc2006", "", 5 - (260 * 0.5), -2.1)]
    [InlineData("ipcc2006", "0.24", 5 - (260 * 1.24 * 0.5), -2.1)]
    [InlineData("ipcc2019", "", 4.7 - (260 * 0.47), -4.3 - 8.4)]
    public void Cleared_forest_loses_biomass_and_dead_matter_once(string edition, string roots, double biomass,
        double deadMatter)
    {
        var result = Run.Compile($"""
            {Tropics}edition,{edition}
            years,2000 2001
            # conversions
            year,area_ha,soil,from_land_use,land_use,ecological_zone,continent,forest_type,root_ratio
            2000,10,lac,native,long_term_cultivated,tropical_moist_deciduous_forest,africa,broadleaf_deciduous,{roots}
            """);

        Near.Equal(10 * biomass, result.Carbon("3.B.2.b.i", "biomass", 2000));
        Near.Equal(10 * deadMatter, result.Carbon("3.B.2.b.i", "dead_organic_matter", 2000));
        Assert.Equal("mineral_soil", Assert.Single(result.Within("3.B", year: 2001)).Source);
        Assert.Equal(roots.Length == 0,
            result.Messages(Severity.Warning)
                .Exists(message => message.Contains("root_ratio", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("ipcc2006", "grassland,paddy_rice,,0.5,", 5 - (16.1 * 0.47))]
    [InlineData("ipcc2006", "grassland,perennial,4,1.5,", 2.6 - (4 * 2.5 * 0.47))]
    [InlineData("ipcc2019", "grassland,perennial,,,", 3 - (16.1 * 0.47))]
    [InlineData("ipcc2006", "other_land,set_aside,,,", 5)]
    [InlineData("ipcc2006", "wetland,paddy_rice,20,,0.45", 5 - 9)]
    [InlineData("ipcc2006", "settlement,paddy_rice,0,,", 5)]
    public void Other_land_loses_its_own_biomass_and_no_litter(string edition, string cells, double carbon)
    {
        var result = Run.Compile($"""
            {Tropics}edition,{edition}
            perennial_system,rubber
            # conversions
            year,area_ha,soil,from_land_use,land_use,biomass_t_ha,root_ratio,carbon_fraction
            2000,1,lac,{cells}
            """);

        Near.Equal(carbon, result.Carbon("3.B.2.b", "biomass"));
        Assert.Equal(0, result.Carbon("3.B.2.b", "dead_organic_matter"));
    }

    [Theory]
    [InlineData("wetland", "biomass", "biomass_t_ha")]
    [InlineData("native", "biomass", "ecological_zone")]
    [InlineData("native", "dead_organic_matter", "forest_type")]
    public void A_pool_with_no_default_is_not_estimated_growth_and_all(string from, string pool, string wanted) =>
        Cases.NotEstimated(
            $"{Tropics}# conversions\nyear,area_ha,soil,from_land_use,land_use\n2000,1,lac,{from},paddy_rice",
            pool, wanted);

    [Theory]
    [InlineData("subtropical_humid_forest", -2.8)]
    [InlineData("temperate_oceanic_forest", -13)]
    public void Subtropical_forest_has_its_own_litter_in_a_warm_temperate_zone(string zone, double carbon) => Near.Equal(carbon, Run.Compile($"""
        # conversions
        year,area_ha,soil,climate_zone,from_land_use,land_use,ecological_zone,forest_type
        2000,1,lac,warm_temperate_moist,native,paddy_rice,{zone},broadleaf_deciduous
        """).Carbon("3.B.2.b.i", "dead_organic_matter"));

    [Fact]
    public void Gpg2000_leaves_cropland_carbon_out_and_says_so()
    {
        var result = Cases.Alone(
            Tropics
                + "edition,gpg2000\n# perennials\nyear,growing_area_ha\n2020,100\n# organic_soils\nyear,land_use,area_ha\n2020,cropland,5").Result;

        Assert.Empty(result.Estimates);
        result.Problems.Says(Severity.Assumption, "perennials is left out");
    }
}
