using Mizan.Reports.Projections;

namespace Mizan.Cli;

/// <summary>
/// A projection for a terminal: each path in five-year steps, and what each measure does in the last year.
/// </summary>
internal sealed class ProjectionText(TextWriter output, ProjectResponse projection, Language language)
{
    private readonly List<int> years = projection.Steps();
    private readonly int decimals = TextTable.DecimalsFor(projection.History.Select(year => year.WithLand.Co2ET));

    public void Write()
    {
        output.WriteLine(
            $"{projection.Name}: {Say(Messages.ProjectionsTo(years[^1]))}, {projection.Edition}, GWP {projection.Gwp}");
        foreach (var scenario in projection.Scenarios)
        {
            output.WriteLine();
            output.WriteLine(Say(Messages.KtCo2E(scenario.Title(language) + ",")));
            Path(scenario).Write(output);
            if (scenario.Years[^1] is { HasDifferenceLowT: true } last)
            {
                output.WriteLine(
                    Say(Messages.DifferenceInterval(last.Year, Kt(last.DifferenceLowT), Kt(last.DifferenceHighT))));
            }

            if (scenario.Measures.Count > 0)
            {
                output.WriteLine();
                Measures(scenario).Write(output);
            }
        }

        output.Write(projection.Scenarios.Any(scenario => scenario.Measures.Count > 1)
            ? $"\n{Say(Messages.MeasuresInTurn)}\n" : "");
    }

    private TextTable Path(ProjectedScenario scenario)
    {
        var table = new TextTable([Say(Messages.Code), Say(Messages.Category), .. years.Select(year => $">{year}")]);
        foreach (var (code, tonnes) in scenario.ByCategory())
        {
            table.Add([code, language.CategoryName(code),
                .. years.Select(year => tonnes(year) is { } figure ? Kt(figure) : "")]);
        }

        var incomplete = scenario.Years.Any(year => year.Total.Incomplete) ? $" ({Say(Messages.Incomplete)})" : "";
        table.Add(["", Say(Messages.Total) + incomplete, .. years.Select(year => Kt(scenario.In(year).Total.Co2ET))]);
        if (scenario.Measures.Count > 0)
        {
            table.Add(["", Say(Messages.FromTheBaseline), .. years.Select(year => Kt(scenario.In(year).DifferenceT))]);
        }

        return table;
    }

    private TextTable Measures(ProjectedScenario scenario)
    {
        var hasCosts = scenario.Measures.Any(measure => measure.HasCostPerT);
        var table = new TextTable(Say(Messages.TheMeasure), ">" + Say(Messages.KtCo2E(years[^1])),
            hasCosts ? ">" + Say(Messages.CostOfATonne) : "");
        foreach (var measure in scenario.Measures)
        {
            table.Add(language.Keys(measure.Name), Kt(measure.DifferenceT[^1]),
                measure.HasCostPerT ? TextTable.Number(measure.CostPerT, 2) : "");
        }

        return table;
    }

    private string Kt(double tonnes) => TextTable.Kt(tonnes, decimals);

    private string Say(Message text) => language.Text(text);
}
