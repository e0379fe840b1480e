using Mizan.Aggregator.Uncertainty.Folded;
using Mizan.Aggregator.Uncertainty.MonteCarlo;

namespace Mizan.Aggregator.Uncertainty;

/// <summary>The results of Monte Carlo. A node with no outcome is a constant, which was not drawn.</summary>
internal sealed class Approach2(Dictionary<Node, Outcome> outcomes)
{
    public Simulated? Level(Subtotal sum) => Of(sum.Node, sum.Value);

    public Simulated? Trend(Line line) => line.Trend is null ? null : Of(line.Trend, line.TrendPercent);

    /// <summary>Whether a sum's draws lie on both sides of 0.</summary>
    public bool ChangesSign(Subtotal sum) => outcomes.GetValueOrDefault(sum.Node)?.ChangesSign ?? false;

    /// <summary>The draws in which a sum had no finite value.</summary>
    public int Failed(Subtotal sum) => outcomes.GetValueOrDefault(sum.Node)?.Failed ?? 0;

    /// <summary>How far the range reaches below and above the estimate, in per cent of its size.</summary>
    public (double Minus, double Plus)? Reach(Subtotal sum) => sum.Value != 0 && Level(sum) is { } level
        ? ((sum.Value - level.Low) / Math.Abs(sum.Value) * 100, (level.High - sum.Value) / Math.Abs(sum.Value) * 100)
        : null;

    /// <summary>Table 3.3. Its total comes from the draws, and never from adding a column.</summary>
    public IEnumerable<UncertaintyReportRow> Table(YearLines lines)
    {
        var all = lines.TableRows.Sum(Variance);
        return all == 0
            ? lines.TableRows.Append(lines.Total).Select(line => Row(line, 0))
            : lines.TableRows.Select(line => Row(line, Variance(line) / all)).Append(Row(lines.Total, 1));
    }

    /// <summary>
    /// Equation 3.9: the estimate times the coefficient of variation, squared. A net may have a mean near 0, so it
    /// takes its own variance.
    /// </summary>
    private double Variance(Line line) => Level(line.Now) is not { } level ? 0
        : Math.Pow(
            level.StandardDeviation * (level.Mean == 0 || ChangesSign(line.Now) ? 1 : line.Now.Value / level.Mean), 2);

    private UncertaintyReportRow Row(Line line, double varianceShare)
    {
        var row = new UncertaintyReportRow
        {
            Category = line.Category,
            Name = line.Name,
            Gas = line.Gas,
            BaseYearT = line.Base.Value,
            YearT = line.Now.Value,
            VarianceShare = varianceShare,
        };
        if (Reach(line.Now) is { } reach)
        {
            (row.MinusPercent, row.PlusPercent) = reach;
        }

        if (Trend(line) is { } trend)
        {
            (row.TrendPercent, row.TrendMinusPoints, row.TrendPlusPoints) =
                (line.TrendPercent, line.TrendPercent - trend.Low, trend.High - line.TrendPercent);
        }

        return row;
    }

    private Simulated? Of(Node node, double estimate) =>
        outcomes.TryGetValue(node, out var outcome)
            ? outcome.Simulated : new() { Mean = estimate, Low = estimate, High = estimate };
}
