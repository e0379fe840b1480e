using static Mizan.Tests.Livestock.Herds;

namespace Mizan.Tests.Livestock;

public class PublishedCaseTests
{
    [Fact]
    public void Broilers_that_live_60_days_give_the_chapters_average_population()
    {
        var response = Estimate(Europe, "animal=broilers produced=60000 days_alive=60");

        Assert.Equal(9863, response.Counted(Manure, "CH4").Activity.Value, 0.5);
    }

    [Fact]
    public void The_annex_herds_give_the_published_Tier_2_enteric_factors()
    {
        var cases = Repository.Cases("livestock/ipcc2006-tier2-enteric.csv");

        Assert.Equal(39, cases.Count);
        Assert.All(cases, row =>
        {
            var response = Estimate(
                $"region={row["region"]}",
                $"animal={(row["subcategory"] == "dairy_cows" ? "dairy" : "other")}_cattle {Cells(row)}");

            Assert.Equal(row.Number("exact_ge")!.Value, response.Figure("GE"), 0.001);
            Assert.Equal(row.Number("exact_ef")!.Value, response.EntericFactor(), 0.001);
            Assert.Equal(
                row["reproduces"] == "yes",
                Math.Abs(row.Number("published_ef")!.Value - response.EntericFactor()) <= row.Number("tolerance"));
        });
    }

    [Fact]
    public void Equation_10_23_with_the_defaults_gives_all_798_cells_of_Table_10_14()
    {
        var cases = Repository.Cases("livestock/ipcc2006-manure-ch4.csv");
        var solids = Edition.Ipcc2006.Tabled("volatile_solids").ToList();

        Assert.Equal(798, cases.Count);
        Assert.All(cases, row =>
        {
            // Giving the default VS on the row is what switches it from the table to the equation.
            var (region, animal) = (row["region"], row["animal"]);
            var vs = solids.Single(entry => entry.Describe() == $"animal={animal}, region={region}").Value;
            var settings = $"region={region} temperature_c={row["temperature_c"]}";
            var factor = Estimate(settings, $"animal={animal} volatile_solids={vs}").ManureFactor();

            // The annex rounds its inputs, most of all for these two series.
            var tolerance = region == "north_america" && animal is "dairy_cattle" or "breeding_swine" ? 1.7 : 0.8;
            Assert.Equal(row.Number("exact_ef")!.Value, factor, 0.001);
            Assert.Equal(row.Number("published_ef")!.Value, factor, tolerance);
            Near.Equal(row.Number("published_ef")!.Value, Estimate(settings, $"animal={animal}").ManureFactor());
        });
    }

    [Theory]
    [InlineData("sheep", "developed", 10, 1, 0.19)]
    [InlineData("goats", "developing", 20, 1.5, 0.17)]
    [InlineData("camels", "developing", 27, 2, 2.56)]
    [InlineData("horses", "developed", 20, 1.5, 2.34)]
    [InlineData("mules_asses", "developing", 10, 1, 0.6)]
    [InlineData("turkeys", "developed", 20, 1.5, 0.09)]
    [InlineData("broilers", "developing", 20, 1.5, 0.02)]
    [InlineData("reindeer", "developed", 10, 2, 0.36)]
    [InlineData("mink_polecat", "developed", 10, 8, 0.68)]
    [InlineData("ostrich", "developed", 10, 8, 5.67)]
    public void Table_10A_9_gives_the_factors_of_the_other_species(
        string animal, string development, int celsius, double mcf, double published)
    {
        var response = Estimate(
            $"development={development} temperature_c={celsius}", $"animal={animal}",
                $"animal={animal} manure_system=other share_percent=100 mcf={mcf}");

        Assert.Equal(published, response.ManureFactor(), 0.01);
    }

    [Fact]
    public void Cattle_in_eight_countries_give_FAOs_nitrogen_on_pasture_and_for_soils() =>
        Assert.All(Repository.Cases("livestock/faostat-nitrogen-2017.csv"), row =>
        {
            var response = Estimate(
                $"region={row["region"]}",
                Cells(row),
                factors: "parameter=bedding_n_kg_head animal=dairy_cattle value=7; parameter=bedding_n_kg_head animal=other_cattle value=4");

            var handed = Assert.Single(response.ManureNitrogen);
            Near.Equal(row.Number("published_n_pasture_kg")!.Value, handed.PastureKg.Value, 1e-6);
            Near.Equal(row.Number("published_n_available_kg")!.Value, handed.ManagedKg.Value, 1e-6);
        });

    [Fact]
    public void Italys_dairy_cows_give_its_reported_enteric_methane_and_direct_N2O()
    {
        // Italy's 2025 submission, Tables 3.A and 3.B(b), for 2023.
        (string System, double Kg)[] flows =
            [("liquid_slurry", 86_458_270), ("solid_storage", 48_737_218), ("anaerobic_digester", 31_871_129),
                ("pasture", 12_210_227)];
        var total = flows.Sum(flow => flow.Kg);

        var response = Estimate(
            Europe + " crust=yes",
            $"animal=dairy_cattle head=1574406 gross_energy_mj_day=366.43194 ym=5.9691418 manure_ch4_ef=23.7 n_excretion_per_head={total / 1_574_406}",
            string.Join(
                ';', flows.Select(
                    flow => $"animal=dairy_cattle manure_system={flow.System} share_percent={flow.Kg / total * 100}")));

        Near.Equal(143.46069, response.Counted(Enteric, "CH4").ImpliedFactor.Value, 1e-6);
        Near.Equal(225_865.37, response.Counted(Enteric, "CH4").EmissionsT, 1e-6);
        Near.Equal(1062.2503, response.Counted(Manure, "N2O").EmissionsT, 1e-6);
    }

