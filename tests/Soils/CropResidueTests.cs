namespace Mizan.Tests.Soils;

public class CropResidueTests
{
    // 1000 ha that yield 5000 kg/ha as harvested.
    private static string Field(string crop, string columns = "name", string cells = "") =>
        $"# nitrogen\nyear,source,n_t\n2020,synthetic,1\n# crops\nyear,crop,area_ha,production_t,{columns}\n2020,{crop},1000,5000,{cells}";

    [Theory]
    [InlineData("production_t,burnt_area_ha", "5000,200")]
    [InlineData("yield_kg_ha,frac_burn", "5000,0.2")]
    [InlineData("dry_production_t,burnt_area_ha", "4350,200")]
    public void Burning_and_removal_touch_only_the_residue_above_ground(string columns, string cells)
    {
        var result = Run.Compile($"# crops\nyear,crop,area_ha,removed_percent,{columns}\n2020,maize,1000,25,{cells}");

        // Crop is 4350 kg/ha, and AG_DM 5.0905 t/ha.
        var figures = result.Within(Soil.Direct)
            .Single().Figures.ToDictionary(figure => figure.Symbol, figure => figure.Value);
        Near.Equal(840 * 5090.5 * 0.006 * 0.75, figures["N_above"]);
        Near.Equal(1000 * 9440.5 * 0.22 * 0.007, figures["N_below"]);
        Near.Equal(337.8046, result.N2ON(Soil.Direct, "crop_residues/maize"));
        Assert.Equal("crop_residues/maize/leached", result.Within(Soil.Indirect).Single().Source);
    }

    [Fact]
    public void One_hectare_bears_its_whole_yield()
    {
        var result = Run.Compile("# crops\nyear,crop,area_ha,production_t\n2020,maize,1,10");

        // Crop is 10,000 × 0.87 = 8700 kg/ha, and AG_DM is 8.7 × 1.03 + 0.61 = 9.571 t/ha.
        Near.Equal((9571 * 0.006) + ((9571 + 8700) * 0.22 * 0.007), result.Nitrogen("crop_residues"));
    }

