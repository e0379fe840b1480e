namespace Mizan.Core;

/// <summary>
/// The name of a column that some table may have: one of its own, a selector or a factor. Each name is one object.
/// </summary>
internal sealed class ColumnName(string name, int index)
{
    public static Dictionary<string, ColumnName> All { get; } = Catalogue.Selectors.Keys
        .Concat(Catalogue.Parameters.Keys).SelectMany(name => (string[])[name, Selector.EarlierPrefix + name])
        .Concat(RowFields.Columns).Distinct()
        .Select((name, index) => new ColumnName(name, index)).ToDictionary(column => column.Name);

    public string Name { get; } = name;

    public int Index { get; } = index;

    public static implicit operator string(ColumnName column) => column.Name;

    public override string ToString() => Name;
}

/// <summary>A column of one table. The default is none: its use is not followed.</summary>
internal readonly record struct TableColumnId(int Index)
{
    public TableColumnId(TableSchema? table, ColumnName column)
        : this(table is { Order: > 0 } ? (table.Order * ColumnName.All.Count) + column.Index : 0)
    {
    }
}

/// <summary>Which columns some row fills, and which some calculation has read. Any thread may note either.</summary>
internal sealed class ColumnUses
{
    private static readonly string[] Names = [.. ColumnName.All.Keys];

    private readonly bool[] filled = new bool[Schema.Tables.Count * Names.Length];
    private readonly bool[] read = new bool[Schema.Tables.Count * Names.Length];

    public ColumnUses() => NoteRead = column => Set(read, column);

    public Action<TableColumnId> NoteRead { get; }

    public void NoteFilled(TableColumnId column) => Set(filled, column);

    public void ListIn(SectorResult result)
    {
        foreach (var table in Schema.Tables.Where(table => table.HoldsActivity))
        {
            var first = table.Order * Names.Length;
            var isIdle = !filled.AsSpan(first, Names.Length).Contains(true)
                && !read.AsSpan(first, Names.Length).Contains(true);
            for (var i = 0; i < Names.Length && !isIdle; i++)
            {
                (read[first + i] ? result.Used : filled[first + i] ? result.Unused : null)
                    ?.Add(Places.Of(table.Name, null, Names[i]));
            }
        }
    }

    // Cores that only read a flag do not take its cache line from each other.
    private static void Set(bool[] flags, TableColumnId column)
    {
        if (!flags[column.Index])
        {
            flags[column.Index] = true;
        }
    }
}
