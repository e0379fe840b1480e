using Google.Protobuf;
using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Gaps;

/// <summary>
/// Reports NE for the years that a table or a series skips, which would otherwise look like a fall in emissions.
/// </summary>
internal static class MissingYears
{
    public static List<(TableSchema Table, int[] Years)> In(
        Inventory inventory, IReadOnlyList<int> years, Func<string, bool> isWanted) =>
    [
        .. from table in Schema.Tables
           where table.Spec.Kind == TableKind.Activity && isWanted(table.Name) && table.RowsIn(inventory).Count > 0
           where TakesKeys(table)
           let first = table.Spec.NewPractice ? table.YearsIn(inventory).Min() : 0
           let missing = years.Where(year => year > first).Except(table.YearsIn(inventory)).ToArray()
           where missing.Length > 0 || (years.Count > 0 && IsUneven(table, inventory))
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
            Blank(series, year, Messages.NotEstimatedYearMissing(series.Table.Name), draft);
        }
    }

    /// <summary>
    /// Adds a row of NE wherever a series stops, or skips a year, while its table goes on. It does not if the series
    /// came to 0, or if other rows took its figure over.
    /// </summary>
    public static void MarkSeries(
        List<Series> table, Regrouping regrouping, IReadOnlySet<(Series, int Year)> filled, Draft draft)
    {
        var years = Array.FindAll(regrouping.Years, draft.Given.Reports);
        var earliest = years.Length == 0 ? 0 : Array.FindLast(regrouping.Years, year => year < years[0]);
        foreach (var series in table.Where(series => HasSteadyRows(series.Table) && series.Rows[^1].Year >= earliest))
        {
            foreach (var year in years.Where(year => series.In(year) is null && !filled.Contains((series, year))))
            {
                var last = series.Rows.FindLast(row => row.Year < year);
                void Assume(Message message) =>
                    draft.Problems.Add(Severity.Assumption, Places.Of(series.Table.Name), message,
                        series.Subject, year);

                if (Regrouping.AmountOf(last ?? series.Rows[0]) == 0)
                {
                    continue;
                }

                if (regrouping.Covers(series, year))
                {
                    Assume(Messages.SeriesRegrouped(series.Table.Name));
                }
                else if (last is null)
                {
                    Assume(Messages.SeriesStartsLate(series.Table.Name));
                }
                else
                {
                    Blank(series, year, Messages.NotEstimatedSeriesMissing(series.Table.Name), draft);
                }
            }
        }
    }

    // Fires come and go, and so do trials of a new practice.
    private static bool HasSteadyRows(TableSchema table) =>
        table.Spec.Kind == TableKind.Activity && TakesKeys(table)
        && table != Schema.Burning && !table.Spec.NewPractice;

    // A table that takes no notation keys has rules of its own for its years.
    private static bool TakesKeys(TableSchema table) => table.Columns.Any(column => column.Spec.Notation);

    /// <summary>
    /// Whether its years differ in their series. It is quick, since most tables have nothing to find.
    /// </summary>
    private static bool IsUneven(TableSchema table, Inventory inventory)
    {
        if (!HasSteadyRows(table) || !table.YearsIn(inventory).Distinct().Skip(1).Any())
        {
            return false;
        }

        var sums = new Dictionary<int, long>();
        foreach (var (row, year) in table.RowsIn(inventory).Cast<IMessage>().Zip(table.YearsIn(inventory)))
        {
            sums[year] = sums.GetValueOrDefault(year) + SeriesKey.Of(table, row).GetHashCode();
        }

        return sums.Values.Distinct().Count() > 1;
    }

    private static void Blank(Series series, int year, Message warning, Draft draft)
    {
        var nearest = Series.ByDistance(series.Rows, year).First();
        Blank(series.Table, draft.RowAt(series.Table, draft.AddCopy(nearest, year)));
        draft.Problems.Add(Severity.Warning, nearest.Place(), warning, series.Subject, year);
    }

    // Not the main quantity alone: burning, for one, is worked out from the burnt area and never reads the production.
    private static void Blank(TableSchema table, IMessage row)
    {
        // A change of stocks needs no area, so it would repeat the other year's figure.
        if (row is PerennialRow woody)
        {
            woody.ClearStockTC();
            woody.ClearEarlierStockTC();
            woody.ClearYearsBetween();
        }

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
