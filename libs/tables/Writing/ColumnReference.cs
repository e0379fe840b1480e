using Mizan.Tables.Grids;
using Mizan.Tables.Reading;

namespace Mizan.Tables.Writing;

/// <summary>The page that lists every table, column, key and factor, made from the protos and the catalogue.</summary>
internal static class ColumnReference
{
    public static string Markdown(Language language) => string.Join('\n', Introduction(language)
        .Concat(Schema.Tables.SelectMany(table => Columns(table, language)))
        .Concat(Selectors(language)).Concat(Spellings(language)).Concat(Factors(language)));

    private static IEnumerable<string> Introduction(Language language) =>
    [
        "# " + language.Text(Messages.ColumnReference),
        "",
        language.Text(Messages.HelpOtherColumns),
        language.Text(Messages.NamesAreModelMade),
        "",
    ];

    private static IEnumerable<string> Columns(TableSchema table, Language language)
    {
        var layout = Layout.Of(table.Descriptor);
        string[] about =
        [
            ColumnHelp.Help(table, language),
            table.Descriptor.FindFieldByName("factors") is null ? "" : language.Text(Messages.HelpAnyFactor),
            layout is { Year: not null, Quantity: { } main }
                ? language.Text(Messages.HelpYearsAcross(Code(main.Name))) : "",
        ];
        return Section(table.Name,
            $"{Names.Display(table.Name, Second(language))}. {string.Join(' ', about.Where(text => text.Length > 0))}",
            [language.Text(Messages.ColumnName), language.Text(Messages.InArabic), language.Text(Messages.UnitOrKeys),
                language.Text(Messages.Meaning)],
            from column in table.Columns
            let field = layout.Find(column.Name)!
            select new[]
            {
                Code(field.Name),
                Translated(field.Name, table.Name, Second(language)),
                field.Kind == FieldKind.Key ? Code(field.Spec.Keys) : field.Spec.Unit,
                ColumnHelp.Meaning(table, field, language),
            });
    }

    private static IEnumerable<string> Selectors(Language language) => Section(
        language.Text(Messages.SelectorsAndTheirKeys),
        language.Text(Messages.HelpSelectors),
        [language.Text(Messages.Selector), language.Text(Messages.ItsKeys)],
        from selector in Catalogue.Selectors.Values.OrderBy(selector => selector.Name, StringComparer.Ordinal)
        select new[] { Code(selector.Name) + (selector.IsColumnOnly ? " *" : ""), Keys(selector, language) });

    private static string Keys(Selector selector, Language language) => selector.Name switch
    {
        "country" => language.Text(Messages.HelpCountry),
        "parameter" => language.Text(Messages.HelpOneOfFactors),
        _ when selector.Keys.Count == 0 => language.Text(Messages.NoFixedList),
        _ => string.Join(", ", selector.Keys.Select(Code)),
    };

    private static IEnumerable<string> Spellings(Language language) => Section(language.Text(Messages.OtherNames),
        language.Text(Messages.HelpOtherSpellings),
        [language.Text(Messages.ReadAs), language.Text(Messages.OtherNames)],
        from key in Vocabulary.Tables.Keys.Union(
            Schema.Tables.SelectMany(table => table.Columns).Select(column => column.Name))
            .Union(Catalogue.Selectors.Keys).Union(Catalogue.Selectors.Values.SelectMany(selector => selector.Keys))
            .Order(StringComparer.Ordinal)
        let others = Names.Spellings(key).DistinctBy(Names.Fold).Skip(1).ToList()
        where others.Count > (Schema.Tables.Any(table => table.Name == key || table.Find(key) is not null) ? 1 : 0)
        select new[] { Code(key), string.Join(" · ", others) });

    private static IEnumerable<string> Factors(Language language) => Section(
        language.Text(Messages.FactorsAndTheirUnits),
        language.Text(Messages.HelpFactors),
        [language.Text(Messages.FactorName), language.Text(Messages.ItsUnit), language.Text(Messages.HighestValue),
            language.Text(Messages.UseOfFactor)],
        from factor in Catalogue.Parameters.Values.OrderBy(factor => factor.Name, StringComparer.Ordinal)
        select new[]
        {
            Code(factor.Name),
            factor.Unit,
            factor.Range.Max is { } max ? NumberText.Write(max) : "",
            ComparisonFactors.Holds(factor) ? language.Text(Messages.ForComparisonOnly) : "",
        });

    private static IEnumerable<string> Section(string title, string about, string[] header,
        IEnumerable<string[]> rows) =>
        [$"## {title}", "", about, "", Line(header), Line(header.Select(_ => "---")), .. rows.Select(Line), ""];

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    /// <summary>
    /// The language whose names stand beside the keys: the page's own, or on the English page the next.
    /// </summary>
    private static Language Second(Language language) => language == Language.English ? Language.All[1] : language;

    private static string Translated(string key, string table, Language language) =>
        ColumnHelp.Label(key, language, table) is var name && name != key ? name : "";

    private static string Code(string key) => $"`{key}`";
}
