using System.Xml.Linq;
using Mizan.Reports.Html;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Mizan.Reports.Charts;

/// <summary>
/// A Sankey diagram of the nitrogen flow, in the direction of reading. A band is as thick as its flow.
/// </summary>
internal static class FlowChart
{
    // Pixels. The bands of a column together are this thick, and the gap leaves room for the label of a thin pool.
    private const int Width = 900;
    private const double Thickness = 220;
    private const double Gap = 44;
    private const double PoolWidth = 12;
    private const double LabelWidth = 150;
    private const double HalfLine = 9;
    private const int CurveSteps = 24;

    private static readonly OxyColor Hue = OxyColor.Parse("#0B4F6C");

    /// <summary>An SVG element to stand in a page, which scales to its width.</summary>
    public static string Draw(NitrogenFlow flow, Wording words)
    {
        var links = flow.Links.Where(link => link.Tonnes > 0).ToList();
        var scale = Thickness / links.Where(link => link.From.Stage == 0).Sum(link => link.Tonnes);
        double Size(Pool pool) => scale * Math.Max(
            links.Where(link => link.From == pool).Sum(link => link.Tonnes), links.Where(link => link.To == pool)
                .Sum(link => link.Tonnes));

        var tops = new Dictionary<Pool, double>();
        foreach (var stage in flow.Pools.Where(pool => Size(pool) > 0).GroupBy(pool => pool.Stage))
        {
            var top = Gap / 2;
            foreach (var pool in stage)
            {
                tops[pool] = top;
                top += Size(pool) + Gap;
            }
        }

        var height = tops.Max(pool => pool.Value + Size(pool.Key)) + (Gap / 2);
        var model = Canvas(height, words.Language.IsRightToLeft);
        var (leaving, arriving) = (new Dictionary<Pool, double>(tops), new Dictionary<Pool, double>(tops));
        foreach (var link in links)
        {
            model.Annotations.Add(Band(link, leaving[link.From], arriving[link.To], scale * link.Tonnes));
            leaving[link.From] += scale * link.Tonnes;
            arriving[link.To] += scale * link.Tonnes;
        }

        foreach (var (pool, top) in tops)
        {
            var bottom = top + Math.Max(Size(pool), 1);
            model.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = X(pool),
                    MaximumX = X(pool) + PoolWidth,
                    MinimumY = top,
                    MaximumY = bottom,
                    Fill = Hue,
                });
            model.Annotations.Add(Label(pool, words.Directed(pool.Name), ((top + bottom) / 2) - HalfLine, words));
            model.Annotations.Add(Label(pool, words.Number(pool.Tonnes), ((top + bottom) / 2) + HalfLine, words));
        }

        var exported = SvgExporter.ExportToString(model, Width, (int)height + 10, isDocument: false);
        var svg = XElement.Parse(exported.TrimStart('\uFEFF'));
        svg.SetAttributeValue("viewBox", $"0 0 {Width} {(int)height + 10}");
        svg.SetAttributeValue("aria-hidden", "true");
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static PlotModel Canvas(double height, bool mirrored)
    {
        // The margins are stated, because the exporter cannot measure text in the reader's font.
        var model = new PlotModel
        {
            PlotMargins = new OxyThickness(0, 10, 0, 0),
            Padding = new OxyThickness(0),
            PlotAreaBorderThickness = new OxyThickness(0),
            DefaultFontSize = 13,
            TextColor = OxyColor.Parse("#1B2733"),
        };
        model.Axes.Add(
            new LinearAxis { Position = AxisPosition.Bottom, Minimum = 0, Maximum = Width, IsAxisVisible = false }
            .Reversed(mirrored));
        model.Axes.Add(
            new LinearAxis { Position = AxisPosition.Left, Minimum = 0, Maximum = height, IsAxisVisible = false }
                .Reversed());
        return model;
    }

    private static LinearAxis Reversed(this LinearAxis axis, bool reversed = true)
    {
        (axis.StartPosition, axis.EndPosition) = reversed ? (1, 0) : (0, 1);
        return axis;
    }

    private static double X(Pool pool) => LabelWidth + (pool.Stage * (Width - (2 * LabelWidth) - PoolWidth) / 2);

    private static PolygonAnnotation Band(Link link, double fromTop, double toTop, double thickness)
    {
        var (start, end) = (X(link.From) + PoolWidth, X(link.To));
        var edge = Enumerable.Range(0, CurveSteps + 1).Select(step => (double)step / CurveSteps)
            .Select(along => new DataPoint(double.Lerp(start, end, along),
                double.Lerp(fromTop, toTop, along * along * (3 - (2 * along))))).ToList();
        var band = new PolygonAnnotation { Fill = OxyColor.FromAColor(56, Hue), StrokeThickness = 0 };
        band.Points.AddRange([.. edge, .. edge.Select(point => new DataPoint(point.X, point.Y + thickness)).Reverse()]);
        return band;
    }

    private static TextAnnotation Label(Pool pool, string text, double middle, Wording words)
    {
        var before = pool.Stage < 2;
        return new TextAnnotation
        {
            Text = text,
            TextPosition = new DataPoint(before ? X(pool) - 8 : X(pool) + PoolWidth + 8, middle),
            TextHorizontalAlignment = before == words.Language.IsRightToLeft
                ? HorizontalAlignment.Left : HorizontalAlignment.Right,
            TextVerticalAlignment = VerticalAlignment.Middle,
            StrokeThickness = 0,
            Padding = new OxyThickness(0),
        };
    }
}
