using static Mizan.Tests.Livestock.Herds;

namespace Mizan.Tests.Livestock;

public class ManureNitrogenTests
{
    // 1000 head that excrete 100,000 kg N.
    private const string Cows = "animal=dairy_cattle n_excretion_per_head=100";
    private const string AllIn = "animal=dairy_cattle share_percent=100 manure_system=";
    private const string Fed = "gross_energy_mj_day=184.5 digestibility_percent=70 crude_protein_percent=15 ym=6";
    private const double Eaten = 10 * 0.15 / 6.25;

    [Theory]
    [InlineData("", "", 3.14286)]
    [InlineData(" ef3=0", "", 0)]
    [InlineData("", "parameter=ef3 value=0", 0)]
    [InlineData(" ef3=0.01", "parameter=ef3 value=0", 1.57143)]
    public void A_dry_lot_gives_its_N2O_and_a_factor_of_0_means_0(string cells, string factors, double tonnes) =>
        Assert.Equal(tonnes,
            Estimate(Europe, Cows, AllIn + "dry_lot" + cells, factors).Counted(Manure, "N2O").EmissionsT, 1e-5);

    [Fact]
    public void Pasture_gives_methane_here_but_its_nitrogen_goes_whole_to_soils()
    {
        var response = Estimate(Africa, "animal=sheep");

        Assert.Equal((0, 0),
            (response.Counted(Manure, "N2O").EmissionsT, response.Counted(Indirect, "N2O").EmissionsT));
        Near.Equal(0.15, response.ManureFactor());
        Near.Equal(1.17 * 28 * 365, response.ManureNitrogen[0].PastureKg.Value);
        Assert.Null(response.ManureNitrogen[0].ManagedKg);
        response.Says(Severity.Assumption, "pasture");
    }

    [Fact]
    public void Daily_spread_gives_no_direct_N2O_but_volatilises_and_loses_only_FracLossMS()
    {
        var response = Estimate(Europe, Cows, AllIn + "daily_spread");

        Assert.Equal(0, response.Counted(Manure, "N2O").EmissionsT);
        Near.Equal(7 * 0.01 * N2OPerN, Assert.Single(response.In(Indirect, "N2O")).EmissionsT);
        Near.Equal(78_000, response.ManureNitrogen[0].ManagedKg.Value);
    }

    [Theory]
    [InlineData("broilers", "poultry_with_litter", 40, 50)]
    [InlineData("broilers", "poultry_without_litter", 55, 55)]
    [InlineData("buffalo", "dry_lot", 30, 40)]
    [InlineData("goats", "dry_lot", 0, 0)]
    public void Losses_come_from_the_corrected_tables_or_their_stand_ins(string animal, string system,
        double volatilised, double lost)
    {
        var balance = Estimate(
            Europe,
            $"animal={animal} n_excretion_per_head=1",
            $"animal={animal} manure_system={system} share_percent=100").NitrogenBalances[0];

        Near.Equal(volatilised * 10, balance.VolatilisedKg);
        Near.Equal(lost * 10, balance.LostKg);
    }

