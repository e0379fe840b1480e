namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>The estimate of one input row, under its code in the reporting tables.</summary>
internal sealed record Line(string Code, Estimate Estimate);

/// <summary>
/// The estimates behind a row of a table, and the cells that can be made from them. A cell is the sum of the numbers
/// that there are; with none, it is their notation keys; and with no estimate at all it is NE, since only the user can
/// say NO.
/// </summary>
internal sealed class Lines(List<Line> lines, string gwp)
{
    public const string NotApplicable = "NA";
    public const double Thousandth = 0.001;

    public IReadOnlyList<Line> All => lines;

    public IEnumerable<Estimate> Estimates => lines.Select(line => line.Estimate);

    public bool HasNumber => Estimates.Any(estimate => Tonnes(estimate) is not null || estimate.HasCo2ET);

    /// <summary>
    /// What stands in a cell that has no number. If the emission has one, its method does not use the cell.
    /// </summary>
    public string Keys => HasNumber ? NotApplicable
        : lines.Count == 0 ? NotationKeys.NotEstimated
        : NotationKeys.Format(
            Estimates.Aggregate(Marks.None, (keys, estimate) => keys | NotationKeys.Parse(estimate.Notation)));

    /// <summary>The counted estimates and the precursors. Memo items belong to other sectors.</summary>
    public static Lines Of(InventoryResult result, int year) => new(
        [
            .. from estimate in result.Estimates.Concat(result.Uncounted)
               where estimate.Year == year && estimate.Standing != Standing.Memo
               from part in estimate.Parts.Count > 0 ? estimate.Parts : (IEnumerable<Estimate>)[estimate]
               select new Line(Crt.CodeOf(part), part),
        ],
        result.Gwp);

    public Lines Within(string code) => new(lines.FindAll(line => Categories.Within(line.Code, code)), gwp);

    public Lines Where(Func<Estimate, bool> wanted) => new(lines.FindAll(line => wanted(line.Estimate)), gwp);

    public Lines OfGas(string gas) => Where(estimate => estimate.Gas == gas);

    public Lines OfSource(string key) => Where(estimate => estimate.SourceKey == key);

    public Lines OfPath(Pathway pathway) => Where(estimate => estimate.Pathway == pathway);

    public IEnumerable<(string Key, Lines Lines)> By(Func<Line, string> key) =>
        lines.GroupBy(key).OrderBy(group => group.Key, Categories.Order)
            .Select(group => (group.Key, new Lines([.. group], gwp)));

    public Datum Kilotonnes() => Sum(Tonnes, Thousandth);

    public Datum Co2eKilotonnes() =>
        Where(estimate => estimate.Standing == Standing.Counted)
            .Sum(estimate => estimate.HasCo2ET ? estimate.Co2ET : null, Thousandth);

    public Datum Activity(double scale = 1) => Sum(estimate => estimate.Activity?.Value, scale);

    /// <summary>A figure that adds up, such as an area.</summary>
    public Datum Total(Symbol symbol, double scale = 1) => Sum(estimate => FigureOf(estimate, symbol), scale);

    /// <summary>Tonnes, times the scale, for each unit of activity. It is an output, never an input.</summary>
    public Datum Implied(double scale) =>
        Ratio(Sum(estimate => estimate.Activity is null ? null : Tonnes(estimate), scale), Activity());

    /// <summary>The mean of a figure over the estimates that have it, weighted by their activity.</summary>
    public Datum Mean(Symbol symbol) =>
        Mean(estimate => FigureOf(estimate, symbol), estimate => estimate.Activity?.Value);

    public Datum Mean(Func<Estimate, double?> figure, Func<Estimate, double?> weight) =>
        Ratio(Sum(estimate => figure(estimate) * weight(estimate)),
            Sum(estimate => figure(estimate) is null ? null : weight(estimate)));

    public Datum Sum(Func<Estimate, double?> figure, double scale = 1) =>
        Estimates.Select(figure).OfType<double>().ToList() is { Count: > 0 } numbers ? numbers.Sum() * scale : Keys;

    public Datum Ratio(Datum over, Datum under) => (over.Number, under.Number) switch
    {
        (double top, double bottom) => bottom == 0 ? NotApplicable : top / bottom,
        _ => over.Text ?? Keys,
    };

    /// <param name="of">Which of the figures of this symbol to add, by what they are of; all if null.</param>
    public static double? FigureOf(Estimate estimate, Symbol symbol, Func<string, bool>? of = null) =>
        estimate.Figures.Any(symbol.Names)
            ? estimate.Figures.Where(figure => symbol.Names(figure) && of?.Invoke(figure.Of) != false)
                .Sum(figure => figure.Value)
            : null;

    private double? Tonnes(Estimate estimate) =>
        estimate.HasEmissionsT ? estimate.EmissionsT : estimate.HasCo2ET
            ? estimate.Co2ET / WarmingPotentials.Of(gwp, estimate.Gas) : null;
}
