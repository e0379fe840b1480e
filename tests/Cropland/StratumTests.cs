using Mizan.Cropland.Equations;

namespace Mizan.Tests.Cropland;

public class StratumTests
{
    // 2006 V4 Section 5.2.3.4, which 2019 repeats.
    private const string Chapter = """
        # land
        year,name,soil,climate_zone,land_use,tillage,carbon_input,area_ha
        1990,a,hac,warm_temperate_moist,long_term_cultivated,full,low,400000
        1990,b,hac,warm_temperate_moist,long_term_cultivated,full,medium,600000
        2000,c,hac,warm_temperate_moist,long_term_cultivated,full,low,200000
        2000,d,hac,warm_temperate_moist,long_term_cultivated,reduced,medium,700000
        2000,e,hac,warm_temperate_moist,long_term_cultivated,no_till,medium,100000

        """;

    private const string Dry = "# settings\nclimate_zone,tropical_dry\n";

    [Theory]
    [InlineData("ipcc2006", "", 58_776_960, 64_059_600, 264_132)]
    [InlineData("ipcc2019", "", 42_746_880, 45_440_640, 134_688)]
    [InlineData("ipcc2019", "# factors\nparameter,tillage,value\nf_lu,,0.75\nf_mg,reduced,1.01\nf_mg,no_till,1.11",
        46_464_000, 48_096_000,
        81_600)]
    public void The_example_of_the_chapter_divides_by_20_though_its_dates_are_10_apart(string edition, string factors,
        double before,
        double after, double change)
    {
        var result = Run.Compile($"# settings\nedition,{edition}\n{Chapter}{factors}");

        Near.Equal(before, result.Figure("3.B.2.a", "stock", year: 1990));
        Near.Equal(after, result.Figure("3.B.2.a", "stock", year: 2000));
        Near.Equal(change, result.Carbon("3.B.2.a", year: 2000));
        Assert.Equal(0, result.Carbon("3.B.2.a", year: 1990));
        Assert.All(result.Within("3.B"), estimate => Assert.Equal("mineral_soil", estimate.Source));
    }

    [Fact]
    public void A_year_between_dates_is_interpolated_and_one_outside_them_is_not_estimated()
    {
        var response = Cases.Alone("# settings\nyears,1989 1994 2001\n" + Chapter);

        Assert.Equal(["NE", "", "NE"], response.Result.Estimates.Select(estimate => estimate.Notation));
        Assert.Equal(["NE", "", "NE"], response.SoilCarbonLosses.Select(loss => loss.CarbonT.Notation));
        Near.Equal(0.4 * -968_484, response.Result.Estimates[1].EmissionsT);
        Assert.Equal([1989, 2001],
            Assert.Single(response.Result.Problems, problem => problem.Severity == Severity.Warning).Years);
    }

    // Section 2.3.3.1: the base of 2011 is 1995, and dates 30 years apart divide by 30. Each hectare holds 100 × f_lu.
    [Theory]
    [InlineData("1990=1 1995=0.9 2010=0.8 2015=0.8", 2010, -20.0 / 20)]
    [InlineData("1990=1 1995=0.9 2010=0.8 2015=0.8", 2011, -10.0 / 20)]
    [InlineData("1990=1 2020=0.7", 2020, -30.0 / 30)]
    [InlineData("1960=0.5 1990=1 2020=0.7", 2015, -25.0 / 25)]
    public void The_base_is_the_earliest_date_within_20_years_or_else_the_last_before(string dates, int year,
        double change)
    {
        var rows = dates.Split(' ')
            .Select(date => date.Replace("=", ",1,hac,perennial,100,", StringComparison.Ordinal));

        Near.Equal(change, Run.Compile(
            $"{Dry}years,{year}\n# land\nyear,area_ha,soil,land_use,soc_ref,f_lu\n{string.Join('\n', rows)}")
            .Carbon("3.B.2.a"));
    }

    [Fact]
    public void Box_2_2_holds_by_Formulation_A()
    {
        var classes = Repository.Cases("cropland/box-2.2-parcels.csv")
            .GroupBy(row => (Year: row["year"], Use: row["land_use"]))
            .Select(rows =>
            $"{rows.Key.Year},{rows.Count() * 1e6},hac,77,{rows.Key.Use switch { "forest" => "native,1", "grassland" => "grassland,1.05", _ => "perennial,0.92" }}");
        var result = Run.Compile("# land\nyear,area_ha,soil,soc_ref,land_use,f_lu\n" + string.Join('\n', classes));

        Assert.All(Repository.Cases("cropland/box-2.2-expected.csv"), row =>
        {
            var year = (int)row.Number("year")!;
            Near.Equal(row.Number("a_stock_t_c")!.Value, result.Figure("3.B.2.a", "stock", year: year));
            Near.Equal(row.Number("a_change_t_c_per_yr")!.Value, result.Carbon("3.B.2.a", year: year));
        });
    }