    [Theory]
    [InlineData("ipcc2006", "animal=dairy_cattle region=indian_subcontinent", 0.47 * 275 * 0.365)]
    [InlineData("ipcc2006", "animal=layers_dry", 0.82 * 1.8 * 0.365)]
    [InlineData("ipcc2006", "animal=camels", 0.46 * 217 * 0.365)]
    [InlineData("ipcc2006", "animal=rabbits", 8.1)]
    [InlineData("ipcc2006", "animal=rabbits n_excretion_rate=2", 2 * 1.6 * 0.365)]
    [InlineData("ipcc2006", "animal=other_cattle live_weight_kg=300 dmi_kg_day=6 digestibility_percent=60 ym=6",
        0.63 * 300 * 0.365)]
    [InlineData("gpg2000", "animal=goats", 40)]
    [InlineData("gpg2000", "animal=buffalo", 40)]
    [InlineData("gpg2000", "animal=other_cattle age_years=0-1", 40 * 0.3)]
    [InlineData("gpg2000", "animal=other_cattle age_years=0-1 n_excretion_per_head=20", 20)]
    [InlineData("gpg2000", "animal=other_cattle age_years=0-1 n_intake_kg_year=50", 50 * 0.93)]
    [InlineData("gpg2000", "animal=other_cattle " + Fed, 40)]
    [InlineData("ipcc2006", "animal=dairy_cattle milk_kg_day=15 " + Fed, (Eaten - (15 * 0.035 / 6.38)) * 365)]
    [InlineData("ipcc2006", "animal=other_cattle milk_kg_day=5 weight_gain_kg_day=0 " + Fed, Eaten * 365)]
    [InlineData("ipcc2006", "animal=dairy_cattle milk_kg_day=15 n_retention_fraction=0.25 " + Fed, Eaten * 0.75 * 365)]
    [InlineData("ipcc2006", "animal=buffalo milk_kg_day=5 " + Fed, Eaten * 0.93 * 365)]
    [InlineData("ipcc2019", "animal=market_swine weight_gain_kg_day=0.7 " + Fed, Eaten * 0.7 * 365)]
    [InlineData("ipcc2019", "animal=market_swine weight_gain_kg_day=0.7 growth_stage=40_to_80_kg " + Fed,
        (Eaten - (0.7 * 0.024)) * 365)]
    [InlineData(
        "ipcc2019", "animal=layers_dry weight_gain_kg_day=0.002 egg_g_day=50 " + Fed,
        (Eaten - (0.028 * 0.002) - (0.0185 * 0.05)) * 365)]
    public void Excretion_takes_the_best_equation_that_the_row_allows(string edition, string herd, double perHead) =>
        Near.Equal(perHead, Estimate($"edition={edition} {Africa}", herd).Figure("Nex"));

    [Fact]
    public void Undivided_swine_with_a_mass_and_shares_take_the_corrected_rate_of_their_own() => Near.Equal(
        1.47 * 30 * 0.365,
        Estimate(Africa, "animal=swine typical_animal_mass=30", "animal=swine manure_system=dry_lot share_percent=100")
            .Figure("Nex"));

    [Fact]
    public void A_gain_of_one_kg_retains_a_few_hundredths_of_a_kg_of_nitrogen()
    {
        var response = Estimate(
            Europe,
            $"animal=other_cattle live_weight_kg=300 mature_weight_kg=600 sex=castrate weight_gain_kg_day=1 {Fed}");

        Near.Equal((268 - (7.03 * 22.02 * Math.Pow(0.5, 0.75))) / 1000 / 6.25, response.Figure("N_retained"));
        Assert.InRange(response.Figure("N_retained"), 0.02, 0.03);
    }

    [Fact]
    public void A_national_excretion_replaces_Equation_10_30_and_the_young_factor_but_not_crude_protein()
    {
        const string National = "parameter=n_excretion_per_head value=33";

        Assert.Equal(
            33, Estimate(Africa, "animal=other_cattle dmi_kg_day=6 digestibility_percent=60 ym=6", factors: National)
                .Figure("Nex"));
        Assert.Equal(33, Estimate("edition=gpg2000 " + Africa, "animal=other_cattle age_years=0-1", factors: National)
            .Figure("Nex"));
        Near.Equal(Eaten * 365, Estimate(Africa, "animal=other_cattle " + Fed, factors: National).Figure("Nex"));
    }

