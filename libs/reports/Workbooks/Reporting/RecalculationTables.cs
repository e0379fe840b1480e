using static Mizan.Reports.Workbooks.Reporting.SummaryTables;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Table 8: one year against the last submission.</summary>
internal sealed class RecalculationTables(Baseline? previous, int year, Lines latest, Caption caption)
{
    private static readonly (string Title, string Unit)[] Columns =
    [
        ("previous submission", Co2e), ("latest submission", Co2e), ("difference", Co2e), ("difference", "%"),
        ("impact on the total without LULUCF", "%"), ("impact on the total with LULUCF", "%"),
    ];

    private readonly Lines? before = previous?.Result.Estimates.Any(estimate => estimate.Year == year) == true
        ? Lines.Of(previous.Result, year, latest.Layout)
        : null;

    private readonly double? withoutLand = WithoutLand(Direct(latest)).Co2eKilotonnes().Number;
    private readonly double? withLand = Direct(latest).Co2eKilotonnes().Number;

    public IEnumerable<TableSheet> Sheets()
    {
        var main = ByGas("Table8s1", Greenhouse);
        if (before is null)
        {
            main.Notes($"No earlier submission of {year} is compared.");
        }
        else
        {
            main.Notes($"The previous submission is {previous!.Result.Name}, with its own GWP set: {before.Gwp}.");
        }

        return before is null
            ? [main, ByGas("Table8s2", Fluorinated)] : [main, ByGas("Table8s2", Fluorinated), Causes()];
    }

    private static Datum? Kilotonnes(bool exists, double tonnes, string keys) =>
        exists ? tonnes * Lines.Thousandth : (Datum)keys;

    private TableSheet ByGas(string name, string[] gases)
    {
        var sheet = new TableSheet(name, "TABLE 8  Recalculation: recalculated data", caption).Heading(
            SummaryTables.Category,
            [.. gases.SelectMany(_ => Columns, (gas, column) => ($"{GasTitle(gas)}: {column.Title}", column.Unit))]);
        var earlier = before is null ? null : National(before);
        foreach (var (index, entry) in National(latest).Index())
        {
            var cells = gases.SelectMany(gas => Compared(
                earlier is null ? null : Shown(earlier[index], gas)?.Co2eKilotonnes(),
                Shown(entry, gas)?.Co2eKilotonnes())).ToList();
            if (cells.Exists(cell => cell is not null))
            {
                sheet.Line(entry.Label, cells, bold: !entry.Row.IsLeaf);
            }
        }

        if (gases == Greenhouse)
        {
            sheet.Heading("All gases", Columns);
            foreach (var (label, pick) in NationalTotals)
            {
                var was = before is null ? null : pick(before).Co2eKilotonnes();
                sheet.Line($"Total {label}", Compared(was, pick(latest).Co2eKilotonnes()), bold: true);
            }
        }

        return sheet;
    }

    /// <summary>A side that has a notation key adds nothing to its total.</summary>
    private Datum?[] Compared(Datum? was, Datum? now)
    {
        double? difference = before is not null && (was?.Number ?? now?.Number) is not null
            ? (now?.Number ?? 0) - (was?.Number ?? 0)
            : null;
        double? Percent(double? of) => of is null or 0 ? null : 100 * difference / of;
        return [was, now, difference, Percent(was?.Number), Percent(withoutLand), Percent(withLand)];
    }

    private TableSheet Causes()
    {
        var sheet = new TableSheet(
            "Table8 causes", "TABLE 8  Recalculation: causes and explanations", caption, 8, 17, 17, 17, 70, 70);
        var rows = previous!.Recalculated.Where(row => row.Year == year).ToLookup(row => row.Explanation.Length > 0);
        foreach (var isExplained in (bool[])(rows.Contains(false) ? [true, false] : [true]))
        {
            sheet.Heading(
                isExplained ? SummaryTables.Category : "The Party has given no explanation for these",
                [("Gas", ""), .. Columns[..3], ("Cause", ""), ("Explanation", "")]);
            foreach (var row in rows[isExplained])
            {
                var codes = latest.All.Concat(before!.All)
                    .Where(line => line.Estimate.Category == row.Category && line.Estimate.Gas == row.Gas)
                    .Select(line => line.Code).Distinct().Order(Categories.Order)
                    .DefaultIfEmpty(ReportingCodes.Of(row.Category));
                sheet.Line(
                    $"{string.Join(", ", codes)}: {Categories.Nearest(row.Category)?.Name} (IPCC {row.Category})",
                    [
                        row.Gas,
                        Kilotonnes(row.HasBeforeT, row.BeforeT, row.BeforeNotation),
                        Kilotonnes(row.HasAfterT, row.AfterT, row.AfterNotation),
                        Kilotonnes(row.HasDifferenceT, row.DifferenceT, ""),
                        new Styled(string.Join("; ", Baseline.Causes(row, Language.English)), Look.Wrapped),
                        new Styled(row.Explanation, Look.Wrapped),
                    ]);
            }
        }

        return sheet;
    }
}
