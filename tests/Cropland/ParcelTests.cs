using Mizan.Cropland.Equations;

namespace Mizan.Tests.Cropland;

public class ParcelTests
{
    private const string Tropics = "# settings\nclimate_zone,tropical_moist\n";

    private const string Forest = """
        # conversions
        year,area_ha,soil,from_land_use,land_use,tillage,carbon_input
        1990,1,volcanic,native,long_term_cultivated,full,low

        """;

    // Section 5.3.3.4 of both editions.
    [Theory]
    [InlineData("ipcc2006", "", -1.9544)]
    [InlineData("ipcc2019", "", -0.8274)]
    [InlineData("ipcc2019", "# factors\nparameter,land_use,value\nf_lu,long_term_cultivated,0.9", -0.602)]
    public void Cleared_forest_loses_soil_carbon_for_20_years_and_then_remains_cropland(string edition, string factors,
        double change)
    {
        var result = Run.Compile($"{Tropics}edition,{edition}\nyears,1989 1991 2009 2010\n{Forest}{factors}");

        Assert.Equal([(1991, "3.B.2.b.i"), (2009, "3.B.2.b.i"), (2010, "3.B.2.a")],
            result.Within("3.B").Select(estimate => (estimate.Year, estimate.Category)));
        Near.Equal(change, result.Carbon("3.B.2", year: 1991));
        Near.Equal(change, result.Carbon("3.B.2", year: 2009));
        Assert.Equal(0, result.Carbon("3.B.2", year: 2010));

        // The closing stock of converted land opens the land that remains.
        Near.Equal(70 + (20 * change), result.Figure("3.B.2.b", "stock", year: 2009));
        Near.Equal(70 + (20 * change), result.Figure("3.B.2.a", "stock", year: 2010));
    }

    [Theory]
    [InlineData(10, 1999, "3.B.2.b.i", -3.9088, "land_use_change")]
    [InlineData(10, 2000, "3.B.2.b.i", 0, "land_use_change")]
    [InlineData(40, 2010, "3.B.2.a", -0.9772, "management_change")]
    [InlineData(12.5, 2002, "3.B.2.b.i", -39.088 / 12.5 / 2, "land_use_change")]
    public void A_national_transition_moves_the_change_but_not_the_category(double transition, int year,
        string category, double change,
        string kind)
    {
        var response = Cases.Alone(
            $"{Tropics}years,{year}\n{Forest}# factors\nparameter,value\nsoil_transition_years,{transition}");
        var (estimate, loss) = (Assert.Single(response.Result.Estimates), Assert.Single(response.SoilCarbonLosses));

        Assert.Equal((category, 2), (estimate.Category, estimate.Tier));
        Near.Equal(-change * 44 / 12, estimate.EmissionsT);
        Near.Equal(-change, loss.CarbonT.Value);
        Assert.Equal(kind, loss.Row.Selectors.Single(selector => selector.Name == "soil_change").Key);
    }

    // The box totals all land uses, and dates a change from the year after the survey before.
    [Fact]
    public void Box_2_2_holds_by_Formulation_B_on_the_equations()
    {
        var expected = Repository.Cases("cropland/box-2.2-expected.csv");
        foreach (var parcel in Repository.Cases("cropland/box-2.2-parcels.csv")
            .GroupBy(row => row["parcel"], row => 77 * BoxFactor(row)))
        {
            double[] equilibria = [.. parcel];
            var (start, rate, since) = ((Quantity)equilibria[0], (Quantity)0, 0);
            for (var survey = 1; survey < equilibria.Length; survey++)
            {
                if (equilibria[survey] != equilibria[survey - 1])
                {
                    start = SoilCarbon.StockReached(start, rate, 5 * (survey - 1 - since), 20);
                    (rate, since) = (SoilCarbon.Rate(equilibria[survey], start, 20), survey - 1);
                }

                Near.Equal(expected[survey].Number($"b_parcel_{parcel.Key}_stock_t_c")!.Value,
                    1e6 * SoilCarbon.StockReached(start, rate, 5 * (survey - since), 20).Value);
            }
        }
    }

