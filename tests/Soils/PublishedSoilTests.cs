namespace Mizan.Tests.Soils;

public class PublishedSoilTests
{
    private const double KtPerKgN = 44.0 / 28 / 1e6;

    // Germany's 2022 submission to the UNFCCC, CRF Tables 3.D and 3.G-I, for 2020.
    private static readonly Lazy<InventoryResult> Germany = new(() => Run.Compile("""
        # nitrogen
        year,source,n_t,ef1,ef3_prp
        2020,synthetic,1362150.66663,0.00606968345455,
        2020,manure,932359.395289,0.006591004,
        2020,sewage_sludge,14253.82765,0.00566600745455,
        2020,other_organic,293078.6472,0.00644525890909,
        2020,pasture,117287.5214,,0.01890861381818
        2020,crop_residues,574486.3119,0.006032285,
        2020,mineralised,1785.9424256,,
        # organic_soils
        year,land_use,area_ha,ef2
        2020,cropland,1282951,6.16552331309
        # lime_urea
        year,material,mass_t
        2020,limestone,4370202.262
        2020,dolomite,84736.6
        2020,urea,622700
        # factors
        parameter,value
        frac_gasf,0.034352429
        frac_gasm,0.14732948
        """));

    [Fact]
    public void Fertiliser_gives_the_figures_of_FAO_on_each_path() =>
        Assert.All(Repository.Cases("soils/faostat-fertiliser-2017.csv"), row =>
    {
        var result = Run.Compile($"# nitrogen\nyear,source,n_t\n2017,synthetic,{row.Number("synthetic_kg_n") / 1000}");

        Assert.Equal(row.Number("direct_gg_n2o")!.Value, result.N2ON(Soil.Direct) * KtPerKgN, 0.0001);
        Assert.Equal(row.Number("volatilisation_gg_n2o")!.Value, result.OnPath("volatilised") * KtPerKgN, 0.0001);
        Assert.Equal(row.Number("leaching_gg_n2o")!.Value, result.OnPath("leached") * KtPerKgN, 0.0001);
    });

    [Fact]
    public void Unburnt_residue_less_what_FAO_burns_gives_the_figures_of_FAO() =>
        Assert.All(Repository.Cases("soils/faostat-residues-2017.csv"), row =>
        Near.Equal(row.Number("published_kg_n")!.Value,
            Residue(row, "") * (1 - (0.1 * row.Number("combustion_factor")!.Value)), 1e-5));

    [Fact]
    public void Burning_in_the_corrected_equation_spares_the_roots() =>
        Assert.All(Repository.Cases("soils/faostat-residues-2017.csv"), row =>
        Assert.Equal(row.Number("corrected_kg_n")!.Value, Residue(row, row["area_burnt_ha"]), 1.0));

    [Theory]
    [InlineData("3.C.4", "synthetic", 12.992294)]
    [InlineData("3.C.4", "manure", 9.656719)]
    [InlineData("3.C.4", "sewage_sludge", 0.12691218)]
    [InlineData("3.C.4", "other_organic", 2.968378)]
    [InlineData("3.C.4", "pasture", 3.485027)]
    [InlineData("3.C.4", "crop_residues", 5.445731)]
    [InlineData("3.C.4", "mineralised", 0.02806481)]
    [InlineData("3.C.4", "organic_soil", 12.430101)]
    [InlineData("3.C.4", null, 47.133226)]
    [InlineData("3.C.2", "limestone", 1922.8890)]
    [InlineData("3.C.2", "dolomite", 40.391113)]
    [InlineData("3.C.3", "urea", 456.64667)]
    public void Germany_has_its_reported_direct_emissions(string category, string? source, double kilotonnes) =>
        Near.Equal(kilotonnes, Germany.Value.Tonnes(category, source: source) / 1000, 1e-6);

    [Theory]
    [InlineData("volatilised", 246716251, 3.876970)]
    [InlineData("leached", 988620694, 11.651601)]
    public void Germany_has_its_reported_nitrogen_and_N2O_on_each_indirect_path(string path, double kgN,
        double kilotonnes)
    {
        var estimates = Germany.Value.Within(Soil.Indirect)
            .Where(estimate => estimate.Source.EndsWith(path, StringComparison.Ordinal));

        Near.Equal(kgN, estimates.Sum(estimate => estimate.Activity.Value) * 1000, 1e-6);
        Near.Equal(kilotonnes, Germany.Value.OnPath(path) * KtPerKgN, 1e-6);
    }

    // Italy's 2025 tables, 4(III).B.2: 479.8997 kt of soil carbon lost on land converted to cropland.
    [Fact]
    public void Carbon_lost_on_converted_land_gives_the_N2O_that_Italy_reports_under_land_use()
    {
        var request =
            new SoilsServiceEstimateRequest
            {
                SoilCarbonLosses = { SoilsServiceTests.Loss("land_use_change", 479_899.7) },
            };

        var estimates = SoilsServiceTests.Estimate(request).Estimates;

        Assert.Equal(["mineralised", "mineralised/leached"], estimates.Select(estimate => estimate.Source));
        Near.Equal(502.752, estimates[0].EmissionsT, 1e-5);
        Near.Equal(113.119, estimates[1].EmissionsT, 1e-5);
        Assert.All(estimates, estimate => Assert.True(estimate.Land));
    }

    private static double Residue(DataRow row, string burnt) => Run.Compile($"""
        # crops
        year,crop,area_ha,production_t,burnt_area_ha,combustion_factor,below_ground_ratio,n_below_ground
        2017,{row["crop"]},{row["area_ha"]},{row["production_t"]},{burnt},{row["combustion_factor"]},{row["below_ground_ratio"]},{row["n_below_ground"]}
        """).Nitrogen("crop_residues");
}
