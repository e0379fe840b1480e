using Google.Protobuf;

namespace Mizan.Aggregator.Gaps;

/// <summary>What the rows of one series share, read from their cells as they are. It spares checking them.</summary>
internal readonly record struct SeriesKey(string Table, string Keys, string Name)
{
    public static SeriesKey Of(TableSchema table, IMessage row)
    {
        var keys = table.KeyColumns.Where(column => !column.Spec.Detail).Select(column => column.Text(row));
        var selectors = table.Selectors(row) is { Count: > 0 } given
            ? given.Values.Order(StringComparer.Ordinal) : null;
        return new(
            table.Name, string.Join('/', keys.Concat(selectors ?? Enumerable.Empty<string>())),
            table.Find(Columns.Name)?.Text(row) ?? "");
    }
}
