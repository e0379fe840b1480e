using Mizan.Aggregator.Gaps;

namespace Mizan.Aggregator.Checks;

/// <summary>The user's figures against their other years.</summary>
internal sealed class SeriesChecks(Calculation calculation, InventoryResult result, ProblemList findings)
{
    private static readonly double UsualChange = QualityCheck.Limit("year-jump");

    private static readonly double SlipRatio = QualityCheck.Limit("unit-slip");

    public void Run()
    {
        var isDeveloping = calculation.Settings.Key(Selectors.Development) == "developing";
        Insignificance.Check([.. Insignificance.Of(result, isDeveloping)], findings);
        foreach (var table in Schema.Tables.Where(
            table => table.Spec.Kind == TableKind.Activity || table.Name is "factors" or "conversions"))
        {
            foreach (var series in Series.Of(calculation.AllRows(table)))
            {
                foreach (var column in series.Rows.SelectMany(row => table.NumberColumns(row.Message)).Distinct()
                    .Except(["low", "high"]))
                {
                    var rows = series.Giving(column);
                    rows.Zip(rows.Skip(1)).Where(pair => calculation.Reports(pair.Second.Year)).ToList()
                        .ForEach(pair => CheckStep(pair.First, pair.Second, column));
                }
            }

            if (table.Spec.Kind == TableKind.Activity)
            {
                CheckPresence(table, [.. calculation.Rows(table).Concat(calculation.Refused(table))]);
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
            findings.Finding(later.Place(column),
                Messages.UnitSlip(column, was, earlier.Year, now, later.Year, Math.Round(larger / smaller)),
                later.Subject, later.Year);
        }
        else if (table.Spec.Kind == TableKind.Activity && table.Find(column) is { Spec.Unit: not "°C" }
            && (smaller > 0 || span == 1) && Math.Abs(now - was) > smaller * UsualChange * span)
        {
            findings.Finding(later.Place(column),
                Messages.YearJump(column, was, earlier.Year, now, later.Year), later.Subject, later.Year);
        }
    }

    /// <summary>
    /// Finds a source that drops out of a table in some years. A name may begin or end, as when a herd is split.
    /// </summary>
    private void CheckPresence(TableSchema table, List<Row> rows)
    {
        var years = rows.Select(row => row.Year).Where(calculation.Reports).Distinct().ToList();
        var filled = result.FilledValues.Where(value => value.Table == table.Name)
            .ToLookup(value => value.Subject, value => value.Year);
        foreach (var kind in rows.GroupBy(row => row.MainKey))
        {
            var kindYears = kind.SelectMany(row => filled[row.Subject].Append(row.Year)).ToHashSet();
            foreach (var source in kind.GroupBy(row => row.Subject))
            {
                var given = source.Select(row => row.Year).Concat(filled[source.Key]).ToHashSet();
                var lacking = years.FindAll(
                    year => !given.Contains(year)
                        && (!kindYears.Contains(year) || (year > given.Min() && year < given.Max())));
                if (lacking.Count > 0)
                {
                    findings.Finding(source.First().Place(), Messages.SeriesGap(table.Name), source.Key, lacking);
                }
            }
        }
    }

    private void CheckNotation(TableSchema table)
    {
        foreach (var row in calculation.Rows(table).Where(row => !row.HasRemark()))
        {
            foreach (var (column, keys) in table.Notation(row.Message)!.Where(cell =>
                (NotationKeys.Parse(cell.Value) & (Marks.NotEstimated | Marks.IncludedElsewhere)) != 0))
            {
                findings.Finding(row.Place(column), Messages.NotationUnexplained(column, keys), row.Subject, row.Year);
            }
        }
    }
}
