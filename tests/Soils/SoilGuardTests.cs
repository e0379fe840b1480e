namespace Mizan.Tests.Soils;

public class SoilGuardTests
{
    [Theory]
    [InlineData("ipcc2006", "crops", "crop,area_ha,production_t,burnt_area_ha", "wheat,100,300,101", "burnt_area_ha",
        "100 ha harvested")]
    [InlineData("ipcc2006", "crops", "crop,area_ha,production_t", "wheat,0,300", "area_ha", "300 t are produced")]
    [InlineData("ipcc2019", "crops", "crop,production_t", "wheat,300", "area_ha", "(ha)")]
    [InlineData("ipcc2006", "crops", "crop,area_ha,production_t,burnt_area_ha,frac_burn", "wheat,100,300,10,0.1",
        "frac_burn", "Keep one")]
    [InlineData("ipcc2006", "crops", "crop,area_ha,production_t", "alfalfa,100,300", "renewed_every_years",
        "perennial")]
    [InlineData("ipcc2006", "crops", "crop,area_ha,production_t", "jute,100,300", "crop", "jute as name")]
    [InlineData("gpg2000", "crops", "crop,dry_production_t", "jute,300", "crop", "(generic,")]
    [InlineData("ipcc2006", "crops", "crop,area_ha,production_t", "wheet,100,300", "crop", "Did you mean wheat")]
    [InlineData("ipcc2006", "crops", "crop,area_ha,production_t,residue_intercept", "wheat,100,300,-9",
        "residue_intercept", "t dm/ha")]
    [InlineData("ipcc2006", "crops", "crop,area_ha,production_t,dry_matter_fraction", "wheat,100,300,89",
        "dry_matter_fraction", "kg dm/kg")]
    [InlineData("ipcc2019", "crops", "crop,area_ha,production_t,burnt_area_ha,removed_percent", "wheat,100,300,50,60",
        "removed_percent", "45%")]
    [InlineData("gpg2000", "crops", "crop,production_t,frac_burn,removed_percent", "wheat,300,0.5,60",
        "removed_percent", "50%")]
    [InlineData("ipcc2006", "nitrogen", "source,n_t,frac_feed,frac_fuel", "manure,1,0.6,0.5", "frac_feed",
        "sum to 1.1")]
    [InlineData("gpg2000", "nitrogen", "source,n_t,frac_feed,frac_fuel", "manure,1,0.6,0.5", "frac_feed", "sum to 1.1")]
    [InlineData("ipcc2006", "nitrogen", "source,n_t,frac_gasf", "synthetic,1,10", "frac_gasf", "kg N volatilised/kg N")]
    [InlineData("ipcc2006", "nitrogen", "source,n_t,leaching,leaching_percent", "synthetic,1,none,40",
        "leaching_percent", "Keep one")]
    [InlineData("ipcc2006", "nitrogen", "source,n_t", "organic_soil,1", "source", "organic_soils")]
    public void An_impossible_row_is_refused_at_its_cell(string edition, string table, string columns, string cells,
        string column, string words)
    {
        var error = Assert.Single(Run.Errors(Soil.Tables(edition, $"# {table}\nyear,{columns}\n2020,{cells}")));

        Assert.Equal((table, 0, column), (error.Place.Table, error.Place.Row, error.Place.Column));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_fault_of_a_crop_comes_at_once() => Assert.Equal(
        ["area_ha", "crop", "crop", "production_t"],
        Run.Errors("# crops\nyear,crop,area_ha,production_t\n2020,jute,,5\n2020,hemp,1,-5")
            .Select(error => error.Place.Column).Order());

    [Fact]
    public void Fractions_that_sum_to_exactly_1_leave_0() => Assert.Equal(
        0, Run.Compile(
            "# nitrogen\nyear,source,n_t,frac_feed,frac_fuel,frac_construction\n2020,manure,1,0.33,0.56,0.11").N2ON(
                "3.C"), 1e-12);

    [Fact]
    public void A_per_cent_that_looks_like_a_fraction_is_read_as_typed_with_a_warning() =>
        Run.Compile("# crops\nyear,crop,area_ha,production_t,removed_percent\n2020,maize,10,50,0.25")
            .Says(Severity.Warning, "give 25");

    [Theory]
    [InlineData("urea-above-fertiliser",
        "# nitrogen\nyear,source,n_t\n2020,synthetic,460\n# lime_urea\nyear,material,mass_t\n2020,urea,{0}",
        "1200", "1000")]
    [InlineData("urea-above-fertiliser",
        "# nitrogen\nyear,source,n_t\n2020,synthetic,{0}\n# lime_urea\nyear,material,mass_t\n2020,urea,1000", "NO",
        "C")]
    [InlineData(
        "urea-differs",
        "# nitrogen\nyear,source,n_t,fertiliser_type\n2020,synthetic,460,urea\n# lime_urea\nyear,material,mass_t\n2020,urea,{0}", "460", "1000")]
    [InlineData("carbon-factor-above-content", "# lime_urea\nyear,material,mass_t,carbon_ef\n2020,limestone,10,{0}",
        "0.44", "0.12")]
    [InlineData("crop-yield", "# crops\nyear,crop,area_ha,production_t\n2020,wheat,1000,{0}", "3000000", "3000")]
    [InlineData("crop-yield", "# crops\nyear,crop,area_ha,yield_kg_ha\n2020,wheat,1000,{0}", "3", "3000")]
    [InlineData("residue-uses",
        "# crops\nyear,crop,area_ha,production_t,burnt_area_ha,removed_percent\n2020,wheat,100,300,50,{0}", "60", "50")]
    [InlineData(
        "soil-input-missing",
        "# organic_soils\nyear,land_use,area_ha\n2020,cropland,NO\n# nitrogen\nyear,source,n_t\n2020,synthetic,1\n2020,compost,NO\n2020,pasture,NO\n2020,mineralised,NO\n2020,{0},1",
        "manure",
        "crop_residues")]
    public void A_check_fires_on_a_doubtful_figure_and_not_on_a_sound_one(string code, string tables, string doubtful,
        string sound)
    {
        Assert.Contains(Run.Check(tables.Replace("{0}", doubtful, StringComparison.Ordinal)), problem =>
            problem.Code == code && problem.Section.Length > 0);
        Assert.DoesNotContain(Run.Check(tables.Replace("{0}", sound, StringComparison.Ordinal)), problem =>
            problem.Code == code || problem.Severity == Severity.Error);
    }
}
