namespace Mizan.Tests.Cropland;

public class ConversionNotationTests
{
    [Theory]
    [InlineData("NO", false)]
    [InlineData("NE", true)]
    public void A_notation_key_stands_for_every_figure_that_the_conversion_would_have(string key, bool incomplete)
    {
        var result = Run.Compile($"""
            # settings
            years,2000 2019 2020
            # lime_urea
            year,material,mass_t
            2000,urea,1
            2019,urea,1
            2020,urea,1
            # conversions
            year,area_ha,soil,from_land_use,land_use
            2000,{key},hac,grassland,long_term_cultivated
            """);

        Assert.Equal(
            ["2000 biomass", "2000 dead_organic_matter", "2000 mineral_soil", "2019 mineral_soil"],
            result.Within("3.B.2.b.ii").Select(estimate => $"{estimate.Year} {estimate.Source}"));
        Assert.All(result.Within("3.B").Concat(result.Within("3.C.4")),
            estimate => Assert.Equal(key, estimate.Notation));
        Assert.Equal(2, result.Within("3.C.4").Count);
        Assert.Equal([incomplete, incomplete, false], result.Totals.Select(total => total.WithLand.Incomplete));
    }
}
