using static Mizan.Tests.Livestock.Herds;

namespace Mizan.Tests.Livestock;

public class ManureMethaneTests
{
    private const string Refined = "edition=ipcc2019 region=western_europe climate_zone=warm_temperate_dry";
    private const string Cow = "animal=dairy_cattle volatile_solids=5 bo=0.24";
    private const string AllIn = "animal=dairy_cattle share_percent=100 manure_system=";

    // The methane that such a cow's manure could give, in kg a year.
    private const double Potential = 5 * 365 * 0.24 * 0.67;

    [Theory]
    [InlineData("dairy_cattle", 3, 21)]
    [InlineData("dairy_cattle", 14.49, 29)]
    [InlineData("dairy_cattle", 14.5, 34)]
    [InlineData("dairy_cattle", 33, 92)]
    [InlineData("sheep", 14.5, 0.28)]
    [InlineData("sheep", 25.4, 0.28)]
    [InlineData("sheep", 25.5, 0.37)]
    public void The_temperature_is_rounded_first_and_the_band_follows_it(string animal, double celsius,
        double factor) =>
        Near.Equal(factor, Estimate(Europe, $"animal={animal} temperature_c={celsius}").ManureFactor());

    [Fact]
    public void Undivided_swine_are_split_by_default_values_only()
    {
        var response = Estimate(
            Europe,
            "animal=swine",
            "animal=market_swine manure_system=dry_lot share_percent=100",
            "parameter=manure_ch4_ef animal=market_swine value=99");

        Near.Equal((0.9 * 7) + (0.1 * 10), response.ManureFactor());
        Near.Equal(((0.9 * 0.51 * 50) + (0.1 * 0.42 * 198)) * 0.365, response.Figure("Nex"));
        response.Says(Severity.Assumption, "90% market_swine, 10% breeding_swine");
        Assert.Equal(1, response.Counted(Manure, "N2O").Tier);
    }

    [Fact]
    public void The_users_values_for_swine_hold_for_both_members()
    {
        var response = Estimate(Africa, "animal=swine", factors: "parameter=mcf animal=swine value=10");

        Near.Equal(0.3 * 365 * 0.29 * 0.67 * 0.1, response.ManureFactor());
    }

    [Fact]
    public void The_users_shares_alone_leave_Tier_1_as_it_is_and_say_so()
    {
        var response = Estimate(Europe, "animal=dairy_cattle", AllIn + "anaerobic_lagoon");

        Assert.Equal((25, 1), (response.ManureFactor(), response.Counted(Manure, "CH4").Tier));
        response.Says(Severity.Assumption, "do not change");
    }

    [Theory]
    [InlineData("liquid_slurry", 5.1 * 365 * 0.24 * 0.67 * 0.3, 2)]
    [InlineData("dry_lot", 25, 1)]
    public void An_MCF_switches_a_herd_only_if_it_has_a_share_in_that_system(string system, double factor, int tier)
    {
        var estimate = Estimate(
            Europe,
            "animal=dairy_cattle",
            $"{AllIn}liquid_slurry; animal=dairy_cattle manure_system=dry_lot share_percent=0",
            $"parameter=mcf manure_system={system} value=30")
            .Counted(Manure, "CH4");

        Near.Equal(factor, estimate.EmissionsT);
        Assert.Equal(tier, estimate.Tier);
    }

    [Theory]
    [InlineData("ipcc2006", "animal=other_cattle", 0.04, 8)]
    [InlineData("ipcc2006", "animal=market_swine", 0.02, 8)]
    [InlineData("ipcc2006", "animal=other_cattle urinary_energy_fraction=0.02 ash_percent=0", 0.02, 0)]
    [InlineData("gpg2000", "animal=sheep", 0, 8)]
    [InlineData("gpg2000", "animal=swine", 0, 2)]
    public void Ash_comes_off_the_whole_of_the_solids(string edition, string cells, double urinary,
        double ash) => Near.Equal(
        ((100 * 0.3) + (100 * urinary)) * (1 - (ash / 100)) / 18.45,
        Estimate($"edition={edition} {Europe}",
            $"{cells} gross_energy_mj_day=100 digestibility_percent=70 live_weight_kg=90 ym=1")
            .Figure("VS"));

    [Fact]
    public void Under_GPG2000_swine_have_a_default_digestibility() =>
        Near.Equal(
            36.9 / 18.45 * 0.25 * 0.98,
            Estimate("edition=gpg2000 " + Europe, "animal=swine gross_energy_mj_day=36.9 ym=0.6").Figure("VS"));

    [Theory]
    [InlineData("edition=ipcc2006 temperature_c=15", "liquid_slurry", 27)]
    [InlineData("edition=ipcc2006 temperature_c=15 crust=no", "liquid_slurry crust=yes", 17)]
    [InlineData("edition=ipcc2006 temperature_c=15", "pit_storage storage_duration=under_1_month", 3)]
    [InlineData("edition=ipcc2006 temperature_c=15", "deep_bedding storage_duration=4_months", 27)]
    [InlineData("edition=ipcc2006 temperature_c=15", "pasture temperature_c=27", 2)]
    [InlineData("edition=gpg2000 temperature_c=10", "liquid_slurry", 39)]
    [InlineData(Refined, "liquid_slurry", 41)]
    [InlineData(Refined, "pit_storage storage_duration=3_months crust=yes", 28)]
    [InlineData(Refined, "liquid_slurry crust=yes", 41 * 0.6)]
    [InlineData(Refined, "liquid_slurry crust=yes mcf=30", 30)]
    [InlineData(Refined, "anaerobic_digester digester_leakage=high digestate_storage=open", 12.97)]
    public void The_MCF_goes_by_system_crust_storage_and_climate(string settings, string system, double mcf) =>
        Near.Equal(Potential * mcf / 100, Estimate(settings, Cow, AllIn + system).ManureFactor());

