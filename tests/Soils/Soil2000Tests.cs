namespace Mizan.Tests.Soils;

public class Soil2000Tests
{
    // 100,000 kg N: 30,000 on pasture, 20,000 burned (half of it urine) and 50,000 stored.
    private const string Herd = """
        # livestock
        year,animal,head,n_excretion_per_head
        2000,other_cattle,2000,50
        # manure
        animal,manure_system,share_percent
        other_cattle,pasture,30
        other_cattle,burned_for_fuel,20
        other_cattle,solid_storage,50
        """;

    [Theory]
    [InlineData("synthetic", 900, 1, 7.5)]
    [InlineData("manure", 800, 2, 7.5)]
    [InlineData("compost", 800, 2, 7.5)]
    [InlineData("other_organic", 800, 2, 7.5)]
    [InlineData("sewage_sludge", 1000, 2, 7.5)]
    [InlineData("crop_residues", 1000, 0, 0)]
    [InlineData("n_fixation", 1000, 0, 0)]
    public void EF1_takes_the_net_nitrogen_and_the_indirect_paths_the_gross(string source, double net,
        double volatilised, double leached)
    {
        var result = Compile(
            $"# nitrogen\nyear,source,n_t,leaching,leaching_percent,flooded_rice_percent\n2000,{source},1,none,10,50");

        Near.Equal(net * 0.0125, result.N2ON(Soil.Direct));
        Near.Equal(volatilised, result.OnPath("volatilised"));
        Near.Equal(leached, result.OnPath("leached"));
        result.Says(Severity.Warning, "leaching_percent");
    }

