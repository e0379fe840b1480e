namespace Mizan.Tests.Composition;

public sealed class MissingStockTests
{
    [Fact]
    public void A_change_of_stocks_is_not_repeated_in_a_year_that_lacks_its_row()
    {
        var result = Run.Compile("""
            # settings
            climate_zone,warm_temperate_dry
            # perennials
            year,name,growing_area_ha,stock_t_c,earlier_stock_t_c,years_between
            2019,olives,100,900,600,10
            2019,vines,50,,,
            2020,vines,50,,,
            """);

        Assert.Equal("NE", result.Estimates.Single(one => one is { Year: 2020, Source: "biomass/olives" }).Notation);
    }
}
