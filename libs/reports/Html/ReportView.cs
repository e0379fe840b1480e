namespace Mizan.Reports.Html;

/// <summary>The report, arranged for reading.</summary>
/// <param name="interactive">Whether it stands in the web page, where a figure is a button that explains it.</param>
public sealed class ReportView(Report report, bool interactive)
{
    public Report Report => report;

    public bool Interactive => interactive;

    public int Latest => report.Result.Years[^1];

    /// <summary>The base year, if there is a trend.</summary>
    public int? Base => report.Result.BaseYear != Latest && report.Result.Years.Contains(report.Result.BaseYear)
        ? report.Result.BaseYear : null;

    /// <summary>The years that tables show side by side.</summary>
    public int[] ComparedYears => Base is { } year ? [year, Latest] : [Latest];

    public bool HasLand =>
        report.Result.Estimates.Any(estimate => estimate.Land || estimate.Parts.Any(part => part.Land));

    public AmountUnit Unit { get; } = AmountUnit.For(report.Result);

    public EstimateGroup Total { get; } = new("", report.Result.Estimates);

    public IReadOnlyList<EstimateGroup> Categories { get; } = EstimateGroup.ByCategory(report.Result.Estimates);

    /// <summary>With Approach 2, if the uncertainty was analysed.</summary>
    public KeyCategoryAnalysis KeyCategories =>
        report.Uncertainty?.KeyCategories ?? report.Result.KeyCategories ?? new();
}

/// <summary>Tonnes or kilotonnes of CO2 equivalent: one unit for the whole report.</summary>
public sealed record AmountUnit(double Tonnes, Func<Wording, string> Name)
{
    private const double LeastTonnesForKilotonnes = 100_000;

    public static AmountUnit For(InventoryResult result) =>
        result.Estimates.Sum(estimate => Math.Abs(estimate.Co2ET)) / result.Years.Count < LeastTonnesForKilotonnes
            ? new(1, words => words.Text(Messages.TCo2Eq))
            : new(1000, words => words.Text(Messages.UnitKtCo2E));

    public double Of(double tonnes) => tonnes / Tonnes;
}
