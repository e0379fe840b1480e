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
        var lacking = Analysis.Table32.Rows.Select(row => row.NotQuantified).Append(Analysis.Figures[^1].NotQuantified);
        foreach (var (row, _) in Analysis.Table33.Zip(lacking).Where(pair => pair.Second))
        {
            row.ClearMinusPercent();
            row.ClearPlusPercent();
        }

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
        foreach (var (row, line) in table.Rows.Zip(year.TableRows))
        {
            var lack = ranges.LackOf(line.Now.Value != 0 ? line.Now : line.Base);
            row.NotQuantified = row.CombinedPercent == 0 && lack != Lack.None;
            row.ActivityNotQuantified = row.ActivityPercent == 0 && lack.HasFlag(Lack.Activity);
            row.FactorNotQuantified = row.FactorPercent == 0 && (row.NotQuantified || lack.HasFlag(Lack.Factor));
        }

        foreach (var line in year.Categories.Append(year.Total))
        {
            var figure = FigureOf(year.Year, line);
            if (table.HasTrendPoints)
            {
                figure.Table32TrendPoints = Math.Sqrt(
                    (line == year.Total ? table.Rows : rows[(line.Category, line.Gas)]).Sum(row => row.TrendVariance));
            }

            Analysis.Figures.Add(figure);
        }

        Analysis.Sectors.AddRange(year.Sectors.Select(line => FigureOf(year.Year, line)));
        Analysis.Provinces.AddRange(year.Provinces.Select(line => FigureOf(year.Year, line)));
    }

    private UncertainFigure FigureOf(int year, Line line)
    {
        var figure = propagated.Figure(year, line);
        var size = line.Now.Estimates.Sum(estimate => Math.Abs(estimate.Co2ET));
        var fixedSize = line.Now.Estimates
            .Where(estimate => ranges.LackOf(estimate) != Lack.None && model.Folded(estimate).IsConstant)
            .Sum(estimate => Math.Abs(estimate.Co2ET));
        figure.Unquantified = ranges.HasUnquantified(line.Now);
        figure.NotQuantified = figure is { Unquantified: true, PropagationT: 0 } && size > 0;
        figure.QuantifiedPercent = figure.NotQuantified ? 0 : size == 0 ? 100 : 100 * (1 - (fixedSize / size));
        if (figure.NotQuantified)
        {
            figure.ClearPropagationPercent();
        }

        figures.Add((line, figure));
        return figure;
    }
}
