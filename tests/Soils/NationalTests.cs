namespace Mizan.Tests.Soils;

/// <summary>
/// The two examples, through every service, against what FAO and Italy published. The tolerance is 0.01%.
/// </summary>
public class NationalTests
{
    private const double Tolerance = 1e-4;

    // FAO prints kilotonnes to four places.
    private const double FaoRoundingKt = 0.00005;

    private static readonly Lazy<InventoryResult> Morocco = new(() => Run.Compile(Run.Example("morocco")));
    private static readonly Lazy<InventoryResult> Italy = new(() => Run.Compile(Run.Example("italy")));

    private static readonly string[] FaoHerds =
    [
        "dairy_cattle", "other_cattle", "market_swine", "breeding_swine", "sheep", "goats", "horses",
        "mules_asses/asses", "mules_asses/mules",
        "camels", "layers_dry", "broilers", "turkeys",
    ];

    [Theory]
    [InlineData("3.A.1", "CH4", null, 275.3536)]
    [InlineData("3.A.2", "CH4", null, 13.0576)]
    [InlineData("3.C", "N2O", "pasture", 16.8302)]
    [InlineData("3.C", "N2O", "synthetic", 5.1741)]
    public void Morocco_has_the_totals_of_FAO(string category, string gas, string? source, double kilotonnes) =>
        Near.Equal(kilotonnes, Morocco.Value.Tonnes(category, gas, source) / 1000, Tolerance);

    [Fact]
    public void Morocco_has_the_nitrogen_flows_of_FAO_and_a_complete_total()
    {
        Near.Equal(626_404_979, Morocco.Value.NitrogenBalances.Single().ExcretedKg, Tolerance);
        Near.Equal(586_220_034, Morocco.Value.Nitrogen("pasture"), Tolerance);
        Assert.False(Morocco.Value.Totals.Single().WithLand.Incomplete);
    }

    [Fact]
    public void Each_herd_of_Morocco_has_the_figures_of_FAO() =>
        Assert.All(Repository.Cases("national/morocco-2017-faostat-results.csv").Zip(FaoHerds), pair =>
        {
            var (fao, herd) = pair;
            Assert.Equal(fao.Number("enteric_ch4_kt") ?? 0, Kilotonnes(Morocco.Value, "3.A.1", "CH4", herd),
                FaoRoundingKt * 1.01);
            Assert.Equal(fao.Number("manure_ch4_kt")!.Value, Kilotonnes(Morocco.Value, "3.A.2", "CH4", herd),
                FaoRoundingKt * 1.01);
            Assert.Equal(fao.Number("pasture_n2o_kt")!.Value,
                Kilotonnes(Morocco.Value, "3.C", "N2O", "pasture/" + herd), FaoRoundingKt * 1.01);
            Near.Equal(fao.Number("n_pasture_kg")!.Value, Morocco.Value.Nitrogen("pasture/" + herd), Tolerance);
        });

    // FAO's totals are higher: in Africa, its manure shares sum to 101% for sheep, goats, equines and camels.
    [Fact]
    public void With_the_other_choices_of_FAO_the_managed_manure_of_cattle_and_swine_matches_too()
    {
        var inventory = Run.Example("morocco");
        inventory.Factors.AddRange(Run.Inventory("""
            # factors
            parameter,animal,manure_system,value
            ef3,,liquid_slurry,0.005
            bedding_n_kg_head,dairy_cattle,solid_storage,7
            bedding_n_kg_head,market_swine,solid_storage,0.8
            bedding_n_kg_head,breeding_swine,solid_storage,5.5
            """).Factors);

        var result = Run.Compile(inventory);

        Assert.All(Repository.Cases("national/morocco-2017-faostat-results.csv").Zip(FaoHerds).Take(4), pair =>
        {
            var (fao, herd) = pair;
            Near.Equal(fao.Number("n_applied_kg")!.Value, result.Nitrogen("manure/" + herd), Tolerance);
            Assert.Equal(fao.Number("manure_n2o_kt")!.Value,
                Kilotonnes(result, "3.A.2", "N2O", herd) + Kilotonnes(result, "3.C.6", "N2O", herd), FaoRoundingKt);
        });
        Assert.Equal(0.2597, Kilotonnes(result, "3.A.2", "N2O") + Kilotonnes(result, "3.C.6", "N2O"), FaoRoundingKt);
        Assert.Equal(0.7448, Kilotonnes(result, "3.C", "N2O", "manure"), FaoRoundingKt);
    }

