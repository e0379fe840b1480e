using Google.Protobuf;

namespace Mizan.Core;

/// <summary>Whether any row fills a column, and whether any calculation read it.</summary>
internal sealed class ColumnUse
{
    public bool IsGiven { get; set; }

    public bool IsUsed { get; set; }
}

/// <summary>The checked rows of one table, sorted, so that the order in which they were given changes nothing.</summary>
internal sealed class InputTable
{
    public InputTable(Calculation calculation, TableSchema schema)
    {
        Calculation = calculation;
        Schema = schema;
        Uses = [.. schema.Columns.Select(column => UseOf(column.Name))];
        KeyColumns = [.. schema.Columns.Where(column => column.Kind == ColumnKind.Key || column.Name == Selector.Temperature)];
        ListsKeys = schema.Name is "factors" or "uncertainty" or "gaps";
    }

    public Calculation Calculation { get; }

    public TableSchema Schema { get; }

    /// <summary>By the index of the table's own columns.</summary>
    public ColumnUse[] Uses { get; }

    public ColumnSchema[] KeyColumns { get; }

    /// <summary>Whether its rows speak of other rows, so that a selector may list several keys.</summary>
    public bool ListsKeys { get; }

    public List<Row> Valid { get; } = [];

    public List<Row> Refused { get; } = [];

    public ColumnUse UseOf(string column) => Calculation.UseOf(Schema.Name, column);

    public InputTable Read(IMessage request)
    {
        var messages = Schema.RowsIn(request);
        if (messages.Count > Limits.RowsPerTable)
        {
            Calculation.Problems.Error(Places.Of(Schema.Name), $"{Schema.Name} has {messages.Count} rows, and the limit is {Limits.RowsPerTable}. Split the inventory.");
            return this;
        }

        for (var i = 0; i < messages.Count; i++)
        {
            var row = new Row(this, (IMessage)messages[i]!, i, Calculation.Settings);
            (row.IsValid ? Valid : Refused).Add(row);
        }

        Valid.Sort(static (a, b) => a.Year != b.Year ? a.Year - b.Year
            : string.CompareOrdinal(a.Identity, b.Identity) is not 0 and var order ? order
            : a.Index - b.Index);
        RefuseTwins();
        return this;
    }

    private void RefuseTwins()
    {
        for (var i = 1; i < Valid.Count; i++)
        {
            var (before, row) = (Valid[i - 1], Valid[i]);
            if (row.Year != before.Year || row.Identity != before.Identity)
            {
                continue;
            }

            if (!ListsKeys)
            {
                row.Error($"An earlier row has the same year, name and selectors ({row.Identity}), so one would be counted twice. Remove one, or give them different names.");
            }
            else if (Schema.Columns.Any(column => column.Kind == ColumnKind.Number && !Equals(column.Get(row.Message), column.Get(before.Message))))
            {
                row.Error($"An earlier row has the same year, name and selectors ({row.Identity}), but other figures. Remove one.");
            }
        }
    }
}
