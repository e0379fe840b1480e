using Mizan.Tests.Workbooks;

namespace Mizan.Tests.Methods;

public class MethodOutputTests
{
    [Fact]
    public void Austrias_drained_grassland_reaches_its_reporting_tables()
    {
        var report = Books.ReportOf(Run.Inventory("""
            # settings
            wetlands_supplement,yes
            climate_zone,cool_temperate_moist
            # organic_soils
            year,land_use,area_ha,doc_flux_natural
            2018,grassland,12954,0.21
            """));
        var book = Books.Read(Books.Write(report, "reporting-tables-2018.xlsx"));

        // Its submission of 2023: 6.4024 t C and 73.45 kg CH4 a hectare.
        book["Table4.C"].Labelled("4.C.1").Holds('F', 12.954, null, null, null, null, null, -6.4024);
        book["Table4(II)"].Labelled("4.C.1").Holds('C', 12.954, 73.45, 0.9514713);
    }

    [Fact]
    public void A_province_stands_before_the_name_and_the_part_of_a_source() => Assert.Equal(
        ["organic_soil/north/fen", "organic_soil/north/fen/doc"],
        Run.Compile("# settings\nwetlands_supplement,yes\nclimate_zone,boreal_moist\n"
            + "# organic_soils\nyear,province,name,land_use,area_ha\n2018,north,fen,cropland,1")
            .Within("3.B", "CO2").Select(estimate => estimate.Source));

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_example_is_checked_and_written_with_no_warning()
    {
        using var folder = new TempFolder();

        var printed = await Run.CommandAsync("run", Repository.PathOf("examples", "tier2"), "--strict", "--out",
            folder["out"]);

        Assert.True(printed.ExitCode == 0, printed.Error);
        Assert.True(File.Exists(Path.Combine(folder["out"], "audit.xlsx")));
    }
}
