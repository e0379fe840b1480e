namespace Mizan.Aggregator;

/// <summary>Says which rows count for nothing, because their years are not among those to report.</summary>
internal static class UnreportedYears
{
    /// <summary>
    /// Rows after the last year are likely to have been forgotten, and draw a warning. Others are likely to be history.
    /// </summary>
    public static async Task<List<Problem>> OfAsync(
        Inventory inventory, InventoryResult result, Compiler compiler, CancellationToken cancellation)
    {
        // Rows that a gap is filled from do count.
        var outside = (
            from table in Schema.Tables
            where (table.Spec.Kind == TableKind.Activity && inventory.Settings?.Years.Length > 0)
                || table == Schema.Conversions
            where !result.FilledValues.Any(value => value.Table == table.Name)
            from year in table.YearsIn(inventory).Distinct().Except([0, .. result.Years])
            where table != Schema.Conversions || year > result.Years[^1]
            select (Table: table.Name, Year: year)).ToLookup(row => row.Year > result.Years[^1]);

        var problems = new List<Problem>();
        foreach (var rows in outside)
        {
            var (tables, years) = (rows.Select(row => row.Table).Distinct(), rows.Select(row => row.Year).ToList());
            var problem = rows.Key
                ? ProblemList.Describe(
                    Severity.Warning, Places.Of(Schema.Settings.Name, column: Columns.Years),
                    Messages.LaterYearsNotReported(tables, YearList.Format(years), result.Years[^1]))
                : ProblemList.Describe(
                    Severity.Assumption, null, Messages.OtherYearsNotReported(tables, YearList.Format(years)));
            if (rows.Key && await TotalAsync(inventory, years.Max(), compiler, cancellation) is { } tonnes)
            {
                problem.StakeT = Math.Abs(tonnes);
            }

            problems.Add(problem);
        }

        return problems;
    }

    /// <summary>What the rows of a year come to; null if they cannot be worked out.</summary>
    private static async Task<double?> TotalAsync(
        Inventory inventory, int year, Compiler compiler, CancellationToken cancellation)
    {
        var alone = new Inventory { Settings = new(inventory.Settings ?? new()) { Years = YearList.Format([year]) } };
        alone.Settings.ClearBaseYear();
        foreach (var table in Schema.Tables.Skip(1).Where(table => table != Schema.Gaps))
        {
            var (rows, years) = (table.RowsIn(inventory), table.YearsIn(inventory).ToList());
            for (var i = 0; i < rows.Count; i++)
            {
                if (table.Spec.Kind != TableKind.Activity || years[i] == year
                    || (table == Schema.SoilCells && years[i] < year))
                {
                    table.RowsIn(alone).Add(rows[i]);
                }
            }
        }

        var options = new EstimateOptions { ReturnErrors = true, View = View.Basic };
        return (await compiler.CompileAsync(alone, options, cancellation)).Totals is [{ WithLand.HasCo2ET: true } total]
            ? total.WithLand.Co2ET : null;
    }
}
