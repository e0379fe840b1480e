using Mizan.Tables.Grids;
using Mizan.Tables.Reading;

namespace Mizan.Tables.Writing;

/// <summary>What templates and the column reference say about a table or a column.</summary>
internal static class ColumnHelp
{
    /// <summary>What to type for a key. In English that is the key itself.</summary>
    public static string Label(string key, Language language, string table = "") =>
        Names.Display(key, language, table) is var name && name != Names.Display(key, Language.English, table)
            ? name : key;

    /// <summary>An English header ends in its unit already.</summary>
    public static string Header(TableSchema table, Field field, Language language) =>
        Label(field.Name, language, table.Name) is var label && label != field.Name && field.Spec.Unit.Length > 0
            ? $"{label} ({field.Spec.Unit})"
            : label;

    public static string Help(TableSchema table, Language language) =>
        Names.Help(table.Name, language) ?? table.Spec.Help;

    public static string Help(TableSchema table, Field field, Language language) =>
        field.Kind == FieldKind.Remark ? language.Text(Messages.HelpFreeText)
        : table.Find(field.Name) is not null ? Names.Help(field.Name, language, table.Name) ?? field.Spec.Help
        : field.Kind == FieldKind.Number && field.Name != "temperature_c" ? language.Text(Messages.HelpFactorColumn)
        : language.Text(Messages.HelpSelectorColumn);

    public static string Meaning(TableSchema table, Field field, Language language) =>
        $"{Help(table, field, language)} {Rules(field, language)}".Trim();

    /// <summary>Whether it is required, and what it may hold beside the keys of a list.</summary>
    public static string Rules(Field field, Language language)
    {
        var spec = field.Spec;
        var (min, max, or) = (NumberText.Write(spec.Min), NumberText.Write(spec.Max), string.Join(", ", spec.Or));
        (bool Holds, Message Text)[] rules =
        [
            (spec.Required && or.Length == 0, Messages.Required),
            (spec.Required && or.Length > 0, Messages.RequiredOr(or)),
            (!spec.Required && or.Length > 0, Messages.NotTogetherWith(or)),
            (spec.Needs.Count > 0, Messages.Needs(string.Join(", ", spec.Needs))),
            (spec.HasMax && !spec.AboveMin, Messages.FromTo(min, max)),
            (spec.HasMax && spec.AboveMin, Messages.AboveUpTo(min, max)),
            (spec.Notation, Messages.TakesANotationKey),
            (spec.List, Messages.TakesSeveralKeys),
        ];
        return string.Join(' ', rules.Where(rule => rule.Holds).Select(rule => language.Text(rule.Text)));
    }

    /// <summary>The keys to offer for a column; none for free text.</summary>
    public static IReadOnlyList<string> Keys(Field field) =>
        field.Kind == FieldKind.Key ? Vocabulary.Of(field.Spec.Keys).Keys : [];

    /// <summary>A header, then for each table a row about it and one for each of its columns.</summary>
    public static IEnumerable<Datum?[]> Rows(IEnumerable<Sheet> sheets, Language language) => sheets
        .SelectMany(sheet => sheet.Fields
            .Select(field => new Datum?[]
            {
                null, Label(field.Name, language, sheet.Table.Name), field.Spec.Unit,
                Meaning(sheet.Table, field, language),
            })
            .Prepend([sheet.Name, null, null, Help(sheet.Table, language)]))
        .Prepend([.. ((string[])["table", "column", "unit", "help"]).Select(column => Label(column, language))]);
}
