using static Mizan.Tests.Livestock.Herds;

namespace Mizan.Tests.Livestock;

public class EntericTests
{
    // REM and REG at 60% digestibility, by Equations 10.14 and 10.15.
    private const double Rem60 = 1.123 - 0.24552 + 0.040536 - (25.4 / 60);
    private const double Reg60 = 1.164 - 0.3096 + 0.047088 - (37.4 / 60);
    private const string Steer =
        "animal=other_cattle live_weight_kg=400 feeding_situation=stall digestibility_percent=60 ym=6.5";
    private const string Ewe =
        "animal=sheep live_weight_kg=50 feeding_situation=grazing_hilly digestibility_percent=60 ym_class=adult";
    private const string Fed = "digestibility_percent=60 live_weight_kg=400 gross_energy_mj_day=55.65";

    private static readonly double Metabolic400 = Math.Pow(400, 0.75);
    private static readonly double EweMaintenance = 0.217 * Math.Pow(50, 0.75);

    [Theory]
    [InlineData("ipcc2006", "region=north_america", "dairy_cattle", 128)]
    [InlineData("ipcc2006", "region=oceania", "dairy_cattle", 100)]
    [InlineData("ipcc2006", "region=middle_east", "dairy_cattle", 46)]
    [InlineData("ipcc2006", "region=russian_federation", "dairy_cattle", 99)]
    [InlineData("ipcc2006", "development=developed", "swine", 1.5)]
    [InlineData("gpg2000", "region=africa", "dairy_cattle", 36)]
    [InlineData("ipcc2019", "region=asia", "buffalo", 76)]
    [InlineData("ipcc2019", "region=africa productivity=high", "dairy_cattle", 86)]
    [InlineData("ipcc2019", "region=africa development=developed", "sheep", 5)]
    [InlineData("ipcc2019", "region=africa productivity=high", "sheep", 9)]
    [InlineData("ipcc2019", "development=developed", "goats", 9)]
    [InlineData("ipcc2019", "region=africa", "ostrich", 5)]
    public void Tier_1_takes_the_corrected_table(string edition, string settings, string animal, double factor)
    {
        var estimate = Estimate($"edition={edition} {settings}", $"animal={animal}").Counted(Enteric, "CH4");

        Assert.Equal((factor, 1, animal), (estimate.EmissionsT, estimate.Tier, estimate.Source));
    }

    [Theory]
    [InlineData("dairy_cattle", "a.i", "a.i")]
    [InlineData("mules_asses", "g", "g")]
    [InlineData("geese", "j", "i")]
    [InlineData("ostrich", "j", "j")]
    [InlineData("llamas", "j", "j")]
    public void Each_animal_has_its_code(string animal, string enteric, string manure) => Assert.Equal(
        [$"3.A.1.{enteric}", $"3.A.2.{manure}", "3.C.6"], Estimate(Africa, $"animal={animal}")
            .Result.Estimates.Select(estimate => estimate.Category).Distinct());

    [Fact]
    public void Birds_have_no_method_and_no_warning_but_rabbits_lack_a_factor()
    {
        var response = Estimate(Europe, "animal=broilers; animal=rabbits");

        Assert.Equal([("NE", true), ("NE", false)],
            response.In(Enteric, "CH4").Select(estimate => (estimate.Notation, estimate.NoMethod)));
        Assert.Equal("rabbits",
            Assert.Single(response.Result.Problems, problem => problem.Arguments.Contains("enteric_ef")).Subject);
    }

    [Fact]
    public void A_scaled_factor_borrows_the_default_and_never_the_users_value()
    {
        var response = Estimate(
            Africa, "animal=llamas scaled_from=alpacas typical_animal_mass=130",
            factors: "parameter=enteric_ef animal=alpacas value=99");

        Near.Equal(8 * Math.Pow(130.0 / 65, 0.75), response.EntericFactor());
        response.Says(Severity.Assumption, "approximate");
    }

    [Theory]
    [InlineData("gpg2000", "llamas")]
    [InlineData("ipcc2006", "ostrich")]
    public void Nothing_is_scaled_under_GPG2000_or_for_a_bird(string edition, string animal) => Assert.Equal(
        "NE", Estimate($"edition={edition} {Africa}", $"animal={animal} scaled_from=horses typical_animal_mass=130")
            .In(Enteric, "CH4")[0].Notation);

