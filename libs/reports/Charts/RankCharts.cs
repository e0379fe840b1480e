using Mizan.Reports.Html;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Mizan.Reports.Charts;

/// <summary>Categories from the largest down, in the direction of reading.</summary>
internal static class RankCharts
{
    private const int MostLabelledByCode = 14;
    private const int LongestLabel = 64;

    /// <summary>Each row's share, the running total of the shares, and the threshold that ends the key rows.</summary>
    public static Chart Pareto(string id, IReadOnlyList<(KeyCategory Row, Assessment Rank)> ranked, double threshold,
        Wording words)
    {
        var mirrored = words.Language.IsRightToLeft;
        var model = Plot.Model(start: 56, end: 16, bottom: 48, mirrored);
        string Label(int rank) => ranked.Count > MostLabelledByCode
            ? $"{rank}"
            : $"{ranked[rank - 1].Row.Category}\n{Wording.Gas(ranked[rank - 1].Row.Gas)}";
        model.Axes.Add(Plot.Slots(AxisPosition.Bottom, 1, ranked.Count, 1, Label).Reversed(mirrored));
        model.Axes.Add(Plot.Amounts(mirrored ? AxisPosition.Right : AxisPosition.Left, [100],
            percent => $"{words.Significant(percent)}%"));

        var columns = new RectangleBarSeries { StrokeThickness = 0 };
        var running = new LineSeries { Color = Plot.Ink, MarkerType = MarkerType.Circle, MarkerFill = Plot.Ink };
        foreach (var (_, rank) in ranked)
        {
            columns.Items.Add(
                new RectangleBarItem(rank.Rank - 0.35, 0, rank.Rank + 0.35,
                    100 * rank.Share) { Color = rank.Key ? Plot.Blue : Plot.Grey });
            running.Points.Add(new DataPoint(rank.Rank, 100 * rank.Cumulative));
        }

        model.Series.Add(columns);
        model.Series.Add(running);
        model.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Horizontal,
                Y = threshold,
                Color = Plot.Vermilion,
                StrokeThickness = 1.5,
            });
        return new Chart(model.ToSvg(id, 300),
        [
            new(words.Text(Messages.Key), Plot.Blue),
            new(words.Text(Messages.NotKey), Plot.Grey),
            new(words.Text(Messages.RunningTotal), Plot.Ink),
            new(words.Text(Messages.ThresholdAt(words.Significant(threshold) + "%")), Plot.Vermilion),
        ]);
    }

    /// <summary>Each figure as a dot on its 95% interval.</summary>
    public static Chart Intervals(IReadOnlyList<UncertainFigure> figures, Wording words, AmountUnit unit)
    {
        var mirrored = words.Language.IsRightToLeft;
        var model = Plot.Model(start: 420, end: 36, bottom: 30, mirrored);
        string Label(int index) =>
            words.Directed($"{Cut(words.CodeAndName(figures[index].Category))} ({Wording.Gas(figures[index].Gas)})");
        var ends = figures.SelectMany(figure => new[] { figure.MonteCarlo.Low, figure.MonteCarlo.High, figure.Co2ET });
        model.Axes.Add(Plot.Amounts(AxisPosition.Bottom, [.. ends.Select(unit.Of)], words.Significant)
            .Reversed(mirrored));
        model.Axes.Add(Plot.Slots(mirrored ? AxisPosition.Right : AxisPosition.Left, 0, figures.Count - 1, 1, Label)
            .Reversed());

        var intervals = new RectangleBarSeries { FillColor = Plot.Sky, StrokeThickness = 0 };
        var estimates = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = Plot.Ink, MarkerSize = 4 };
        foreach (var (index, figure) in figures.Index())
        {
            intervals.Items.Add(new RectangleBarItem(unit.Of(figure.MonteCarlo.Low), index - 0.22,
                unit.Of(figure.MonteCarlo.High), index + 0.22));
            estimates.Points.Add(new ScatterPoint(unit.Of(figure.Co2ET), index));
        }

        model.Series.Add(intervals);
        model.Series.Add(estimates);
        return new Chart(
            model.ToSvg("intervals", 46 + (28 * figures.Count)),
            [new(words.Text(Messages.Estimate), Plot.Ink), new(words.Text(Messages.Interval95), Plot.Sky)]);
    }

    private static string Cut(string label) => label.Length > LongestLabel ? label[..(LongestLabel - 1)] + "…" : label;
}
