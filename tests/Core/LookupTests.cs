namespace Mizan.Tests.Core;

public class LookupTests
{
    [Theory]
    [InlineData("", "", 0.02, Marks.Default)]
    [InlineData("", "ef3_prp,,,,0.5", 0.5, Marks.National | Marks.Tier2)]
    [InlineData("", "ef3_prp,,,,0.5\nef3_prp,dairy_cattle,,,0.6", 0.6, Marks.National | Marks.Tier2)]
    [InlineData("", "ef3_prp,sheep dairy_cattle,,,0.6", 0.6, Marks.National | Marks.Tier2)]
    [InlineData("", "ef3_prp,,2019,,0.5\nef3_prp,,,south,0.6", 0.02, Marks.Default)]
    [InlineData("", "ef3_prp,,2020,north,0.7\nef3_prp,,2020,,0.5\nef3_prp,,,north,0.6", 0.7,
        Marks.National | Marks.Tier2)]
    [InlineData("0", "ef3_prp,dairy_cattle,2020,north,0.6", 0, Marks.National | Marks.Tier2)]
    public void The_cell_wins_then_the_most_specific_national_value_then_the_default(string cell, string factors,
        double value, Marks marks)
    {
        var herd =
            Herd($"year,animal,name,head,ef3_prp\n2020,dairy_cattle,north,1,{cell}\n# factors\nparameter,animal,year,name,value\n{factors}");

        var factor = herd.Factor(Factors.Ef3Prp);

        Assert.Equal((value, marks), (factor.Value, factor.Marks));
        Assert.Empty(herd.Calculation.Problems.Sorted());
    }

    [Fact]
    public void A_tie_between_different_values_is_an_error()
    {
        var herd = Herd(
            "year,animal,head\n2020,sheep,1\n# factors\nparameter,animal,year,value\nef4,sheep,,0.1\nef4,,2020,0.2");

        herd.Factor(Factors.Ef4);

        var error = Assert.Single(herd.Calculation.Problems.Sorted());
        Assert.Equal((Severity.Error, "factors"), (error.Severity, error.Place.Table));
    }

    [Fact]
    public void A_missing_factor_names_the_selector_to_set()
    {
        var herd = Herd("year,animal,name,head\n2020,dairy_cattle,north,1");

        Assert.False(herd.Factor(Factors.EntericEf).IsKnown);

        var warning = Assert.Single(herd.Calculation.Problems.Sorted());
        Assert.Equal("dairy_cattle/north", warning.Subject);
        Assert.Contains("no enteric_ef is found without region", warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("14.4", "14", "cool")]
    [InlineData("14.5", "15", "temperate")]
    [InlineData("25.4", "25", "temperate")]
    [InlineData("25.5", "26", "warm")]
    [InlineData("-3", "10", "cool")]
    [InlineData("31", "28", "warm")]
    public void The_band_follows_the_rounded_degree_of_the_nearest_layer(string celsius, string degree, string band)
    {
        var herd =
            Herd($"year,animal,head,temperature_c\n2020,sheep,1,{celsius}\n# settings\ntemperature_band,temperate");

        Assert.Equal((degree, band), (herd.Key(Selectors.TemperatureC), herd.Key(Selectors.TemperatureBand)));
    }

    [Fact]
    public void A_setting_wins_over_the_country_which_says_what_it_fills()
    {
        var herd = Herd("year,animal,head\n2020,sheep,1\n# settings\ncountry,AFG\nregion,asia");

        Assert.Equal(("asia", "developing"), (herd.Key(Selectors.Region), herd.Key(Selectors.Development)));
        Assert.Equal("The country AFG gives development=developing, temperature_c=13.",
            Assert.Single(herd.Calculation.Problems.Sorted()).Message);
    }

    [Fact]
    public void A_key_read_as_another_takes_the_default_and_never_the_users_value()
    {
        var herd =
            Herd("year,animal,head,region\n2020,dairy_cattle,1,russian_federation\n# factors\nparameter,region,value\nenteric_ef,eastern_europe,1");

        // 2006 V4 Table 10.11, Eastern Europe.
        Assert.Equal(99, herd.Factor(Factors.EntericEf).Value);
        Assert.Equal(Severity.Assumption, Assert.Single(herd.Calculation.Problems.Sorted()).Severity);
    }

    private static Row Herd(string tables) =>
        new Calculation(Run.Inventory("# livestock\n" + tables), null).Rows(Schema.Livestock)[0];
}
