using Mizan.Aggregator.Gaps;

namespace Mizan.Aggregator.Checks;

/// <summary>The user's figures against their other years.</summary>
internal sealed class SeriesChecks(Calculation calculation, InventoryResult result, ProblemList findings)
{
    // The IPCC asks that jumps be explained, and names no size. This much growth for each year that passes is none.
    private const double UsualChange = 0.3;

    // A thousandfold slip, with room for a real change on top of it.
    private const double SlipRatio = 300;

    public void Run()
    {
        foreach (var table in Schema.Tables.Where(table => table.Spec.Kind == TableKind.Activity || table.Name is "factors" or "conversions"))
        {
            foreach (var series in Series.Of(calculation.AllRows(table.Name)))
            {
                foreach (var column in series.Rows.SelectMany(row => table.NumberColumns(row.Message)).Distinct().Except(["low", "high"]))
                {
                    var rows = series.Giving(column);
                    rows.Zip(rows.Skip(1)).Where(pair => calculation.Reports(pair.Second.Year)).ToList()
                        .ForEach(pair => CheckStep(pair.First, pair.Second, column));
                }
            }

            if (table.Spec.Kind == TableKind.Activity)
            {
                CheckPresence(table, [.. calculation.Rows(table.Name).Concat(calculation.Refused(table.Name))]);
                CheckNotation(table);
            }
        }
    }

    private void CheckStep(Row earlier, Row later, string column)
    {
        var (table, span) = (later.Table, later.Year - earlier.Year);
        var (was, now) = (table.NumberIn(earlier.Message, column)!.Value, table.NumberIn(later.Message, column)!.Value);
        var (smaller, larger) = (Math.Min(Math.Abs(was), Math.Abs(now)), Math.Max(Math.Abs(was), Math.Abs(now)));
        if (smaller > 0 && larger / smaller >= SlipRatio)
        {
            findings.Finding("unit-slip", "2006 V1 6.6", later.Place(column),
                $"{column} goes from {was} in {earlier.Year} to {now} in {later.Year}, a factor of {Math.Round(larger / smaller)}. Check that both are in the same unit.", later.Subject);
        }
        else if (table.Spec.Kind == TableKind.Activity && table.Find(column) is { Spec.Unit: not "°C" }
            && (smaller > 0 || span == 1) && Math.Abs(now - was) > smaller * UsualChange * span)
        {
            findings.Finding("year-jump", "2006 V1 6.7.2", later.Place(column),
                $"{column} jumps from {was} in {earlier.Year} to {now} in {later.Year}. Check both, or explain the change.", later.Subject);
        }
    }

    /// <summary>Finds a source that drops out of a table in some years. A name may begin or end, as when a herd is split.</summary>
    private void CheckPresence(TableSchema table, List<Row> rows)
    {
        var years = rows.Select(row => row.Year).Where(calculation.Reports).Distinct().ToList();
        var filled = result.FilledValues.Where(value => value.Table == table.Name).ToLookup(value => value.Subject, value => value.Year);
        foreach (var kind in rows.GroupBy(row => row.Key(table.Spec.Key)))
        {
            var kindYears = kind.SelectMany(row => filled[row.Subject].Append(row.Year)).ToHashSet();
            foreach (var source in kind.GroupBy(row => row.Subject))
            {
                var given = source.Select(row => row.Year).Concat(filled[source.Key]).ToHashSet();
                var lacking = years.FindAll(
                    year => !given.Contains(year) && (!kindYears.Contains(year) || (year > given.Min() && year < given.Max())));
                if (lacking.Count > 0)
                {
                    findings.Finding("series-gap", "2006 V1 5.3", source.First().Place(),
                        $"This source has no row in some years for which {table.Name} has other rows, so the total dips. Enter 0 or NO, or fill the gap.", source.Key, lacking);
                }
            }
        }
    }

    private void CheckNotation(TableSchema table)
    {
        foreach (var row in calculation.Rows(table.Name).Where(row => !row.HasRemark()))
        {
            foreach (var (column, keys) in table.Notation(row.Message)!.Where(cell =>
                (NotationKeys.Parse(cell.Value) & (Marks.NotEstimated | Marks.IncludedElsewhere)) != 0))
            {
                findings.Finding("notation-unexplained", "2006 V1 8.2.5", row.Place(column),
                    $"{column} is {keys}, with no word on why it is not estimated or where it is included. Say so in note.", row.Subject,
                    row.Year);
            }
        }
    }
}
