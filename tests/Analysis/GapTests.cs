namespace Mizan.Tests.Analysis;

public class GapTests
{
    // Sheep in developing countries give 5 kg of enteric CH4 a head (2006 V4 Table 10.10).
    private const double TonnesPerSheep = 0.005;

    [Fact]
    public void A_year_that_a_table_lacks_is_not_estimated_and_the_total_is_incomplete()
    {
        var result = Run.Compile(Herds("2000-2002", "2000,sheep,100\n2002,sheep,300"));

        Assert.Equal("NE", Assert.Single(result.Within("3.A.1", year: 2001)).Notation);
        Assert.Equal([false, true, false], result.Totals.Select(total => total.WithLand.Incomplete));
        var warning = Assert.Single(result.Problems, problem => problem.Severity == Severity.Warning);
        Assert.Equal(("livestock", 2001), (warning.Place.Table, Assert.Single(warning.Years)));
        Assert.All(result.Estimates, estimate => Assert.InRange(estimate.Place.Row, 0, 1));
    }

    [Theory]
    [InlineData("ipcc2006", "livestock\nyear,animal,produced,days_alive\n2000,swine,1000,150")]
    [InlineData("ipcc2006", "crops\nyear,crop,area_ha,yield_kg_ha,burnt_area_ha\n2000,wheat,100,2000,10")]
    [InlineData("ipcc2019", "crops\nyear,crop,area_ha,production_t,frac_burn\n2000,wheat,100,200,0.1")]
    [InlineData("gpg2000", "crops\nyear,crop,production_t\n2000,soybean,200")]
    [InlineData("ipcc2006", "nitrogen\nyear,source,n_t\n2000,synthetic,10")]
    [InlineData("ipcc2006", "lime_urea\nyear,material,mass_t\n2000,urea,10")]
    [InlineData("ipcc2006", "rice\nyear,area_ha,days,water_regime\n2000,10,120,upland")]
    [InlineData("ipcc2006", "burning\nyear,vegetation,area_ha,fuel_consumed\n2000,savanna_grassland,10,3")]
    [InlineData("ipcc2006", "perennials\nyear,growing_area_ha,cleared_area_ha\n2000,10,1")]
    [InlineData("ipcc2006", "organic_soils\nyear,land_use,area_ha\n2000,cropland,10")]
    [InlineData("ipcc2006", "emissions\nyear,category,gas,emissions_t,co2e_t\n2000,1A1,CH4,1,28\n2000,2F1,HFCs,,5")]
    public void No_source_of_any_table_carries_a_figure_into_a_missing_year(string edition, string table)
    {
        var result = Run.Compile(
            $"# settings\ncountry,MAR\nclimate_zone,warm_temperate_dry\nedition,{edition}\nyears,2000-2001\n# {table}");

        var years = result.Estimates.ToLookup(estimate => estimate.Year);
        static (string, string, string) Source(Estimate estimate) => (estimate.Category, estimate.Source, estimate.Gas);
        Assert.All(years[2001], estimate => Assert.Equal("NE", estimate.Notation));
        Assert.Empty(years[2000].Select(Source).Except(years[2001].Select(Source)));
    }

    [Fact]
    public void A_year_of_zero_is_no_gap()
    {
        var result = Run.Compile(Herds("2000-2001", "2000,sheep,100\n2001,sheep,0"));

        Assert.Empty(result.Messages(Severity.Warning));
        Assert.Equal(0, result.Tonnes("3.A.1", year: 2001));
    }

    [Fact]
    public void A_year_that_emissions_lacks_gives_way_to_a_computed_figure()
    {
        var result = Run.Compile(Herds("2000-2001", "2000,sheep,100\n2001,sheep,NE")
            + "\n# emissions\nyear,category,gas,emissions_t\n2001,3A1,CH4,7\n2001,1A1,CO2,9");

        Assert.Equal([0.5, 7], [result.Tonnes("3.A.1", year: 2000), result.Tonnes("3.A.1", year: 2001)]);
        Assert.Equal("NE", Assert.Single(result.Within("1.A.1", year: 2000)).Notation);
    }