    [Theory]
    [InlineData("non_legume_hay", 0.90, 0.18, 0, 0.015, 0.54, 0.012, false)]
    [InlineData("rice", 0.89, 0.95, 2.46, 0.007, 0.16, 0.009, true)]
    [InlineData("millet", 0.90, 1.43, 0.14, 0.007, 0.22, 0.009, true)]
    [InlineData("sorghum", 0.89, 0.88, 1.33, 0.007, 0.22, 0.006, true)]
    [InlineData("rye", 0.88, 1.09, 0.88, 0.005, 0.22, 0.011, true)]
    [InlineData("dry_bean", 0.90, 0.36, 0.68, 0.01, 0.19, 0.01, true)]
    [InlineData("peanut", 0.94, 1.07, 1.54, 0.016, 0.20, 0.014, true)]
    [InlineData("peas", 0.91, 1.13, 0.85, 0.008, 0.19, 0.008, true)]
    [InlineData("root_crops", 0.94, 1.07, 1.54, 0.016, 0.20, 0.014, false)]
    [InlineData("winter_wheat", 0.89, 1.61, 0.40, 0.006, 0.23, 0.009, false)]
    public void A_cell_that_Table_11_2_lacks_comes_from_the_group_and_is_said_to(
        string crop, double dry, double slope, double intercept, double above, double roots, double below, bool assumed)
    {
        var result = Run.Compile(Field(crop));

        var residue = (5000 * dry * slope) + (1000 * intercept);
        Near.Equal(1000 * ((residue * above) + ((residue + (5000 * dry)) * roots * below)),
            result.Nitrogen("crop_residues"));
        Assert.Equal(assumed, result.Messages(Severity.Assumption)
            .Exists(message => message.Contains("for crop " + crop, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("maize", 0.87, 1.0, 0.006, 0.22, 0.007)]
    [InlineData("wheat", 0.89, 1.3, 0.006, 0.23, 0.009)]
    [InlineData("dry_bean", 0.91, 2.1, 0.008, 0.19, 0.008)]
    [InlineData("root_crops", 0.22, 0.4, 0.019, 0.20, 0.014)]
    [InlineData("millet", 0.90, 1.4, 0.007, 0.22, 0.009)]
    [InlineData("peanut", 0.94, 1.0, 0.016, 0.22, 0.009)]
    [InlineData("generic", 0.85, 1.0, 0.008, 0.22, 0.009)]
    [InlineData("non_legume_hay", 0.90, 0.18, 0.015, 0.54, 0.012)]
    public void In_2019_the_residue_is_a_ratio_of_the_yield(string crop, double dry, double ratio, double above,
        double roots, double below) =>
        Near.Equal(5e6 * dry * ((ratio * above) + ((1 + ratio) * roots * below)),
            Soil.Under("ipcc2019", Field(crop)).Nitrogen("crop_residues"));

    [Theory]
    [InlineData("residue_slope", "2", 9310)]
    [InlineData("residue_intercept", "1", 5480.5)]
    [InlineData("residue_slope,above_ground_ratio", "2,0.5", 2175)]
    public void In_2019_a_given_slope_or_intercept_picks_the_regression_unless_a_ratio_is_given(string columns,
        string cells, double residue) =>
        Near.Equal(1000 * ((residue * 0.006) + ((residue + 4350) * 0.22 * 0.007)),
            Soil.Under("ipcc2019", Field("maize", columns, cells))
            .Nitrogen("crop_residues"));

    [Theory]
    [InlineData("maize", 0.87, 1.0, 0.006, 0.22 * 0.007, 0.8)]
    [InlineData("spring_wheat", 0.89, 1.3, 0.006, 0.28 * 0.009, 0.9)]
    [InlineData("barley", 0.89, 1.2, 0.007, 0.22 * 0.014, 0.85)]
    public void In_2019_burning_and_removal_subtract(string crop, double dry, double ratio, double above, double below,
        double combustion) =>
        Near.Equal(
        5e6 * dry * ((ratio * above * (1 - 0.25 - (0.2 * combustion))) + ((1 + ratio) * below)),
        Soil.Under("ipcc2019", Field(crop, "burnt_area_ha,removed_percent", "200,25")).Nitrogen("crop_residues"));

    [Theory]
    [InlineData("ipcc2006", (20_250 + 56_160) / 4.0)]
    [InlineData("ipcc2019", 20_250 + (56_160 / 4.0))]
    public void Renewal_acts_on_both_terms_in_2006_and_on_the_roots_alone_in_2019(string edition, double kg) =>
        Near.Equal(kg,
            Soil.Under(edition, Field("perennial_grasses", "renewed_every_years", "4")).Nitrogen("crop_residues"));

    [Fact]
    public void A_crop_with_no_combustion_factor_counts_as_unburnt_with_a_warning()
    {
        var result = Run.Compile(Field("barley", "burnt_area_ha", "500"));

        Near.Equal(Run.Compile(Field("barley")).Nitrogen("crop_residues"), result.Nitrogen("crop_residues"));
        result.Says(Severity.Warning, "as if nothing were burnt");
    }

    [Theory]
    [InlineData("ipcc2006", "sugarcane")]
    [InlineData("ipcc2006", "generic")]
    [InlineData("ipcc2019", "sugarcane")]
    [InlineData("ipcc2019", "coconut")]
    public void A_crop_that_the_edition_lacks_is_not_estimated(string edition, string crop)
    {
        var result = Soil.Under(edition, Field(crop));

        Assert.Equal(["NE", "NE"], result.Within("3.C", source: "crop_residues").Select(estimate => estimate.Notation));
        result.Says(Severity.Warning, "n_above_ground");
    }

    [Fact]
    public void A_new_crop_needs_its_six_factors_or_a_row_of_factors()
    {
        var own = Field("jute",
            "dry_matter_fraction,residue_slope,residue_intercept,n_above_ground,n_below_ground,below_ground_ratio",
            "0.9,2,1,0.01,0.02,0.1");

        Near.Equal(1000 * ((10_000 * 0.01) + (14_500 * 0.1 * 0.02)), Run.Compile(own).Nitrogen("crop_residues/jute"));
        Run.Compile(Field("jute") + "\n# factors\nparameter,crop,value\nresidue_slope,jute,2")
            .Says(Severity.Warning, "residue_intercept");
    }

    [Fact]
    public void Rice_is_not_taken_as_flooded_unless_told()
    {
        var (plain, flooded) = (Run.Compile(Field("rice")), Run.Compile(Field("rice", "flooded_rice_percent", "100")));

        Near.Equal(0.3 * plain.N2ON(Soil.Direct, "crop_residues"), flooded.N2ON(Soil.Direct, "crop_residues"));
        plain.Says(Severity.Assumption, "flooded_rice_percent");
        flooded.NeverSays("flooded_rice_percent");
    }

    [Theory]
    [InlineData("0,0,0", 0)]
    [InlineData("1000,0,NO", 610 * (6 + 1.54))]
    public void No_harvest_gives_a_number(string cells, double kg) =>
        Near.Equal(kg, Run.Compile($"# crops\nyear,crop,area_ha,production_t,burnt_area_ha\n2020,maize,{cells}")
            .Nitrogen("crop_residues"));

    [Theory]
    [InlineData("ipcc2006", "sugarcane,,NO", "NO")]
    [InlineData("ipcc2006", "alfalfa,NO,NO", "NO")]
    [InlineData("ipcc2019", "maize,NE,5000", "NE")]
    [InlineData("gpg2000", "maize,,C", "C")]
    public void A_notation_key_on_a_crop_stays_its_key(string edition, string cells, string key) => Assert.Equal(
        key,
        Soil.Under(edition,
            $"# nitrogen\nyear,source,n_t\n2020,synthetic,1\n# crops\nyear,crop,area_ha,production_t\n2020,{cells}")
            .Within(Soil.Direct, source: "crop_residues").Single().Notation);

    [Fact]
    public void Residue_nitrogen_that_is_given_adds_to_what_is_computed_with_a_warning()
    {
        var result = Run.Compile(Field("maize").Replace("synthetic", "crop_residues", StringComparison.Ordinal));

        Near.Equal(1000 + (5090.5 * 6) + 14_538.37, result.Nitrogen("crop_residues"));
        result.Says(Severity.Warning, "is added to it");
        Run.Compile(Field("maize")).NeverSays("is added to it");
    }
}
