using Google.Protobuf;
using Mizan.Tables.Reading;

namespace Mizan.Tables.Writing;

/// <summary>A table laid out for writing.</summary>
/// <param name="Fields">Its columns; for the settings, its rows.</param>
/// <param name="Rows">The header first. A cell is a string, a double, an int or null.</param>
internal sealed record Sheet(string Name, TableSchema Table, List<Field> Fields, List<Datum?[]> Rows)
{
    public bool IsSettings => Table.Descriptor == Settings.Descriptor;

    /// <summary>The tables that have rows, each with its required columns and those that are used.</summary>
    public static List<Sheet> Of(Inventory inventory) =>
    [
        .. from table in Schema.Tables
           let rows = table.Descriptor == Settings.Descriptor
               ? [inventory.Settings ?? new Settings()]
               : table.RowsIn(inventory).Cast<IMessage>().ToList()
           where rows.Count > 0
           select Of(table, rows),
    ];

    /// <summary>Every table, with all its own columns and no rows.</summary>
    public static List<Sheet> Blank(Language language) => [.. Schema.Tables.Select(table => Blank(table, language))];

    private static Sheet Of(TableSchema table, List<IMessage> rows)
    {
        var mapped = rows.SelectMany(row => table.Selectors(row)?.Keys ?? []).Distinct().Order(StringComparer.Ordinal)
            .Concat(rows.SelectMany(row => table.Factors(row)?.Keys ?? []).Distinct().Order(StringComparer.Ordinal));
        var fields = table.Columns.Select(column => column.Name).Union(mapped).Union(TableSchema.Remarks)
            .Where(name => table.Find(name)?.Spec.Required == true
                || rows.Exists(row => Value(table, row, name) is not null))
            .Select(name => Layout.Of(table.Descriptor).Find(name)
                ?? throw new ArgumentException($"{table.Name} has no column {name}.", nameof(rows)))
            .ToList();
        if (table.Descriptor == Settings.Descriptor)
        {
            return new Sheet(table.Name, table, fields,
                [["setting", "value"],
                    .. fields.Select(field => new[] { field.Name, Value(table, rows[0], field.Name) })]);
        }

        // A figure that was typed in another unit keeps it, in a column of its own.
        var stated = fields.Select(field => field.Name)
            .Where(name => rows.Exists(row => UnitOf(table, row, name) is not null)).ToList();
        return new Sheet(table.Name, table, fields,
        [
            [.. fields.Select(field => field.Name), .. stated.Select(name => $"{name} unit")],
            .. rows.Select(Datum?[] (row) =>
                [.. fields.Select(field => Value(table, row, field.Name)),
                    .. stated.Select(name => UnitOf(table, row, name))]),
        ]);
    }

    private static string? UnitOf(TableSchema table, IMessage row, string name) =>
        table.Units(row) is { } units && units.TryGetValue(name, out var unit) && unit.Length > 0 ? unit : null;

    private static Datum? Value(TableSchema table, IMessage row, string name)
    {
        if (table.Find(name) is { } column)
        {
            return (Datum?)column.Number(row) ?? column.Text(row)
                ?? (table.Notation(row) is { } notation && notation.TryGetValue(name, out var keys) ? keys : null);
        }

        if (TableSchema.Remarks.Contains(name))
        {
            return table.Descriptor.FindFieldByName(name).Accessor.GetValue(row) is string { Length: > 0 } remark
                ? remark : null;
        }

        if (table.Selectors(row) is { } selectors && selectors.TryGetValue(name, out var key))
        {
            return name == "temperature_c" && Grids.NumberText.Parse(key) is { WithPoint: { } degrees, Suffix: "" }
                ? degrees : key;
        }

        return table.Factors(row) is { } factors && factors.TryGetValue(name, out var factor) ? factor : null;
    }

    private static Sheet Blank(TableSchema table, Language language)
    {
        var layout = Layout.Of(table.Descriptor);
        var fields = table.Columns.Select(column => layout.Find(column.Name)!).ToList();
        var name = ColumnHelp.Label(table.Name, language);
        if (table.Descriptor == Settings.Descriptor)
        {
            Datum?[] header =
                [.. ((string[])["setting", "value", "help"]).Select(column => ColumnHelp.Label(column, language))];
            var rows =
                fields.Select(
                    field => new Datum?[]
                    {
                        ColumnHelp.Header(table, field, language),
                        null,
                        ColumnHelp.Help(table, field, language),
                    });
            return new Sheet(name, table, fields, [header, .. rows]);
        }

        // A row that qualifies others mostly picks them by one of these.
        string[] common = table.Name switch
        {
            "provinces" => ["temperature_c", "climate_zone"],
            "units" => ["crop", "product"],
            _ when table.ListsKeys => ["animal", "manure_system", "source", "crop"],
            _ => table.TakesUnits ? ["province"] : [],
        };
        fields.RemoveAll(field => field is { Name: "unit" or "evidence", Spec.Required: false });
        fields.AddRange(common.Append("reference").Append("note").Select(column => layout.Find(column))
            .OfType<Field>());
        return new Sheet(name, table, fields, [[.. fields.Select(field => ColumnHelp.Header(table, field, language))]]);
    }
}