    [Theory]
    [InlineData("2000,sheep,100\n2004,sheep,500", "interpolation,,", 2001, 200)]
    [InlineData("1990,sheep,100\n2010,sheep,500", "interpolation,,", 2001, 320)]
    [InlineData("2002,sheep,300\n2003,sheep,400", "extrapolation,,", 2001, 200)]
    [InlineData("1994,sheep,9000\n1996,sheep,100\n1997,sheep,120\n1998,sheep,110\n1999,sheep,150\n2000,sheep,170",
        "extrapolation,,", 2001, 181)]
    [InlineData("2002,sheep,110\n2003,sheep,260", "overlap,2001,50\noverlap,2002,100\noverlap,2003,200", 2001, 60)]
    [InlineData("2000,sheep,100\n2002,sheep,900", "surrogate,2000,10\nsurrogate,2001,15\nsurrogate,2002,20", 2001, 150)]
    [InlineData("2000,sheep,100\n2002,sheep,900", "interpolation,,\nsurrogate,2001,15\nsurrogate,2002,20", 2001, 675)]
    [InlineData("2000,sheep,100", "surrogate,2000,1\nsurrogate,2001,3\noverlap,2000,1\noverlap,2001,2", 2001, 200)]
    [InlineData("2000,sheep,100\n2001,sheep,\n2002,sheep,300", "interpolation,,", 2001, 200)]
    public void Each_technique_gives_its_figure_and_marks_it(string herds, string rules, int year, double head)
    {
        var result = Run.Compile(Herds($"{year}", herds, rules), derivation: true);

        Near.Equal(head * TonnesPerSheep, result.Tonnes("3.A.1"));
        Near.Equal(head, Assert.Single(result.FilledValues).Value);
        Assert.True(result.Within("3.A.1")[0].Filled && result.Totals[0].WithLand.Filled);
        Near.Equal(result.Totals[0].WithLand.Co2ET,
            Derivations.Evaluate(result.Derivation)[result.Totals[0].WithLand.Node]);
    }

    [Theory]
    [InlineData("interpolation,,", "NE||||NE")]
    [InlineData("extrapolation,,", "||NE||")]
    public void Interpolation_stays_between_the_given_years_and_extrapolation_outside(string rule, string notation)
    {
        var result = Run.Compile(Herds("1999-2003", "2000,sheep,200\n2002,sheep,300", rule));

        Assert.Equal(notation, string.Join('|', result.Within("3.A.1").Select(estimate => estimate.Notation)));
    }

    [Fact]
    public void A_filled_value_is_derived_from_its_neighbours()
    {
        var inventory = Run.Inventory(Herds("2000-2004", "2000,sheep,100\n2004,sheep,500", "interpolation,,"));
        var result =
            Run.Client.Compile(new CompileRequest { Inventory = inventory, DerivationYears = { 2001 } }).Result;

        var heads = result.Derivation.Leaves.Where(leaf => leaf.Name == "head").ToList();
        Assert.Equal([2000, 2004], heads.Select(leaf => leaf.Year));
        heads[1].Value = 900;
        Near.Equal(300 * TonnesPerSheep,
            Derivations.Evaluate(result.Derivation)[result.Within("3.A.1", year: 2001)[0].Node]);
    }

    [Fact]
    public void A_series_that_no_rule_fills_stays_not_estimated_beside_one_that_is_filled()
    {
        var result = Run.Compile(Herds("2000-2002", "2000,sheep,100\n2002,sheep,300\n2000,goats,1\n2002,goats,1")
            + "\n# gaps\ntable,column,animal,technique\nlivestock,head,sheep,interpolation");

        Near.Equal(1, result.Tonnes("3.A.1", source: "sheep", year: 2001));
        Assert.Equal("NE", Assert.Single(result.Within("3.A.1", source: "goats", year: 2001)).Notation);
        Assert.Equal("goats", Assert.Single(result.Problems, problem => problem.Severity == Severity.Warning).Subject);
    }

    [Fact]
    public void Every_figure_of_a_new_row_is_filled_by_its_rule()
    {
        var result = Run.Compile("""
            # settings
            country,MAR
            years,2000-2004
            # livestock
            year,animal,head,enteric_ef
            2000,sheep,1000,4
            2004,sheep,1000,8
            # gaps
            table,column,technique
            livestock,head,interpolation
            """);

        Assert.Equal([4, 5, 6, 7, 8], result.Within("3.A.1").Select(estimate => estimate.EmissionsT));
    }

