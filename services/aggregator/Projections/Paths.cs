namespace Mizan.Aggregator.Projections;

/// <summary>A scenario's figures, year by year, with their differences from the baseline.</summary>
internal static class Paths
{
    /// <param name="against">Null for the baseline itself.</param>
    public static ProjectedScenario Of(string name, InventoryResult result, ProjectedScenario? against, string codes)
    {
        (string, string) LineOf(Estimate estimate) =>
            (estimate.Category, codes == ReportingCodes.Key ? ReportingCodes.Of(estimate) : "");
        var byYear = result.Estimates.ToLookup(estimate => estimate.Year);
        var scenario = new ProjectedScenario { Name = name };
        foreach (var (index, total) in result.Totals.Index())
        {
            var (estimates, usual) = (byYear[total.Year], against?.Years[index]);
            scenario.Years.Add(new ProjectedYear
            {
                Year = total.Year,
                Total = new Total
                {
                    Notation = total.WithLand.Notation,
                    Incomplete = total.WithLand.Incomplete,
                    Co2ET = total.WithLand.Co2ET,
                },
                DifferenceT = usual is null ? 0 : total.WithLand.Co2ET - usual.Total.Co2ET,
                Figures = { Figures(estimates.InParts(codes), LineOf, usual?.Figures) },
                Sectors =
                    { Figures(estimates.SelectMany(ReportingSectors.ByLand), estimate => (ReportingSectors.Of(estimate), ""), usual?.Sectors) },
            });
        }

        return scenario;
    }

    /// <summary>
    /// A line that only the baseline has is 0 here, so that the differences sum to that of the total.
    /// </summary>
    private static IEnumerable<ProjectedFigure> Figures(IEnumerable<Estimate> estimates,
        Func<Estimate, (string Category, string Code)> lineOf,
        IList<ProjectedFigure>? usual)
    {
        var own = estimates.GroupBy(estimate => (lineOf(estimate).Category, lineOf(estimate).Code, estimate.Gas))
            .ToDictionary(line => line.Key, line => Sum(line.Key.Category, line.Key.Gas, [.. line]));
        var before = usual?.ToDictionary(figure => (figure.Category, Code: figure.ReportingCode, figure.Gas)) ?? own;
        foreach (var key in own.Keys.Union(before.Keys).OrderBy(key => key.Category, Categories.Order)
            .ThenBy(key => key.Gas, StringComparer.Ordinal))
        {
            var figure = own.GetValueOrDefault(key)
                ?? new() { Category = key.Category, Gas = key.Gas, EmissionsT = 0, Co2ET = 0 };
            figure.ReportingCode = key.Code;
            if (before.GetValueOrDefault(key) is var earlier && (figure.HasCo2ET || earlier?.HasCo2ET == true))
            {
                figure.DifferenceT = figure.Co2ET - (earlier?.Co2ET ?? 0);
            }

            yield return figure;
        }
    }

    private static ProjectedFigure Sum(string category, string gas, List<Estimate> estimates)
    {
        var total = Totals.Of(estimates, null);
        var figure = new ProjectedFigure { Category = category, Gas = gas, Notation = total.Notation };
        if (total.HasCo2ET)
        {
            figure.Co2ET = total.Co2ET;
            if (estimates.TrueForAll(estimate => estimate.HasEmissionsT || !estimate.HasCo2ET))
            {
                figure.EmissionsT = estimates.Sum(estimate => estimate.EmissionsT);
            }
        }

        return figure;
    }
}
