namespace Mizan.Aggregator.Projections;

/// <summary>Compiles the baseline and each scenario, and sets them against each other.</summary>
internal sealed class Projector(Compiler compiler, ProjectRequest request, CancellationToken cancellation)
{
    // What a sector says of these follows from how the rows are continued, and not from anything that the user gave.
    private static readonly string[] Echoes =
        ["national-value-lapses", "national-value-starts-late", "later-years-not-reported", "other-years-not-reported"];

    private readonly ProblemList problems = new();

    public async Task<ProjectResponse> ProjectAsync()
    {
        if (request is { HasDraws: true, Draws: < 1 or > Limits.Draws })
        {
            throw new InputException(Places.Of("draws"), Messages.DrawsOutOfRange(request.Draws, Limits.Draws));
        }

        var scenarios = await Scenarios.OpenAsync(compiler, request.Inventory, request.To, cancellation);
        var (history, errors) = (scenarios.History, new ProblemList());
        var response =
            new ProjectResponse
            {
                Name = history.Name,
                Edition = history.Edition,
                Gwp = history.Gwp,
                History = { history.Totals },
            };
        var baseline = await CompileAsync(scenarios, [], isWhole: true);
        var usual = Paths.Of(Scenarios.Baseline, baseline, against: null, ReportingCodes.Checked(request.Codes));
        response.Scenarios.Add(usual);
        foreach (var name in scenarios.Names)
        {
            try
            {
                response.Scenarios.Add(await ScenarioAsync(scenarios, name, baseline, usual));
            }
            catch (InputException refused)
            {
                errors.AddRange(refused.Problems);
            }
        }

        errors.ThrowIfErrors();
        response.Problems.AddRange(history.Problems.Concat(problems.Sorted()));
        return response;
    }

    private async Task<ProjectedScenario> ScenarioAsync(Scenarios scenarios, string name, InventoryResult baseline,
        ProjectedScenario usual)
    {
        var whole = await CompileAsync(scenarios, scenarios.RowsOf(name), isWhole: true);
        var scenario = Paths.Of(name, whole, usual, ReportingCodes.Checked(request.Codes));
        var (measures, before) = (scenarios.MeasuresOf(name), baseline);
        foreach (var (index, (title, rows)) in measures.Index())
        {
            var after = index == measures.Count - 1 ? whole
                : await CompileAsync(scenarios, measures.Take(index + 1).SelectMany(measure => measure.Rows),
                    isWhole: false);
            var measure = new ProjectedMeasure
            {
                Name = title,
                DifferenceT =
                    { after.Totals.Zip(before.Totals, (now, then) => now.WithLand.Co2ET - then.WithLand.Co2ET) },
            };
            var given = rows.ConvertAll(row => request.Inventory.Scenarios[row]);
            AddCost(measure, given, scenarios.Horizon);
            if (measure.DifferenceT.All(tonnes => tonnes == 0)
                && given.Exists(row => scenarios.Horizon.Progress(row, request.To) > 0))
            {
                problems.Warn(Places.Of(Schema.Scenarios.Name, rows[0]), Messages.MeasureChangesNothing(title));
            }

            scenario.Measures.Add(measure);
            before = after;
        }

        if (request.HasDraws)
        {
            await Differences.AddIntervalsAsync(scenario, baseline, whole, request.Draws,
                request.HasSeed ? request.Seed : 1, cancellation);
        }

        return scenario;
    }

    private static void AddCost(ProjectedMeasure measure, List<ScenarioRow> rows, Horizon horizon)
    {
        if (rows.Exists(row => row.HasCostPerYear))
        {
            measure.CostPerYear = rows.Sum(row => row.CostPerYear * horizon.Progress(row, horizon.Last));
            if (measure.DifferenceT[^1] < 0)
            {
                measure.CostPerT = measure.CostPerYear / -measure.DifferenceT[^1];
            }
        }
    }

    /// <param name="isWhole">False for some of a scenario's measures, of which only the totals are wanted.</param>
    private async Task<InventoryResult> CompileAsync(Scenarios scenarios, IEnumerable<int> rows, bool isWhole)
    {
        var result = await scenarios.CompileAsync(rows, isWhole && request.HasDraws ? scenarios.Horizon.Future : [],
            cancellation);
        var said = scenarios.History.Problems.Select(problem => (problem.Code, problem.Subject)).ToHashSet();
        problems.AddRange(result.Problems.Where(problem => isWhole && !said.Contains((problem.Code, problem.Subject))
            && !Echoes.Contains(problem.Code)));
        return result;
    }
}