    // Each use of the box is entered as a kind of cropland with the box's factor, so that all six parcels are reported.
    [Fact]
    public void Box_2_2_holds_by_Formulation_B_from_the_tables()
    {
        var rows = Repository.Cases("cropland/box-2.2-parcels.csv")
            .Select(row => $"{row["parcel"]},{row.Number("year") - 4},1000000,hac,77,perennial,{BoxFactor(row)}");
        var result = Run.Compile(
            "# settings\nyears,1986-2020\n# land\nparcel,year,area_ha,soil,soc_ref,land_use,f_lu\n" + string.Join(
                '\n', rows));

        Assert.All(Repository.Cases("cropland/box-2.2-expected.csv"), row =>
        {
            var year = (int)row.Number("year")!;
            Near.Equal(row.Number("b_stock_t_c")!.Value, result.Figure("3.B.2.a", "stock", year: year));
            Near.Equal(row.Number("b_mean_change_t_c_per_yr")!.Value,
                Enumerable.Range(year - 4, 5).Average(each => result.Carbon("3.B.2.a", year: each)));
        });
    }

    [Fact]
    public void New_management_starts_from_the_stock_reached_and_does_not_restart_the_20_years()
    {
        var result = Run.Compile($"""
            {Tropics}years,2004 2009 2010 2020
            # land
            parcel,year,area_ha,soil,land_use,tillage,carbon_input
            p,1980,1,volcanic,grassland,,
            p,1990,1,volcanic,long_term_cultivated,,
            p,2000,1,volcanic,long_term_cultivated,no_till,
            p,2003,1,volcanic,long_term_cultivated,no_till,medium
            """);
        const double Rate = ((70 * 0.48 * 1.22) - ((70 + (70 * 0.48)) / 2)) / 20;

        Near.Equal(Rate, result.Carbon("3.B.2.b.ii", year: 2004));
        Near.Equal(Rate, result.Carbon("3.B.2.b.ii", year: 2009));
        Near.Equal(Rate, result.Carbon("3.B.2.a", year: 2010));
        Assert.Equal(0, result.Carbon("3.B.2.a", year: 2020));
    }

    [Fact]
    public void Land_that_leaves_cropland_is_not_reported_until_it_is_cleared_again()
    {
        var result = Run.Compile($"""
            {Tropics}years,1995 2005 2010
            # land
            parcel,year,area_ha,soil,land_use,biomass_t_ha
            p,1990,1,volcanic,long_term_cultivated,
            p,2000,1,volcanic,grassland,10
            p,2010,1,volcanic,long_term_cultivated,
            """);

        Assert.Empty(result.Within("3.B", year: 2005));
        Near.Equal(-(70 - 33.6) / 2 / 20, result.Carbon("3.B.2.b.ii", "mineral_soil", 2010));
        Near.Equal(5 - 4.7, result.Carbon("3.B.2.b.ii", "biomass", 2010));
        result.Says(Severity.Warning, "to grassland is not reported");
    }

    [Fact]
    public void A_change_within_cropland_moves_only_the_soil_and_each_side_keeps_its_own_factors()
    {
        var result = Run.Compile($"""
            {Tropics}# conversions
            year,name,area_ha,soil,from_land_use,land_use,from_tillage,tillage,f_lu,from_f_lu
            2000,a,1,volcanic,long_term_cultivated,perennial,no_till,no_till,0.9,
            2000,b,1,volcanic,perennial,long_term_cultivated,,reduced,,0.9
            """);

        Assert.Equal(["mineral_soil/a", "mineral_soil/b"], result.Within("3.B").Select(estimate => estimate.Source));
        Near.Equal(70 * (0.9 - (0.48 * 1.22)) / 20, result.Carbon("3.B.2.a", "mineral_soil/a"));
        Near.Equal(70 * ((0.48 * 1.15) - 0.9) / 20, result.Carbon("3.B.2.a", "mineral_soil/b"));
    }

    [Fact]
    public void Like_parcels_hand_over_their_gross_loss_though_together_they_gain()
    {
        var response = Cases.Alone($"""
            {Tropics}years,2000
            # land
            parcel,year,area_ha,soil,land_use
            loses,1990,10,volcanic,paddy_rice
            loses,2000,10,volcanic,perennial
            gains,1990,90,volcanic,long_term_cultivated
            gains,2000,90,volcanic,perennial
            """);

        Assert.True(Assert.Single(response.Result.Estimates).EmissionsT < 0);
        Near.Equal(10 * 7.0 / 20, Assert.Single(response.SoilCarbonLosses).CarbonT.Value);
        Assert.Equal(10, response.SoilCarbonLosses[0].AreaHa);
    }

