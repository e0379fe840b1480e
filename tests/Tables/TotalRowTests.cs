using Mizan.Tables;

namespace Mizan.Tests.Tables;

public class TotalRowTests
{
    private const string Parts = "year,animal,name,head\n2020,sheep,North,40\n2020,sheep,South,60\n";

    [Theory]
    [InlineData("2020,Total,,100", Severity.Assumption)]
    [InlineData("TOTAL,,,100", Severity.Assumption)]
    [InlineData("2020,,Grand total,100", Severity.Assumption)]
    [InlineData("2020,المجموع,,100", Severity.Assumption)]
    [InlineData("2020,sheep,Total,100", Severity.Assumption)]
    [InlineData("2020,sheep,الإجمالي,100", Severity.Assumption)]
    [InlineData("2020,sheep,Total for the kingdom,100", Severity.Assumption)]
    [InlineData("2020,sheep,Maroc,100", Severity.Assumption)]
    [InlineData("2020,sheep,National,100", Severity.Assumption)]
    [InlineData("2020,sheep,الجمهورية,100", Severity.Assumption)]
    [InlineData("2020,sheep,dont brebis,30", Severity.Warning)]
    [InlineData("2020,sheep,Total sheep,130", Severity.Warning)]
    [InlineData("2020,Total ruminants,,100", Severity.Warning)]
    public void A_total_is_not_added_to_its_parts(string total, Severity severity)
    {
        var input = Reader.Livestock(Parts + total);

        Assert.Equal([40, 60], input.Inventory.Livestock.Select(row => row.Head));
        Assert.Equal(severity, Assert.Single(input.Problems).Severity);
        Assert.StartsWith("livestock.csv, row 4:", input.Said(severity)[0]);
    }

    [Theory]
    [InlineData("2020,goats,Total,7")]
    [InlineData("2021,sheep,Total,7")]
    [InlineData("2020,sheep,Total mixed ration,7")]
    public void A_row_that_is_no_sum_of_others_stays(string row) =>
        Assert.Equal(107, Reader.Livestock(Parts + row).Accepted().Livestock.Sum(herd => herd.Head));

    [Fact]
    public void A_total_stays_beside_a_row_that_is_of_it() =>
        Assert.Equal(
            100, Reader.Livestock(
                "year,animal,name,head\n2020,sheep,Total,100\n2020,sheep,of which ewes,60").Inventory.Livestock.Single().Head);

    [Fact]
    public void A_sum_with_no_name_is_warned_of() =>
        Assert.Contains("row 4: This row has no name",
            Assert.Single(Reader.Livestock(Parts + "2020,sheep,,100").Said(Severity.Warning)));

    [Fact]
    public void A_national_herd_is_no_total_of_one_other() =>
        Assert.Equal(2, Reader.Livestock("year,animal,name,head\n2020,sheep,National,5\n2020,sheep,Imported,5")
            .Accepted().Livestock.Count);

    [Fact]
    public void A_total_of_a_category_is_not_added_to_those_below_it()
    {
        var input =
            Reader.Table(
                "emissions",
                "year,category,name,gas,co2e_t\n2020,1,Total,CO2,9\n2020,1.A.1,,CO2,4\n2020,1.B,,CO2,5\n2020,2,Total,CO2,3");
        Assert.Equal(["1.A.1", "1.B", "2"], input.Accepted().Emissions.Select(row => row.Category));
    }

    [Fact]
    public void Rows_after_a_total_keep_their_place()
    {
        var input = Reader.Livestock(Parts + "2020,sheep,Total,100\n2020,goats,,5");
        Assert.Equal(new CellAddress("livestock.csv", "", 5, "head", "D5"),
            input.Address(Places.Of("livestock", 2, "head")));
    }

    [Fact]
    public void A_factor_may_have_total_in_its_name() =>
        Assert.Single(Reader.Table("factors", "parameter,value\ngrassland_total_biomass,5").Accepted().Factors);
}