    [Fact]
    public void A_season_scales_every_result_once()
    {
        var (year, season) = (Estimate(Europe, Steer), Estimate(Europe, Steer + " days=73"));

        Assert.All(
            year.Result.Estimates.Zip(season.Result.Estimates), pair =>
                Near.Equal(pair.First.EmissionsT / 5, pair.Second.EmissionsT));
        Near.Equal(year.ManureNitrogen[0].ManagedKg.Value / 5, season.ManureNitrogen[0].ManagedKg.Value);
    }

    [Theory]
    [InlineData("ipcc2006", "", 0.322)]
    [InlineData("ipcc2006", "sex=intact_male", 0.370)]
    [InlineData("ipcc2006", "sex=intact_male maintenance_class=non_lactating", 0.322)]
    [InlineData("ipcc2006", "winter_temperature_c=-10", 0.322 + (0.0048 * 30))]
    [InlineData("ipcc2006", "winter_temperature_c=25", 0.322)]
    [InlineData("gpg2000", "sex=intact_male winter_temperature_c=-10", 0.322)]
    public void The_maintenance_coefficient_follows_from_the_row(string edition, string cells, double cfi) =>
        Near.Equal(cfi * Metabolic400 / Rem60 / 0.6, Estimate($"edition={edition}", $"{Steer} {cells}").Figure("GE"));

    [Theory]
    [InlineData("female", 0.8, 0.322)]
    [InlineData("castrate", 1.0, 0.322)]
    [InlineData("intact_male", 1.2, 0.370)]
    public void Growth_goes_over_REG_with_the_coefficient_of_the_sex(string sex, double c, double cfi)
    {
        var growth = 22.02 * Math.Pow(400 / (c * 550), 0.75) * Math.Pow(0.7, 1.097);

        var response = Estimate("", $"{Steer} sex={sex} mature_weight_kg=550 weight_gain_kg_day=0.7");

        Near.Equal(((cfi * Metabolic400 / Rem60) + (growth / Reg60)) / 0.6, response.Figure("GE"));
    }

    [Fact]
    public void A_milking_cows_loss_of_weight_frees_energy_over_REM()
    {
        var response = Estimate(
            "edition=gpg2000",
            Steer.Replace("other_", "dairy_",
                StringComparison.Ordinal) + " milk_kg_day=10 weight_gain_kg_day=-0.5 days=90");

        Near.Equal(((0.335 * Metabolic400) + (10 * 3.07) - (19.7 * 0.5)) / Rem60 / 0.6, response.Figure("GE"));
    }

    [Fact]
    public void Other_cattle_free_four_fifths_of_the_energy_of_an_equal_gain()
    {
        var freed = 0.8 * 22.02 * Math.Pow(400.0 / 500, 0.75) * Math.Pow(0.3, 1.097);

        var response =
            Estimate("edition=gpg2000", Steer + " sex=castrate mature_weight_kg=500 weight_gain_kg_day=-0.3 days=90");

        Near.Equal(((0.322 * Metabolic400) - freed) / Rem60 / 0.6, response.Figure("GE"));
    }

    [Theory]
    [InlineData(0.9, 0.077)]
    [InlineData(1.4, (0.126 * 0.4) + (0.077 * 0.6))]
    [InlineData(2, 0.126)]
    public void A_ewes_activity_goes_by_weight_her_wool_over_REG_and_her_lambs_by_the_share_that_gives_birth(
        double lambs, double pregnancy)
    {
        var upkeep = EweMaintenance + (0.024 * 50) + (0.8 * 5 * 20 / 365 * 4.6) + (0.8 * pregnancy * EweMaintenance);

        var response =
            Estimate("", $"{Ewe} pregnant_percent=80 lambs_per_ewe={lambs} litter_gain_kg=20 wool_kg_year=3");

        Near.Equal(((upkeep / Rem60) + (24.0 * 3 / 365 / Reg60)) / 0.6, response.Figure("GE"));
        Near.Equal(response.Figure("GE") * 0.065 * 365 / 55.65, response.EntericFactor());
    }

