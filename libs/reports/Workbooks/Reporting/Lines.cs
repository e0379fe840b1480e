namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>The estimate of one input row, under its code in the reporting tables.</summary>
/// <param name="IsWhole">Whether it speaks for all of its code, and so for rows below that have nothing.</param>
internal sealed record Line(string Code, Estimate Estimate, bool IsWhole = true)
{
    public bool HasNumber => Estimate.HasEmissionsT || Estimate.HasCo2ET;
}

/// <summary>
/// The estimates behind a row of a table, and the cells that can be made from them. A cell is the sum of the numbers
/// that there are; with none, it is their notation keys. A row with no estimate has the key of the nearest row above
/// it, or IE if that has a number. With nothing there either it is NE, since only the user can say NO.
/// </summary>
internal sealed record Lines(IReadOnlyList<Line> All, Layout Layout, string Gwp)
{
    public const string NotApplicable = "NA";
    public const string IncludedElsewhere = "IE";
    public const double Thousandth = 0.001;

    private static readonly ILookup<string, string> IpccCodes =
        Categories.All.ToLookup(category => category.ReportingCode, category => category.Code);

    public IEnumerable<Estimate> Estimates => All.Select(line => line.Estimate);

    public bool HasNumber => All.Any(line => line.HasNumber);

    /// <summary>What a row's keys come from: its own lines, or else the nearest above it that hold for it.</summary>
    public IReadOnlyList<Line> Speaking => All.Count > 0 || Above.Count == 0
        ? All
        : [.. Above.GroupBy(line => line.Code.Length).MaxBy(level => level.Key)!];

    /// <summary>
    /// What stands in a cell that has no number. If the emission has one, its method does not use the cell.
    /// </summary>
    public string Keys => HasNumber ? NotApplicable : NotationKeys.Format(
        Layout.Within(IsPartial || Code is null ? [] : [Code])
            .Where(row => row.IsLeaf && (Gas is null || row.Gases.Contains(Gas)))
            .Aggregate(OwnKeys, (keys, row) => keys | Within(row.Code).OwnKeys));

    private IReadOnlyList<Line> Above { get; init; } = [];

    private string? Code { get; init; }

    private string? Gas { get; init; }

    /// <summary>Whether it was narrowed by more than code and gas, so that an empty row below says nothing.</summary>
    private bool IsPartial { get; init; }

    private Marks OwnKeys => Speaking switch
    {
        [] => Marks.NotEstimated,
        var lines when lines.Any(line => line.HasNumber) => Marks.IncludedElsewhere,
        var lines => lines.Aggregate(Marks.None, (keys, line) => keys | NotationKeys.Parse(line.Estimate.Notation)),
    };

    /// <summary>The counted estimates and the precursors. Memo items are outside every total.</summary>
    public static Lines Of(InventoryResult result, int year, Layout? layout = null) => Of(
        result.Estimates.Concat(result.Uncounted)
            .Where(estimate => estimate.Year == year && estimate.Standing != Standing.Memo),
        layout ?? Layout.For(result),
        result.Gwp);

    public static Lines Of(IEnumerable<Estimate> estimates, Layout layout, string gwp)
    {
        var lines = estimates.SelectMany(sum => sum.Parts.Count > 0 ? sum.Parts : (IEnumerable<Estimate>)[sum])
            .Select(part => new Line(layout.CodeOf(part), part)).ToList();
        var divided = lines.Where(line => line.HasNumber).Select(line => (line.Code, line.Estimate.Gas)).Distinct()
            .SelectMany(leaf => Totals.Levels(leaf.Code).Skip(1).Select(code => (code, leaf.Gas))).ToHashSet();

        // A named figure from elsewhere, beside figures for the rows below, is one more part and not the whole.
        return new(
            lines.ConvertAll(line => line.Estimate is { SourceName.Length: > 0, Place.Table: "emissions" }
                && divided.Contains((line.Code, line.Estimate.Gas)) ? line with { IsWhole = false } : line),
            layout,
            gwp);
    }

    public Lines Within(string code) => this with
    {
        All = [.. All.Where(line => Categories.Within(line.Code, code))],
        Above = [.. Above.Concat(All).Where(line => HoldsFor(line, code))],
        Code = code,
    };

    public Lines Where(Func<Estimate, bool> wanted) =>
        this with { All = [.. All.Where(line => wanted(line.Estimate))], IsPartial = true };

    /// <summary>The same, but what is said of the row as a whole holds for the part.</summary>
    public Lines Part(Func<Estimate, bool> wanted, Func<Estimate, bool> isOfWhole) => Where(wanted) with
    {
        Above = [.. Above, .. All.Where(line => line.Code == Code && isOfWhole(line.Estimate))],
    };

    public Lines OfGas(string gas) => this with
    {
        All = [.. All.Where(line => line.Estimate.Gas == gas)],
        Above = [.. Above.Where(line => line.Estimate.Gas == gas)],
        Gas = gas,
    };

    public Lines OfSource(string key) => Where(estimate => estimate.SourceKey == key);

    /// <summary>With fires and mineralised N under the land that they are on, as Table 4 adds them.</summary>
    public Lines ByLandUse() => this with
    {
        All = [.. All.Select(line => line.Code.Contains(')') ? line with { Code = LandUseOf(line.Code) } : line)],
    };

    public IEnumerable<(string Key, Lines Lines)> By(Func<Line, string> key) =>
        All.GroupBy(key).OrderBy(group => group.Key, Categories.Order)
            .Select(group => (group.Key, this with { All = [.. group], IsPartial = true }));

    public Datum Kilotonnes() => Sum(Tonnes, Thousandth);

    public Datum Co2eKilotonnes() =>
        (this with { All = [.. All.Where(IsCounted)], Above = [.. Above.Where(IsCounted)] })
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

    /// <summary>What the figures of a symbol are of, such as the kinds of amendment.</summary>
    public Datum Kinds(Symbol symbol) =>
        Estimates.SelectMany(estimate => estimate.Figures).Where(figure => symbol.Names(figure) && figure.Value > 0)
            .Select(figure => figure.Of).Distinct().Order(StringComparer.Ordinal).ToList() is { Count: > 0 } kinds
            ? string.Join(", ", kinds)
            : Keys;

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

    private static bool IsCounted(Line line) => line.Estimate.Standing == Standing.Counted;

    /// <summary>The IPCC's "other animals" stand above buffalo in the tables, but do not hold them.</summary>
    private static bool HoldsFor(Line line, string code) =>
        line.IsWhole && line.Code.Length < code.Length && Categories.Within(code, line.Code)
        && (line.Estimate.Land || Layout.IsBelowCattle(code)
            || IpccCodes[code].All(own => Categories.Within(own, line.Estimate.Category)));

    private static string LandUseOf(string code) => string.Join('.', ["4", .. code.Split('.').Skip(1).Take(2)]);

    private double? Tonnes(Estimate estimate) =>
        estimate.HasEmissionsT ? estimate.EmissionsT : estimate.HasCo2ET
            ? estimate.Co2ET / WarmingPotentials.Of(Gwp, estimate.Gas) : null;
}
