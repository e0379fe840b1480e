using static Mizan.Tests.Livestock.Herds;

namespace Mizan.Tests.Livestock;

public class GuardTests
{
    private const string Steer =
        "animal=other_cattle live_weight_kg=400 feeding_situation=stall digestibility_percent=60 ym=6.5 ";
    private const string Ewe =
        "animal=sheep live_weight_kg=50 feeding_situation=grazing_flat digestibility_percent=60 ym=6.5 ";
    private const string AllIn = "animal=other_cattle share_percent=100 manure_system=";

    [Theory]
    [InlineData(Steer + "digestibility_percent=0.65", "digestibility_percent", "%: 65")]
    [InlineData(Steer + "ym=0.065", "ym", "% of gross energy: 6.5")]
    [InlineData(Steer + "ym=65", "ym", "% of gross energy")]
    [InlineData(Steer + "pregnant_percent=0.9", "pregnant_percent", "%: 90")]
    [InlineData(Steer + "ash_percent=0.08", "ash_percent", "%: 8")]
    [InlineData(Steer + "milk_kg_day=10 milk_fat_percent=0.04", "milk_fat_percent", "%: 4")]
    [InlineData(Steer + "frac_gas_ms=0.3", "frac_gas_ms", "looks like a fraction")]
    [InlineData(Steer + "digestibility_percent=22", "digestibility_percent", "REM")]
    [InlineData(Steer + "digestibility_percent=36 weight_gain_kg_day=0.2 mature_weight_kg=500 sex=female",
        "digestibility_percent", "REG")]
    [InlineData(Ewe + "digestibility_percent=36 wool_kg_year=2", "digestibility_percent", "REG")]
    [InlineData(Steer + "weight_gain_kg_day=-0.1", "weight_gain_kg_day", "kg/day")]
    [InlineData(
        Steer + "animal=dairy_cattle dmi_kg_day=5 milk_kg_day=30 crude_protein_percent=8", "crude_protein_percent",
        "kg N/head/day")]
    [InlineData(Steer + "animal=dairy_cattle nema_mj_kg=6 digestibility_percent=100", "digestibility_percent",
        "below 100")]
    [InlineData(Steer + "weight_gain_kg_day=0.5 sex=female", "mature_weight_kg", "needs it")]
    [InlineData(Steer + "weight_gain_kg_day=0.5 mature_weight_kg=500", "sex", "needs it")]
    [InlineData(Ewe + "weight_gain_kg_day=0.1", "weight_gain_kg_day", "weaning_weight_kg")]
    [InlineData(Ewe + "litter_gain_kg=20", "pregnant_percent", "needs it")]
    [InlineData(Ewe + "pregnant_percent=80", "lambs_per_ewe", "needs it")]
    [InlineData(Ewe + "pregnant_percent=80 lambs_per_ewe=2.2", "c_pregnancy", "ends at 2")]
    [InlineData(Ewe + "sex=female weaning_weight_kg=20 final_weight_kg=15", "final_weight_kg", "in kg")]
    [InlineData(Ewe + "nema_mj_kg=6", "nema_mj_kg", "cattle only")]
    [InlineData("animal=other_cattle feeding_situation=stall digestibility_percent=60 ym=6.5", "live_weight_kg",
        "needs it")]
    [InlineData("animal=other_cattle live_weight_kg=400 digestibility_percent=60 ym=6.5", "feeding_situation",
        "or give ca")]
    [InlineData("animal=other_cattle live_weight_kg=400 feeding_situation=stall digestibility_percent=60", "ym_class",
        "or give ym")]
    [InlineData("animal=other_cattle live_weight_kg=400 gross_energy_mj_day=100 ym=6.5", "digestibility_percent",
        "needs it")]
    [InlineData("animal=broilers produced=1000 days_alive=40 days=100", "days_alive", "Keep one")]
    public void A_faulty_herd_is_one_error_at_its_column(string herd, string column, string text)
    {
        var error = Assert.Single(Errors(Europe, herd));

        Assert.Equal(("livestock", 0, column), (error.Place.Table, error.Place.Row, error.Place.Column));
        Assert.Contains(text, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("animal=other_cattle manure_system=pasture share_percent=80", "sum to 80")]
    [InlineData(
        "animal=other_cattle manure_system=pasture share_percent=0.6; animal=other_cattle manure_system=dry_lot share_percent=0.4",
        "sum to 1,")]
    [InlineData(
        "animal=other_cattle manure_system=pasture share_percent=60; animal=other_cattle manure_system=dry_lot share_percent=42.1",
        "sum to 102.1")]
    [InlineData(
        "animal=other_cattle manure_system=pasture share_percent=60; animal=other_cattle manure_system=drylot share_percent=40", "drylot")]
    [InlineData(
        "animal=other_cattle manure_system=pasture share_percent=60; animal=other_catle manure_system=dry_lot share_percent=40",
        "other_catle")]
    [InlineData(AllIn + "dry_lot frac_gas_ms=90 frac_leach_ms=20", "more than all")]
    [InlineData(
        AllIn + "anaerobic_digester ch4_produced_m3_kg_vs=0.1 ch4_recovered_m3_kg_vs=0.2 storage_mcf=0",
        "more than the 0.1 produced")]
    [InlineData(AllIn + "anaerobic_digester ch4_produced_m3_kg_vs=0.9 ch4_recovered_m3_kg_vs=0.1 storage_mcf=0",
        "bo of 0.18")]
    [InlineData(AllIn + "anaerobic_digester ch4_produced_m3_kg_vs=0.1 ch4_recovered_m3_kg_vs=0.1 storage_mcf=0 mcf=2",
        "Keep one")]
    public void Faulty_manure_rows_are_one_error(string manure, string text) =>
        Assert.Contains(text, Assert.Single(Errors(Europe, "animal=other_cattle", manure)).Message,
            StringComparison.Ordinal);

    [Fact]
    public void Shares_in_factors_must_sum_to_100_too() => Assert.Contains(
        "sum to 50", Assert.Single(Errors(Europe, "animal=sheep",
        factors: "parameter=manure_system_share manure_system=dry_lot value=50")).Message, StringComparison.Ordinal);

    [Fact]
    public void A_loss_of_weight_that_frees_more_than_the_animal_needs_is_an_error() => Assert.Equal(
        "weight_gain_kg_day",
        Assert.Single(
            Errors("edition=gpg2000", Steer + "animal=dairy_cattle milk_kg_day=1 weight_gain_kg_day=-4")).Place.Column);

    [Fact]
    public void Poor_feed_is_no_error_with_no_growth_and_zeros_need_no_other_input() => Assert.True(
        Estimate(Europe,
            Steer + "digestibility_percent=36 weight_gain_kg_day=0 milk_kg_day=0 milk_fat_percent=0 pregnant_percent=0")
            .EntericFactor() > 0);

    [Fact]
    public void Every_error_is_reported_in_one_go() => Assert.Equal(
        [("livestock", "animal"), ("livestock", "head"), ("livestock", "live_weight_kg"), ("manure", "share_percent")],
        Errors(
            Europe,
            "animal=shep; animal=goats head=-5; animal=buffalo digestibility_percent=60 ca=0 ym=6",
            "animal=horses manure_system=pasture share_percent=80")
            .Select(error => (error.Place.Table, error.Place.Column)));

    [Fact]
    public void Tier_2_columns_on_a_Tier_1_row_are_ignored_with_a_warning()
    {
        var response = Estimate(Africa, "animal=sheep live_weight_kg=70");

        Near.Equal(1.17 * 28 * 0.365, response.Figure("Nex"));
        response.Says(Severity.Warning, "typical_animal_mass");
    }

    [Theory]
    [InlineData("intake-body-weight", "", Steer + "dmi_kg_day=20", Steer + "dmi_kg_day=10")]
    [InlineData("intake-body-weight", "", Steer + "dmi_kg_day=17", Steer + "dmi_kg_day=17 animal=dairy_cattle")]
    [InlineData("intake-body-weight", "gpg2000", Steer + "dmi_kg_day=3", Steer + "dmi_kg_day=6")]
    [InlineData("digestibility-range", "", Steer + "digestibility_percent=90", Steer + "digestibility_percent=85")]
    [InlineData("digestibility-range", "ipcc2019", Steer + "feed_class=low_quality_forage",
        Steer + "feed_class=pasture")]
    [InlineData("digestibility-range", "gpg2000", Steer + "digestibility_percent=47", Steer)]
    [InlineData("diet-energy-range", "", Steer + "nema_mj_kg=10", Steer + "nema_mj_kg=6")]
    [InlineData("volatile-solids-intake", "", Steer + "dmi_kg_day=10 volatile_solids=7",
        Steer + "dmi_kg_day=10 volatile_solids=4")]
    [InlineData(
        "excretion-intake",
        "",
        Steer + "dmi_kg_day=10 crude_protein_percent=10 n_excretion_per_head=60",
        Steer + "dmi_kg_day=10 crude_protein_percent=10 n_excretion_per_head=50")]
    [InlineData("dairy-factor-milk-yield", "", "animal=dairy_cattle milk_kg_day=30",
        "animal=dairy_cattle milk_kg_day=17")]
    [InlineData(
        "yearlong-weight-loss",
        "gpg2000",
        Steer + "animal=dairy_cattle milk_kg_day=9 weight_gain_kg_day=-0.1",
        Steer + "animal=dairy_cattle milk_kg_day=9 weight_gain_kg_day=-0.1 days=90")]
    [InlineData(
        "herd-total-and-parts",
        "",
        "animal=sheep head=30; animal=sheep name=ewes head=20; animal=sheep name=lambs head=10",
        "animal=sheep name=rams head=30; animal=sheep name=ewes head=20; animal=sheep name=lambs head=10")]
    [InlineData(
        "herd-total-and-parts",
        "",
        "animal=swine head=30; animal=market_swine head=27; animal=breeding_swine head=3",
        "animal=swine head=5; animal=market_swine head=27; animal=breeding_swine head=3")]
    public void A_check_fires_on_a_doubtful_herd_and_stays_quiet_on_a_sound_one(string code, string edition,
        string doubtful, string sound)
    {
        var finding = Assert.Single(Estimate($"edition={edition} {Europe}", doubtful).Result.Problems,
            problem => problem.Code == code);

        Assert.Equal((Severity.Finding, "livestock"), (finding.Severity, finding.Place.Table));
        Assert.NotEmpty(finding.Section);
        Assert.DoesNotContain(Estimate($"edition={edition} {Europe}", sound).Result.Problems,
            problem => problem.Code == code);
    }

    [Theory]
    [InlineData("anaerobic_lagoon", true)]
    [InlineData("pasture", false)]
    public void Shares_far_from_the_default_are_a_finding(string system, bool fires) =>
        Assert.Equal(
            fires,
            Estimate(Africa, "animal=other_cattle", AllIn + system)
                .Result.Problems.Any(problem => problem.Code == "manure-shares-default"));

    [Fact]
    public void Checks_are_made_only_on_request()
    {
        var request = Request(Europe, Steer + "dmi_kg_day=20");
        request.Options.Checks = false;

        Assert.Empty(Estimate(request).Messages(Severity.Finding));
    }
}
