using Google.Protobuf;

namespace Mizan.Aggregator;

/// <summary>The numbers of a row, whether they stand in its own columns or are factors.</summary>
internal static class Cells
{
    public static double? NumberIn(this TableSchema table, IMessage row, string column) =>
        table.Find(column) is { } own ? own.Kind == ColumnKind.Number ? own.Number(row) : null
        : table.Factors(row)?.TryGetValue(column, out var factor) == true ? factor
        : null;

    /// <summary>The same number, as a quantity; null also if the row refused it.</summary>
    /// <param name="recorded">Whether it joins the derivation.</param>
    public static Quantity? Number(this Row row, string column, bool recorded = false)
    {
        if (row.Table.Find(column) is { } own)
        {
            return row.Recording(recorded).Cell(own.Handle);
        }

        return Catalogue.Parameters.TryGetValue(row.Table.Unprefixed(column), out var factor)
            ? (factor.Name == column ? row : row.Before(factor)).Recording(recorded).FactorOnRow(factor)
            : null;
    }

    public static bool Gives(this Row row, string column) =>
        row.Number(column) is { } number && double.IsFinite(number.Value);

    public static void SetNumber(this TableSchema table, IMessage row, string column, double value)
    {
        if (table.Find(column) is { } own)
        {
            own.Set(row, value);
        }
        else
        {
            table.Factors(row)![column] = value;
        }
    }

    /// <summary>The columns in which the row has a number.</summary>
    public static IEnumerable<string> NumberColumns(this TableSchema table, IMessage row) =>
        table.Columns.Where(column => column.Kind == ColumnKind.Number && column.Number(row) is not null)
            .Select(column => column.Name)
            .Concat(table.Factors(row)?.Keys.Order(StringComparer.Ordinal).ToList() ?? []);

    /// <summary>A column, and those that stand in its place.</summary>
    public static IEnumerable<string> Alternatives(this TableSchema table, string column) =>
        table.Columns.FirstOrDefault(
            own => (own.Name == column && own.Spec.Or.Count > 0) || own.Spec.Or.Contains(column)) is { } main
            ? [main.Name, .. main.Spec.Or]
            : [column];

    public static string UnitOf(this TableSchema table, string column) =>
        table.Find(column)?.Spec.Unit ?? Catalogue.Parameters.GetValueOrDefault(table.Unprefixed(column))?.Unit ?? "";
}
