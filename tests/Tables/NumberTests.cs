using System.Globalization;
using CsCheck;

namespace Mizan.Tests.Tables;

public class NumberTests
{
    [Theory]
    [InlineData("1234,5", 1234.5)]
    [InlineData("0,123", 0.123)]
    [InlineData("1234,567", 1234.567)]
    [InlineData("1,234,567", 1234567)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("1 234,567", 1234.567)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("12,34,567", 1234567)]
    [InlineData("١٫٢٣٤", 1.234)]
    [InlineData("١٬٢٣٤", 1234)]
    [InlineData("１２．５", 12.5)]
    [InlineData("\u221212,5", -12.5)]
    [InlineData("1,234E+3", 1234)]
    [InlineData(".5", 0.5)]
    public void A_number_that_has_one_reading_needs_no_other(string typed, double expected) =>
        Assert.Equal(expected,
            Reader.Livestock($"year;animal;head\n2020;sheep;{typed}").Accepted().Livestock.Single().Head);

    [Theory]
    [InlineData("year,animal,head\n2020,sheep,1.234", 1.234)]
    [InlineData("year,animal,head\n2020,sheep,\"1,234\"\n2020,goats,\"1,000,000\"", 1234)]
    [InlineData("year;animal;head\n2020;sheep;1,234\n2020;goats;2,5", 1.234)]
    [InlineData("year;animal;head;days\n2020;sheep;1.234;182,5", 1234)]
    [InlineData("year;animal;head;days\n2020;sheep;1,234;182.5", 1234)]
    [InlineData("year;animal;head;days\n2020;sheep;1,234;182.5\n2020;goats;2,5;", 1.234)]
    public void The_column_and_then_the_table_settle_a_number_with_two_readings(string text, double expected) =>
        Assert.Equal(expected, Reader.Livestock(text).Accepted().Livestock[0].Head);

    [Fact]
    public void The_range_of_a_column_settles_one_too() =>
        Assert.Equal(
            33.333, Reader.Table("manure", "animal;manure_system;share_percent\nsheep;pasture;33,333")
                .Accepted().Manure.Single().SharePercent);

    [Theory]
    [InlineData("year,animal,head\n2020,sheep,\"1,234\"")]
    [InlineData("year;animal;head\n2020;sheep;1,234")]
    [InlineData("year;animal;head\n2020;sheep;1.234")]
    [InlineData("year;animal;head\n2020;sheep;1,234\n2020;goats;2,5\n2020;camels;2.5")]
    public void With_nothing_to_go_by_it_is_refused(string text)
    {
        var error = Reader.Livestock(text).OnlyError();

        Assert.StartsWith("livestock.csv, row 2, column head:", error);
        Assert.EndsWith("thousands separator or a decimal mark. Write 1234 or 1.2340.", error);
    }

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("-")]
    [InlineData("n/a")]
    [InlineData("#DIV/0!")]
    [InlineData("about 5")]
    [InlineData("5k")]
    [InlineData("(5)")]
    [InlineData("5-6")]
    [InlineData("1,2,3")]
    [InlineData("12 34")]
    [InlineData("1.234,567.8")]
    [InlineData("0x10")]
    public void Anything_else_is_no_number(string typed) =>
        Assert.Contains($"head is \"{typed}\", which is not a number",
            Reader.Livestock($"year;animal;head\n2020;sheep;{typed}").OnlyError());

    [Theory]
    [InlineData("2020.5", "must be a whole number")]
    [InlineData("99999999999", "must be a whole number")]
    [InlineData("2019/20", "Write 2019 or 2020")]
    public void A_year_is_a_whole_number(string typed, string expected) =>
        Assert.Contains(expected, Reader.Livestock($"year,animal,head\n{typed},sheep,5").OnlyError());

    [Fact]
    public void A_per_cent_sign_follows_the_unit_of_its_column()
    {
        var row = Reader.Livestock("year;animal;head;pregnant_percent;ym;ef3\n2020;sheep;5;45%;٦٫٥٪;0,7 %")
            .Accepted().Livestock.Single();
        var factors = Reader.Table("factors", "value,parameter\n6.5%,ym\n1%,EF1").Accepted().Factors;

        Assert.Equal((45, 6.5, 0.007), (row.PregnantPercent, row.Factors["ym"], row.Factors["ef3"]));
        Assert.Equal([6.5, 0.01], factors.Select(factor => factor.Value));
        Assert.Contains("head is 45%, but is not a per cent",
            Reader.Livestock("year,animal,head\n2020,sheep,45%").OnlyError());
    }

    [Fact]
    public void A_temperature_on_a_row_is_a_number_too() => Assert.Equal(
        "22.5", Reader.Livestock("year;animal;head;Temperature (°C)\n2020;sheep;5;22,5")
            .Accepted().Livestock.Single().Selectors["temperature_c"]);

    [Theory]
    [InlineData("NE", "NE")]
    [InlineData("no; ne", "NO,NE")]
    [InlineData("N.O.", "NO")]
    public void A_notation_key_stands_for_an_activity_figure(string typed, string key)
    {
        var row = Reader.Livestock($"year,animal,head\n2020,sheep,{typed}").Accepted().Livestock.Single();

        Assert.False(row.HasHead);
        Assert.Equal(key, row.Notation["head"]);
    }

    [Fact]
    public void Notation_keys_stay_visible_up_the_tree()
    {
        var result = Run.Compile("# settings\ncountry,MAR\n# livestock\nanimal,2020,2021\nsheep,NO,10\ngoats,NE,10");
        var enteric = result.Categories.Single(total => total is { Year: 2020, Category: "3.A.1", Gas: "CH4" }).Total;

        Assert.Equal(("NE,NO", false), (enteric.Notation, enteric.HasCo2ET));
    }

    [Fact]
    public void Other_columns_take_no_notation_key() =>
        Assert.Contains("days cannot hold the notation key NE",
            Reader.Livestock("year,animal,head,days\n2020,sheep,5,NE").OnlyError());

    [Fact]
    public void A_number_in_any_convention_is_read_rightly_or_refused() =>
        Gen.Select(Gen.Long[0, 99_999_999], Gen.Int[0, 5],
            Reader.AnyOf((".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00A0"), ("\u066B", "\u066C")))
            .Seeded(1000).ForEach(sample =>
            {
                var (digits, decimals, marks) = sample;
                var number = (digits % (long)Math.Pow(10, 1 + (digits % 8))) / (decimal)Math.Pow(10, decimals);
                var typed = number.ToString($"N{decimals}", new NumberFormatInfo
                {
                    NumberDecimalSeparator = marks.Item1,
                    NumberGroupSeparator = marks.Item2,
                });
                var input = Reader.Livestock($"year;animal;head\n2020;sheep;{typed}");
                if (input.Problems.Count > 0)
                {
                    Assert.Matches(@"^[1-9]\d{0,2}[.,]\d{3}$", typed);
                    return;
                }

                Assert.Equal(
                    double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
                    input.Inventory.Livestock[0].Head);
            });
}
