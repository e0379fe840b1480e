namespace Mizan.Tests.Cropland;

public class CroplandCheckTests
{
    private const string Settings = "# settings\nclimate_zone,tropical_moist\nyears,2000 2001\n";
    private const string Rice =
        "# crops\nyear,crop,area_ha,yield_kg_ha,removed_percent\n2000,rice,1000,5000,50\n# rice\nyear,water_regime,days,area_ha,straw_over_30_days_t_ha\n2000,irrigated,100,?";

    [Theory]
    [InlineData("land-area-changes",
        "# land\nparcel,year,area_ha,soil,land_use\na,1990,5,hac,perennial\nb,?,5,hac,perennial", "2001",
        "2000")]
    [InlineData("land-area-changes", "# land\nyear,area_ha,soil,land_use\n1990,5,hac,perennial\n?,5,hac,perennial",
        "2000", "2005")]
    [InlineData("clearing-fire-area",
        "# conversions\nyear,area_ha,soil,from_land_use,land_use\n2000,50,hac,native,perennial\n# burning\nyear,vegetation,area_ha\n2000,primary_tropical_forest,?", "60", "50")]
    [InlineData("clearing-fire-area",
        "# conversions\nyear,area_ha,soil,from_land_use,land_use\n2000,?,hac,native,perennial\n# burning\nyear,vegetation,area_ha\n2000,primary_tropical_forest,60", "NO", "C")]
    [InlineData("forest-conversion-unreported",
        "# land\nyear,area_ha,soil,land_use\n1990,5,hac,?\n2005,5,hac,perennial", "native",
        "grassland")]
    [InlineData("perennials-never-felled",
        "# perennials\nyear,growing_area_ha,cleared_area_ha\n2000,100,\n2001,100,?", "", "4")]
    [InlineData("rice-area", Rice, "500,", "1000,")]
    [InlineData("rice-straw", Rice, "1000,4", "1000,3")]
    public void A_check_fires_on_the_fault_and_is_quiet_without_it(string code, string tables, string faulty,
        string sound)
    {
        IEnumerable<Problem> Findings(string cell, bool checks) => Cases
            .Alone(Settings + tables.Replace("?", cell, StringComparison.Ordinal),
                new EstimateOptions { Checks = checks })
            .Result.Problems.Where(problem => problem.Severity == Severity.Finding);

        var finding = Assert.Single(Findings(faulty, checks: true));
        Assert.Equal(code, finding.Code);
        Assert.StartsWith("2006 V4 5.", finding.Section, StringComparison.Ordinal);
        Assert.Empty(Findings(sound, checks: true));
        Assert.Empty(Findings(faulty, checks: false));
    }

    [Theory]
    [InlineData("ipcc2006")]
    [InlineData("ipcc2019")]
    public void The_example_uses_every_table_and_is_complete_and_clean(string edition)
    {
        var inventory = Run.Example("cropland");
        inventory.Settings.Edition = edition;
        var result = Run.Compile(inventory);

        Assert.Equal(["burning", "conversions", "crops", "land", "organic_soils", "perennials", "rice"],
            result.Estimates
            .SelectMany(estimate => estimate.Parts.Append(estimate)).Select(estimate => estimate.Place.Table)
            .Distinct().Order());
        Assert.Empty(result.Messages(Severity.Warning));
        Assert.All(result.Totals, total => Assert.False(total.WithLand.Incomplete));
    }
}
