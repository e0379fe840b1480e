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
        "# " + language.Text($"Column reference"),
        "",
        language.Text($"Beside its own columns, a table takes any selector, and note, comment and reference. A number with no stated range is 0 or more, but for emissions and factors."),
        language.Text($"The Arabic is model-made, with the terms of the IPCC's Arabic edition where they could be found."),
        "",
    ];

    private static IEnumerable<string> Columns(TableSchema table, Language language)
    {
        var layout = Layout.Of(table.Descriptor);
        string[] about =
        [
            ColumnHelp.Help(table, language),
            table.Descriptor.FindFieldByName("factors") is null ? "" : language.Text($"Any factor may be a column."),
            layout is { Year: not null, Quantity: { } main } ? language.Text($"Years across the columns give {Code(main.Name)}.") : "",
        ];
        return Section(table.Name, $"{Names.Display(table.Name, "ar")}. {string.Join(' ', about.Where(text => text.Length > 0))}",
            [language.Text($"Column name"), language.Text($"In Arabic"), language.Text($"Unit or keys"), language.Text($"Meaning")],
            from column in table.Columns
            let field = layout.Find(column.Name)!
            select new[]
            {
                Code(field.Name),
                Arabic(field.Name, table.Name),
                field.Kind == FieldKind.Key ? Code(field.Spec.Keys) : field.Spec.Unit,
                ColumnHelp.Meaning(table, field, language),
            });
    }

    private static IEnumerable<string> Selectors(Language language) => Section(
        language.Text($"Selectors and their keys"),
        language.Text($"A selector may be a column of any table, or a setting. A list marked * only serves the columns that name it above."),
        [language.Text($"Selector"), language.Text($"Its keys")],
        from selector in Catalogue.Selectors.Values.OrderBy(selector => selector.Name, StringComparer.Ordinal)
        select new[] { Code(selector.Name) + (selector.IsColumnOnly ? " *" : ""), Keys(selector, language) });

    private static string Keys(Selector selector, Language language) => selector.Name switch
    {
        "country" => language.Text($"An ISO 3166 alpha-3 code, or the country's name in English."),
        "parameter" => language.Text($"One of the factors below."),
        _ when selector.Keys.Count == 0 => language.Text($"No fixed list."),
        _ => string.Join(", ", selector.Keys.Select(Code)),
    };

    private static IEnumerable<string> Spellings(Language language) => Section(
        language.Text($"Other names"),
        language.Text($"These are read as the table, column or key on their row."),
        [language.Text($"Read as"), language.Text($"Other names")],
        from key in Vocabulary.Tables.Keys.Union(Schema.Tables.SelectMany(table => table.Columns).Select(column => column.Name))
            .Union(Catalogue.Selectors.Keys).Union(Catalogue.Selectors.Values.SelectMany(selector => selector.Keys))
            .Order(StringComparer.Ordinal)
        let others = Names.Spellings(key).DistinctBy(Names.Fold).Skip(1).ToList()
        where others.Count > (Schema.Tables.Any(table => table.Name == key || table.Find(key) is not null) ? 1 : 0)
        select new[] { Code(key), string.Join(" · ", others) });

    private static IEnumerable<string> Factors(Language language) => Section(
        language.Text($"Factors and their units"),
        language.Text($"A factor may be a column, or a parameter in the factors table. \"mizan factors\" prints its defaults."),
        [language.Text($"Factor name"), language.Text($"Its unit"), language.Text($"Highest value")],
        from factor in Catalogue.Parameters.Values.OrderBy(factor => factor.Name, StringComparer.Ordinal)
        select new[] { Code(factor.Name), factor.Unit, factor.Max is { } max ? NumberText.Write(max) : "" });

    private static IEnumerable<string> Section(string title, string about, string[] header, IEnumerable<string[]> rows) =>
        [$"## {title}", "", about, "", Line(header), Line(header.Select(_ => "---")), .. rows.Select(Line), ""];

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Arabic(string key, string table) =>
        ColumnHelp.Label(key, Language.Arabic, table) is var name && name != key ? name : "";

    private static string Code(string key) => $"`{key}`";
}