    [Fact]
    public void Milk_wins_over_litter_gain_and_a_given_pregnancy_coefficient_serves_triplets() => Near.Equal(
        (EweMaintenance + 1.2 + (0.5 * 4.6) + (0.15 * EweMaintenance)) / Rem60 / 0.6,
        Estimate("", $"{Ewe} milk_kg_day=0.5 litter_gain_kg=20 pregnant_percent=100 lambs_per_ewe=2.5 c_pregnancy=0.15")
            .Figure("GE"));

    [Fact]
    public void A_lambs_gain_is_spread_over_365_days_whatever_the_days_of_its_row()
    {
        var growth = (35 - 15) * (4.4 + (0.5 * 0.32 * (15 + 35))) / 365;

        var response = Estimate("", $"{Ewe} sex=castrate weaning_weight_kg=15 final_weight_kg=35 days=120");

        Near.Equal(((((0.236 * Math.Pow(50, 0.75)) + 1.2) / Rem60) + (growth / Reg60)) / 0.6, response.Figure("GE"));
    }

    [Fact]
    public void Goats_are_Tier_2_under_2019_only()
    {
        const string Goat =
            "animal=goats live_weight_kg=40 feeding_situation=grazing_flat digestibility_percent=60 milk_kg_day=1";
        var grossEnergy = ((0.315 * Math.Pow(40, 0.75)) + (0.019 * 40) + 3) / Rem60 / 0.6;

        var (refined, older) = (Estimate("edition=ipcc2019 " + Africa, Goat), Estimate(Africa, Goat));

        Near.Equal(grossEnergy * 0.055 * 365 / 55.65, refined.EntericFactor());
        Assert.Equal(5, older.EntericFactor());
        older.Says(Severity.Warning, "typical_animal_mass");
    }

    [Theory]
    [InlineData("gross_energy_mj_day=100 dmi_kg_day=8 nema_mj_kg=6", 100)]
    [InlineData("dmi_kg_day=8 nema_mj_kg=6", 8 * 18.45)]
    public void The_most_direct_intake_wins(string cells, double grossEnergy) =>
        Near.Equal(grossEnergy, Estimate("", $"{Steer} {cells}").Figure("GE"));

    public static TheoryData<string, string, double> PredictedIntakes => new()
    {
        { "ipcc2006", "animal=other_cattle weight_gain_kg_day=1", Metabolic400 * ((0.2444 * 6) - (0.0111 * 36) - 0.472) / 6 },
        { "ipcc2006", "animal=other_cattle", Metabolic400 * ((0.0119 * 36) + 0.1938) / 6 },
        { "ipcc2006", "animal=dairy_cattle weight_gain_kg_day=1", 5.4 * 400 / 500 / 0.4 },
        { "ipcc2019", "animal=dairy_cattle milk_kg_day=20 milk_fat_percent=3.5", (0.0185 * 400) + (0.305 * ((0.4324 * 20) + (16.216 * 0.7))) },
        { "ipcc2019", "animal=other_cattle ym_class=feedlot sex=castrate weight_gain_kg_day=1", 3.83 + (0.0143 * 400 * 0.96) },
        { "ipcc2019", "animal=other_cattle ym_class=feedlot_steam_flaked sex=female", 3.184 + (0.01536 * 400 * 0.96) },
        { "ipcc2019", "animal=other_cattle weight_gain_kg_day=1", Metabolic400 * ((0.0582 * 6) - (0.00266 * 36) - 0.0869) / (0.239 * 6) },
        { "ipcc2019", "animal=other_cattle weight_gain_kg_day=1 age_years=0-1", Metabolic400 * ((0.0582 * 6) - (0.00266 * 36) - 0.1128) / (0.239 * 6) },
        { "ipcc2019", "animal=other_cattle forage_quality=average milk_kg_day=3", 400 * 0.025 },
    };

