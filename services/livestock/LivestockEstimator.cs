namespace Mizan.Livestock;

/// <summary>Works out every source of every herd.</summary>
internal static class LivestockEstimator
{
    /// <exception cref="InputException">The input has errors, and the caller did not ask to have them
    /// listed.</exception>
    public static LivestockServiceEstimateResponse Estimate(
        LivestockServiceEstimateRequest request, CancellationToken cancellation = default)
    {
        var calculation = new Calculation(request, request.Options, cancellation);
        var (sets, climate) = (new ManureSets(calculation), new MonthlyClimate(calculation));
        var rows = calculation.Rows(Schema.Livestock);
        var soilsSelectors = HandOver.SelectorsReadBySoils(calculation);
        var (response, books, systems) = (new LivestockServiceEstimateResponse(), new NitrogenBooks(),
            new SystemBooks());
        calculation.ForEach(rows.Count, index => Estimate(new(rows[index], sets, climate), soilsSelectors), nitrogen =>
        {
            books.Enter(nitrogen);
            systems.Enter(nitrogen.Year, nitrogen.BySystem);
            nitrogen.ToSoils.ForEach(response.ManureNitrogen.Add);
        });
        response.ManureSystems.AddRange(systems.Totals);
        response.NitrogenBalances.AddRange(books.Balances());
        StatisticsChecks.Open(calculation);
        if (calculation.Checks)
        {
            HerdChecks.CheckTotals(rows);
            StatisticsChecks.Run(calculation);
        }

        if (calculation.Refused(Schema.Livestock).Count == 0)
        {
            sets.WarnOfIdleSets();
        }

        response.Result = calculation.Finish();
        return calculation.Problems.HasErrors
            ? new LivestockServiceEstimateResponse { Result = response.Result } : response;
    }

    private static HerdNitrogen Estimate(Herd herd, HashSet<string> soilsSelectors)
    {
        var figures = Figures.For(herd.Row);
        var nitrogen = new HerdNitrogen(herd.Row.Year, figures.BySystem);
        var nitrogenSource = new NitrogenSource(herd, figures, nitrogen, new HandOver(herd.Row, soilsSelectors));
        if (!herd.Population.IsKnown)
        {
            herd.Report(herd.Animal.EntericCategory, Gases.Methane, herd.Population);
            herd.Report(herd.Animal.ManureCategory, Gases.Methane, herd.Population);
            nitrogenSource.ReportUnknown(herd.Population);
            return nitrogen;
        }

        EntericSource.Estimate(herd, figures);
        ManureMethaneSource.Estimate(herd, figures);
        nitrogenSource.Estimate();
        if (herd.Row.Calculation.Checks)
        {
            HerdChecks.Check(herd);
        }

        return nitrogen;
    }
}
