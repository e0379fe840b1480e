namespace Mizan.Tests.Soils;

/// <summary>Which input takes which path and factor, under the 2006 Guidelines and the 2019 Refinement.</summary>
public class SoilInputTests
{
    private const string Fertiliser = "# nitrogen\nyear,source,n_t\n2020,synthetic,1";

    [Theory]
    [InlineData("ipcc2006", 0.01325)]
    [InlineData("gpg2000", 0.01975)]
    [InlineData("ipcc2019", 0.01 + (0.11 * 0.01) + (0.24 * 0.011))]
    public void A_kilogram_of_fertiliser_nitrogen_gives_the_N2O_of_its_edition(string edition, double kg) =>
        Near.Equal(kg * 1000, Soil.Under(edition, Fertiliser).N2ON("3.C"));

    [Theory]
    [InlineData("synthetic", 10, 1, 2.25)]
    [InlineData("manure", 10, 2, 2.25)]
    [InlineData("sewage_sludge", 10, 2, 2.25)]
    [InlineData("compost", 10, 2, 2.25)]
    [InlineData("other_organic", 10, 2, 2.25)]
    [InlineData("crop_residues", 10, 0, 2.25)]
    [InlineData("mineralised", 10, 0, 2.25)]
    public void Each_path_starts_from_the_whole_input(string source, double direct, double volatilised, double leached)
    {
        var result = Run.Compile($"# nitrogen\nyear,source,n_t\n2020,{source},1");

        Near.Equal(direct, result.N2ON(Soil.Direct, source));
        Near.Equal(volatilised, result.OnPath("volatilised"));
        Near.Equal(leached, result.OnPath("leached"));
    }

    [Theory]
    [InlineData("ipcc2006", "buffalo", "", 20)]
    [InlineData("ipcc2006", "geese", "", 20)]
    [InlineData("ipcc2006", "goats", "", 10)]
    [InlineData("ipcc2006", "camels", "", 10)]
    [InlineData("gpg2000", "goats", "", 20)]
    [InlineData("ipcc2019", "buffalo", "", 4)]
    [InlineData("ipcc2019", "geese", "wet", 6)]
    [InlineData("ipcc2019", "other_cattle", "dry", 2)]
    [InlineData("ipcc2019", "llamas", "wet", 3)]
    public void Grazing_takes_the_factor_of_its_animal_and_never_EF1(string edition, string animal, string moisture,
        double kg) => Near.Equal(
        kg, Soil.Under(
            edition,
            $"# nitrogen\nyear,source,n_t,animal,moisture,ef1,flooded_rice_percent\n2020,pasture,1,{animal},{moisture},0.5,50").N2ON(Soil.Direct));

    [Theory]
    [InlineData("ipcc2006", 10)]
    [InlineData("ipcc2019", 3)]
    public void Pasture_with_no_animal_takes_the_default_of_sheep_with_a_warning(string edition, double kg)
    {
        var result = Soil.Under(edition,
            "# nitrogen\nyear,source,n_t\n2020,pasture,1\n# factors\nparameter,animal,value\nef3_prp,sheep,0.5");

        Near.Equal(kg, result.N2ON(Soil.Direct));
        result.Says(Severity.Warning, "sheep");
    }

    [Theory]
    [InlineData("synthetic", "wet", "", 16)]
    [InlineData("compost", "wet", "", 6)]
    [InlineData("compost", "wet", "synthetic", 16)]
    [InlineData("crop_residues", "wet", "", 6)]
    [InlineData("synthetic", "dry", "", 5)]
    [InlineData("synthetic", "", "", 10)]
    public void In_2019_EF1_follows_moisture_and_the_kind_of_nitrogen(string source, string moisture, string kind,
        double kg) => Near.Equal(
        kg, Soil.Under("ipcc2019", $"# nitrogen\nyear,source,n_t,moisture,n_source\n2020,{source},1,{moisture},{kind}",
            "climate_zone,tropical_wet").N2ON(Soil.Direct));

    [Fact]
    public void In_2019_dry_land_still_leaches_and_urea_volatilises_more()
    {
        var result = Soil.Under("ipcc2019", "# nitrogen\nyear,source,n_t,fertiliser_type\n2020,synthetic,1,urea",
            "moisture,dry");

        Near.Equal(1000 * 0.15 * 0.005, result.OnPath("volatilised"));
        Near.Equal(1000 * 0.24 * 0.011, result.OnPath("leached"));
    }

    [Theory]
    [InlineData("ipcc2006", "", 7.2)]
    [InlineData("ipcc2019", "", 7.6)]
    [InlineData("ipcc2019", "multiple_aeration", 8)]
    public void The_share_on_flooded_rice_leaves_the_first_bracket_and_keeps_the_tier(string edition,
        string regime, double kg)
    {
        var result = Soil.Under(edition,
            $"# nitrogen\nyear,source,n_t,flooded_rice_percent,water_regime\n2020,synthetic,1,40,{regime}");

        Near.Equal(kg, result.N2ON(Soil.Direct));
        Near.Equal(Soil.Under(edition, Fertiliser).N2ON(Soil.Indirect), result.N2ON(Soil.Indirect));
        Assert.All(result.Estimates, estimate => Assert.Equal(1, estimate.Tier));
    }

