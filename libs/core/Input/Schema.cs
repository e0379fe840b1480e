using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mizan.Core;

/// <summary>The input tables, as the protos declare them.</summary>
public static class Schema
{
    /// <summary>In the order of the <see cref="Inventory"/> message.</summary>
    public static IReadOnlyList<TableSchema> Tables { get; } =
        [.. Inventory.Descriptor.Fields.InDeclarationOrder().Select(field => new TableSchema(field.MessageType))];

    public static TableSchema? Find(string name) => OrderOf(name) is >= 0 and var index ? Tables[index] : null;

    internal static int OrderOf(string? name)
    {
        for (var i = 0; i < Tables.Count; i++)
        {
            if (Tables[i].Name == name)
            {
                return i;
            }
        }

        return -1;
    }
}

/// <summary>A table: a message whose fields with a <c>column</c> option are its own columns.</summary>
public sealed class TableSchema
{
    private readonly Dictionary<string, ColumnSchema> byName;
    private readonly IFieldAccessor? selectors;
    private readonly IFieldAccessor? factors;
    private readonly IFieldAccessor? notation;

    public TableSchema(MessageDescriptor descriptor)
    {
        Descriptor = descriptor;
        Spec = descriptor.GetOptions().GetExtension(SchemaExtensions.Table);
        Columns =
        [
            .. descriptor.Fields.InDeclarationOrder()
                .Select(field => (field, spec: field.GetOptions()?.GetExtension(SchemaExtensions.Column)))
                .Where(pair => pair.spec is not null)
                .Select((pair, index) => new ColumnSchema(pair.field, pair.spec!, index)),
        ];
        byName = Columns.ToDictionary(column => column.Name);
        selectors = descriptor.FindFieldByName("selectors")?.Accessor;
        factors = descriptor.FindFieldByName("factors")?.Accessor;
        notation = descriptor.FindFieldByName("notation")?.Accessor;
    }

    /// <summary>Free-text fields that every table has and no calculation reads.</summary>
    public static IReadOnlyList<string> Remarks { get; } = ["note", "comment", "reference"];

    public MessageDescriptor Descriptor { get; }

    public Table Spec { get; }

    public string Name => Spec.Name;

    public IReadOnlyList<ColumnSchema> Columns { get; }

    public ColumnSchema? Find(string column) => byName.GetValueOrDefault(column);

    public IMessage NewRow() => (IMessage)Activator.CreateInstance(Descriptor.ClrType)!;

    /// <summary>The rows of this table in an inventory or a request, to read or add to. For <c>settings</c>, a copy of a list of one or none.</summary>
    public IList RowsIn(IMessage holder) => holder.Descriptor.FindFieldByName(Name)?.Accessor.GetValue(holder) switch
    {
        IList rows => rows,
        IMessage one => new[] { one },
        _ => Array.Empty<IMessage>(),
    };

    /// <summary>The row's other selectors; null if the table takes none. Likewise <see cref="Factors"/> and <see cref="Notation"/>.</summary>
    public IDictionary<string, string>? Selectors(IMessage row) => (IDictionary<string, string>?)selectors?.GetValue(row);

    public IDictionary<string, double>? Factors(IMessage row) => (IDictionary<string, double>?)factors?.GetValue(row);

    public IDictionary<string, string>? Notation(IMessage row) => (IDictionary<string, string>?)notation?.GetValue(row);

    /// <summary>The name of a selector or factor without this table's prefix.</summary>
    public string Unprefixed(string name) =>
        Spec.Prefix.Length > 0 && name.StartsWith(Spec.Prefix, StringComparison.Ordinal) ? name[Spec.Prefix.Length..] : name;
}

public enum ColumnKind
{
    Number,
    WholeNumber,
    Text,
    Key,
}

public sealed class ColumnSchema(FieldDescriptor descriptor, Column spec, int index)
{
    private readonly IFieldAccessor accessor = descriptor.Accessor;

    public string Name { get; } = string.Intern(descriptor.Name);

    public Column Spec => spec;

    public ColumnKind Kind { get; } = descriptor.FieldType switch
    {
        FieldType.Double => ColumnKind.Number,
        FieldType.Int32 => ColumnKind.WholeNumber,
        _ => spec.Keys.Length > 0 ? ColumnKind.Key : ColumnKind.Text,
    };

    internal int Index => index;

    /// <summary>A double, an int or a string, by <see cref="Kind"/>; null if the cell is empty.</summary>
    public object? Get(IMessage row) => Kind is ColumnKind.Number or ColumnKind.WholeNumber
        ? accessor.HasValue(row) ? accessor.GetValue(row) : null
        : accessor.GetValue(row) is string { Length: > 0 } text ? text : null;

    public void Set(IMessage row, object? value)
    {
        if (value is null)
        {
            accessor.Clear(row);
        }
        else
        {
            accessor.SetValue(row, value);
        }
    }
}
