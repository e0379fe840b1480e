using System.Collections.Immutable;
using System.Security.Cryptography;
using Google.Protobuf;
using Mizan.Tables.Grids;
using Mizan.Tables.Reading;

namespace Mizan.Workspace.Keeping;

/// <summary>A row that keeps its id through every change. Revisions share rows, so none is ever changed.</summary>
internal sealed record SavedRow(TableSchema Table, string Id, IMessage Cells)
{
    /// <summary>After the name of a figure, it names the column of its unit, as in a workbook.</summary>
    public const string UnitEnding = " unit";

    private const int IdLength = 12;

    /// <summary>
    /// What was typed and could not be read, by column. Those cells are empty in <see cref="Cells"/>.
    /// </summary>
    public ImmutableDictionary<string, UnreadCell> Unread { get; init; } = [];

    /// <summary>The columns that hold anything.</summary>
    public IEnumerable<string> Filled => Table.Columns.Select(column => column.Name)
        .Concat(Table.Selectors(Cells)?.Keys ?? []).Concat(Table.Factors(Cells)?.Keys ?? [])
        .Concat(Table.Units(Cells)?.Keys.Select(name => name + UnitEnding) ?? [])
        .Concat(TableSchema.Remarks).Union(Unread.Keys).Where(column => this[column].Length > 0);

    /// <summary>Its year, key and name, by which people know it.</summary>
    public IEnumerable<string> Subject => Table == Schema.Settings ? []
        : ((string[])["year", Table.Spec.Key, "manure_system", "province", "parcel", "name"]).Distinct()
            .Select(column => this[column]).Where(text => text.Length > 0);

    /// <summary>What stays the same when a file brings the row again with other figures.</summary>
    public string Identity => string.Join('\n', Filled.Where(column => TellsApart(Table, column))
        .Order(StringComparer.Ordinal).Select(column => $"{column}={this[column]}"));

    /// <summary>A cell as text that reads back the same; empty for an empty cell.</summary>
    public string this[string name] =>
        Unread.TryGetValue(name, out var unread) ? unread.Text
        : Table.Find(name) is { } column
            ? column.Number(Cells) is { } number ? NumberText.Write(number)
                : column.Text(Cells) ?? In(Table.Notation(Cells), name) ?? ""
        : name.EndsWith(UnitEnding, StringComparison.Ordinal) ? In(Table.Units(Cells), name[..^UnitEnding.Length]) ?? ""
        : TableSchema.Remarks.Contains(name) ? $"{Table.Descriptor.FindFieldByName(name)?.Accessor.GetValue(Cells)}"
        : Table.Factors(Cells) is { } factors && factors.TryGetValue(name, out var factor) ? NumberText.Write(factor)
        : In(Table.Selectors(Cells), name) ?? "";

    public static string NewId(TableSchema table) =>
        table == Schema.Settings ? table.Name : RandomNumberGenerator.GetHexString(IdLength, lowercase: true);

    /// <summary>The column of exactly this name, if the table takes one.</summary>
    public static Field? FieldOf(TableSchema table, string name) =>
        name.EndsWith(UnitEnding, StringComparison.Ordinal) ? UnitField(table, name[..^UnitEnding.Length])
        : Layout.Of(table.Descriptor).Find(name) is { } field && field.Name == name ? field
        : null;

    /// <summary>Whether two rows that differ in this column are two things, and not two figures for one.</summary>
    public static bool TellsApart(TableSchema table, string column) =>
        column is "year" or "name" or Selector.Temperature
        || FieldOf(table, column) is { Kind: FieldKind.Key, Spec.Detail: false };

    public bool HasCellsOf(SavedRow other) => ReferenceEquals(this, other)
        || (Cells.Equals(other.Cells) && Unread.Count == other.Unread.Count && !Unread.Except(other.Unread).Any());

    /// <summary>The row with this typed into a cell.</summary>
    public SavedRow With(Field field, string text, CellReader reader)
    {
        var (cells, cell) = (Table.Descriptor.Parser.ParseFrom(Cells.ToByteString()), Cell.Of(text));
        Table.Descriptor.FindFieldByName(field.Name)?.Accessor.Clear(cells);
        Table.Notation(cells)?.Remove(field.Name);
        Table.Selectors(cells)?.Remove(field.Name);
        Table.Factors(cells)?.Remove(field.Name);
        Table.Units(cells)
            ?.Remove(field.Name.EndsWith(UnitEnding, StringComparison.Ordinal) ? field.Name[..^UnitEnding.Length] : "");
        var fault = cell.IsEmpty ? null : reader.Read(cells, field, cell, ColumnNumber(field));
        if (!cell.IsEmpty && reader.Suffix?.Unit is { } unit && Table.Units(cells)?.ContainsKey(field.Name) == true)
        {
            // The unit in the cell is the nearest statement.
            Table.Units(cells)![field.Name] = unit;
        }

        return this with
        {
            Cells = cells,
            Unread = fault is null ? Unread.Remove(field.Name) : Unread.SetItem(
                field.Name, new() { Text = cell.Text, Problem = ProblemList.Describe(Severity.Error, null, fault) }),
        };
    }

    /// <summary>
    /// A number for a column, under which the reader gathers what its cells prove of the decimal mark.
    /// </summary>
    public static int ColumnNumber(Field field) => ColumnName.All.GetValueOrDefault(field.Name)?.Index ?? -1;

    private static Field? UnitField(TableSchema table, string figure) =>
        table.Find(figure) is { Kind: ColumnKind.Number } && table.TakesUnits
            ? new(figure + UnitEnding, FieldKind.Text, new Column(),
                (row, unit) => table.Units(row)![figure] = unit.Text!)
            : null;

    private static string? In(IDictionary<string, string>? cells, string name) =>
        cells is not null && cells.TryGetValue(name, out var text) ? text : null;
}