    [Theory]
    [InlineData("# livestock\nyear,animal,head,enteric_ef\n2000,sheep,1000,4\n2001,sheep,1000,\n2002,sheep,1000,8",
        "livestock,enteric_ef,,")]
    [InlineData("# emissions\nyear,category,gas,emissions_t\n2000,3A1,CH4,4\n2002,3A1,CH4,8",
        "emissions,emissions_t,CH4,")]
    [InlineData(
        "# livestock\nyear,animal,head\n2001,sheep,1000\n# factors\nparameter,year,value,low,high\nenteric_ef,2000,4,3,5\nenteric_ef,2002,8,7,9",
        "factors,value,,enteric_ef")]
    public void Factors_and_figures_from_elsewhere_can_be_filled(string tables, string rule)
    {
        var result =
            Run.Compile(
                $"# settings\ncountry,MAR\nyears,2001\n{tables}\n# gaps\ntable,column,gas,parameter,technique\n{rule},interpolation", derivation: true);

        Near.Equal(6, result.Tonnes("3.A.1"));
        Assert.True(result.Within("3.A.1")[0].Filled);
    }

    [Fact]
    public void A_range_for_the_very_year_makes_a_filled_value_uncertain_on_its_own()
    {
        var tables = Herds("2001", "2000,sheep,100\n2002,sheep,300", "interpolation,,")
            + "\n# uncertainty\ntable,column,year,minus_percent,plus_percent\nlivestock,head,2001,50,50";

        var head = Assert.Single(Run.Compile(tables, derivation: true).Derivation.Leaves, leaf => leaf.Name == "head");

        Assert.Equal((100, 300, "gaps[0]"), (head.Low, head.High, Places.Path(head.Place)));
    }

    [Fact]
    public void The_most_specific_related_series_serves_and_a_tie_is_an_error()
    {
        static string Tables(string selectors) => Herds("2001", "2000,sheep,100")
            + "\n# gaps\ntable,column,technique,year,related,animal,region\n"
            + "livestock,head,surrogate,2000,1,sheep,\nlivestock,head,surrogate,2001,2,sheep,\n"
            + $"livestock,head,surrogate,2000,1,{selectors}\nlivestock,head,surrogate,2001,3,{selectors}";

        Assert.Equal(200, Assert.Single(Run.Compile(Tables(",")).FilledValues).Value);
        Assert.Contains("equally well", Assert.Single(Run.Errors(Tables(",africa"))).Message);
    }

    [Fact]
    public void A_notation_key_is_never_filled_over()
    {
        var result =
            Run.Compile(Herds("2000-2002", "2000,sheep,100\n2001,sheep,NO\n2002,sheep,300", "interpolation,,"));

        Assert.Equal("NO", result.Within("3.A.1", year: 2001)[0].Notation);
        Assert.Empty(result.FilledValues);
    }

    [Theory]
    [InlineData("2000-2005", "2000,sheep,100\n2001,sheep,110", "extrapolation,,", "over more than 3 years")]
    [InlineData("2000-2001", "2000,sheep,100", "extrapolation,,", "from one year")]
    [InlineData("2000-2001", "2000,sheep,100", "overlap,2001,5", "a year that has both")]
    public void A_doubtful_fill_is_warned_of(string years, string herds, string rules, string warning) =>
        Assert.Contains(Run.Compile(Herds(years, herds, rules)).Messages(Severity.Warning),
            message => message.Contains(warning, StringComparison.Ordinal));

    [Theory]
    [InlineData("2000,sheep,300\n2001,sheep,100", "extrapolation,,", "gaps", "negative head for 2002")]
    [InlineData("2000,sheep,300", "surrogate,,", "gaps", "one row a year")]
    [InlineData("2000,sheep,300", "interpolation,2001,5", "gaps", "from the series itself")]
    [InlineData("2000,sheep,300", "surrogate,2000,0\nsurrogate,2001,5", "gaps", "related is 0")]
    [InlineData("2000,sheep,-300\n2002,sheep,100", "interpolation,,", "livestock", "-300")]
    public void What_cannot_be_filled_is_one_error_in_the_users_own_row(string herds, string rules, string table,
        string message)
    {
        var error = Assert.Single(Run.Errors(Herds("2000-2002", herds, rules)));

        Assert.Equal((table, 0), (error.Place.Table, error.Place.Row));
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void Filling_leaves_the_request_as_it_was()
    {
        var inventory =
            Run.Inventory(Herds("2000-2003", "2000,sheep,100\n2001,sheep,\n2002,sheep,300", "interpolation,,"));
        var before = inventory.Clone();

        Run.Compile(inventory);

        Assert.Equal(before, inventory);
    }

    private static string Herds(string years, string herds, string rules = "") =>
        $"# settings\ncountry,MAR\nyears,{years}\n# livestock\nyear,animal,head\n{herds}"
        + (rules.Length == 0
            ? ""
            : "\n# gaps\ntable,column,technique,year,related\nlivestock,head," + rules.Replace("\n",
                "\nlivestock,head,", StringComparison.Ordinal));
}
