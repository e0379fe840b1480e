using Mizan.Reports.Html;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Mizan.Reports.Charts;

/// <summary>Emissions over the years. Time runs from left to right in every language.</summary>
internal static class TimeCharts
{
    private const double HalfColumn = 0.4;

    /// <summary>The net total, and the total without land use where that differs.</summary>
    public static Chart Totals(ReportView view, Wording words)
    {
        var (result, unit) = (view.Report.Result, view.Unit);
        List<(string Label, OxyColor Colour, Func<YearTotal, Total> Total)> lines = [(words.Text($"Net total"), Plot.Blue, year => year.WithLand)];
        if (view.HasLand)
        {
            lines.Add((words.Text($"Without land use"), Plot.Orange, year => year.WithoutLand));
        }

        var series = lines.ConvertAll(line => new LineSeries
        {
            Color = line.Colour,
            StrokeThickness = 2.5,
            MarkerType = line.Colour == Plot.Blue ? MarkerType.Circle : MarkerType.Square,
            MarkerFill = line.Colour,
            MarkerSize = 3.5,
            ItemsSource = result.Totals.Select(year =>
                new DataPoint(year.Year, line.Total(year) is { HasCo2ET: true } total ? unit.Of(total.Co2ET) : double.NaN)).ToList(),
        });
        var values = series.SelectMany(line => line.ItemsSource.Cast<DataPoint>()).Select(point => point.Y).Where(double.IsFinite);
        return new Chart(Draw(result, words, series, [.. values]).ToSvg("totals", 260), lines.ConvertAll(line => new LegendItem(line.Label, line.Colour)));
    }

    /// <summary>The largest categories in a colour each, and the rest together. Removals stack downwards.</summary>
    public static Chart Stacked(ReportView view, Wording words)
    {
        var (result, unit) = (view.Report.Result, view.Unit);
        var bySize = view.Categories.Where(category => category.Size > 0).OrderByDescending(category => category.Size).ToList();
        var layers = bySize.Zip(Plot.Palette, (category, colour) => (Label: words.CodeAndName(category.Category), Colour: colour, Members: new[] { category })).ToList();
        if (bySize.Count > layers.Count)
        {
            layers.Add((words.Text($"All other categories"), Plot.Grey, [.. bySize.Skip(layers.Count)]));
        }

        var ends = new Dictionary<(int Year, bool Upward), double>();
        var series = new List<Series>();
        foreach (var layer in layers)
        {
            var columns = new RectangleBarSeries { FillColor = layer.Colour, StrokeColor = OxyColors.White, StrokeThickness = 0.5 };
            foreach (var year in result.Years)
            {
                var amount = unit.Of(layer.Members.Sum(category => category.In(year).Co2ET));
                var start = ends.GetValueOrDefault((year, amount > 0));
                ends[(year, amount > 0)] = start + amount;
                columns.Items.Add(new RectangleBarItem(year - HalfColumn, start, year + HalfColumn, start + amount));
            }

            series.Add(columns);
        }

        return new Chart(Draw(result, words, series, ends.Values).ToSvg("stacked", 340), layers.ConvertAll(layer => new LegendItem(layer.Label, layer.Colour)));
    }

    private static PlotModel Draw(InventoryResult result, Wording words, IEnumerable<Series> series, IReadOnlyCollection<double> values)
    {
        var (first, last) = (result.Years[0], result.Years[^1]);
        var step = (last - first) switch { <= 16 => 1, <= 60 => 5, _ => 20 };

        // Empty years on both sides keep one or two columns from filling the whole width.
        var room = last - first < 3 ? 2 : 0;
        var model = Plot.Model(start: 76, end: 16, bottom: 30);
        model.Axes.Add(Plot.Slots(AxisPosition.Bottom, first - room, last + room, step, year => year >= first && year <= last ? $"{year}" : ""));
        model.Axes.Add(Plot.Amounts(AxisPosition.Left, values, words.Significant));
        foreach (var one in series)
        {
            model.Series.Add(one);
        }

        return model;
    }
}
