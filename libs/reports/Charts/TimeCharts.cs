using Google.Protobuf.Collections;
using Mizan.Reports.Html;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Mizan.Reports.Charts;

/// <summary>Emissions over the years. Time runs from left to right in every language.</summary>
internal static class TimeCharts
{
    private const double HalfColumn = 0.4;

    // So few years stand side by side, however far apart they are.
    private const int FewYears = 6;

    /// <summary>
    /// The net total, and the total without land use where that differs. Lines are dashed if they cross years with no
    /// figure.
    /// </summary>
    public static Chart Totals(ReportView view, Wording words)
    {
        var (result, unit) = (view.Report.Result, view.Unit);
        List<(string Label, OxyColor Colour, Func<YearTotal, Total> Total)> lines =
            [(words.Text(Messages.NetTotal), Plot.Blue, year => year.WithLand)];
        if (view.HasLand)
        {
            lines.Add((words.Text(Messages.WithoutLandUse), Plot.Orange, year => year.WithoutLand));
        }

        var series = lines.ConvertAll(line => new LineSeries
        {
            Color = line.Colour,
            StrokeThickness = 2.5,
            LineStyle = result.Years[^1] - result.Years[0] >= result.Years.Count ? LineStyle.Dash : LineStyle.Solid,
            MarkerType = line.Colour == Plot.Blue ? MarkerType.Circle : MarkerType.Square,
            MarkerFill = line.Colour,
            MarkerSize = 3.5,
            ItemsSource = result.Totals.Select(year =>
                new DataPoint(year.Year, line.Total(year) is { HasCo2ET: true } total
                    ? unit.Of(total.Co2ET) : double.NaN)).ToList(),
        });
        var values = series.SelectMany(line => line.ItemsSource.Cast<DataPoint>()).Select(point => point.Y)
            .Where(double.IsFinite);
        var model = Draw(YearAxis(result.Years), words, series, [.. values]);
        var legend = lines.ConvertAll(line => new LegendItem(line.Label, line.Colour));
        var filled = new ScatterSeries { MarkerType = MarkerType.Diamond, MarkerFill = Plot.Vermilion, MarkerSize = 6 };
        filled.Points.AddRange(result.Totals.Where(year => year.WithLand is { Filled: true, HasCo2ET: true })
            .Select(year => new ScatterPoint(year.Year, unit.Of(year.WithLand.Co2ET))));
        model.Series.Add(filled);
        legend.AddRange(filled.Points.Count > 0
            ? [new(words.Text(Messages.ValuesFilledIntoGaps), Plot.Vermilion)] : []);
        return new Chart(model.ToSvg("totals", 260), legend) { IsLeftToRight = true };
    }

    /// <summary>The largest categories in a colour each, and the rest together. Removals stack downwards.</summary>
    public static Chart Stacked(string id, ReportView view, IEnumerable<EstimateGroup> categories, Wording words)
    {
        var (result, unit) = (view.Report.Result, view.Unit);
        var bySize = categories.Where(category => category.Size > 0)
            .OrderByDescending(category => category.Size).ToList();
        var layers = bySize
            .Zip(Plot.Palette, (category, colour) => (Label: words.CodeAndName(category.Category), Colour: colour,
                Members: new[] { category })).ToList();
        if (bySize.Count > layers.Count)
        {
            layers.Add((words.Text(Messages.AllOtherCategories), Plot.Grey, [.. bySize.Skip(layers.Count)]));
        }

        var ends = new Dictionary<(int Year, bool Upward), double>();
        var series = new List<Series>();
        var few = result.Years.Count <= FewYears;
        foreach (var layer in layers)
        {
            var columns =
                new RectangleBarSeries
                {
                    FillColor = layer.Colour,
                    StrokeColor = OxyColors.White,
                    StrokeThickness = 0.5,
                };
            foreach (var (slot, year) in result.Years.Index())
            {
                var x = few ? slot : year;
                var amount = unit.Of(layer.Members.Sum(category => category.In(year).Co2ET));
                var start = ends.GetValueOrDefault((year, amount > 0));
                ends[(year, amount > 0)] = start + amount;
                columns.Items.Add(new RectangleBarItem(x - HalfColumn, start, x + HalfColumn, start + amount));
            }

            series.Add(columns);
        }

        var model = Draw(few ? SideBySideAxis(result.Years) : YearAxis(result.Years), words, series, ends.Values);
        return new Chart(model.ToSvg(id, 320),
            layers.ConvertAll(layer => new LegendItem(layer.Label, layer.Colour))) { IsLeftToRight = true };
    }

    private static LinearAxis YearAxis(RepeatedField<int> years) =>
        Plot.Slots(AxisPosition.Bottom, years[0], years[^1],
            (years[^1] - years[0]) switch { <= 16 => 1, <= 60 => 5, _ => 20 }, year => $"{year}");

    /// <summary>An empty place on both sides keeps one or two columns from filling the whole width.</summary>
    private static LinearAxis SideBySideAxis(RepeatedField<int> years) =>
        Plot.Slots(AxisPosition.Bottom, -1, years.Count, 1,
            slot => slot >= 0 && slot < years.Count ? $"{years[slot]}" : "");

    private static PlotModel Draw(Axis years, Wording words, IEnumerable<Series> series,
        IReadOnlyCollection<double> values)
    {
        var model = Plot.Model(start: 76, end: 16, bottom: 30);
        model.Axes.Add(years);
        model.Axes.Add(Plot.Amounts(AxisPosition.Left, values, words.Significant));
        foreach (var one in series)
        {
            model.Series.Add(one);
        }

        return model;
    }
}
