using Mizan.Tables;

namespace Mizan.Tests.Tables;

/// <summary>Tables as a statistical yearbook lays them out.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData("animal,Head,\n,2019,2020\nsheep,10,11")]
    [InlineData("Livestock\n,2019,2020\nsheep,10,11")]
    [InlineData("animal,2019*,2020 (p)\nsheep,10,11")]
    [InlineData("الحيوان,٢٠١٩م,عام 2020\nالأغنام,١٠,١١")]
    [InlineData("animal,2019,2020,Total\nsheep,10,11,21")]
    [InlineData("year,Ovins,Total\n2019,10,10\n2020,11,11")]
    [InlineData("Années;Espèces;Nombre de têtes;Observations\n2019;Ovin;10;\n2020;Ovin;11;")]
    public void The_layout_makes_no_difference(string text) => Assert.Equal(
        [new LivestockRow { Year = 2019, Animal = "sheep", Head = 10 },
            new LivestockRow { Year = 2020, Animal = "sheep", Head = 11 }],
        Reader.Livestock(text).Accepted().Livestock);

    [Fact]
    public void Manure_systems_may_run_across_the_columns() => Assert.Equal(
        [("pasture", 60.0), ("solid_storage", 40.0)],
        Reader.Table("manure", "animal,pasture,solid storage,dry lot,Total\ndairy cows,60%,40%,,100%").Accepted().Manure
            .Select(row => (row.ManureSystem, row.SharePercent)));

    [Fact]
    public void Mules_and_donkeys_may_each_have_a_column() =>
        Assert.Equal([("mules", 3.0), ("donkeys", 4.0)],
            Reader.Livestock("year,mules,donkeys\n2020,3,4").Accepted().Livestock.Select(row => (row.Name, row.Head)));

    [Fact]
    public void A_unit_may_be_spelled_out() => Assert.Equal(
        new CropRow { Year = 2020, Crop = "wheat", AreaHa = 5, ProductionT = 9 },
        Reader.Table("crops", "Année;Culture;Superficie (hectares);Production (tonnes)\n2020;Blé;5;9")
            .Accepted().Crops.Single());

    [Fact]
    public void Regions_of_a_country_are_names() => Assert.Equal(
        ["Souss", "Oriental"], Reader.Livestock("Région;animal;2020\nSouss;sheep;1\nOriental;sheep;2")
            .Accepted().Livestock.Select(row => row.Name));

    [Theory]
    [InlineData("emissions", "Emissions (t CO2-eq)\ncategory,gas,2020\n1.A,CH4,5", "are read as emissions_t")]
    [InlineData("livestock", "animal,live_weight_kg,\n,2019,2020\nsheep,40,41", "are read as head")]
    public void Figures_that_are_said_to_be_something_else_are_refused(string table, string text, string expected) =>
        Assert.Contains(expected, Reader.Table(table, text).OnlyError());

    [Theory]
    [InlineData("enteric_ef,20,g CH4/head/yr", "enteric_ef is in kg")]
    [InlineData("volatile_solids,900,kg/head/year", "volatile_solids is in kg VS/head/day")]
    [InlineData("enteric_ef,5000,kg CH4/thousand head", "enteric_ef is in kg")]
    [InlineData("enteric_ef,5,kt CH4/head", "enteric_ef is in kg")]
    [InlineData("ef2,3.4,kg N2O-N/feddan", "ef2 is in kg N2O-N/ha/yr")]
    public void A_factor_whose_unit_conflicts_is_warned_of(string row, string expected) =>
        Assert.Contains(expected,
            Assert.Single(Reader.Table("factors", "parameter,value,unit\n" + row).Said(Severity.Warning)));

    [Theory]
    [InlineData("nitrogen", "Fertiliser (kg N)\nyear,source,n_t\n2020,synthetic,100000", 1)]
    [InlineData("nitrogen", "Fertiliser (tonnes N)\nyear,source,n_t\n2020,synthetic,100", 0)]
    [InlineData("crops", "Harvest (kg)\nyear,crop,area_ha,production_t\n2020,wheat,100,200000", 1)]
    [InlineData("crops", "Yields (kg/ha)\nyear,crop,area_ha,yield_kg_ha\n2020,wheat,100,2000", 0)]
    [InlineData("emissions", "Energy (t CO2-eq)\nyear,category,gas,co2e_t\n2020,1.A,CH4,5", 0)]
    public void A_title_in_a_mass_that_fits_no_column_is_warned_of(string table, string text, int warnings) =>
        Assert.Equal(warnings, Reader.Table(table, text).Said(Severity.Warning).Count);

    [Fact]
    public void A_unit_may_be_worded_in_any_way_that_does_not_conflict()
    {
        var own = string.Concat(Catalogue.Parameters.Values.Select(factor => $"{factor.Name}\t0\t{factor.Unit}\n"));
        Assert.Empty(Reader.Table("factors",
            $"parameter\tvalue\tunit\n{own}enteric_ef\t5\tkg/head/year\nburning_ef\t2\tkg/t dm\nef1\t0.01\tt N2O-N/t N")
            .Said(Severity.Warning));
    }

    [Fact]
    public void Thousands_that_slipped_into_a_note_are_warned_of() =>
        Assert.Contains("read as 1, and 200",
            Assert.Single(Reader.Livestock("year,animal,head,note\n2020,sheep,1,200").Said(Severity.Warning)));

    [Fact]
    public void A_point_that_may_mark_thousands_is_warned_of()
    {
        Assert.Contains("row 2, column head",
            Assert.Single(Reader.Livestock("year,animal,head\n2020,sheep,1.200\n2020,goats,350")
                .Said(Severity.Warning)));
        Assert.Equal(1.2,
            Reader.Livestock("year,animal,head\n2020,sheep,1.200\n2020,goats,350.000").Accepted().Livestock[0].Head);
    }

    [Fact]
    public void Columns_may_stand_under_a_band()
    {
        var rows =
            $"<row>{Reader.Cells("year", "animal", "head", "National factors")}</row><row><c/><c/><c/>{Reader.Cells("enteric_ef", "manure_ch4_ef")}</row>"
            + $"<row>{Reader.Cells("2020", "sheep", "5", "9", "1")}</row>";
        var factors = Reader.Files(Reader.WorkbookOf(rows, Merges("A1:A2", "B1:B2", "C1:C2", "D1:E1")))
            .Accepted().Livestock.Single().Factors;

        Assert.Equal((9, 1), (factors["enteric_ef"], factors["manure_ch4_ef"]));
    }

    [Fact]
    public void A_notation_key_may_be_merged_over_years_but_a_count_may_not()
    {
        static InputTables Read(string cell) => Reader.Files(Reader.WorkbookOf(
            $"<row>{Reader.Cells("animal", "2019", "2020")}</row><row>{Reader.Cells("sheep", cell)}</row>",
            Merges("B2:C2")));

        Assert.Equal([(2019, "NO"), (2020, "NO")],
            Read("NO").Accepted().Livestock.Select(row => (row.Year, row.Notation["head"])));
        Assert.Contains("(C2): The figure 5 is merged", Read("5").OnlyError());
    }

    private static string Merges(params string[] ranges) =>
        $"<mergeCells>{string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";
}
