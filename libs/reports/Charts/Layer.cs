using Microsoft.AspNetCore.Components;
using Mizan.Reports.Html;

namespace Mizan.Reports.Charts;

/// <summary>A bar from one value to another, with a dot at <paramref name="Mark"/>.</summary>
public sealed record Bar(
    RenderFragment Label, double From, double To, MarkupString Text, double? Mark = null, bool IsMinor = false);

/// <summary>A line, or one colour of stacked columns.</summary>
/// <param name="Amount">By year; null where there is no figure.</param>
public sealed record Layer(string Label, string Colour, Func<int, double?> Amount)
{
    private const int MostCategories = 9;
    private const string Ink = "#1b2733";
    private const string Slate = "#7f93a3";
    private const string Rest = "#c9ced3";

    // A category has its colour in every chart of every inventory. Agriculture has the palette of Okabe and Ito, which
    // people with any common colour blindness can tell apart; land is green, and the other sectors are dull.
    private static readonly Dictionary<string, string> Colours = new()
    {
        ["1"] = "#5b5278",
        ["2"] = "#a79cc8",
        ["3.A.1"] = "#0072b2",
        ["3.A.2"] = "#56b4e9",
        ["3.B.1"] = "#14532d",
        ["3.B.2"] = "#009e73",
        ["3.B.3"] = "#9ccc65",
        ["3.B.4"] = "#80cbc4",
        ["3.B.5"] = "#6b7d2a",
        ["3.B.6"] = "#cfe3b4",
        ["3.C.1"] = "#8c1d18",
        ["3.C.2"] = "#e8d5b0",
        ["3.C.3"] = "#f4a6a0",
        ["3.C.4"] = "#e69f00",
        ["3.C.5"] = "#d55e00",
        ["3.C.6"] = "#f0e442",
        ["3.C.7"] = "#cc79a7",
        ["3.D.1"] = "#b08d57",
        ["4"] = "#6d4c41",
    };

    /// <summary>The net total, and the total without land use where that differs.</summary>
    public static IReadOnlyList<Layer> Totals(ReportView view, Wording words)
    {
        var totals = view.Report.Result.Totals.ToDictionary(total => total.Year);
        Layer net = new(words.Text(Messages.NetTotal), Ink, year => In(view, [totals[year].WithLand]));
        return view.HasLand
            ? [net, new(words.Text(Messages.WithoutLandUse), Slate, year => In(view, [totals[year].WithoutLand]))]
            : [net];
    }

    /// <summary>The largest categories in their colours, and the rest together.</summary>
    public static IReadOnlyList<Layer> ByCategory(ReportView view, IEnumerable<EstimateGroup> categories, Wording words)
    {
        Layer Of(string label, string colour, List<EstimateGroup> members) => new(
            label,
            colour,
            view.Report.Result.Years.ToDictionary(year => year, year => In(view, members.Select(one => one.In(year))))
                .GetValueOrDefault);

        var all = categories.Where(group => group.Size > 0).OrderByDescending(group => group.Size).ToList();
        var named = all.Where(group => Colours.ContainsKey(group.Category)).Take(MostCategories).ToList();
        var layers = named.ConvertAll(group => Of(words.CodeAndName(group.Category), Colours[group.Category], [group]));
        return all.Count == named.Count
            ? layers : [.. layers, Of(words.Text(Messages.AllOtherCategories), Rest, [.. all.Except(named)])];
    }

    private static double? In(ReportView view, IEnumerable<Total> totals) =>
        totals.Where(total => total.HasCo2ET).ToList() is { Count: > 0 } known
            ? view.Unit.Of(known.Sum(total => total.Co2ET)) : null;
}
