namespace Mizan.Tests.Core;

public class ReferenceTests
{
    [Theory]
    [InlineData("3A1ai", "3.A.1.a.i")]
    [InlineData("3b2biii", "3.B.2.b.iii")]
    [InlineData("2B10", "2.B.10")]
    [InlineData("3A2i", "3.A.2.i")]
    [InlineData("1.A.3.b.", "1.A.3.b")]
    [InlineData("Cement", null)]
    public void Codes_are_given_their_dots(string text, string? dotted) =>
        Assert.Equal(dotted, Categories.Dotted(text));

    [Fact]
    public void Codes_sort_level_by_level()
    {
        string[] sorted =
            ["2.B", "2.B.1", "2.B.1.a", "2.B.2", "2.B.9", "2.B.10", "2.C", "3.B.2.b.iii", "3.B.2.b.iv", "3.B.2.b.v"];

        Assert.Equal(sorted, sorted.Reverse().Order(Categories.Order));
        Assert.False(Categories.Within("2.B.10", "2.B.1"));
    }

    [Theory]
    [InlineData("1990-1992", "1990-1992")]
    [InlineData("2005 1990 1991 2020 - 2021", "1990-1991 2005 2020-2021")]
    [InlineData("2020-1990", null)]
    [InlineData("90-23", null)]
    [InlineData("1990-2000-2010", null)]
    public void Years_are_ranges_or_lists(string text, string? read) =>
        Assert.Equal(read, YearList.Parse(text) is { } years ? YearList.Format(years) : null);

    [Theory]
    [InlineData("shep", "sheep")]
    [InlineData("gaots", "goats")]
    [InlineData("Dairy_Catle", "dairy_cattle")]
    [InlineData("elephants", null)]
    public void A_slip_is_matched_to_its_word(string typed, string? meant) =>
        Assert.Equal(meant, Spelling.Closest(typed, Catalogue.Selectors["animal"].Keys));
}