    [Theory]
    [MemberData(nameof(PredictedIntakes))]
    public void Intake_is_predicted_by_the_equation_that_fits_the_cattle(string edition, string cells,
        double dryMatter) =>
        Near.Equal(
            dryMatter * 18.45,
            Estimate($"edition={edition}", $"{cells} live_weight_kg=400 digestibility_percent=60 nema_mj_kg=6 ym=6.5")
                .Figure("GE"));

    [Fact]
    public void GPG2000_ignores_the_net_energy_of_the_diet() =>
        Near.Equal(0.322 * Metabolic400 / Rem60 / 0.6,
            Estimate("edition=gpg2000", Steer + " nema_mj_kg=6").Figure("GE"));

    [Theory]
    [InlineData("ym_class=forage", 10 * 23.3 / 1000 * 365)]
    [InlineData("ym_class=milk_fed", 0)]
    [InlineData("ym_class=forage ym=6", 10 * 18.45 * 0.06 * 365 / 55.65)]
    public void Under_2019_an_intake_in_dry_matter_takes_the_methane_yield_unless_Ym_is_given(string cells,
        double factor) => Near.Equal(
        factor, Estimate("edition=ipcc2019",
            $"animal=buffalo dmi_kg_day=10 digestibility_percent=60 live_weight_kg=400 {cells}")
            .EntericFactor());

    [Theory]
    [InlineData("ipcc2006", "animal=dairy_cattle ym_class=dairy_high", 6.5)]
    [InlineData("ipcc2006", "animal=other_cattle ym_class=feedlot_steam_flaked", 3)]
    [InlineData("ipcc2006", "animal=sheep ym_class=low_intake", 6.5)]
    [InlineData("ipcc2019", "animal=other_cattle ym_class=grazing", 7)]
    [InlineData("ipcc2019", "animal=dairy_cattle ym_class=dairy milk_kg_day=13", 6.5)]
    [InlineData("ipcc2019", "animal=dairy_cattle ym_class=dairy milk_kg_day=14", 6.3)]
    [InlineData("ipcc2019", "animal=dairy_cattle ym_class=dairy milk_kg_day=24", 6)]
    [InlineData("ipcc2019", "animal=sheep", 6.7)]
    [InlineData("ipcc2019", "animal=sheep ym_class=milk_fed", 0)]
    [InlineData("ipcc2019", "animal=other_cattle ym_class=milk_fed", 0)]
    [InlineData("gpg2000", "animal=other_cattle ym_class=mixed_ration", 7)]
    [InlineData("gpg2000", "animal=other_cattle ym_class=grazing region=asia", 6)]
    [InlineData("gpg2000", "animal=sheep ym_class=lamb", 6)]
    [InlineData("gpg2000", "animal=sheep ym_class=lamb digestibility_percent=70", 5)]
    public void A_Ym_class_of_any_edition_is_read_in_all(string edition, string cells, double ym) =>
        Near.Equal(ym * 3.65, Estimate($"edition={edition} {Africa}", $"{Fed} {cells}").EntericFactor());

    [Fact]
    public void A_Ym_class_that_the_edition_has_no_value_for_is_not_estimated()
    {
        var response = Estimate("edition=gpg2000 " + Africa, $"{Fed} animal=other_cattle ym_class=feedlot");

        Assert.Equal("NE", Assert.Single(response.In(Enteric, "CH4")).Notation);
        response.Says(Severity.Warning, "no ym");
    }

    [Fact]
    public void Results_on_the_row_need_no_inputs_but_results_in_factors_replace_only_defaults()
    {
        const string National =
            "parameter=enteric_ef value=1; parameter=manure_ch4_ef value=1; parameter=volatile_solids value=1";

        var own = Estimate(Europe,
            "animal=other_cattle digestibility_percent=60 enteric_ef=50 manure_ch4_ef=4 n_excretion_per_head=30");
        var (plain, national) = (Estimate(Europe, Steer), Estimate(Europe, Steer, factors: National));

        Assert.Equal((50, 4, 30), (own.EntericFactor(), own.ManureFactor(), own.Figure("Nex")));
        Assert.Equal((plain.EntericFactor(), plain.ManureFactor()),
            (national.EntericFactor(), national.ManureFactor()));
        Assert.Equal(2, plain.Counted(Enteric, "CH4").Tier);
    }
}
