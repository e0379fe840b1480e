using System.Text.RegularExpressions;

namespace Mizan.Tests.Languages;

public sealed partial class LanguageTests
{
    private static readonly Language Arabic = Language.Find("ar")!;

    public static TheoryData<string> Translated => [.. Language.All.Skip(1).Select(language => language.Code)];

    [Theory]
    [MemberData(nameof(Translated))]
    public void A_language_has_every_message_with_its_placeholders_and_no_other(string code)
    {
        var (english, own) = (Language.English.Templates, Language.Find(code)!.Templates);

        Assert.Empty(english.Keys.Except(own.Keys));
        Assert.Empty(own.Keys.Except(english.Keys));
        Assert.All(own, pair => Assert.Equal(Placeholders(english[pair.Key]), Placeholders(pair.Value)));
    }

    [Fact]
    public void Every_message_is_in_use()
    {
        var used = ((string[])["libs", "services", "cli"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories))
            .Where(file => Path.GetExtension(file) is ".cs" or ".razor")
            .SelectMany(file => Use().Matches(File.ReadAllText(file)), (_, use) => use.Groups[1].Value)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);

        Assert.DoesNotContain(Language.English.Templates.Keys, code => !used.Contains(code.Replace("-", "")));
    }

    [Fact]
    public void Every_Arabic_message_and_category_is_in_Arabic() => Assert.All(
        Arabic.Templates.Values.Concat(Categories.All.Select(category => Arabic.CategoryName(category.Code))),
        text => Assert.Matches(@"\p{IsArabic}", text));

    [Fact]
    public void A_message_with_no_translation_stays_English()
    {
        var problem =
            new Problem { Code = "newer", Template = "A newer server says {0}.", Message = "A newer server says 1." };
        Assert.Equal(problem.Message, Arabic.Message(problem));
    }

    [Fact]
    public void A_problem_from_a_stored_run_that_has_no_code_is_translated_by_its_template()
    {
        var problem = ProblemList.Describe(Severity.Error, null, Messages.NoFigureAtAll);
        problem.Code = "";
        Assert.Equal(Arabic.Text(Messages.NoFigureAtAll), Arabic.Message(problem));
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

    private static string[] Placeholders(string template) =>
        [.. Placeholder().Matches(template).Select(match => match.Value).Distinct().Order()];

    [GeneratedRegex(@"Messages\.(\w+)")]
    private static partial Regex Use();

    [GeneratedRegex(@"\{[^{}]*\}|[{}]")]
    private static partial Regex Placeholder();
}
