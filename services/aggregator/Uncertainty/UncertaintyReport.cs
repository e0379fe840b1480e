using Mizan.Aggregator.KeyCategories;
using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty;

/// <summary>
/// Fills in an <see cref="UncertaintyAnalysis"/>: Approach 1 at once, and Approach 2 when its draws are done.
/// </summary>
internal sealed class UncertaintyReport
{
    private readonly InventoryResult result;
    private readonly Model model;
    private readonly Approach1 propagated;
    private readonly StatedRanges ranges;
    private readonly ProblemList problems = new();
    private readonly List<(Line Line, UncertainFigure Figure)> figures = [];

    public UncertaintyReport(InventoryResult result, Model model)
    {
        (this.result, this.model, propagated) = (result, model, new Approach1(model));
        ranges = new StatedRanges(result);
        Analysis = new UncertaintyAnalysis
        {
            Name = result.Name,
            BaseYear = result.BaseYear,
            Year = model.Years[^1].Year,
            Contributions = { propagated.Contributions(model.Years[^1].Total.Now) },
            Unquantified = { ranges.Unquantified() },
        };
        foreach (var year in model.Years)
        {
            AddFigures(year);
        }

        problems.AddRange(result.Problems);
        ranges.Report(problems);
    }

    public UncertaintyAnalysis Analysis { get; }

    public void AddSimulated(Approach2 simulated, IEnumerable<(Input Input, int Draws)> cuts)
    {
        foreach (var (line, figure) in figures)
        {
            figure.MonteCarlo = simulated.Level(line.Now);
            figure.Trend?.MonteCarlo = simulated.Trend(line);
        }

        Analysis.Table33.AddRange(simulated.Table(model.Years[^1]));
        Analysis.Cuts.AddRange(
            from series in cuts.GroupBy(cut => StatedRanges.SeriesOf(cut.Input.Leaf))
            let draws = series.Max(cut => cut.Draws)
            orderby draws descending
            select new CutInput { Input = StatedRanges.Describe(series.Select(cut => cut.Input.Leaf)), Draws = draws });

        foreach (var year in model.Years)
        {
            Cautions.AboutYear(year, propagated, simulated, problems);
        }

        Analysis.KeyCategories = InventoryKeyCategories.Analyze(result, row => LargerSide(model.Of(row), simulated));
        problems.AddRange(Analysis.KeyCategories.Problems);
        Cautions.AboutDraws(Analysis, problems);
        Analysis.Problems.AddRange(problems.Sorted());
    }

    /// <summary>
    /// The U of Equations 4.4 and 4.5. A sum with no stated range at all has none, which is not the same as 0.
    /// </summary>
    private double? LargerSide(Subtotal sum, Approach2 simulated) =>
        simulated.Reach(sum) is var (minus, plus) && (minus != 0 || plus != 0 || !ranges.HasUnquantified(sum))
            ? Math.Max(minus, plus) : null;

    private void AddFigures(YearLines year)
    {
        var table = Analysis.Table32 = propagated.Table(year, withTrend: year.Year != result.BaseYear);
        var rows = table.Rows.ToLookup(row => (row.Category, row.Gas));
        foreach (var line in year.Categories.Append(year.Total))
        {
            var figure = propagated.Figure(year.Year, line);
            figure.Unquantified = ranges.HasUnquantified(line.Now);
            if (table.HasTrendPoints)
            {
                figure.Table32TrendPoints = Math.Sqrt(
                    (line == year.Total ? table.Rows : rows[(line.Category, line.Gas)]).Sum(row => row.TrendVariance));
            }

            Analysis.Figures.Add(figure);
            figures.Add((line, figure));
        }
    }
}
