namespace Mizan.Tables.Submitted;

/// <summary>Sets the result of an imported year beside the Party's figures, row by row.</summary>
internal sealed class Reconciliation(YearImport import, InventoryResult result)
{
    public const string Nation = "total";

    private const double Tolerance = 0.001;
    private const string Agriculture = "3";

    private static readonly (string Code, string Gases)[] Rows =
    [
        ("3.A", "CH4"), ("3.B", "CH4 N2O"), ("3.B.5", "N2O"), ("3.C", "CH4"), ("3.D", "CH4"), ("3.D.1.a", "N2O"),
        ("3.D.1.b", "N2O"), ("3.D.1.c", "N2O"), ("3.D.1.d", "N2O"), ("3.D.1.e", "N2O"), ("3.D.1.f", "N2O"),
        ("3.D.1.g", "N2O"), ("3.D.2.a", "N2O"), ("3.D.2.b", "N2O"), ("3.E", "CH4 N2O"), ("3.F", "CH4 N2O"),
        ("3.G", "CO2"), ("3.H", "CO2"), ("3.I", "CO2"), ("3.J", "CO2 CH4 N2O"), (Agriculture, "CO2 CH4 N2O"),
    ];

    private readonly Submission submission = import.Submission;
    private readonly string? gwp = import.Submission.Gwp;

    private readonly List<Estimate> estimates = [.. result.Estimates.Where(estimate => estimate.Year == import.Year)];

    /// <summary>The rows of agriculture that either side has a number for, and its total of each gas.</summary>
    public List<ComparedFigure> Figures()
    {
        var byRow = estimates.ToLookup(estimate => (Code: RowOf(estimate), estimate.Gas));
        return
        [
            .. from row in Rows
            from gas in row.Gases.Split(' ')
            let own = row.Code == Agriculture
                ? [.. byRow.Where(like => like.Key.Code is not null && like.Key.Gas == gas).SelectMany(like => like)]
                : byRow[(row.Code, gas)].ToList()
            let figure = Compare(row.Code, gas, submission.Emission(row.Code, gas), own)
            where figure.ReportedKt != 0 || figure.ComputedKt != 0
            select figure,
        ];
    }

    /// <summary>The figures and the national total, with the causes of each gap.</summary>
    public List<ComparedFigure> Explained()
    {
        var figures = Figures();
        var summary = submission.Find("summary", Nation)["total"];
        if (summary.Number is { } total)
        {
            var indirect = submission.Find("summary", "indirect_co2")[Gases.CarbonDioxide].Number ?? 0;
            figures.Add(Compare(Nation, "CO2e", total + indirect, estimates));
        }

        var disagreements = new Disagreements(submission, Tolerance).Found;
        var unknown = import.FollowsUsualEdition ? Messages.CauseUnknown : Messages.CauseEdition(result.Edition);
        foreach (var figure in figures.Where(HasGap))
        {
            var causes = figure.Code is Agriculture or Nation
                ? CausesOfTotal(figure, figures)
                : import.Causes.Where(cause => (cause.Code, cause.Gas) == (figure.Code, figure.Gas))
                    .Select(cause => cause.Why)
                    .Concat(disagreements.Where(one => one.Moves == figure.Code && one.Gas == figure.Gas)
                        .Select(one => one.Cause));
            figure.Causes.AddRange(causes.Distinct().DefaultIfEmpty(unknown)
                .Select(cause => ProblemList.Describe(Severity.Warning, null, cause)));
        }

        return figures;
    }

    private static bool HasGap(ComparedFigure figure) => Entry.Gap(figure.ReportedKt, figure.ComputedKt) > Tolerance;

    private static IEnumerable<Message> CausesOfTotal(ComparedFigure total, List<ComparedFigure> figures)
    {
        var isNation = total.Code == Nation;
        var parts = figures.FindAll(part => isNation
            ? part.Code == Agriculture : part.Gas == total.Gas && part.Code != Agriculture);
        if (parts.FindAll(HasGap) is { Count: > 0 } apart)
        {
            yield return Messages.CauseParts(apart.Select(part => $"{part.Code} {part.Gas}"));
        }

        var sum = parts.Sum(part => part.ReportedKt);
        if (!isNation && Entry.Gap(sum, total.ReportedKt) > Tolerance / 2)
        {
            yield return Messages.CauseTotalNotSum(SignificantDigits.Round(total.ReportedKt, 6),
                SignificantDigits.Round(sum, 6));
        }
        else if (isNation && Math.Abs(total.GapCo2ET - parts.Sum(part => part.GapCo2ET)) / 1000 > Math.Abs(
            total.ReportedKt) * Tolerance / 2)
        {
            yield return Messages.CauseSummaryNotSum;
        }
    }

    /// <summary>The deepest row that holds an estimate; null outside agriculture.</summary>
    private string? RowOf(Estimate estimate)
    {
        var code = IsCopied(estimate)
            ? import.Copied.GetValueOrDefault(estimate.Place.Row, "") : ReportingCodes.Of(estimate);
        return Totals.Levels(code).FirstOrDefault(level => Array.Exists(Rows, row => row.Code == level));
    }

    private static bool IsCopied(Estimate estimate) => estimate.Place?.Table == Schema.Emissions.Name;

    // The years of a series may be from submissions with different GWPs.
    private double AsThePartyWeighs(Estimate estimate) =>
        estimate.HasEmissionsT && WarmingPotentials.Of(gwp ?? "", estimate.Gas) is { } potential
            ? estimate.EmissionsT * potential
            : estimate.Co2ET;

    private ComparedFigure Compare(string code, string gas, double? reportedKt, List<Estimate> own)
    {
        var counted = own.FindAll(estimate => estimate.HasCo2ET);
        var figure = new ComparedFigure
        {
            Party = submission.Party,
            Year = import.Year,
            Code = code,
            Gas = gas,
            Incomplete = Totals.Of(own, null).Incomplete,
            Basis = code is Agriculture or Nation ? FigureBasis.Unspecified
                : counted.Exists(IsCopied) && counted.TrueForAll(estimate => IsCopied(estimate) || estimate.Co2ET == 0)
                    ? FigureBasis.Copied
                : gas == Gases.NitrousOxide && import.WorkedBack.Contains(code) ? FigureBasis.WorkedBack
                : FigureBasis.Computed,
        };
        if (reportedKt is { } reported)
        {
            figure.ReportedKt = reported;
        }

        if (counted.Count > 0)
        {
            figure.ComputedKt =
                counted.Sum(estimate => code == Nation ? AsThePartyWeighs(estimate) : estimate.EmissionsT) / 1000;
        }

        if (figure.ReportedKt != 0)
        {
            figure.GapPercent =
                Math.Round(100 * (figure.ComputedKt - figure.ReportedKt) / Math.Abs(figure.ReportedKt), 6) + 0;
        }

        figure.GapCo2ET = Math.Round(
            (figure.ComputedKt - figure.ReportedKt) * 1000 * (WarmingPotentials.Of(result.Gwp, gas) ?? 1), 3) + 0;
        return figure;
    }
}
