using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty;

/// <summary>Fills in an <see cref="UncertaintyAnalysis"/>: Approach 1 at once, and Approach 2 when its draws are done.</summary>
internal sealed class UncertaintyReport
{
    private readonly InventoryResult result;
    private readonly Model model;
    private readonly Approach1 propagated;
    private readonly ProblemList problems = new();
    private readonly List<(Line Line, UncertainFigure Figure)> figures = [];

    public UncertaintyReport(InventoryResult result, Model model)
    {
        (this.result, this.model, propagated) = (result, model, new Approach1(model));
        var ranges = new StatedRanges(result);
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
            AddFigures(year, ranges);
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

        Cautions.AboutDraws(Analysis, problems);
        Analysis.Problems.AddRange(problems.Sorted());
    }

    private void AddFigures(YearLines year, StatedRanges ranges)
    {
        var table = Analysis.Table32 = propagated.Table(year, withTrend: year.Year != result.BaseYear);
        var rows = table.Rows.ToLookup(row => (row.Category, row.Gas));
        foreach (var line in year.Categories.Append(year.Total))
        {
            var figure = propagated.Figure(year.Year, line);
            figure.Unquantified = ranges.HasUnquantified(line.Now);
            if (table.HasTrendPoints)
            {
                figure.Table32TrendPoints = Math.Sqrt((line == year.Total ? table.Rows : rows[(line.Category, line.Gas)]).Sum(row => row.TrendVariance));
            }

            Analysis.Figures.Add(figure);
            figures.Add((line, figure));
        }
    }
}
