namespace Mizan.Aggregator.Uncertainty;

/// <summary>Half-ranges by their cause, in one unit.</summary>
/// <param name="YearlyActivity">From activity data whose errors are independent between years.</param>
/// <param name="LastingActivity">From activity data with one error in all years.</param>
/// <param name="Factors">From factors, which always have one error in all years.</param>
internal readonly record struct Causes(double YearlyActivity, double LastingActivity, double Factors)
{
    public double All => Propagation.Combine(YearlyActivity, LastingActivity, Factors);

    public Causes AsPercentOf(double amount) => amount == 0
        ? default
        : new(YearlyActivity / Math.Abs(amount) * 100, LastingActivity / Math.Abs(amount) * 100,
            Factors / Math.Abs(amount) * 100);
}

/// <summary>2006 V1 Table 3.2, column by column as printed.</summary>
internal static class SpreadsheetTable
{
    /// <param name="rows">Columns A to D, and the uncertainties in per cent.</param>
    /// <param name="withTrend">Whether the two years differ.</param>
    public static PropagationTable Complete(IReadOnlyList<(PropagationRow Row, Causes Percent)> rows, bool withTrend)
    {
        var table = new PropagationTable { Rows = { rows.Select(pair => pair.Row) } };
        (table.BaseYearT, table.YearT) = (table.Rows.Sum(row => row.BaseYearT), table.Rows.Sum(row => row.YearT));
        withTrend &= table.BaseYearT != 0;
        foreach (var (row, percent) in rows)
        {
            row.ActivityPercent = Propagation.Combine(percent.YearlyActivity, percent.LastingActivity);
            row.FactorPercent = percent.Factors;
            row.CombinedPercent = percent.All;
            if (table.YearT != 0)
            {
                row.LevelVariance = Math.Pow(row.CombinedPercent * row.YearT / table.YearT, 2);
            }

            if (withTrend)
            {
                AddTrend(row, percent, table.BaseYearT, table.YearT);
            }
        }

        table.LevelT = Propagation.Combine(table.Rows.Select(row => row.CombinedPercent / 100 * row.YearT));
        if (table.YearT != 0)
        {
            table.LevelPercent = table.LevelT / Math.Abs(table.YearT) * 100;
        }

        if (withTrend)
        {
            table.TrendPercent = Trend(table.BaseYearT, table.YearT);
            table.TrendPoints = Math.Sqrt(table.Rows.Sum(row => row.TrendVariance));
        }

        return table;
    }

    // Type A goes with an error that both years share; type B, with √2, goes with errors that are independent.
    private static void AddTrend(PropagationRow row, Causes percent, double baseTotal, double total)
    {
        row.TypeASensitivity =
            Math.Abs(Trend(baseTotal + (0.01 * row.BaseYearT), total + (0.01 * row.YearT)) - Trend(baseTotal, total));
        row.TypeBSensitivity = Math.Abs(row.YearT / baseTotal);
        row.TrendFromFactorPoints = row.TypeASensitivity * percent.Factors;
        row.TrendFromActivityPoints = Propagation.Combine(
            row.TypeBSensitivity * percent.YearlyActivity * Math.Sqrt(2),
            row.TypeASensitivity * percent.LastingActivity);
        row.TrendVariance = Math.Pow(row.TrendFromFactorPoints, 2) + Math.Pow(row.TrendFromActivityPoints, 2);
    }

    private static double Trend(double baseTotal, double total) => (total - baseTotal) / baseTotal * 100;
}
