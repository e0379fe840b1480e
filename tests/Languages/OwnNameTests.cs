using Mizan.Tables;

namespace Mizan.Tests.Languages;

public sealed class OwnNameTests
{
    private const string InArabic = "# settings\ncountry,MAR\n# livestock\nالسنة,الحيوان,عدد الرؤوس,قابلية الهضم (%)\n";

    public static TheoryData<string> Translated => LanguageTests.Translated;

    [Theory]
    [InlineData("ar")]
    [InlineData("en")]
    public async Task A_remedy_names_a_column_as_the_tables_do_whatever_the_language_of_the_message(string language)
    {
        using var folder = new TempFolder(InArabic + "2020,أبقار الألبان,100,60");
        var printed = await Run.CommandAsync("run", folder.Path, "--language", language);

        Assert.Contains("الوزن الحي", printed.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("live_weight_kg", printed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Tables_with_English_keys_get_remedies_with_English_keys()
    {
        using var folder = new TempFolder(
            "# settings\ncountry,MAR\n# livestock\nyear,animal,head,digestibility_percent\n2020,dairy_cattle,100,60");
        var printed = await Run.CommandAsync("run", folder.Path, "--language", "ar");

        Assert.Contains("live_weight_kg", printed.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("الماعر", "الماعز")]
    [InlineData("الجاموص", "الجاموس")]
    public async Task A_slip_is_answered_with_the_name_that_was_meant(string typed, string meant)
    {
        using var folder = new TempFolder(InArabic + $"2020,{typed},100,");
        var printed = await Run.CommandAsync("run", folder.Path, "--language", "ar");

        Assert.Contains($"هل تقصد «{meant}»", printed.Error, StringComparison.Ordinal);
        Assert.Contains($"«{typed}»", printed.Error, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Translated))]
    [Trait("Speed", "Slow")]
    public void An_example_as_a_workbook_in_a_language_reads_back_as_the_same_inventory(string code)
    {
        using var folder = new TempFolder();
        var language = Language.Find(code)!;
        foreach (var name in Mizan.Tables.Examples.Names)
        {
            Mizan.Tables.Examples.Write(name, folder[name + ".xlsx"], force: false, language);
            var input = InventoryReader.Read(folder[name + ".xlsx"]);

            Assert.Equal(Run.Example(name), input.Inventory);
            Assert.Equal(Names.Display("head", language), Language.English.For(input).OwnKey("head"));
        }
    }

    [Fact]
    public async Task The_terminal_explains_a_figure_in_Arabic()
    {
        using var folder = new TempFolder(InArabic + "2020,الضأن,100,");
        var printed = await Run.CommandAsync("explain", folder.Path, "--category", "3.C.4", "--language", "ar");

        Assert.Contains("قدرة الاحترار لغاز N2O", printed.Output, StringComparison.Ordinal);
        Assert.Contains("كغ N/سنة", printed.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("pasture/sheep", printed.Output, StringComparison.Ordinal);
    }
}