    // Italy's Table 4(III) for 2020: 282,358.634 t C lost on converted grassland free 18,823.909 t N.
    [Fact]
    public void Lost_carbon_becomes_nitrogen_in_soils_with_the_factor_cells_of_its_row()
    {
        var result = Run.Compile($"""
            {Tropics}# conversions
            year,area_ha,soil,from_land_use,land_use,soc_ref,f_lu,ef1
            2020,282358.634,hac,grassland,perennial,100,0.8,0.02
            """);

        Near.Equal(18_823.909 * 0.02 * 44 / 28, result.Tonnes("3.C.4", "N2O", "mineralised"), 1e-6);
        Assert.False(result.Totals[0].WithoutLand.HasCo2ET);
    }

    [Fact]
    public void A_parcel_with_no_factor_does_not_hide_the_others()
    {
        var result = Run.Compile(
            Tropics
                + "# conversions\nyear,area_ha,soil,from_land_use,land_use\n2000,1,volcanic,perennial,paddy_rice\n2000,1,spodic,perennial,paddy_rice");

        Assert.Equal(["", "NE"], result.Within("3.B").Select(estimate => estimate.Notation));
        Near.Equal(7.0 / 20, result.Carbon("3.B"));
    }

    [Theory]
    [InlineData("2000,12,hac,tropical_dry,", "area_ha", "is 12 in 2000, but 10 in 1990")]
    [InlineData("2000,10,lac,tropical_dry,", "soil", "is lac in 2000, but hac in 1990")]
    [InlineData("2000,10,hac,tropical_wet,", "climate_zone", "is tropical_wet in 2000, but tropical_dry in 1990")]
    [InlineData("2000,10,hac,tropical_dry,40", "soc_ref", "is 40 in 2000, but 38 in 1990")]
    [InlineData("1990,10,hac,tropical_dry,", "year", "two rows for 1990")]
    public void A_parcel_that_is_not_one_place_is_refused_with_the_figures(string cells, string column, string part)
    {
        var error = Assert.Single(Run.Errors(
            $"# land\nparcel,land_use,year,area_ha,soil,climate_zone,soc_ref\np,grassland,1990,10,hac,tropical_dry,\np,perennial,{cells}"));

        Assert.Equal(column, error.Place.Column);
        Assert.Contains(part, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("residues_burnt mineral_n irrigation", 4, 0.92)]
    [InlineData("residues_removed organic_amendment", 4, 1)]
    [InlineData("bare_fallow mineral_n irrigation", 5, 0.92)]
    [InlineData("low_residue_crop cover_crop", 5, 1)]
    [InlineData("organic_amendment", 6, 0.92)]
    [InlineData("none", 6, 0.92)]
    [InlineData("irrigation", 6, 1)]
    [InlineData("n_fixing_crop organic_amendment cover_crop", 7, 1.44)]
    [InlineData("mineral_n vegetated_fallow", 8, 1.11)]
    [InlineData("mineral_n", 9, 1)]
    public void Figure_5_1_finds_the_input_class_and_names_its_rule(string practices, int rule, double input)
    {
        var result = Run.Compile(
            $"{Tropics}# conversions\nyear,area_ha,soil,from_land_use,land_use,practices\n2000,1,volcanic,perennial,long_term_cultivated,{practices}");

        Near.Equal(70 * ((0.48 * input) - 1) / 20, result.Carbon("3.B.2.a"));
        result.Says(Severity.Assumption, $"rule {rule},");
    }

    [Theory]
    [InlineData("practices,none", "high_with_manure,", 1.44)]
    [InlineData("carbon_input,high_with_manure", ",none", 0.92)]
    public void The_input_or_practices_of_a_row_win_over_the_other_as_a_setting(string setting, string cells,
        double input) =>
        Near.Equal(70 * ((0.48 * input) - 1) / 20, Run.Compile($"""
            {Tropics}{setting}
            # conversions
            year,area_ha,soil,from_land_use,land_use,carbon_input,practices
            2000,1,volcanic,perennial,long_term_cultivated,{cells}
            """).Carbon("3.B.2.a"));

    [Fact]
    public void The_Refinement_borrows_the_montane_factors_of_2006_and_warns()
    {
        var result = Run.Compile("""
            # settings
            edition,ipcc2019
            # conversions
            year,area_ha,soil,climate_zone,soc_ref,from_land_use,land_use,tillage
            2000,1,hac,tropical_montane,100,perennial,long_term_cultivated,no_till
            """);

        Near.Equal(100 * ((0.64 * 1.16) - 1) / 20, result.Carbon("3.B.2.a"));
        result.Says(Severity.Warning, "overstates");
        result.Says(Severity.Assumption, "2006 V4 Table 5.5 stands in");
    }

    private static double BoxFactor(DataRow row) =>
        row["land_use"] switch { "forest" => 1, "grassland" => 1.05, _ => 0.92 };
}
