using CsCheck;
using Mizan.Soils;

namespace Mizan.Tests.Soils;

/// <summary>What livestock and cropland hand over, or a caller in their place.</summary>
public class SoilsServiceTests
{
    private static readonly string[] Systems =
        ["pasture", "burned_for_fuel", "solid_storage", "liquid_slurry", "dry_lot", "daily_spread"];

    [Fact]
    public void A_caller_may_hand_over_manure_nitrogen_itself()
    {
        var herd = new ManureNitrogen
        {
            Row = new HandedRow { Year = 2020, Name = "north", Selectors = { new HandedSelector { Name = "animal", Key = "goats" } } },
            ManagedKg = new Amount { Value = 2800 },
            PastureKg = new Amount { Notation = "NE" },
        };

        var direct = Estimate(new() { ManureNitrogen = { herd } }).Estimates.Where(
            estimate => estimate.Category == Soil.Direct).ToList();

        Assert.Equal([("pasture/goats/north", "NE", 0), ("manure/goats/north", "", 0.044)],
            direct.Select(row => (row.Source, row.Notation, Math.Round(row.EmissionsT, 12))));
    }

    [Theory]
    [InlineData("ipcc2006")]
    [InlineData("ipcc2019")]
    public void Carbon_lost_by_management_frees_a_tenth_of_its_mass_and_stays_in_agriculture(string edition)
    {
        var result =
            Estimate(
                new() { Settings = new Settings { Edition = edition }, SoilCarbonLosses = { Loss("management_change", 280) } });

        Near.Equal(0.44, result.Estimates[0].EmissionsT);
        Assert.DoesNotContain(result.Estimates, estimate => estimate.Land);
    }

    [Fact]
    public void A_gain_of_carbon_is_no_credit() =>
        Assert.Throws<InputException>(() => Estimate(new() { SoilCarbonLosses = { Loss("management_change", -1) } }));

    [Fact]
    public void Cleared_grassland_mineralises_nitrogen_and_a_parcel_that_gains_offsets_none()
    {
        var result = Run.Compile("""
            # settings
            climate_zone,warm_temperate_moist
            # conversions
            year,name,area_ha,soil,land_use,from_land_use,soc_ref,f_lu,from_f_lu
            2020,loses,1000,hac,long_term_cultivated,grassland,100,0.7,1
            2020,gains,1000,hac,long_term_cultivated,grassland,100,1.3,1
            """);

        // 30 t C/ha over 20 years, at a C:N of 15.
        Near.Equal(1000 * 1.5 / 15 * 1000, result.Nitrogen("mineralised"));
        Assert.All(result.Within("3.C", source: "mineralised"), estimate => Assert.True(estimate.Land));
    }

    [Fact]
    public void Handed_over_nitrogen_keeps_its_row_and_pasture_appears_once()
    {
        var result = Run.Compile("""
            # settings
            country,MAR
            # livestock
            year,animal,name,head,n_excretion_per_head,ef3_prp,leaching
            2020,sheep,north,1000,10,0.005,none
            2020,sheep,south,1000,10,,
            """);

        Assert.Equal(
            [("pasture/sheep/north", 50, 2), ("pasture/sheep/south", 100, 1)],
            result.Within(Soil.Direct).Select(
                estimate => (estimate.Source, Math.Round(estimate.EmissionsT * 28_000 / 44, 9), estimate.Tier)));
        Near.Equal(10_000 * 0.3 * 0.0075, result.OnPath("leached"));
        Assert.Equal(0,
            result.Within("3.A", "N2O").Concat(result.Within("3.C.6")).Sum(estimate => estimate.EmissionsT));
    }

    [Theory]
    [InlineData("ipcc2006")]
    [InlineData("ipcc2019")]
    [InlineData("gpg2000")]
    public void Nitrogen_is_conserved_from_excretion_to_soil(string edition)
    {
        var herds = Gen.Select(
            Gen.Int[1, 1_000_000], Gen.Int[1, 150],
            Gen.Int[0, 9].Array[Systems.Length].Where(weights => weights.Sum() > 0)).Array[1, 3];

        Gen.Select(herds, Gen.Int[0, 90], Gen.Int[0, 100]).Sample(
            (given, lossPercent, usedPercent) =>
            {
                // GPG2000 takes nothing off in storage, and its uses are shares of another whole.
                var (lost, used) = edition == "gpg2000" ? (0, 0) : (lossPercent / 100.0, usedPercent / 100.0);
                var result = Run.Compile(Herds(edition, given, lossPercent, used));

                var excreted = given.Sum(herd => (double)herd.Item1 * herd.Item2);
                var dung = given.Sum(herd => (double)herd.Item1 * herd.Item2 * herd.Item3[1] / herd.Item3.Sum() / 2);
                var stored =
                    given.Sum(herd => (double)herd.Item1 * herd.Item2 * herd.Item3[2..].Sum() / herd.Item3.Sum());
                var onSoil =
                    result.Nitrogen("pasture") + (result.Nitrogen("manure") / (edition == "gpg2000" ? 0.8 : 1));
                Assert.Equal(excreted, onSoil + dung + (stored * lost) + (stored * (1 - lost) * used), excreted * 1e-9);
                Assert.Equal(result.NitrogenBalances.Single().PastureKg, result.Nitrogen("pasture"), excreted * 1e-9);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 40,
            threads: 1);
    }

    internal static SectorResult Estimate(SoilsServiceEstimateRequest request) =>
        SoilsEstimator.Estimate(request, default);

    internal static SoilCarbonLoss Loss(string change, double tonnes) => new()
    {
        Row = new HandedRow { Year = 2023, Selectors = { new HandedSelector { Name = "soil_change", Key = change } } },
        CarbonT = new Amount { Value = tonnes },
    };

    private static Inventory Herds(string edition, (int Head, int Excretion, int[] Weights)[] herds, double lossPercent,
        double used)
    {
        var inventory = new Inventory
        {
            Settings = new Settings { Edition = edition, Country = "MAR", ClimateZone = "warm_temperate_dry" },
            Factors = { new FactorRow { Parameter = "frac_loss_ms", Value = lossPercent },
                new FactorRow { Parameter = "frac_fuel", Value = used } },
        };
        foreach (var (index, (head, excretion, weights)) in herds.Index())
        {
            var herd = new LivestockRow
            {
                Year = 2020,
                Animal = "dairy_cattle",
                Name = $"herd {index}",
                Head = head,
                Factors = { ["n_excretion_per_head"] = excretion }
            };
            inventory.Livestock.Add(herd);
            inventory.Manure.AddRange(Systems.Zip(weights, (system, weight) =>
                new ManureRow
                {
                    Animal = herd.Animal,
                    Name = herd.Name,
                    ManureSystem = system,
                    SharePercent = 100.0 * weight / weights.Sum(),
                }));
        }

        return inventory;
    }
}
