using System.Text.RegularExpressions;
using Mizan.Tables.Reading;

namespace Mizan.Tests.Languages;

/// <summary>Walks everything that a person reads, in every language, and fails on what is left in English.</summary>
public sealed partial class GapTests
{
    private static readonly Language Arabic = Language.Find("ar")!;

    public static TheoryData<string> Translated => LanguageTests.Translated;

    [Theory]
    [MemberData(nameof(Translated))]
    public void Every_table_and_column_has_a_name_and_help(string code)
    {
        var language = Language.Find(code)!;
        var all = Schema.Tables.SelectMany(
            table => table.Columns.Select(column => (Table: table.Name, Key: column.Name))
                .Prepend((Table: "", Key: table.Name)));

        AssertNone(all.Where(one => Names.Own(one.Key, language, one.Table) is null
            || Names.Help(one.Key, language, one.Table) is null).Select(one => $"{one.Table}.{one.Key}"));
    }

    [Theory]
    [MemberData(nameof(Translated))]
    public void Every_factor_selector_and_key_has_a_name(string code)
    {
        var language = Language.Find(code)!;
        var keys = Catalogue.Selectors.Where(selector => selector.Key is not ("gas" or "category"))
            .SelectMany(selector => selector.Value.Keys.Prepend(selector.Key)).Concat(Catalogue.Parameters.Keys);

        AssertNone(keys.Where(key => key != "F-gases" && EnglishWord()
            .IsMatch(key.Replace('_', ' ')) && Names.Own(key, language) is null));
    }

    [Theory]
    [MemberData(nameof(Translated))]
    public void A_name_is_read_back_as_its_own_key_and_never_as_another(string code)
    {
        var language = Language.Find(code)!;
        var keys =
            from selector in Catalogue.Selectors
            from key in selector.Value.Keys
            let name = Names.Own(key, language)
            where name is not null && Vocabulary.Of(selector.Key).Find(name) != key
            select $"{selector.Key}={key}";
        var columns =
            from table in Schema.Tables
            let layout = Layout.Of(table.Descriptor)
            from key in table.Columns.Select(column => column.Name).Concat(Catalogue.Parameters.Keys)
                .Concat(Catalogue.Selectors.Keys)
            let name = Names.Own(key, language, table.Name)
            where name is not null && layout.Find(key)?.Name == key && layout.Find(name)?.Name != key
            select $"{table.Name}.{key}";

        AssertNone(keys.Concat(columns));
    }

    [Theory]
    [MemberData(nameof(Translated))]
    public void Every_language_has_the_names_categories_and_terms_that_Arabic_has(string code)
    {
        static IEnumerable<string> Keys(Language language) =>
        [
            .. language.Names.Keys, .. language.CategoryNames.Keys, .. language.ReportingNames.Keys,
            .. language.Units.Terms, .. language.Phrases.Terms, .. language.Usage.Terms,
        ];

        AssertNone(Keys(Arabic).Except(Keys(Language.Find(code)!)));
    }

    /// <summary>Arabic shows a gap in any language, since an English word stands out in it.</summary>
    [Fact]
    public void No_unit_or_citation_keeps_an_English_word()
    {
        var defaults =
            Edition.All.SelectMany(edition => Catalogue.Parameters.Keys.SelectMany(edition.Defaults)).ToList();
        var units = Schema.Tables.SelectMany(table => table.Columns).Select(column => column.Spec.Unit)
            .Concat(Catalogue.Parameters.Values.Select(parameter => parameter.Unit));

        AssertNone(units.Distinct().Select(Arabic.Unit).Where(HasEnglish));
        AssertNone(defaults.Select(row => row.Reference).Distinct().Select(Arabic.Citation).Where(HasEnglish));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void No_step_of_an_example_keeps_an_English_word()
    {
        var gaps = new List<string>();
        foreach (var inventory in Mizan.Tables.Examples.Names.Select(Run.Example))
        {
            var typed = EnglishWord().Matches(string.Join(' ', TypedNames(inventory))).Select(word => word.Value)
                .ToHashSet();
            foreach (var step in Run.Client.Explain(new ExplainRequest { Inventory = inventory }).Steps)
            {
                var name = step.Leaf is { } leaf ? Arabic.Keys(leaf.Name)
                    : Arabic.Meaning(step.Symbol) is { Length: > 0 } meaning ? meaning
                    : Arabic.Step(step.Symbol);
                gaps.AddRange(new[] { name, Arabic.Unit(step.Unit), Arabic.Citation(step.Equation) }
                    .Where(text => EnglishWord().Matches(text).Any(word => !typed.Contains(word.Value))));
                gaps.AddRange(step.Leaf is null && name == step.Symbol && !char.IsAsciiDigit(name[0]) ? [name] : []);
            }
        }

        AssertNone(gaps);
    }

    [Fact]
    public void No_command_option_or_argument_is_described_in_English_alone() => AssertNone(
        Cli.TranslatedHelp.Symbols(Cli.Program.Root()).Select(symbol => symbol.Description ?? "")
            .Where(english => english.Length > 0 && Arabic.Reworded(english) == english
                && !Arabic.Usage.Terms.Contains(english)));

    /// <summary>The user's own names, which stay as they are, and the names of gases.</summary>
    private static IEnumerable<string> TypedNames(Inventory inventory) =>
        from table in Schema.Tables
        from Google.Protobuf.IMessage row in table.RowsIn(inventory)
        from text in table.Columns.Select(column => column.Text(row)).Concat(table.Selectors(row)?.Values ?? [])
        where text is not null
            && (text == "F-gases" || !Catalogue.Selectors.Values.Any(list => list.Keys.Contains(text)))
        select text;

    private static bool HasEnglish(string text) => EnglishWord().IsMatch(text);

    private static void AssertNone(IEnumerable<string> gaps) =>
        Assert.True(!gaps.Any(), "No translation: " + string.Join(" | ", gaps.Distinct()));

    [GeneratedRegex(@"(?<!\.)\b[A-Za-z][a-z]{2,}\b")]
    private static partial Regex EnglishWord();
}
