using Google.Protobuf;

namespace Mizan.Aggregator.Prepare;

/// <summary>A row with a notation key and no year holds for every year that has no row of its own.</summary>
internal static class StandingKeys
{
    public static Draft? Run(Inventory given, Calculation calculation)
    {
        var tables = Schema.Tables.Where(table => table.Find(Columns.Year) is { Spec.Required: true }
            && table.RowsIn(given).Cast<IMessage>().Any(row => Stands(table, row))).ToList();
        if (tables.Count == 0)
        {
            return null;
        }

        var draft = new Draft(given, calculation);
        foreach (var table in tables)
        {
            var dated = calculation.AllRows(table).Concat(calculation.Refused(table))
                .Select(row => (row.Identity, row.Year)).ToHashSet();
            foreach (var row in calculation.Refused(table).Where(row => Stands(table, row.Message)))
            {
                draft.Remove(table, row.Index);
                foreach (var year in calculation.Years.Where(year => !dated.Contains((row.Identity, year))))
                {
                    draft.AddCopy(row, year, RowKind.Made);
                }
            }
        }

        return draft;
    }

    // A figure needs its year, so a row that also has one is left to be refused.
    private static bool Stands(TableSchema table, IMessage row) =>
        table.Find(Columns.Year)!.Number(row) is null && table.Notation(row) is { Count: > 0 }
        && !table.Columns.Any(column => column.Spec.Notation && column.Number(row) is not null);
}