    [Fact]
    public void Italys_sheep_give_its_reported_direct_N2O()
    {
        var response = Estimate(
            Europe,
            "animal=sheep head=6497003 n_excretion_per_head=16.2",
            "animal=sheep manure_system=solid_storage share_percent=10; animal=sheep manure_system=pasture share_percent=90");

        Near.Equal(82.69757, response.Counted(Manure, "N2O").EmissionsT, 1e-6);
    }

    [Fact]
    public void Italys_nitrogen_losses_give_its_reported_indirect_N2O()
    {
        // 400,000 t of N, with the fractions that make Italy's 156,844,392 kg volatilised and 4,226,316 kg leached.
        var response = Estimate(
            Europe,
            "animal=other_cattle head=4000000 n_excretion_per_head=100 frac_gas_ms=39.211098 frac_leach_ms=1.056579",
            "animal=other_cattle manure_system=solid_storage share_percent=100");

        Near.Equal(2464.6976, response.Counted(Indirect, "N2O", "volatilised").EmissionsT, 1e-6);
        Near.Equal(49.81015, response.Counted(Indirect, "N2O", "leached").EmissionsT, 1e-6);
    }

    [Theory]
    [InlineData("Cambodia", "1994", 162.75, 163.224, 172.088)]
    [InlineData("Kenya", "2000", 512, 508.029, 548.174)]
    [InlineData("Kenya", "2005", 605, 597.850, 635.699)]
    public void National_herds_give_the_enteric_methane_reported_under_GPG2000(
        string country, string year, double published, double gpg2000, double ipcc2006)
    {
        var rows = Repository.Cases("livestock/gpg2000-national-herds.csv")
            .FindAll(row => row["country"] == country && row["year"] == year);
        double Kilotonnes(string edition) =>
            Estimate($"edition={edition} region={rows[0]["region"]} development=developing",
                string.Join(';', rows.Select(Cells)))
            .In(Enteric, "CH4").Sum(estimate => estimate.EmissionsT) / 1000;

        Near.Equal(published, Kilotonnes("gpg2000"), 0.02);
        Assert.Equal(gpg2000, Kilotonnes("gpg2000"), 0.001);
        Assert.Equal(ipcc2006, Kilotonnes("ipcc2006"), 0.001);
    }

    [Fact]
    public void Mature_males_give_the_factors_of_1996_Table_A_2_under_GPG2000() =>
        Assert.All(Repository.Cases("livestock/gpg2000-mature-males.csv"), row =>
        {
            var factor = Estimate("edition=gpg2000", $"animal=other_cattle sex=intact_male {Cells(row)}")
                .EntericFactor();

            Assert.Equal(row.Number("exact_ef")!.Value, factor, 0.001);
            Near.Equal(row.Number("published_ef")!.Value, factor, 0.03);
        });

    [Theory]
    [InlineData("dairy_cattle", 10, 7, 7.592)]
    [InlineData("dairy_cattle", 20, 16, 16.241)]
    [InlineData("dairy_cattle", 27, 27, 26.607)]
    [InlineData("buffalo", 10, 1, 1.349)]
    [InlineData("buffalo", 20, 2, 1.798)]
    [InlineData("buffalo", 27, 3, 3.424)]
    public void Equation_4_17_with_the_1996_MCFs_gives_Asias_cells_of_1996_Table_4_6(string animal, int celsius,
        double published, double exact)
    {
        (string System, int Share)[] shares = animal == "buffalo"
            ? [("dry_lot", 41), ("pasture", 50), ("daily_spread", 4), ("burned_for_fuel", 5)]
            : [("anaerobic_lagoon", 4), ("liquid_slurry", 38), ("pasture", 20), ("daily_spread", 29),
                ("anaerobic_digester", 2),
            ("burned_for_fuel", 7)];

        var factor = Estimate(
            $"edition=gpg2000 region=asia temperature_c={celsius}",
            $"animal={animal}",
            string.Join(';',
                shares.Select(share => $"animal={animal} manure_system={share.System} share_percent={share.Share}")),
            """
            parameter=mcf manure_system=anaerobic_lagoon value=90; parameter=mcf manure_system=anaerobic_digester value=10;
            parameter=mcf manure_system=burned_for_fuel value=10; parameter=mcf manure_system=liquid_slurry temperature_band=cool value=10;
            parameter=mcf manure_system=liquid_slurry temperature_band=temperate value=35;
            parameter=mcf manure_system=liquid_slurry temperature_band=warm value=65
            """).ManureFactor();

        Assert.Equal(exact, factor, 0.001);
        Assert.Equal(published, factor, 0.6);
    }

