namespace Mizan.Tests.Composition;

public class OutsideFigureTests
{
    private const string Header = "# emissions\nyear,category,name,gas,emissions_t,co2e_t,lulucf\n";
    private const string Sheep = "# settings\ncountry,MAR\n# livestock\nyear,animal,name,head\n2020,sheep,north,1000\n";

    [Theory]
    [InlineData("sar", 21, 310)]
    [InlineData("tar", 23, 296)]
    [InlineData("ar4", 25, 298)]
    [InlineData("ar5", 28, 265)]
    [InlineData("ar6", 27, 273)]
    public void Masses_take_the_chosen_potentials_and_equivalents_stay(string set, double methane, double nitrousOxide)
    {
        var result =
            Run.Compile($"# settings\ngwp,{set}\n{Header}2020,1A1,,CH4,2,999,\n2020,4D,,N2O,3,,\n2020,2F1,,HFCs,,50,");

        Assert.Equal((2 * methane) + (3 * nitrousOxide) + 50, result.Totals[0].WithLand.Co2ET);
    }

    [Fact]
    public void Land_is_left_out_by_its_code_unless_the_row_says_otherwise()
    {
        var total =
            Run.Compile(
                Header
                    + "2020,1A1,,CO2,1000,,\n2020,3B1,,CO2,-300,,\n2020,3C1a,,CO2,20,,yes\n2020,3D2,,CO2,4,,no").Totals[0];

        Assert.Equal((724, 1004), (total.WithLand.Co2ET, total.WithoutLand.Co2ET));
    }

    [Fact]
    public void Notation_keys_stay_visible_up_the_tree()
    {
        var result = Run.Compile(Header + "2020,1A1,,CO2,NO,,\n2020,1A2,,CO2,NE,,\n2020,2A1,,CO2,5,,");

        var energy = result.Categories.Single(total => total.Category == "1").Total;
        Assert.Equal((false, "NE,NO", true), (energy.HasCo2ET, energy.Notation, energy.Incomplete));
        Assert.True(result.Totals[0].WithLand.Incomplete);
    }

    [Theory]
    [InlineData("3.A", "")]
    [InlineData("3.A.1.c", "sheep")]
    [InlineData("3.A.1", "sheep/north")]
    public void A_figure_that_is_computed_too_is_an_error(string category, string name)
    {
        var error = Assert.Single(Run.Errors($"{Sheep}{Header}2020,{category},{name},CH4,1,,"));

        Assert.Equal(Places.Of("emissions", 0, "category"), error.Place);
    }

    [Fact]
    public void Another_source_of_a_computed_category_is_added() =>
        // 2006 V4 Table 10.10: 5 kg a head.
        Near.Equal(5 + 2, Run.Compile($"{Sheep}{Header}2020,3.A.1.c,sheep/nor,CH4,2,,").Tonnes("3.A.1"));

    [Fact]
    public void A_figure_replaces_one_that_is_not_estimated()
    {
        var result = Run.Compile($"{Sheep}2020,rabbits,,10\n{Header}2020,3.A.1.j,rabbits,CH4,2,,");

        Assert.Equal(2, Assert.Single(result.Within("3.A.1.j")).EmissionsT);
    }

    [Theory]
    [InlineData("2020,2F1,,HFCs,3,,", "Give it in co2e_t")]
    [InlineData("2020,3.G,,CO2,3,,", "not a category of the 2006 Guidelines")]
    [InlineData("2020,1A1,,CO2,NO,,", "yields no figure")]
    [InlineData("2020,1A1,,CO2,1,,\n2020,1.A.1,,CO2,2,,", "counted twice")]
    public void What_cannot_be_counted_is_refused(string rows, string message) =>
        Assert.Contains(message, Assert.Single(Run.Errors(Header + rows)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_total_beside_its_parts_is_pointed_out() =>
        Assert.Contains("If it is their total",
            Assert.Single(Run.Compile(Header + "2020,1A,,CO2,3,,\n2020,1A1,,CO2,3,,")
            .Messages(Severity.Warning)), StringComparison.Ordinal);

    [Theory]
    [InlineData("Dairy cattle", 1)]
    [InlineData("dairy goats", 0)]
    public void A_name_that_is_a_computed_source_but_for_its_spelling_is_pointed_out(string name, int warnings)
    {
        var result = Run.Compile($"""
            # settings
            country,MAR
            # livestock
            year,animal,head
            2020,dairy_cattle,10
            # emissions
            year,category,name,gas,emissions_t
            2020,3A1,{name},CH4,1
            """);

        Assert.Equal(warnings, result.Messages(Severity.Warning)
            .Count(message => message.Contains("nearly the same", StringComparison.Ordinal)));
    }
}
