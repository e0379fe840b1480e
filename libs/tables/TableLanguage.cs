namespace Mizan.Tables;

/// <summary>The language in which the user's tables name their columns.</summary>
internal static class TableLanguage
{
    /// <summary>The language, with messages that call tables, columns and keys as this input does.</summary>
    public static Language For(this Language language, ReadInput input) =>
        input is InputTables tables ? language.WithNamesOf(Of(tables)) : language;

    /// <summary>
    /// That of most headers. A header that two languages share counts for English, whose names are keys.
    /// </summary>
    private static Language Of(InputTables input)
    {
        var headers =
            (from table in Schema.Tables
             where table.Descriptor != Settings.Descriptor
             let hasRows = table.RowsIn(input.Inventory).Count > 0
             from column in table.Columns
             let address = input.Address(Places.Of(table.Name, hasRows ? 0 : null, column.Name))
             where address.Cell.Length > 0 || address.Column != column.Name
             select (Table: table.Name, Key: column.Name, Typed: Names.Fold(address.Column.Split('(')[0]))).ToList();

        // Most tables have only keys, and then no other language needs to be loaded.
        return headers.TrueForAll(header => header.Typed == Names.Fold(header.Key))
            ? Language.English
            : Language.All.MaxBy(language => headers.Count(header => header.Typed == Names.Fold(
            language == Language.English ? header.Key : Names.Display(header.Key, language, header.Table))))!;
    }
}
