namespace Mizan.Livestock;

/// <summary>Works out every source of every herd.</summary>
internal static class LivestockEstimator
{
    /// <exception cref="InputException">The input has errors, and the caller did not ask to have them listed.</exception>
    public static LivestockServiceEstimateResponse Estimate(
        LivestockServiceEstimateRequest request, CancellationToken cancellation = default)
    {
        var calculation = new Calculation(request, request.Options);
        var sets = new ManureSets(calculation);
        var rows = calculation.Rows("livestock");
        var response = new LivestockServiceEstimateResponse();
        var figures = new Figures();
        var soilsSelectors = HandOver.SelectorsReadBySoils(calculation);
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (response.NitrogenBalances.Count == 0 || response.NitrogenBalances[^1].Year != row.Year)
            {
                response.NitrogenBalances.Add(new NitrogenBalance { Year = row.Year });
            }

            Estimate(new Herd(row, sets), new HandOver(row, soilsSelectors), figures, response);
        }

        if (calculation.Checks)
        {
            HerdChecks.CheckTotals(rows);
        }

        if (calculation.Refused("livestock").Count == 0)
        {
            sets.WarnOfIdleSets();
        }

        response.Result = calculation.Finish();
        return calculation.Problems.HasErrors ? new LivestockServiceEstimateResponse { Result = response.Result } : response;
    }

    private static void Estimate(Herd herd, HandOver handOver, Figures figures, LivestockServiceEstimateResponse response)
    {
        if (!herd.Population.IsKnown)
        {
            herd.Report(herd.Animal.EntericCategory, Gases.Methane, herd.Population);
            herd.Report(herd.Animal.ManureCategory, Gases.Methane, herd.Population);
            NitrogenSource.ReportUnknown(herd, herd.Population, figures, response.ManureNitrogen);
            return;
        }

        EntericSource.Estimate(herd, figures);
        ManureMethaneSource.Estimate(herd, figures);
        new NitrogenSource(herd, figures, response.NitrogenBalances[^1], handOver).Estimate(response.ManureNitrogen);
        if (herd.Row.Calculation.Checks)
        {
            HerdChecks.Check(herd);
        }
    }
}
