using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mizan.Core;

internal enum ColumnKind
{
    Number,
    WholeNumber,
    Text,
    Key,
}

/// <summary>One of a table's own columns.</summary>
internal sealed class ColumnSchema(TableSchema table, FieldDescriptor descriptor, Column spec, int index)
{
    private readonly Func<object, int, double?> numbers = RowFields.Numbers(descriptor.ContainingType.Name);
    private readonly Func<object, int, string?> texts = RowFields.Texts(descriptor.ContainingType.Name);
    private TableColumnId id;

    public string Name { get; } = descriptor.Name;

    public Column Spec => spec;

    public ColumnKind Kind { get; } = descriptor.FieldType switch
    {
        FieldType.Double => ColumnKind.Number,
        FieldType.Int32 => ColumnKind.WholeNumber,
        _ => spec.Keys.Length > 0 ? ColumnKind.Key : ColumnKind.Text,
    };

    public int Index => index;

    /// <summary>Its bit in a set of the table's columns, of which there are at most 64.</summary>
    public ulong Bit { get; } = index < 64 ? 1UL << index : throw new ArgumentOutOfRangeException(nameof(index));

    public ColumnName Handle => field ??= ColumnName.All[Name];

    public TableColumnId Id => id != default ? id : id = new TableColumnId(table, Handle);

    public Selector Vocabulary => field ??= Catalogue.Selectors[Kind == ColumnKind.Key ? spec.Keys : Name];

    public ValidRange Range { get; } =
        new(descriptor.Name, spec.Unit, spec.Min, spec.AboveMin, spec.HasMax ? spec.Max : null, spec.Least);

    /// <summary>Its unit, if other units can be turned into it.</summary>
    public Measure? Measure => field ??= UnitBook.Standard.Read(spec.Unit);

    /// <summary>Whether it holds activity data: a count, an area, a harvest or a mass.</summary>
    public bool IsTotal => spec.Notation || (Name == table.Spec.Quantity && spec.Unit != "%");

    public bool HasRules { get; } = spec.Required || spec.Or.Count + spec.Needs.Count > 0;

    public ColumnSchema[] Alternatives => field ??= [.. spec.Or.Select(name => table.Find(name)!)];

    public ColumnSchema[] Needs => field ??= [.. spec.Needs.Select(name => table.Find(name)!)];

    /// <summary>Null if the cell is empty, or the column is not one of numbers.</summary>
    public double? Number(IMessage row) => Kind <= ColumnKind.WholeNumber ? numbers(row, index) : null;

    /// <summary>Null if the cell is empty, or the column is one of numbers.</summary>
    public string? Text(IMessage row) =>
        Kind >= ColumnKind.Text && texts(row, index) is { Length: > 0 } text ? text : null;

    public void Set(IMessage row, string? text) => descriptor.Accessor.SetValue(row, text ?? "");

    public void Set(IMessage row, double? number)
    {
        if (number is not { } value)
        {
            descriptor.Accessor.Clear(row);
        }
        else
        {
            descriptor.Accessor.SetValue(row, Kind == ColumnKind.WholeNumber ? (int)value : (object)value);
        }
    }
}
