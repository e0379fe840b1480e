using Mizan.Cropland.Equations;
using Mizan.Tests.Uncertainty;

namespace Mizan.Tests.Cropland;

public class BurningTests
{
    private const string Gpg2000 = "# settings\nedition,gpg2000\n";

    // Italy's submission of 2025 to the UNFCCC (ISPRA), Table 3.F for 2020.
    [Theory]
    [InlineData("wheat", 171_121.9, 0.7562254, 314.4583, 8.152624)]
    [InlineData("rice", 6880.1417, 0.8635145, 12.83278, 0.3327017)]
    public void Residue_burning_gives_what_Italy_published(string crop, double area, double fuel, double methane,
        double nitrousOxide)
    {
        var result = Run.Compile(
            $"# crops\nyear,crop,area_ha,yield_kg_ha,burnt_area_ha,fuel_t_ha\n2020,{crop},2000000,4000,{area},{fuel}");

        Near.Equal(methane, result.Tonnes("3.C.1.b", "CH4", crop), 1e-6);
        Near.Equal(nitrousOxide, result.Tonnes("3.C.1.b", "N2O", crop), 1e-6);
    }

    [Theory]
    [InlineData("maize", "100,", 10)]
    [InlineData("maize", ",0.1", 10)]
    [InlineData("winter_wheat", "100,", 4)]
    public void The_default_fuel_is_not_multiplied_by_the_combustion_factor_again(string crop, string burnt,
        double fuel)
    {
        var result = Run.Compile(
            $"# crops\nyear,crop,area_ha,yield_kg_ha,burnt_area_ha,frac_burn\n2020,{crop},1000,4000,{burnt}");

        Near.Equal(100 * fuel * 2.7 / 1000, result.Tonnes("3.C.1.b", "CH4"));
        Assert.Empty(result.Within("3.C.1", "CO2"));
        Assert.All(result.Within("3.C.1"), estimate => Assert.False(estimate.Land));
        Assert.Equal([("CO", 92), ("NOx", 2.5)],
            result.Uncounted.Select(estimate => (estimate.Gas, Math.Round(estimate.ImpliedFactor.Value, 9))));
    }

    [Fact]
    public void A_crop_that_is_not_burnt_has_no_fire_and_one_with_no_fuel_is_not_estimated()
    {
        const string Header = "# crops\nyear,crop,area_ha,yield_kg_ha,burnt_area_ha\n";

        Assert.Empty(Cases.Alone(Header + "2020,barley,1000,3000,").Result.Estimates);
        Assert.Equal(0, Run.Compile(Header + "2020,barley,1000,3000,0").Tonnes("3.C.1.b"));
        Cases.NotEstimated(Header + "2020,barley,1000,3000,10", "barley", "fuel_consumed");
    }

    [Fact]
    public void More_burnt_than_harvested_is_refused_once_and_by_the_service_alone_too()
    {
        const string Tables = "# crops\nyear,crop,area_ha,yield_kg_ha,burnt_area_ha\n2020,maize,1000,3000,1001";

        Assert.Equal("burnt_area_ha", Assert.Single(Run.Errors(Tables)).Place.Column);
        Assert.Throws<InputException>(() => Cases.Alone(Tables));
    }

    // Fuel is the dry yield times R_AG of Table 11.1A, then C_f; sugarcane has no row there, and keeps the product of
    // 2006.
    [Theory]
    [InlineData("winter_wheat", 4 * 0.89 * 1.3 * 0.9)]
    [InlineData("wheat", 4 * 0.89 * 1.3 * 0.9)]
    [InlineData("barley", 4 * 0.89 * 1.2 * 0.85)]
    [InlineData("sugarcane", 6.5)]
    public void The_Refinement_burns_the_residue_that_the_yield_leaves(string crop, double consumed)
    {
        var result = Run.Compile(
            $"# settings\nedition,ipcc2019\n# crops\nyear,crop,area_ha,yield_kg_ha,burnt_area_ha,removed_percent\n2020,{crop},1000,4000,100,30");

        Near.Equal(100 * consumed * 2.7 / 1000, result.Tonnes("3.C.1.b", "CH4"));
    }

    [Theory]
    [InlineData("ipcc2006")]
    [InlineData("ipcc2019")]
    public void Savanna_is_agriculture_and_a_clearing_fire_is_land_use(string edition)
    {
        var result = Run.Compile($"""
            # settings
            edition,{edition}
            # burning
            year,vegetation,area_ha,vegetation_subtype,burn_season,fuel_t_ha,clearing
            2020,savanna_woodland,1000,parkland,mid_late,,
            2020,savanna_grassland,1000,grassland,early,5,yes
            2020,secondary_tropical_forest,1000,,,,yes
            """);

        Near.Equal(4 * 2.3, result.Tonnes("3.C.1.c", "CH4"));
        Near.Equal(5 * 0.74 * 2.3, result.Tonnes("3.C.1.b", "CH4", "savanna_grassland"));
        Near.Equal(42.2 * 0.2, result.Tonnes("3.C.1.b", "N2O", "secondary_tropical_forest"));
        Near.Equal((4 * 2.3 * 28) + (4 * 0.21 * 265), result.Totals[0].WithoutLand.Co2ET);
    }

    [Theory]
    [InlineData("shrubland,100,", "fire_category")]
    [InlineData("savanna_woodland,100,", "burn_season")]
    [InlineData("boreal_forest,,100", "savanna_fraction_area_burned")]
    public void A_fire_with_no_default_says_what_to_give(string row, string wanted) =>
        Cases.NotEstimated("# burning\nyear,vegetation,area_ha,savanna_area_ha\n2020," + row,
            row.Split(',')[0], wanted);

