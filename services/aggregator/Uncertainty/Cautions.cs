namespace Mizan.Aggregator.Uncertainty;

/// <summary>Says where an analysis is less sure than its figures look.</summary>
internal static class Cautions
{
    private const double LargestSamplingErrorPercent = 5;

    // With fewer, the 95% interval of the 2.5th percentile reaches past the smallest draw, and its error cannot be
    // told.
    private const int FewestDraws = 150;

    private const double OftenCut = 0.01;

    public static void AboutDraws(UncertaintyAnalysis analysis, ProblemList problems)
    {
        var totals = analysis.Figures.Where(
            figure => figure is { Category: Model.Total, MonteCarlo.StandardDeviation: > 0 }).ToList();
        var error = totals.Select(total => Math.Round(total.MonteCarlo.SamplingErrorPercent, 1)).DefaultIfEmpty().Max();
        if (analysis.Draws < FewestDraws && analysis.Figures.Any(figure => figure.PropagationT > 0))
        {
            problems.Warn(null, Messages.DrawsTooFew(analysis.Draws));
        }
        else if (error > LargestSamplingErrorPercent)
        {
            problems.Warn(null, Messages.SamplingErrorLarge(analysis.Draws, error));
        }

        var oftenCut = analysis.Cuts.Where(cut => cut.Draws >= OftenCut * analysis.Draws)
            .Select(cut => cut.Input.Leaf.Name).Distinct()
            .ToList();
        if (oftenCut.Count > 0)
        {
            problems.Assume(null, Messages.DrawsOftenCut(oftenCut));
        }
    }

    public static void AboutYear(YearLines lines, Approach1 propagated, Approach2 simulated, ProblemList problems)
    {
        if (lines.Total.Trend is not null && simulated.ChangesSign(lines.Total.Base))
        {
            problems.Warn(null, Messages.BaseTotalChangesSign);
        }

        foreach (var line in lines.Categories.Append(lines.Total))
        {
            if (propagated.HalfRange(line.Now) > SkewedRange.LargestReliablePercent / 100 * Math.Abs(
                line.Now.Value) * (1 + 1e-9)
                && propagated.IsSkewed(line.Now))
            {
                problems.Add(
                    Severity.Warning,
                    null,
                    Messages.PropagationUnreliable(line.Category, line.Gas),
                    year: lines.Year);
            }

            if (line != lines.Total && simulated.Failed(line.Now) > 0)
            {
                problems.Add(
                    Severity.Warning,
                    null,
                    Messages.DrawsFailed(line.Category, line.Gas),
                    year: lines.Year);
            }
        }
    }
}