    [Theory]
    [InlineData("", "", "", "", 2.25)]
    [InlineData("", "", "40", "", 0.9)]
    [InlineData("", "", "", "leaching_percent,synthetic,20", 0.45)]
    [InlineData("", "", "", "leaching_percent,manure,20", 2.25)]
    [InlineData("", "none", "", "frac_leach,,0.5", 0)]
    [InlineData("leaching,none", "", "", "frac_leach,,0.5", 0)]
    [InlineData("leaching,none", "occurs", "", "", 2.25)]
    [InlineData("leaching,none", "", "40", "", 0.9)]
    public void Only_the_nitrogen_in_regions_that_leach_is_leached(string setting, string leaching, string percent,
        string factor, double kg)
    {
        var result = Soil.Under(
            "ipcc2006",
            $"# nitrogen\nyear,source,n_t,leaching,leaching_percent\n2020,synthetic,1,{leaching},{percent}\n# factors\nparameter,source,value\nef4,,0.01\n{factor}", setting);

        Near.Equal(kg, result.N2ON(Soil.Indirect, "synthetic/leached"));
    }

    [Fact]
    public void That_all_nitrogen_leaches_is_said_unless_the_user_says_so()
    {
        Run.Compile(Fertiliser).Says(Severity.Assumption, "leaching_percent");
        Soil.Under("ipcc2006", Fertiliser, "leaching,occurs").NeverSays("leaching_percent");
    }

    [Fact]
    public void A_national_factor_serves_its_own_condition_and_raises_only_that_tier()
    {
        var result = Run.Compile("""
            # nitrogen
            year,source,name,n_t
            2020,synthetic,delta,1
            2020,synthetic,oasis,1
            2020,compost,delta,1
            # factors
            parameter,source,name,value
            ef1,synthetic,delta,0
            """);

        Assert.Equal(
            [("compost/delta", 10, 1), ("synthetic/delta", 0, 2), ("synthetic/oasis", 10, 1)],
            result.Within(Soil.Direct).Select(
                estimate => (estimate.Source, Math.Round(estimate.EmissionsT * 28_000 / 44, 9), estimate.Tier)));
    }

    [Fact]
    public void Manure_for_feed_fuel_and_building_never_reaches_the_soil()
    {
        var result =
            Run.Compile(
                "# nitrogen\nyear,source,n_t,frac_feed,frac_fuel\n2020,manure,1,0.1,0.2\n2020,compost,1,0.1,0.2\n# factors\nparameter,value\nfrac_construction,0.3");

        Near.Equal(400, result.Nitrogen("manure"));
        Near.Equal(1000, result.Nitrogen("compost"));
        Near.Equal(400 * 0.00425, result.N2ON(Soil.Indirect, "manure"));
    }

    [Theory]
    [InlineData("ipcc2006", "cropland", "boreal_moist", "", 8)]
    [InlineData("ipcc2006", "grassland", "tropical_montane", "", 16)]
    [InlineData("ipcc2006", "forest", "cool_temperate_moist", "rich", 0.6)]
    [InlineData("ipcc2006", "forest", "boreal_dry", "poor", 0.1)]
    [InlineData("ipcc2006", "forest", "tropical_wet", "", 8)]
    [InlineData("ipcc2019", "cropland", "warm_temperate_dry", "", 8)]
    [InlineData("gpg2000", "grassland", "tropical_dry", "", 16)]
    public void Organic_soil_emits_by_the_hectare_and_only_directly(string edition, string use, string zone,
        string status, double kg)
    {
        var result = Soil.Under(edition,
            $"# organic_soils\nyear,land_use,area_ha,climate_zone,nutrient_status\n2020,{use},100,{zone},{status}");

        Near.Equal(100 * kg, result.N2ON(Soil.Direct, "organic_soil"));
        Assert.Empty(result.Within(Soil.Indirect));
    }

    [Fact]
    public void Organic_soil_with_no_climate_is_not_estimated()
    {
        var result = Run.Compile(Fertiliser + "\n# organic_soils\nyear,land_use,area_ha\n2020,grassland,100");

        Assert.Equal("NE", result.Within(Soil.Direct, source: "organic_soil").Single().Notation);
        result.Says(Severity.Warning, "climate_zone");
    }

    [Theory]
    [InlineData("ipcc2006")]
    [InlineData("ipcc2019")]
    public void Lime_and_urea_give_the_CO2_of_their_carbon_and_no_N2O(string edition)
    {
        var result = Soil.Under(edition,
            "# lime_urea\nyear,material,mass_t\n2020,limestone,300\n2020,dolomite,300\n2020,urea,300");

        Assert.Equal(
            [("3.C.2", "dolomite", 143), ("3.C.2", "limestone", 132), ("3.C.3", "urea", 220)],
            result.Estimates.Select(
                estimate => (estimate.Category, estimate.Source, Math.Round(estimate.EmissionsT, 9))));
    }

    [Fact]
    public void A_notation_key_stands_on_every_path_without_a_warning()
    {
        var result = Run.Compile(Fertiliser + "\n2020,pasture,NO");

        Assert.Equal(["NO", "NO", "NO"], result.Within("3.C", source: "pasture").Select(estimate => estimate.Notation));
        Assert.Empty(result.Messages(Severity.Warning));
    }

    [Fact]
    public void Each_estimate_shows_its_activity_its_implied_factor_and_where_its_factors_come_from()
    {
        var result = Run.Compile("# nitrogen\nyear,source,name,animal,n_t,frac_gasm\n2020,pasture,north,sheep,50,0.1");

        Assert.Equal(["pasture/sheep/north", "pasture/sheep/north/leached", "pasture/sheep/north/volatilised"],
            result.Estimates.Select(estimate => estimate.Source));
        Assert.Equal([50, 15, 5], result.Estimates.Select(estimate => Math.Round(estimate.Activity.Value, 9)));
        Assert.Equal([0.01, 0.0075, 0.01],
            result.Estimates.Select(estimate => Math.Round(estimate.ImpliedFactor.Value, 9)));
        Assert.Equal(
            [("N", Origin.Activity), ("Frac_GASM", Origin.National), ("EF4", Origin.Default)],
                result.Estimates[2].Figures.Select(figure => (figure.Symbol, figure.Origin)));
    }
}
