using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;

namespace Mizan.Reports.Charts;

/// <summary>
/// What the charts share. They hold numbers, codes and our own words; a user's text stays in the tables beside them.
/// </summary>
internal static class Plot
{
    public const int Width = 900;

    // The palette of Okabe and Ito, which people with any common colour blindness can tell apart.
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Orange = OxyColor.Parse("#E69F00");
    public static readonly OxyColor Green = OxyColor.Parse("#009E73");
    public static readonly OxyColor Sky = OxyColor.Parse("#56B4E9");
    public static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Yellow = OxyColor.Parse("#F0E442");
    public static readonly OxyColor Purple = OxyColor.Parse("#CC79A7");
    public static readonly OxyColor Grey = OxyColor.Parse("#A6ADB4");
    public static readonly OxyColor Ink = OxyColor.Parse("#1B2733");
    public static readonly OxyColor[] Palette = [Blue, Orange, Green, Sky, Vermilion, Yellow, Purple];

    private static readonly OxyColor Gridline = OxyColor.Parse("#E3E8EC");

    /// <summary>The margins are stated, because the exporter cannot measure text in the reader's font.</summary>
    public static PlotModel Model(double start, double end, double bottom, bool mirrored = false) => new()
    {
        PlotMargins = mirrored ? new OxyThickness(end, 10, start, bottom) : new OxyThickness(start, 10, end, bottom),
        Padding = new OxyThickness(0),
        PlotAreaBorderThickness = new OxyThickness(0),
        DefaultFontSize = 13,
        TextColor = Ink,
    };

    /// <summary>An axis of amounts, which takes in 0 and all the values.</summary>
    public static LinearAxis Amounts(AxisPosition position, IReadOnlyCollection<double> values,
        Func<double, string> label)
    {
        var (low, high) = (values.Append(0).Min(), values.Append(0).Max());
        return new LinearAxis
        {
            Position = position,
            Minimum = low * 1.06,
            Maximum = low == high ? 1 : high * 1.06,
            LabelFormatter = label,
            IntervalLength = position == AxisPosition.Bottom ? 90 : 45,
            TickStyle = TickStyle.None,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Gridline,
            ExtraGridlines = [0],
            ExtraGridlineColor = Grey,
        };
    }

    /// <summary>An axis with a place for each whole number from first to last.</summary>
    public static LinearAxis Slots(AxisPosition position, int first, int last, int step,
        Func<int, string> label) => new()
    {
        Position = position,
        Minimum = first - 0.6,
        Maximum = last + 0.6,
        MajorStep = step,
        MinorStep = step,
        LabelFormatter = slot => label((int)Math.Round(slot)),
        TickStyle = TickStyle.None,
    };

    public static Axis Reversed(this Axis axis, bool reversed = true)
    {
        (axis.StartPosition, axis.EndPosition) = reversed ? (1, 0) : (0, 1);
        return axis;
    }

    /// <summary>An element to stand in a page, which scales to its width.</summary>
    /// <param name="id">Keeps its clipping paths apart from those of the page's other charts.</param>
    public static string ToSvg(this PlotModel model, string id, int height)
    {
        var exported = SvgExporter.ExportToString(model, Width, height, isDocument: false);
        var svg = XElement.Parse(exported.TrimStart('\uFEFF'));
        foreach (var attribute in svg.Descendants().Attributes()
            .Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", id, StringComparison.Ordinal);
        }

        svg.SetAttributeValue("viewBox", $"0 0 {Width} {height}");
        svg.SetAttributeValue("aria-hidden", "true");
        return svg.ToString(SaveOptions.DisableFormatting);
    }
}

/// <summary>A chart as SVG, and what its colours stand for.</summary>
public sealed record Chart(string Svg, IReadOnlyList<LegendItem> Legend)
{
    /// <summary>Whether its axis is on the left in every language, so that a narrow screen must start there.</summary>
    public bool IsLeftToRight { get; init; }
}

public sealed record LegendItem(string Label, string Colour)
{
    internal LegendItem(string label, OxyColor colour)
        : this(label, $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}")
    {
    }
}
