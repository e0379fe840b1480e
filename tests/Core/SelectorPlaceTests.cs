namespace Mizan.Tests.Core;

public class SelectorPlaceTests
{
    [Theory]
    [InlineData("region", "atlantis")]
    [InlineData("development", "rich")]
    [InlineData("temperature_c", "99")]
    public void A_bad_selector_on_a_row_is_placed_there_and_not_in_the_settings(string selector, string key)
    {
        var row = new LivestockRow { Year = 2020, Animal = "sheep", Head = 1, Selectors = { [selector] = key } };
        var calculation = new Calculation(new Inventory { Livestock = { row } }, null);
        calculation.AllRows(Schema.Livestock);

        Assert.Equal(Places.Of("livestock", 0, selector), Assert.Single(calculation.Problems.Sorted()).Place);
    }
}