    [Theory]
    [InlineData(0, 50_000)]
    [InlineData(0.1, 40_000)]
    [InlineData(0.7, 0)]
    public void Manure_starts_from_all_that_is_excreted_and_burned_dung_volatilises_but_does_not_leach(double feed,
        double left)
    {
        var result = Compile($"{Herd}\n# factors\nparameter,value\nfrac_feed,{feed}");

        Near.Equal(left * 0.8 * 0.0125, result.N2ON(Soil.Direct, "manure"));
        Near.Equal(40_000 * 0.02, result.N2ON(Soil.Direct, "pasture"));
        Near.Equal(60_000 * 0.2 * 0.01, result.N2ON(Soil.Indirect, "manure/other_cattle/volatilised"));
        Near.Equal(100_000 * 0.2 * 0.01, result.OnPath("volatilised"));
        Near.Equal((40_000 + left) * 0.3 * 0.025, result.OnPath("leached"));
        Assert.Equal(left == 0, result.Messages(Severity.Assumption)
            .Exists(message => message.Contains("none of it is left", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_manure_system_with_factors_of_its_own_is_counted_once()
    {
        var result = Compile("""
            # livestock
            year,animal,head,n_excretion_per_head
            2000,other_cattle,2000,50
            # manure
            animal,manure_system,share_percent,ef1,ef3_prp
            other_cattle,pasture,30,,0.01
            other_cattle,dry_lot,20,0.05,
            other_cattle,solid_storage,50,,
            """);

        Near.Equal(0.8 * ((20_000 * 0.05) + (50_000 * 0.0125)), result.N2ON(Soil.Direct, "manure"));
        Near.Equal(300, result.N2ON(Soil.Direct, "pasture"));
        Near.Equal(200, result.OnPath("volatilised"));
    }

    [Theory]
    [InlineData("wheat,1000,,", 0, 1e6 * 1.3 * 0.85 * 0.0028 * 0.75)]
    [InlineData("winter_wheat,1000,,30", 0, 1e6 * 1.3 * 0.85 * 0.0028 * 0.45)]
    [InlineData("soybean,1000,,", 1e6 * 3.1 * 0.865 * 0.023, 1e6 * 2.1 * 0.865 * 0.023 * 0.75)]
    [InlineData("beans_pulses,1000,,", 1e6 * 3.1 * 0.855 * 0.03, 1e6 * 2.1 * 0.855 * 0.03 * 0.75)]
    [InlineData("sugar_beet,1000,,", 0, 1e6 * 0.2 * 0.15 * 0.015 * 0.75)]
    [InlineData("generic,,1000,30", 0, 2e6 * 0.015 * 0.5 * 0.75)]
    [InlineData("soybean,,1000,", 2e6 * 0.03, 2e6 * 0.03 * 0.5 * 0.75)]
    [InlineData("alfalfa,,1000,", 1e6 * 0.03, 0)]
    public void Crops_fix_and_return_nitrogen_by_their_production(string cells, double fixedKg, double returnedKg)
    {
        var result = Compile($"# crops\nyear,crop,production_t,dry_production_t,removed_percent\n2000,{cells}");

        Near.Equal(fixedKg, result.Nitrogen("n_fixation"));
        Near.Equal(returnedKg, result.Nitrogen("crop_residues"));
        Near.Equal((fixedKg + returnedKg) * 0.0125, result.N2ON(Soil.Direct));
        Assert.Empty(result.Within(Soil.Indirect));
    }

    [Fact]
    public void A_burnt_area_replaces_the_default_share_burnt() => Near.Equal(
        1e6 * 0.78 * 0.0081 * 0.9,
        Compile("# crops\nyear,crop,area_ha,yield_kg_ha,burnt_area_ha\n2000,maize,500,2000,50")
            .Nitrogen("crop_residues"));

    [Fact]
    public void Fresh_forage_needs_its_dry_matter()
    {
        var result = Compile(
            "# crops\nyear,crop,name,production_t,residue_dry_matter_fraction\n2000,alfalfa,known,1000,0.25\n2000,alfalfa,unknown,1000,");

        Near.Equal(1e6 * 0.25 * 0.03, result.Nitrogen("n_fixation/alfalfa/known"));
        Assert.Equal("NE", result.Within(Soil.Direct, source: "n_fixation/alfalfa/unknown").Single().Notation);
    }

    [Fact]
    public void What_the_edition_has_no_method_for_has_no_row_and_is_listed()
    {
        var result = Compile("""
            # nitrogen
            year,source,n_t
            2000,crop_residues,1
            2000,mineralised,1
            # lime_urea
            year,material,mass_t
            2000,urea,10
            # organic_soils
            year,land_use,area_ha,climate_zone
            2000,forest,10,tropical_wet
            """);

        Assert.Equal("crop_residues", result.Estimates.Single().Source);
        Assert.Equal(
            ["forest", "mineralised", "urea"],
            result.Problems.Where(
                problem => problem.Message.Contains("no method for this row", StringComparison.Ordinal))
                .Select(problem => problem.Subject).Order());
    }

    [Fact]
    public void The_2006_Guidelines_count_no_fixed_nitrogen() => Assert.All(
        Run.Compile(
            "# nitrogen\nyear,source,n_t\n2020,n_fixation,1\n# crops\nyear,crop,area_ha,production_t\n2020,soybean,10,20").Estimates,
        estimate => Assert.StartsWith("crop_residues/soybean", estimate.Source, StringComparison.Ordinal));

    [Fact]
    public void Sewage_less_its_sludge_is_a_memo_item()
    {
        var result = Compile(
            "# nitrogen\nyear,source,n_t\n2000,sewage_sludge,200\n# factors\nparameter,value\npopulation,1000000\nprotein_per_person,25");

        var memo = result.Uncounted.Single();
        Assert.Equal(Standing.Memo, memo.Standing);
        Near.Equal(((25e6 * 0.16) - 200_000) * 0.01 * 44 / 28 / 1000, memo.EmissionsT);
        Near.Equal(200 * (0.0125 + 0.002 + 0.0075) * 44 / 28 * 265, result.Totals.Single().WithLand.Co2ET);
    }

    private static InventoryResult Compile(string tables) =>
        Soil.Under("gpg2000", tables, "region,asia\ndevelopment,developing\ntemperature_c,20");
}
