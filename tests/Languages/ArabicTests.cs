using System.Text.RegularExpressions;

namespace Mizan.Tests.Languages;

public sealed partial class ArabicTests
{
    private static readonly IReadOnlyDictionary<string, string> Translations = Language.Arabic.Translations;

    // The IPCC's Arabic edition names most categories. The translations name the rest.
    private static readonly HashSet<string> Needed =
        [.. MessageTemplates.All, .. Categories.All.Where(category => category.ArabicName.Length == 0).Select(category => category.Name)];

    [Theory]
    [InlineData("\"{0}\" is not a known {1}. Did you mean \"{2}\"?")]
    [InlineData("The uncertainty could not be analysed. {0}")]
    [InlineData("What to measure next")]
    [InlineData("Open your tables")]
    public void Templates_are_found_in_plain_and_async_methods_and_in_pages(string template) => Assert.Contains(template, MessageTemplates.All);

    [Fact]
    public void Every_template_has_Arabic()
    {
        var missing = Needed.Except(Translations.Keys).Order(StringComparer.Ordinal).ToList();
        var list = Path.Combine(AppContext.BaseDirectory, "untranslated.csv");
        using (var writer = File.CreateText(list))
        {
            Csv.Write(writer, missing.Select(template => new object?[] { template, null }));
        }

        Assert.True(
            missing.Count == 0, $"Translate the {missing.Count} rows of {list} into libs/core/Languages/ar:\n{string.Join('\n', missing.Take(20))}");
    }

    [Fact]
    public void Every_translation_is_of_a_template_in_use()
    {
        var unused = Translations.Keys.Except(Needed).ToList();
        Assert.True(unused.Count == 0, $"Remove these from libs/core/Languages/ar:\n{string.Join('\n', unused)}");
    }

    [Fact]
    public void Every_translation_is_Arabic_and_has_the_placeholders_of_its_template() => Assert.All(Translations, pair =>
    {
        Assert.Matches(@"\p{IsArabic}", pair.Value);
        Assert.Equal(Placeholders(pair.Key), Placeholders(pair.Value));
    });

    [Fact]
    public void A_message_with_no_translation_stays_English()
    {
        var problem = ProblemList.Describe(Severity.Error, null, $"A newer server says {"{0}"}.");
        Assert.Equal("A newer server says {0}.", Language.Arabic.Message(problem));
    }

    [Fact]
    public async Task The_command_words_an_error_and_its_cell_in_Arabic()
    {
        using var folder = new TempFolder("# settings\ncountry,MAR\n# livestock\nyear,animal,head\n2020,shep,100");
        var printed = await Run.CommandAsync("run", folder.Path, "--language", "ar");

        Assert.Equal(2, printed.ExitCode);
        Assert.StartsWith("خطأ: livestock.csv، الصف 2، العمود animal", printed.Error, StringComparison.Ordinal);
        Assert.Contains("هل تقصد «sheep»؟", printed.Error, StringComparison.Ordinal);
    }

    private static string[] Placeholders(string template) => [.. Placeholder().Matches(template).Select(match => match.Value).Distinct().Order()];

    [GeneratedRegex(@"\{[^{}]*\}|[{}]")]
    private static partial Regex Placeholder();
}