    // 2019 V4 Section 6.2.3.4, whose printed figures rest on the values of 2006.
    [Theory]
    [InlineData("ipcc2006", 46_694.5)]
    [InlineData("ipcc2019", 51_053)]
    public void The_grassland_example_holds_and_input_counts_only_on_improved_grass(string edition, double change) => Near.Equal(change, Run.Compile($"""
        # settings
        edition,{edition}
        climate_zone,tropical_moist
        # land
        year,soil,land_use,grassland_management,grassland_input,area_ha
        1990,lac,grassland,nominal,high,500000
        1990,lac,grassland,high_intensity_grazing,,400000
        1990,lac,grassland,severely_degraded,,100000
        2010,lac,grassland,,,300000
        2010,lac,grassland,moderately_degraded,,300000
        2010,lac,grassland,severely_degraded,,200000
        2010,lac,grassland,improved,,100000
        2010,lac,grassland,improved,high,100000
        """).Carbon("3.B.2.a", year: 2010));

    // 2019 V4 Section 6.3.3.4. It is no longer cropland, so only the equation is tried.
    [Fact]
    public void Cropland_that_becomes_pasture_gains_the_printed_rate() =>
        Near.Equal(1.197, SoilCarbon.Rate(81.9, SoilCarbon.Equilibrium(70, 0.9, 1, 0.92), 20).Value);

    [Fact]
    public void Unequal_areas_are_refused_with_both_figures()
    {
        var error = Assert.Single(Run.Errors(Chapter.Replace(",100000", ",150000", StringComparison.Ordinal)));

        Assert.Contains("1050000 ha in 2000, but 1000000 ha in 1990", error.Message, StringComparison.Ordinal);
        Assert.NotEmpty(Run.Compile(Chapter.Replace(",100000", ",100000.5", StringComparison.Ordinal)).Estimates);
    }

    [Fact]
    public void A_row_at_fault_does_not_also_unbalance_its_stratum() =>
        Assert.Equal("area_ha",
            Assert.Single(Run.Errors(Chapter.Replace(",100000", ",-100000", StringComparison.Ordinal))).Place.Column);

    [Fact]
    public void Cropland_is_too_wide_a_key_for_soil() =>
        Assert.Contains("long_term_cultivated",
            Assert.Single(Run.Errors(Dry + "# land\nyear,soil,land_use,area_ha\n2000,hac,cropland,1")).Message,
            StringComparison.Ordinal);

    [Fact]
    public void A_stratum_that_gains_is_not_set_against_one_that_loses()
    {
        var losses = Cases.Alone($"""
            {Dry}years,2000
            # land
            year,soil,land_use,area_ha
            1990,hac,perennial,100
            2000,hac,long_term_cultivated,100
            1990,lac,long_term_cultivated,900
            2000,lac,perennial,900
            """).SoilCarbonLosses;

        Near.Equal(100 * 38 * 0.42 / 20, losses.Sum(loss => loss.CarbonT.Value));
        Assert.All(losses,
            loss => Assert.Contains(new HandedSelector { Name = "soil_change", Key = "management_change" },
                loss.Row.Selectors));
    }

    [Theory]
    [InlineData("")]
    [InlineData("p")]
    public void A_reference_stock_typed_at_two_dates_is_one_figure_in_the_derivation(string parcel)
    {
        var result = Run.Compile(
            $"{Dry}# land\nyear,parcel,soil,land_use,area_ha,soc_ref\n1990,{parcel},hac,perennial,1,50\n2000,{parcel},hac,paddy_rice,1,50",
            derivation: true);
        var graph = result.Derivation;
        var multiplied = Enumerable.Range(0, graph.Operations.Count)
            .Where(node => graph.Operations[node] == Operation.Multiply)
            .Select(node => graph.Left[node])
            .Where(node => graph.Operations[node] == Operation.Leaf
                && graph.Leaves[graph.Left[node]].Name == "soc_ref").ToList();

        Assert.Equal(2, multiplied.Count);
        Assert.Single(multiplied.Distinct());
    }

    [Fact]
    public void A_reference_stock_that_moves_between_dates_is_warned_of() => Results.Says(
        Run.Compile(
            Dry + "# land\nyear,soil,land_use,area_ha,soc_ref\n1990,hac,perennial,1,50\n2000,hac,perennial,1,").Problems,
            Severity.Warning, "soc_ref is 38 in 2000");
}
