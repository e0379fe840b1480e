using static Mizan.Tests.Projections.Scenarios;

namespace Mizan.Tests.Projections;

/// <summary>What a row of scenarios reaches, and what it refuses.</summary>
public sealed class ScenarioRowTests
{
    [Fact]
    public void A_factor_that_differs_by_system_changes_in_that_system_alone()
    {
        var scenario = Projected(Flock + """
            # manure
            animal,manure_system,share_percent
            sheep,solid_storage,50
            sheep,dry_lot,50
            # factors
            parameter,animal,value
            n_excretion_per_head,sheep,10

            """ + Header + "cover,,manure,ef3,sheep,dry_lot,percent,-50,", 2025).Scenarios[1];

        // 5 t of N in dry lots, at half of the 0.02 of Table 10.21.
        Assert.Equal(-5 * 0.01 * 44 / 28 * 265, scenario.Years[^1].DifferenceT, 1e-9);
    }

    [Fact]
    public void A_default_of_soils_changes_through_the_table_of_factors()
    {
        var scenario = Projected(Africa + "# nitrogen\nyear,source,n_t\n2020,synthetic,1000\n" + Header
            + "inhibitor,,factors,ef1,,,percent,-30,", 2025).Scenarios[1];

        Assert.Equal(-1000 * 0.003 * 44 / 28 * 265, scenario.Years[^1].DifferenceT, 1e-9);
    }

    [Fact]
    public void The_shares_of_a_herd_make_room_for_each_other()
    {
        var scenario = Projected(Africa + """
            # livestock
            year,animal,head
            2020,cattle,1000
            # herd_structure
            of,animal,share_percent
            cattle,dairy_cattle,40
            cattle,other_cattle,60

            """ + Header + "dairy,,herd_structure,share_percent,dairy_cattle,,set,70,", 2025).Scenarios[1];
        double Enteric(string code) => scenario.Years[^1].Figures.Single(figure => figure.Category == code).EmissionsT;

        // Table 10.11 gives 46 and 31 kg for Africa.
        Assert.Equal(700 * 0.046, Enteric("3.A.1.a.i"), 1e-9);
        Assert.Equal(300 * 0.031, Enteric("3.A.1.a.ii"), 1e-9);
    }

    [Fact]
    public void An_amount_changes_a_count_once_though_it_is_split()
    {
        var scenario = Projected(
            Flock + "# herd_structure\nof,animal,name,share_percent\nsheep,sheep,ewes,60\nsheep,sheep,lambs,40\n"
                + Header + "more,,livestock,head,sheep,,set,1200,",
            2021).Scenarios[1];

        Assert.Equal(1200 * 0.005,
            scenario.Years[^1].Figures.Single(one => one.Category == "3.A.1.c").EmissionsT, 1e-9);
    }

    [Fact]
    public void A_source_of_nitrogen_selects_the_herds_that_give_it()
    {
        var scenario = Projected(Flock + """
            # factors
            parameter,value
            n_excretion_per_head,10
            # manure
            animal,manure_system,share_percent
            sheep,pasture,100
            goats,pasture,100
            # scenarios
            scenario,table,column,source,change,value
            less,factors,ef3_prp,pasture,percent,-50
            """, 2021).Scenarios[1];

        // 14 t of N on pasture, at half of the 0.01 of Table 11.1.
        Assert.Equal(-14 * 0.005 * 44 / 28 * 265, scenario.Years[^1].DifferenceT, 1e-9);
    }

    [Fact]
    public void The_factor_of_a_system_that_is_new_to_a_herd_changes_too()
    {
        var figures = Projected(Flock + """
            # factors
            parameter,value
            n_excretion_per_head,10
            # manure
            animal,manure_system,share_percent
            sheep,pasture,100

            """ + Header + "pens,,manure,share_percent,sheep,dry_lot,set,50,\npens,,manure,ef3,sheep,dry_lot,percent,-50,",
            2021).Scenarios[1].Years[^1].Figures;

        Assert.Equal(5 * 0.01 * 44 / 28,
            figures.Single(one => one is { Category: "3.A.2.c", Gas: "N2O" }).EmissionsT, 1e-9);
    }

    [Theory]
    [InlineData("x,,livestock,head,camels,,growth,2,", "scenario-selects-no-row", "2020")]
    [InlineData("x,,livestock,head,goats,,add,-1000,", "scenario-value-impossible", "2025")]
    [InlineData("x,,manure,share_percent,sheep,dry_lot,add,250,", "scenario-shares-impossible", "2025")]
    [InlineData("x,,livestock,live_weight_kg,,,percent,5,", "scenario-selects-no-row", "2020")]
    public void A_row_that_cannot_hold_is_refused_with_its_place_and_the_year(string row, string code, string year)
    {
        var refused =
            Assert.Throws<InputException>(
                () => Projected(Flock + Header + ",,livestock,head,,,growth,0,\n" + row, 2030));
        var error = Assert.Single(refused.Problems);

        Assert.Equal((code, "scenarios", 1), (error.Code, error.Place.Table, error.Place.Row));
        Assert.Contains(year, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_herd_at_Tier_2_is_not_given_the_factor_of_Tier_1()
    {
        var projection = Projected(
            Africa + $"# livestock\n{Cows}\n2020,dairy_cattle,100,450,stall,lactating,8,60,6.5\n2020,sheep,1000,,,,,,\n"
            + Header + "additive,,livestock,enteric_ef,,,percent,-10,", 2025);

        Assert.Equal(-14, projection.Scenarios[1].Years[^1].DifferenceT, 1e-9);
        Assert.Contains(projection.Problems,
            problem => problem is { Code: "scenario-leaves-rows", Subject: "dairy_cattle" });
    }
}
