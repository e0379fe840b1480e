using Google.Protobuf;
using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Gaps;

/// <summary>Reports NE for the years that a table skips, which would otherwise look like a fall in emissions.</summary>
internal static class MissingYears
{
    public static List<(TableSchema Table, int[] Years)> In(
        Inventory inventory, IReadOnlyList<int> years, Func<string, bool> isWanted) =>
    [
        .. from table in Schema.Tables
           where table.Spec.Kind == TableKind.Activity && isWanted(table.Name) && table.RowsIn(inventory).Count > 0
           // A table that takes no notation keys has rules of its own for its years.
           where table.Descriptor.FindFieldByName("notation") is not null
           let first = table.Spec.NewPractice ? table.YearsIn(inventory).Min() : 0
           let missing = years.Where(year => year > first).Except(table.YearsIn(inventory)).ToArray()
           where missing.Length > 0
           select (table, missing),
    ];

    /// <summary>
    /// Adds a row of NE for each series that the given years on either side have, and that no rule has filled.
    /// </summary>
    public static void Mark(List<Series> table, int year, IReadOnlySet<(Series, int Year)> filled, Draft draft)
    {
        var years = table.SelectMany(series => series.Rows).Select(row => (int?)row.Year).ToList();
        var (before, after) = (years.Where(other => other < year).Max(), years.Where(other => other > year).Min());
        foreach (var series in table.Where(series => !filled.Contains((series, year))
            && series.Rows.Exists(row => row.Year == before || row.Year == after)))
        {
            var schema = series.Table;
            Blank(schema, draft.RowAt(schema, draft.AddCopy(Series.ByDistance(series.Rows, year).First(), year)));
            draft.Problems.Add(
                Severity.Warning, Places.Of(schema.Name), Messages.NotEstimatedYearMissing(schema.Name), series.Subject,
                year);
        }
    }

    // Not the main quantity alone: burning, for one, is worked out from the burnt area and never reads the production.
    private static void Blank(TableSchema table, IMessage row)
    {
        var notation = table.Notation(row)!;
        foreach (var column in table.Columns.Where(column => column.Spec.Notation))
        {
            if (column.Number(row) is not null || notation.ContainsKey(column.Name))
            {
                column.Set(row, number: null);
                notation[column.Name] = NotationKeys.NotEstimated;
            }
        }
    }
}
