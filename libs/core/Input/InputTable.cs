using Google.Protobuf;

namespace Mizan.Core;

/// <summary>
/// The checked rows of one table, sorted, so that the order in which they were given changes nothing.
/// </summary>
internal sealed class InputTable
{
    public InputTable(Calculation calculation, TableSchema table, IMessage request)
    {
        var messages = table.RowsIn(request);
        if (messages.Count > Limits.RowsPerTable)
        {
            calculation.Problems.Error(
                Places.Of(table.Name), Messages.TooManyRows(table.Name, messages.Count, Limits.RowsPerTable));
            return;
        }

        calculation.ForEach(
            messages.Count,
            index => new Row(calculation, table, (IMessage)messages[index]!, index),
            row => (row.IsValid ? Valid : Refused).Add(row));
        Cores.Sort(Valid, static (a, b) => a.Year != b.Year ? a.Year - b.Year
            : string.CompareOrdinal(a.Identity, b.Identity) is not 0 and var order ? order
            : a.Index - b.Index);
        for (var i = 1; i < Valid.Count; i++)
        {
            if (Valid[i].Year == Valid[i - 1].Year && Valid[i].Identity == Valid[i - 1].Identity)
            {
                RefuseTwin(Valid[i], Valid[i - 1]);
            }
        }
    }

    public List<Row> Valid { get; } = [];

    public List<Row> Refused { get; } = [];

    private static void RefuseTwin(Row row, Row earlier)
    {
        if (!row.Table.ListsKeys)
        {
            row.Error(Messages.TwinRow(row.Identity));
        }
        else if (row.Table.Columns.Any(column => column.Number(row.Message) != column.Number(earlier.Message)))
        {
            row.Error(Messages.TwinRowDiffers(row.Identity));
        }
    }
}
