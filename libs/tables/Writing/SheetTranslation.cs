using Mizan.Tables.Reading;

namespace Mizan.Tables.Writing;

/// <summary>A filled table with the names that a template of one language has.</summary>
internal static class SheetTranslation
{
    public static Sheet In(this Sheet sheet, Language language)
    {
        if (language == Language.English)
        {
            return sheet;
        }

        var (first, rest) = (sheet.Rows[0], sheet.Rows.Skip(1));
        var ofUnits = sheet.IsSettings ? [] : first[sheet.Fields.Count..];

        // Where a column of units stands beside the figures, their header must not state another.
        Datum Header(Field field) => (ofUnits.Any(header => header?.Text == $"{field.Name} unit")
                ? ColumnHelp.Label(field.Name, language, sheet.Table.Name)
                : ColumnHelp.Header(sheet.Table, field, language)) is var header
            && Layout.Of(sheet.Table.Descriptor).Find(header)?.Name == field.Name ? header : field.Name;
        Datum?[] Cells(Datum?[] row) =>
            [.. row.Zip(sheet.Fields, (cell, field) => Cell(cell, field, language)), .. row[sheet.Fields.Count..]];
        return sheet with
        {
            Name = ColumnHelp.Label(sheet.Name, language),
            Rows = sheet.IsSettings
                ? [[.. first.Select(cell => (Datum?)ColumnHelp.Label($"{cell}", language))],
                    .. rest.Zip(sheet.Fields, (row, field) => new[] { Header(field), Cell(row[1], field, language) })]
                : [[.. sheet.Fields.Select(Header), .. ofUnits], .. rest.Select(Cells)],
        };
    }

    /// <summary>A key takes its name only if the name is read back as that key.</summary>
    private static Datum? Cell(Datum? cell, Field field, Language language) =>
        field.Kind == FieldKind.Key && cell?.Text is { } key && ColumnHelp.Label(key, language) is var name
            && Vocabulary.Of(field.Spec.Keys).Find(name) == key ? name : cell;
}