    [Theory]
    [InlineData("3.A.1", "CH4", null, 610.45555, 514.9426)]
    [InlineData("3.A.1", "CH4", "dairy_cattle", 293.5714, 225.8654)]
    [InlineData("3.A.2", "CH4", null, 193.71095, 173.1512)]
    [InlineData("3.A.2", "N2O", null, 5.9119034, 3.893416)]
    [InlineData("3.C.6", "N2O", null, 3.5902066, 2.514508)]
    [InlineData("3.C.4", "N2O", "synthetic", 11.634188, 7.463736)]
    [InlineData("3.C.4", "N2O", "manure", 8.2234753, 6.5162065)]
    [InlineData("3.C.4", "N2O", "sewage_sludge", 0.079693531, 0.11282363)]
    [InlineData("3.C.4", "N2O", "other_organic", 0.25956577, 1.6835186)]
    [InlineData("3.C.4", "N2O", "pasture", 3.0878266, 3.581856)]
    [InlineData("3.C.4", "N2O", "crop_residues", 6.5308274, 7.827749)]
    [InlineData("3.C.4", "N2O", "organic_soil", 0.31156924, 0.305300)]
    [InlineData("3.C.5", "N2O", null, 9.7508845, 7.665148)]
    [InlineData("3.C.2", "CO2", null, 1.3551525, 5.197253)]
    [InlineData("3.C.3", "CO2", null, 464.83991, 424.3859)]
    public void Italy_has_its_reported_sources(string category, string gas, string? source, double in1990,
        double in2023)
    {
        Near.Equal(in1990, Italy.Value.Tonnes(category, gas, source, 1990) / 1000, Tolerance);
        Near.Equal(in2023, Italy.Value.Tonnes(category, gas, source, 2023) / 1000, Tolerance);
    }

    [Fact]
    public void Each_herd_of_Italy_has_its_reported_figures() =>
        Assert.All(Repository.Cases("national/italy-2023-livestock.csv"), row =>
    {
        var herd = row["animal"].Replace("fur_animals", "mink_polecat", StringComparison.Ordinal);
        double Reported(string column) => row[column] == "NA" ? 0 : row.Number(column)!.Value;

        Near.Equal(Reported("reported_enteric_ch4_kt"), Kilotonnes(Italy.Value, "3.A.1", "CH4", herd, 2023), Tolerance);
        Near.Equal(Reported("reported_manure_ch4_kt"), Kilotonnes(Italy.Value, "3.A.2", "CH4", herd, 2023), Tolerance);
        Near.Equal(Reported("reported_direct_n2o_kt"), Kilotonnes(Italy.Value, "3.A.2", "N2O", herd, 2023), Tolerance);
    });

    [Theory]
    [InlineData(1990, 38_232.837, 522_781.27, 519_148.38)]
    [InlineData(2023, 32_256.54, 384_741.78, 331_152.95)]
    public void Italy_has_its_reported_totals(int year, double agriculture, double withoutLand, double withLand)
    {
        var total = Italy.Value.Totals.Single(total => total.Year == year);

        Near.Equal(agriculture, Italy.Value.Within("3", year: year)
            .Where(estimate => !estimate.Land).Sum(estimate => estimate.Co2ET) / 1000, Tolerance);
        Near.Equal(withoutLand, total.WithoutLand.Co2ET / 1000, 1e-6);
        Near.Equal(withLand, total.WithLand.Co2ET / 1000, 1e-6);
        Assert.False(total.WithLand.Incomplete);
    }

    // The example types these in, since the tables lack the days of rice and the areas harvested. Its seasonal factors
    // are spread over 100 days.
    [Fact]
    public void The_rice_and_the_burnt_wheat_of_Italy_follow_from_its_areas()
    {
        var result = Run.Compile("""
            # rice
            year,water_regime,area_ha,days,rice_baseline_ef,sf_w,sf_p
            2023,single_aeration,134704.5,100,1.843273,1,1
            2023,multiple_aeration,75534.37,100,3.89513,1,1
            # crops
            year,crop,area_ha,production_t,burnt_area_ha,fuel_t_ha
            2023,wheat,1867563,6727837.3,186756.3,0.7113115
            """);

        Near.Equal(54.25133, Kilotonnes(result, "3.C.7", "CH4"), Tolerance);
        Near.Equal(0.32280583, Kilotonnes(result, "3.C.1.b", "CH4"), Tolerance);
        Near.Equal(0.0083690401, Kilotonnes(result, "3.C.1.b", "N2O"), Tolerance);
    }

    private static double Kilotonnes(InventoryResult result, string category, string gas, string? source = null,
        int? year = null) =>
        result.Within(category, gas, source, year).Sum(estimate => estimate.EmissionsT) / 1000;
}
