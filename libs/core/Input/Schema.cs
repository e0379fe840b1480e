using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mizan.Core;

/// <summary>The input tables, as the protos declare them. Each also has a property of its own.</summary>
internal static partial class Schema
{
    /// <summary>In the order of the <see cref="Inventory"/> message.</summary>
    public static IReadOnlyList<TableSchema> Tables { get; } =
        [.. Inventory.Descriptor.Fields.InDeclarationOrder()
            .Select((field, order) => new TableSchema(field.MessageType, order))];

    private static readonly Dictionary<string, TableSchema> ByName = Tables.ToDictionary(table => table.Name);

    public static TableSchema? Find(string? name) => ByName.GetValueOrDefault(name ?? "");
}

/// <summary>A table: a message whose fields with a <c>column</c> option are its own columns.</summary>
internal sealed class TableSchema
{
    private readonly Dictionary<string, ColumnSchema> byName;
    private readonly IFieldAccessor? selectors;
    private readonly IFieldAccessor? factors;
    private readonly IFieldAccessor? notation;
    private readonly IFieldAccessor? units;

    public TableSchema(MessageDescriptor descriptor, int order = -1)
    {
        (Descriptor, Order, Spec) = (descriptor, order, descriptor.GetOptions().GetExtension(SchemaExtensions.Table));
        Columns =
        [
            .. descriptor.Fields.InDeclarationOrder()
                .Select(field => (field, spec: field.GetOptions()?.GetExtension(SchemaExtensions.Column)))
                .Where(pair => pair.spec is not null)
                .Select((pair, index) => new ColumnSchema(this, pair.field, pair.spec!, index)),
        ];
        byName = Columns.ToDictionary(column => column.Name);
        KeyColumn = Find(Spec.Key);
        KeyColumns =
            Array.FindAll(Columns,
                column => column.Spec.Keys.Length > 0 || column is { Name: Selector.Temperature, Spec.Detail: false });
        selectors = descriptor.FindFieldByName("selectors")?.Accessor;
        factors = descriptor.FindFieldByName("factors")?.Accessor;
        notation = descriptor.FindFieldByName("notation")?.Accessor;
        units = descriptor.FindFieldByName("units")?.Accessor;
    }

    /// <summary>Free-text fields that every table has and no calculation reads.</summary>
    public static IReadOnlyList<string> Remarks { get; } = ["note", "comment", "reference"];

    public MessageDescriptor Descriptor { get; }

    /// <summary>Its place among the tables of an inventory.</summary>
    public int Order { get; }

    public Table Spec { get; }

    public string Name => Spec.Name;

    public ColumnSchema[] Columns { get; }

    /// <summary>The column whose key names a row in messages.</summary>
    public ColumnSchema? KeyColumn { get; }

    /// <summary>Its own columns that are selectors.</summary>
    public ColumnSchema[] KeyColumns { get; }

    /// <summary>The main quantity, and the columns that stand in its place.</summary>
    public ColumnSchema[] MainColumns => Find(Spec.Quantity) is { } main ? [main, .. main.Alternatives] : [];

    /// <summary>Whether its rows speak of other rows, so that a selector may list several keys.</summary>
    public bool ListsKeys => Spec.ListsKeys;

    public bool HoldsActivity => Order > 0 && !ListsKeys;

    /// <summary>Whether its figures may be given in other units than those of their columns.</summary>
    public bool TakesUnits => units is not null;

    private ColumnSchema?[] ByHandle => field ??= [.. ColumnName.All.Keys.Select(name => Find(name))];

    public ColumnSchema? Find(string column) => byName.GetValueOrDefault(column);

    public ColumnSchema? Find(ColumnName column) => ByHandle[column.Index];

    public IMessage NewRow() => (IMessage)Activator.CreateInstance(Descriptor.ClrType)!;

    /// <summary>
    /// Its rows in an inventory or a request, to read or add to. For the settings, a list of one or none.
    /// </summary>
    public IList RowsIn(IMessage holder) => holder.Descriptor.FindFieldByName(Name)?.Accessor.GetValue(holder) switch
    {
        IList rows => rows,
        IMessage one => new[] { one },
        _ => Array.Empty<IMessage>(),
    };

    public IEnumerable<int> YearsIn(IMessage holder) =>
        RowsIn(holder) is IEnumerable<IMessage> rows && Find("year") is { } year
        ? rows.Select(row => (int?)year.Number(row) ?? 0)
        : [];

    /// <summary>
    /// The row's other selectors; null if the table takes none. Likewise its factors and notation keys.
    /// </summary>
    public IDictionary<string, string>? Selectors(IMessage row) =>
        (IDictionary<string, string>?)selectors?.GetValue(row);

    public IDictionary<string, double>? Factors(IMessage row) => (IDictionary<string, double>?)factors?.GetValue(row);

    public IDictionary<string, string>? Notation(IMessage row) => (IDictionary<string, string>?)notation?.GetValue(row);

    public IDictionary<string, string>? Units(IMessage row) => (IDictionary<string, string>?)units?.GetValue(row);

    public string Reference(IMessage row) => (string)Descriptor.FindFieldByName("reference").Accessor.GetValue(row);

    /// <summary>The name of a selector or factor without this table's prefix.</summary>
    public string Unprefixed(string name) =>
        Spec.Prefix.Length > 0 && name.StartsWith(Spec.Prefix, StringComparison.Ordinal)
            ? name[Spec.Prefix.Length..] : name;
}
