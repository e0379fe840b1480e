using Mizan.Tests.Soils;
using static Mizan.Tests.Livestock.Herds;

namespace Mizan.Tests.Livestock;

/// <summary>Where one rule meets another: an animal, an edition, an unset selector, or soils.</summary>
public class InterplayTests
{
    [Fact]
    public void The_cold_correction_is_not_for_buffalo()
    {
        var response = Estimate(
            Europe,
            "animal=buffalo live_weight_kg=400 digestibility_percent=60 feeding_situation=stall ym=6.5 winter_temperature_c=-10");

        var rem = 1.123 - (4.092e-3 * 60) + (1.126e-5 * 3600) - (25.4 / 60);
        Near.Equal(0.322 * Math.Pow(400, 0.75) / rem / 0.6, response.Figure("GE"));
        response.Says(Severity.Assumption, "winter_temperature_c has no part");
    }

    [Theory]
    [InlineData("ipcc2019", "camels")]
    [InlineData("gpg2000", "sheep")]
    [InlineData("ipcc2006", "swine")]
    public void Shares_that_go_by_region_ask_for_it_and_no_stand_in_serves(string edition, string animal)
    {
        var response = Estimate($"edition={edition} development=developing",
            $"animal={animal} n_excretion_per_head=10");

        Assert.False(Assert.Single(response.In(Manure, "N2O")).HasEmissionsT);
        response.Says(Severity.Warning, "no manure_system_share is found without region");
    }

    [Fact]
    public void Geese_take_the_solids_and_Bo_of_poultry_in_developing_countries() => Near.Equal(
        0.02 * 365 * 0.24 * 0.67 * 0.1,
        Estimate(Africa, "animal=geese", "animal=geese manure_system=solid_storage share_percent=100 mcf=10")
            .ManureFactor());

    // Of 100 t N, 20 are on pasture, 10 more join them as urine, 40 are slurry and 20 are stored solid.
    [Theory]
    [InlineData("ipcc2006", (40_000 * 0.6 * 0.03) + (20_000 * 0.6 * 0.01))]
    [InlineData("gpg2000", (40_000 * 0.8 * 0.03) + (20_000 * 0.8 * 0.0125))]
    public void A_national_soil_factor_may_go_by_manure_system(string edition, double fromManure)
    {
        var result = Soil.Under(edition, """
            # livestock
            year,animal,head,n_excretion_per_head
            2020,dairy_cattle,1000,100
            # manure
            animal,manure_system,share_percent
            dairy_cattle,pasture,20
            dairy_cattle,burned_for_fuel,20
            dairy_cattle,liquid_slurry,40
            dairy_cattle,solid_storage,20
            # factors
            parameter,manure_system,value
            ef1,liquid_slurry,0.03
            ef3_prp,pasture,0.005
            """);

        Near.Equal(fromManure, result.N2ON(Soil.Direct, "manure"));
        Near.Equal(30_000 * 0.005, result.N2ON(Soil.Direct, "pasture"));
    }
}
