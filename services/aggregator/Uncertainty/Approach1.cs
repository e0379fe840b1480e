using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty;

/// <summary>The results of error propagation.</summary>
internal sealed class Approach1(Model model)
{
    private readonly Propagation propagation = new(model.Graph);
    private readonly Walk walk = new(model.Graph);
    private readonly Dictionary<Node, Causes> known = [];

    public double HalfRange(Subtotal sum) => CausesOf(sum.Node).All;

    /// <summary>The figure of a line, with its level and trend by the general form.</summary>
    public UncertainFigure Figure(int year, Line line)
    {
        var (value, halfRange) = (line.Now.Value, HalfRange(line.Now));
        var figure =
            new UncertainFigure
            {
                Year = year,
                Category = line.Category,
                Gas = line.Gas,
                Co2ET = value,
                PropagationT = halfRange,
            };
        if (value != 0)
        {
            figure.PropagationPercent = halfRange / Math.Abs(value) * 100;
        }

        (figure.PropagationLowT, figure.PropagationHighT) =
            IsSkewed(line.Now)
                ? SkewedRange.Of(value, figure.PropagationPercent) : (value - halfRange, value + halfRange);
        if (line.Trend is not null)
        {
            figure.Trend = new() { Percent = line.TrendPercent, PropagationPoints = CausesOf(line.Trend).All };
        }

        return figure;
    }

    /// <summary>
    /// Whether Equations 3.3 to 3.7 apply: they do not to a net of gains and losses, which may take either sign.
    /// </summary>
    public bool IsSkewed(Subtotal sum) =>
        sum.Value != 0
        && !HasBothSigns(sum.Estimates.Select(estimate => estimate.Co2ET))
        && !sum.Estimates.Any(
            estimate => estimate.Gas == Gases.CarbonDioxide
                && (IsGivenNet(estimate) || HoldsDifference(model.Folded(estimate))));

    /// <summary>Table 3.2. A row that has fallen to 0 keeps the uncertainties of its base year.</summary>
    public PropagationTable Table(YearLines lines, bool withTrend) => SpreadsheetTable.Complete(
        [
            .. from line in lines.TableRows
               let sum = line.Now.Value != 0 ? line.Now : line.Base
               select (RowOf(line), CausesOf(sum.Node).AsPercentOf(sum.Value)),
        ],
        withTrend);

    /// <summary>What to measure next: each input's share of the variance of a sum.</summary>
    public IEnumerable<VarianceContribution> Contributions(Subtotal sum)
    {
        var effects = propagation.Effects(sum.Node);
        var halfRange = Propagation.Combine(effects.Values);
        return effects.Where(effect => effect.Value != 0)
            .OrderByDescending(effect => Math.Abs(effect.Value))
            .ThenBy(effect => effect.Key.Leaf.DrawKey, StringComparer.Ordinal)
            .Select(effect => new VarianceContribution
            {
                Input = effect.Key.Describe(),
                Share = Math.Pow(effect.Value / halfRange, 2),
                PropagationT = Math.Abs(effect.Value),
            });
    }

    private static PropagationRow RowOf(Line line) =>
        new()
        {
            Category = line.Category,
            Name = line.Name,
            Gas = line.Gas,
            BaseYearT = line.Base.Value,
            YearT = line.Now.Value,
        };

    private static bool IsGivenNet(Estimate estimate) =>
        estimate.Place?.Table == Schema.Emissions.Name && (estimate.Land || estimate.Co2ET < 0);

    private static bool HasBothSigns(IEnumerable<double> values) =>
        values.Any(value => value < 0) && values.Any(value => value > 0);

    // CO2 is the one gas that can be removed: a change in a stock of carbon is a difference, whatever sign its estimate
    // has.
    private bool HoldsDifference(Monomial folded) => walk.From(new[] { folded.Yearly, folded.Lasting }.OfType<Node>())
        .Exists(node => node.Kind == NodeKind.Linear
            && HasBothSigns([node.Constant, .. node.Operands.Select(term => term.Value)]));

    private Causes CausesOf(Node node)
    {
        if (!known.TryGetValue(node, out var causes))
        {
            var effects = propagation.Effects(node);
            known[node] = causes = new(
                From(variate => variate.IsActivity && !variate.IsLasting),
                From(variate => variate.IsActivity && variate.IsLasting),
                From(variate => !variate.IsActivity));

            double From(Func<Variate, bool> cause) =>
                Propagation.Combine(effects.Where(effect => cause(effect.Key)).Select(effect => effect.Value));
        }

        return causes;
    }
}