    [Theory]
    [InlineData("ipcc2006", (0.20 - 0.19 + (0.1 * 0.24)) / 0.24)]
    [InlineData("gpg2000", (0.20 - 0.19 + (0.1 * (0.24 - 0.20))) / 0.24)]
    public void A_digester_takes_Formula_1_of_its_edition(string edition, double mcf) => Near.Equal(
        Potential * mcf,
        Estimate(
            $"edition={edition}",
            Cow,
            AllIn + "anaerobic_digester ch4_produced_m3_kg_vs=0.20 ch4_recovered_m3_kg_vs=0.19 storage_mcf=10")
                .ManureFactor());

    [Fact]
    public void Solids_on_a_manure_row_hold_for_that_system_over_the_herds_own() => Near.Equal(
        Potential * 0.02 * 3 / 5, Estimate(Europe, Cow, AllIn + "solid_storage volatile_solids=3").ManureFactor());

    [Fact]
    public void A_system_with_no_MCF_is_left_out_and_the_rest_is_counted()
    {
        var response = Estimate(
            Europe,
            Cow,
            "animal=dairy_cattle manure_system=anaerobic_digester share_percent=40; animal=dairy_cattle manure_system=solid_storage share_percent=60");

        Near.Equal(Potential * 0.6 * 0.02, response.ManureFactor());
        Assert.Equal(["", "NE"], response.In(Manure, "CH4").Select(estimate => estimate.Notation));
        Assert.Equal("", Assert.Single(response.In(Manure, "N2O")).Notation);
    }

    [Fact]
    public void A_region_with_no_default_suggests_a_like_one()
    {
        var response = Estimate(Africa, "animal=buffalo");

        Assert.Equal("NE", Assert.Single(response.In(Manure, "CH4")).Notation);
        Assert.All(response.Messages(Severity.Warning),
            message => Assert.Contains("like region", message, StringComparison.Ordinal));
        Assert.Equal(5, Estimate(Africa, "animal=buffalo region=middle_east").ManureFactor());
    }

    [Fact]
    public void Tier_1_of_2019_goes_by_solids_and_default_shares()
    {
        var estimate = Estimate("edition=ipcc2019 region=middle_east climate_zone=warm_temperate_dry",
            "animal=dairy_cattle")
            .Counted(Manure, "CH4");

        Near.Equal(10.7 * 349 / 1000 * 365 * ((0.14 * 3.5) + (0.35 * 1.3) + (0.46 * 0.6) + (0.05 * 8.7)) / 1000,
            estimate.EmissionsT);
        Assert.Equal(1, estimate.Tier);
    }

    [Theory]
    [InlineData("liquid_slurry", 65.9)]
    [InlineData("liquid_slurry crust=yes storage_duration=3_months", 65.9)]
    [InlineData("liquid_slurry storage_duration=under_1_month", 0.15 * 0.24 * 670)]
    [InlineData("composting_in_vessel", 0.005 * 0.24 * 670)]
    public void Under_2019_the_users_shares_change_Tier_1_and_empty_cells_are_worked_out(string system,
        double gramsPerKg) =>
        Near.Equal(8.4 * 600 / 1000 * 365 * gramsPerKg / 1000,
            Estimate(Refined, "animal=dairy_cattle", AllIn + system).ManureFactor());

    [Fact]
    public void Under_2019_pasture_has_its_own_Bo_and_a_Tier_1_row_takes_its_solids_from_its_mass() =>
        Near.Equal(
            8.4 * 600 / 1000 * 365 * 0.19 * 0.67 * 0.0047,
            Estimate(Refined, "animal=dairy_cattle bo=0.3", AllIn + "pasture").ManureFactor());

    [Fact]
    public void Under_2019_low_productivity_poultry_have_one_factor_but_on_pasture() => Near.Equal(
        17.7 * 0.7 / 1000 * 365 * ((0.5 * 2.4) + (0.5 * 0.6)) / 1000,
        Estimate("edition=ipcc2019 region=middle_east", "animal=broilers")
            .ManureFactor());

    [Theory]
    [InlineData("animal=rabbits", "", 0.08)]
    [InlineData("animal=dairy_cattle", "parameter=manure_ch4_ef value=30", 30)]
    public void Under_2019_a_factor_per_head_replaces_the_solids(string herd, string factors, double factor) =>
        Near.Equal(factor, Estimate(Refined, herd, factors: factors).ManureFactor());

    [Fact]
    public void Under_2019_the_climate_zone_never_follows_from_the_temperature()
    {
        var response = Estimate("edition=ipcc2019 " + Europe, "animal=dairy_cattle", AllIn + "solid_storage");

        Assert.Equal("NE", Assert.Single(response.In(Manure, "CH4")).Notation);
        response.Says(Severity.Warning, "climate_zone");
    }
}
