using Mizan.Tables.Reading;

namespace Mizan.Tests.Tables;

public class KeyTests
{
    [Theory]
    [InlineData("donkeys", "mules_asses")]
    [InlineData("Mules and Asses", "mules_asses")]
    [InlineData("Non-dairy cattle", "other_cattle")]
    [InlineData("الإبل", "camels")]
    [InlineData("أَغْنَام", "sheep")]
    [InlineData("مـاعز", "goats")]
    [InlineData("Shep", "Shep")]
    [InlineData("cattle", "cattle")]
    public void A_key_is_known_by_any_of_its_names_and_is_never_guessed(string typed, string key) =>
        Assert.Equal(key, Reader.Livestock($"year,animal,head\n2020,{typed},5").Accepted().Livestock.Single().Animal);

    [Theory]
    [InlineData("animal", "sheep goats", "sheep goats")]
    [InlineData("animal", "Dairy Cattle", "dairy_cattle")]
    [InlineData("animal", "Dairy Cattle, Other Cattle pigs yaks", "dairy_cattle other_cattle swine yaks")]
    [InlineData("combustion_efficiency", "0.9", "0.90")]
    [InlineData("age_years", "1–2", "1-2")]
    [InlineData("gas", "N₂O", "n2o")]
    [InlineData("temperature_c", "22,5", "22.5")]
    [InlineData("from_land_use", "Set aside", "set_aside")]
    public void A_national_factor_may_list_keys(string selector, string typed, string keys) =>
        Assert.Equal(keys, Reader.Table("factors", $"parameter;{selector};value\nmcf;{typed};1")
            .Accepted().Factors.Single().Selectors[selector]);

    [Fact]
    public void A_new_crop_and_a_category_take_a_standard_form()
    {
        Assert.Equal("dry_figs",
            Reader.Table("crops", "year,crop,area_ha,production_t\n2020,Dry Figs,1,1").Accepted().Crops.Single().Crop);
        var row = Reader.Table("emissions", "year,category,gas,emissions_t,lulucf\n2020,1a1,co2,5,TRUE")
            .Accepted().Emissions.Single();
        Assert.Equal(("1.A.1", "CO2", "yes"), (row.Category, row.Gas, row.Lulucf));
    }

    [Fact]
    public void Mules_and_donkeys_are_not_duplicates_unless_their_sum_is_there_too()
    {
        const string Apart =
            "# settings\ncountry,MAR\n# livestock\nyear,animal,head\n2020,mules,100\n2020,Donkeys,300\n";

        // Table 10.10: 10 kg CH4 a head.
        Near.Equal(4, Run.Compile(Apart).Tonnes("3.A.1"));
        Assert.NotEmpty(Run.Errors(Apart + "2020,mules_asses,400"));
    }

    [Fact]
    public void Every_name_of_a_key_or_table_leads_back_to_it() =>
        Assert.All(Catalogue.Selectors.Keys.Select(Vocabulary.Of).Append(Vocabulary.Tables),
            vocabulary => Assert.All(vocabulary.Keys, key =>
            Assert.All(
                Names.Spellings(key).Except(vocabulary.Keys), spelling =>
                    Assert.Equal((spelling, key), (spelling, vocabulary.Find(spelling))))));

    [Fact]
    public void Every_column_has_Arabic_help_and_names_that_lead_back_to_it() => Assert.All(Schema.Tables, table =>
    {
        Assert.NotNull(Names.Help(table.Name, Language.Find("ar")!));
        Assert.DoesNotContain(table.Columns.Select(column => column.Name),
            name => Names.Help(name, Language.Find("ar")!, table.Name) is null);
        Assert.All(table.Columns, column =>
        {
            Assert.Matches(@"\p{IsArabic}", Names.Display(column.Name, Language.Find("ar")!, table.Name));
            Assert.All(
                Names.Spellings(column.Name, table.Name), spelling =>
                    Assert.Equal(column.Name, Layout.Of(table.Descriptor).Find(spelling)?.Name));
        });
    });

    [Theory]
    [InlineData("dairy_cattle", "en", "Dairy cattle")]
    [InlineData("dairy_cattle", "ar", "أبقار الألبان")]
    [InlineData("mules_asses", "en", "Mules and asses")]
    [InlineData("dry_figs", "ar", "dry figs")]
    public void A_key_has_a_name_to_show(string key, string language, string name) =>
        Assert.Equal(name, Names.Display(key, Language.Find(language)!));
}