    [Fact]
    public void An_emission_factor_on_a_row_serves_the_gas_that_the_row_names()
    {
        const string Header = "# burning\nyear,vegetation,area_ha,burning_ef,gas\n";
        var result = Run.Compile(Header + "2020,boreal_forest,1000,5,ch4");

        Near.Equal(41 * 5, result.Tonnes("3.C.1", "CH4"));
        Near.Equal(41 * 0.26, result.Tonnes("3.C.1", "N2O"));
        Run.Compile(Header + "2020,boreal_forest,1000,5,").Says(Severity.Warning, "every gas");
    }

    [Theory]
    [InlineData("guinea", 10_000 * 0.7 * 6 * 0.95 * ((0.55 * 0.8 * 0.45) + (0.45 * 1 * 0.4)))]
    [InlineData("tropical_africa", 10_000 * 0.75 * 6.6 * 0.86 * 0.9 * 0.45)]
    public void Gpg2000_burns_savanna_by_the_carbon_released(string zone, double carbon)
    {
        var result = Run.Compile(
            $"{Gpg2000}# burning\nyear,vegetation,savanna_area_ha,savanna_zone\n2020,savanna_grassland,10000,{zone}\n2020,boreal_forest,10,");

        Near.Equal(carbon * 0.004 * 16 / 12, result.Tonnes("3.C.1.c", "CH4"));
        Assert.Empty(result.Within("3.C.1.b"));

        // Burkina Faso reported these for 1994 to the UNFCCC.
        Near.Equal(0.0788967 / 6.37549, result.Tonnes("3.C.1.c", "N2O") / result.Tonnes("3.C.1.c", "CH4"), 1e-4);
    }

    [Fact]
    public void Gpg2000_burns_a_default_share_of_the_residues_and_adds_indirect_N2O_on_request()
    {
        var result = Run.Compile(
            $"{Gpg2000}development,developing\nindirect_n2o_from_fires,yes\n# crops\nyear,crop,production_t\n2020,wheat,1000\n2020,barley,1000\n2020,alfalfa,1000");
        const double Carbon = 1000 * 1.3 * 0.85 * 0.25 * 0.9 * 0.4853;
        const double Volatilised = Carbon * 0.012 * (0.121 + 0.038);

        Near.Equal(Carbon * 0.005 * 16 / 12, result.Tonnes("3.C.1.b", "CH4", "wheat"));
        Near.Equal(Volatilised * 0.01 * 44 / 28, result.Tonnes("3.C.1.b", "N2O", "wheat/volatilised"));
        Near.Equal(Volatilised * 0.3 * 0.025 * 44 / 28, result.Tonnes("3.C.1.b", "N2O", "wheat/leached"));
        Near.Equal(((Carbon * 0.012 * 0.007) + (Volatilised * 0.0175)) * 44 / 28,
            result.Tonnes("3.C.1.b", "N2O", "wheat"));
        Near.Equal(1000 * 1.2 * 0.85 * 0.25 * 0.9 * 0.4567 * 0.005 * 16 / 12,
            result.Tonnes("3.C.1.b", "CH4", "barley"));
        Assert.Equal(["NE"],
            result.Within("3.C.1.b", "N2O", "barley").Select(estimate => estimate.Notation).Distinct());
        Assert.Empty(result.Within("3.C.1.b", source: "alfalfa"));
    }

    [Fact]
    public void The_savanna_regression_gives_the_printed_factors()
    {
        var rows = Repository.Cases("cropland/savanna-n2o-ef.csv");

        Assert.Equal(9, rows.Count);
        Assert.All(rows, row => Assert.Equal(
            row.Number("published_n2o_ef_kg_per_t")!.Value,
            Fire.SavannaN2OFactor(row.Number("co2_ef_kg_per_t")!.Value, row.Number("n_c_percent")!.Value).Value,
            0.0005));
    }

    [Fact]
    public void The_savanna_appendix_is_followed_by_name_and_has_no_oxidised_fraction()
    {
        var result = Run.Compile(
            $"{Gpg2000}savanna_method,appendix_4a1\n# burning\nyear,vegetation,area_ha,savanna_zone\n2020,savanna_woodland,1000,moist_miombo");

        Near.Equal(8.9 * 0.74 * 2.6, result.Tonnes("3.C.1.c", "CH4"));
        Near.Equal(8.9 * 0.74 * 0.099, result.Tonnes("3.C.1.c", "N2O"));
    }

    // The fuel of tertiary forest and its N2O factor have no range (2006 V4 Tables 2.4 and 2.5), so the area's is all
    // there is.
    [Theory]
    [InlineData("", 20)]
    [InlineData("\n# uncertainty\ntable,column,minus_percent,plus_percent\nburning,area_ha,5,5", 5)]
    [InlineData("\n# uncertainty\ntable,column,minus_percent,plus_percent\nburning,area_ha,0,0", 0)]
    public void The_area_of_a_clearing_fire_takes_the_range_of_the_IPCC_unless_one_is_given(string ranges,
        double percent)
    {
        var analysis = Analyses.Of("# burning\nyear,vegetation,area_ha\n2020,tertiary_tropical_forest,100" + ranges,
            draws: 200);

        Assert.Equal(percent, analysis.Figure("3.C.1.b", "N2O").PropagationPercent, 1e-9);
    }
}