    [Fact]
    public void Default_shares_are_used_as_printed_and_a_system_with_no_EF3_is_left_out_of_that_source_only()
    {
        // Africa's dairy cattle: 83% pasture, 6% burned, 5% spread daily, 4% other and 1% solid storage, which make
        // 99%.
        var response = Estimate(Africa, Cows);

        Near.Equal(1 * 0.005 * N2OPerN, response.Counted(Manure, "N2O").EmissionsT);
        Assert.Equal(["", "NE"], response.In(Manure, "N2O").Select(estimate => estimate.Notation));
        Near.Equal(83_000 + 3000, response.ManureNitrogen[0].PastureKg.Value);
        Near.Equal((5000 * 0.78) + 4000 + (1000 * 0.6), response.ManureNitrogen[0].ManagedKg.Value);
        Near.Equal(3000, response.NitrogenBalances[0].BurnedDungKg);
        Near.Equal(1000, response.NitrogenBalances[0].UnallocatedKg);
    }

    [Theory]
    [InlineData("animal=broilers", "NE")]
    [InlineData("animal=broilers head=NO", "NO")]
    [InlineData("animal=broilers produced=IE", "IE")]
    public void Unknown_nitrogen_is_unknown_in_every_source_and_to_soils(string herd, string notation)
    {
        var response = Estimate(Africa, herd);

        var handed = Assert.Single(response.ManureNitrogen);
        string[] keys = [response.In(Manure, "N2O").Single().Notation, response.In(Indirect, "N2O").Single().Notation,
            handed.ManagedKg.Notation, handed.PastureKg.Notation];
        Assert.All(keys, key => Assert.Equal(notation, key));
        Assert.Equal(notation == "NE", response.Messages(Severity.Warning).Count > 0);
    }

    [Fact]
    public void The_most_specific_set_of_shares_serves_and_an_idle_one_is_a_warning()
    {
        var response = Estimate(
            Europe,
            $"{Cows} name=a year=2020; {Cows} name=a year=2021; {Cows} name=b year=2021; {Cows} name=b year=2022",
            $"{AllIn}dry_lot name=a year=2020; {AllIn}solid_storage name=a; {AllIn}daily_spread year=2021; {AllIn}pasture; {AllIn}pasture name=c");

        Assert.Equal(
            ["dry_lot", "solid_storage", "daily_spread", "pasture"],
            response.In(Manure, "N2O")
                .Select(estimate => estimate.Figures.Single(figure => figure.Symbol == "N_MS").Of));
        Assert.Equal("dairy_cattle/c",
            Assert.Single(response.Result.Problems, problem => problem.Severity == Severity.Warning).Subject);
    }

    [Fact]
    public void Shares_in_factors_serve_where_the_manure_table_has_none_and_raise_the_tier()
    {
        var estimate = Estimate(Europe, "animal=dairy_cattle",
            factors: "parameter=manure_system_share manure_system=dry_lot value=102")
            .Counted(Manure, "N2O");

        Near.Equal(0.48 * 600 * 0.365 * 1.02 * 0.02 * N2OPerN, estimate.EmissionsT);
        Assert.Equal(2, estimate.Tier);
    }