    [Theory]
    [InlineData("live_weight_kg=400 cfi=0.335 ca=0.28 pregnant_percent=100", 139.313)]
    [InlineData("live_weight_kg=450 ca=0.23", 130.374)]
    public void The_UNFCCCs_training_herds_give_its_gross_energy(string cells, double grossEnergy) =>
        Assert.Equal(
            grossEnergy, Estimate("edition=gpg2000",
                $"animal=other_cattle digestibility_percent=60 ym=6 {cells}").Figure("GE"), 0.001);

    [Fact]
    public void The_UNFCCCs_young_training_herd_gives_its_energy_for_growth() =>
        Assert.Equal(4.0145, Mizan.Livestock.Equations.NetEnergy.CattleGrowth(230, 0.9, 425, 0.3).Value, 0.001);

    [Fact]
    public void The_dairy_cows_of_2019_Table_10A_1_give_its_methane_solids_and_nitrogen() =>
        Assert.All(Repository.Cases("livestock/ipcc2019-dairy-cows.csv"), row =>
        {
            var response = Estimate("edition=ipcc2019", $"animal=dairy_cattle {Cells(row)}");
            var tonnes = row.Number("live_weight_kg")!.Value / 1000;
            var (solids, nitrogen) = (response.Figure("VS") / tonnes, response.Figure("Nex") / 365 / tonnes);

            // Three regions print the mean of two unlike herds, which their mean inputs do not give back as closely.
            var isMixed = row["herd"] is "africa" or "middle_east" or "indian_subcontinent";
            Assert.Equal(row.Number("exact_ge")!.Value, response.Figure("GE"), 0.001);
            Assert.Equal(row.Number("exact_ef")!.Value, response.EntericFactor(), 0.001);
            Assert.Equal(row.Number("exact_vs")!.Value, solids, 0.001);
            Assert.Equal(row.Number("exact_n")!.Value, nitrogen, 0.0001);
            Assert.Equal(row.Number("published_ef")!.Value, response.EntericFactor(), isMixed ? 1.6 : 0.7);
            Assert.Equal(row.Number("published_vs")!.Value, solids, isMixed ? 0.5 : 0.1);
            Assert.Equal(row.Number("published_n")!.Value, nitrogen, 0.01);
        });

    [Theory]
    [InlineData(0, 137.437)]
    [InlineData(1, 113.665)]
    public void With_no_milk_protein_given_it_follows_from_the_fat(int index, double excreted)
    {
        var request = Request(
            "edition=ipcc2019",
            $"animal=dairy_cattle {Cells(Repository.Cases("livestock/ipcc2019-dairy-cows.csv")[index])}");
        request.Livestock[0].ClearMilkProteinPercent();

        Assert.Equal(excreted, Estimate(request).Figure("Nex"), 0.001);
    }

    [Fact]
    public void Grown_cattle_and_buffalo_give_the_factors_of_the_2019_annex() =>
        Assert.All(Repository.Cases("livestock/ipcc2019-grown-cattle.csv"), row =>
        {
            var response = Estimate("edition=ipcc2019", Cells(row));

            Assert.Equal(row.Number("exact_ge")!.Value, response.Figure("GE"), 0.001);
            Assert.Equal(row.Number("exact_ef")!.Value, response.EntericFactor(), 0.001);
            Assert.Equal(row.Number("published_ef")!.Value, response.EntericFactor(), 0.5);
        });

    [Theory]
    [InlineData("north_america", "other_cattle", 64.47)]
    [InlineData("western_europe", "other_cattle", 51.73)]
    [InlineData("middle_east", "other_cattle", 59.84)]
    [InlineData("indian_subcontinent", "other_cattle", 46.48)]
    [InlineData("middle_east", "buffalo", 67.40)]
    [InlineData("africa", "buffalo", 80.94)]
    [InlineData("asia", "buffalo", 76.75)]
    public void The_2019_Tier_1_factor_is_the_mean_of_the_annex_herds(string region, string animal, double mean) =>
        Assert.Equal(mean, Estimate($"edition=ipcc2019 region={region}", $"animal={animal}").EntericFactor(), 0.8);

    [Theory]
    [InlineData(0.8, 6.5, 1.7, 9.1, 0.915121, 2.249464)]
    [InlineData(1.2, 7.0, 2.1, 9.2, 1.375357, 2.858571)]
    public void Sows_retain_the_nitrogen_of_2019_Table_10_20A(
        double birth, double weaning, double litters, double size, double inSow, double inPiglets)
    {
        var response = Estimate(
            "edition=ipcc2019 " + Europe,
            $"animal=breeding_swine dmi_kg_day=3 digestibility_percent=80 crude_protein_percent=15 enteric_ef=1.5 sow_gain_kg=12.5 "
                + $"litters_per_year={litters} piglets_per_litter={size} piglet_birth_weight_kg={birth} piglet_weaning_weight_kg={weaning}");

        Assert.Equal((3 * 0.15 / 6.25 * 365) - inSow - inPiglets, response.Figure("Nex"), 2e-6);
    }
}