    [Theory]
    [InlineData("solid_storage", 60_000 + 7000, false)]
    [InlineData("dry_lot", 70_000, true)]
    public void Bedding_adds_to_solid_storage_with_no_loss(string system, double available, bool warned)
    {
        var response = Estimate(Europe, Cows, $"{AllIn}{system} bedding_n_kg_head=7");

        Near.Equal(available, response.ManureNitrogen[0].ManagedKg.Value);
        Assert.Equal(warned, response.Messages(Severity.Warning).Count > 0);
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(15, true)]
    public void Leaching_needs_a_national_fraction_and_losses_past_their_total_are_a_warning(double percent,
        bool warned)
    {
        var response = Estimate(Europe, Cows, $"{AllIn}solid_storage frac_leach_ms={percent}");

        Near.Equal(percent * 0.0075 * N2OPerN, response.Counted(Indirect, "N2O", "leached").EmissionsT);
        Near.Equal(60_000, response.ManureNitrogen[0].ManagedKg.Value);
        Assert.Equal(
            warned,
            response.Messages(Severity.Warning)
                .Exists(message => message.Contains("exceeds frac_loss_ms", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("solid_storage", 30, 2, 30 + 2 + (4 * 1.0))]
    [InlineData("solid_storage frac_loss_ms=50", 30, 2, 50)]
    [InlineData("anaerobic_digester crust=yes", 48, 0, 48 + (4 * 0.06))]
    [InlineData("anaerobic_digester digestate_storage=gastight_poor", 5, 0, 5 + (4 * 0.06))]
    [InlineData("other", 0, 0, 0)]
    public void Under_2019_the_loss_is_the_sum_of_its_paths_with_EF3_four_times(string system, double gas,
        double leached, double lost)
    {
        var response = Estimate("edition=ipcc2019 moisture=dry " + Europe, Cows, AllIn + system);

        Near.Equal(gas * 0.005 * N2OPerN, response.Counted(Indirect, "N2O", "volatilised").EmissionsT);
        Near.Equal(leached * 0.011 * N2OPerN, response.Counted(Indirect, "N2O", "leached").EmissionsT);
        Near.Equal((100 - lost) * 1000, response.ManureNitrogen[0].ManagedKg.Value);
    }

    [Fact]
    public void Under_2019_codigestates_add_their_nitrogen_to_a_digester() => Near.Equal(
        120 * 0.0006 * N2OPerN,
        Estimate(
            "edition=ipcc2019 " + Europe, Cows, AllIn + "anaerobic_digester codigestate_n_kg_head=20")
                .Counted(Manure, "N2O").EmissionsT);

    [Fact]
    public void GPG2000_hands_over_gross_nitrogen_and_burned_dung_is_a_memo_item()
    {
        var response = Estimate(
            "edition=gpg2000 " + Africa,
            Cows,
            "animal=dairy_cattle manure_system=solid_storage share_percent=80 bedding_n_kg_head=7; animal=dairy_cattle manure_system=burned_for_fuel share_percent=20");

        var handed = Assert.Single(response.ManureNitrogen);
        Assert.Equal(
            (100_000, 80_000, 10_000, 10_000),
            (handed.ExcretedKg.Value, handed.ManagedKg.Value, handed.PastureKg.Value, handed.BurnedDungKg.Value));
        Near.Equal(80 * 0.02 * N2OPerN, response.Counted(Manure, "N2O").EmissionsT);
        Near.Equal(
            10 * 0.007 * N2OPerN,
            Assert.Single(response.Result.Estimates, estimate => estimate.Standing == Standing.Memo).EmissionsT);
        Assert.Empty(response.In(Indirect, "N2O"));
    }

    [Theory]
    [InlineData("ipcc2006")]
    [InlineData("gpg2000")]
    public void A_soil_factor_on_a_manure_row_goes_to_soils_with_that_rows_nitrogen_only(string edition)
    {
        var response = Estimate(
            $"edition={edition} {Europe}",
            Cows,
            "animal=dairy_cattle manure_system=pasture share_percent=40 ef3_prp=0.004; animal=dairy_cattle manure_system=dry_lot share_percent=60");

        var handed = Assert.Single(response.ManureNitrogen,
            message => message.Row.Factors.Any(factor => factor.Parameter == "ef3_prp"));
        Assert.Equal(40_000, handed.PastureKg.Value);
        Assert.Null(handed.ManagedKg);
    }

    [Theory]
    [InlineData("ipcc2006", "2006 Eq 10.27")]
    [InlineData("ipcc2019", "2019 Eq 10.28")]
    public void A_step_cites_the_number_that_its_edition_prints(string edition, string equation)
    {
        var request = Request($"edition={edition} {Europe}", Cows, AllIn + "dry_lot");
        request.Options.DerivationYears.Add(2020);

        Assert.Equal(equation,
            Estimate(request).Result.Derivation.Steps.Single(step => step.Symbol == "N2O_G").Equation);
    }
}
