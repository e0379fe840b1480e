using static Mizan.Reports.Workbooks.Reporting.SummaryTables;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Table 10, and the sheet of all years.</summary>
internal sealed class TrendTables(IReadOnlyList<(int Year, Lines Lines)> years, int baseYear, Caption caption)
{
    private readonly List<List<Entry>> national = [.. years.Select(year => National(year.Lines))];

    public IEnumerable<TableSheet> Sheets() =>
    [
        ByCategory(1, "", Co2e),
        .. Greenhouse.Select((gas, index) => ByCategory(index + 2, gas, "kt")),
        Summary(),
        AllYears(),
    ];

    private TableSheet ByCategory(int part, string gas, string unit)
    {
        var sheet =
            Start($"Table10s{part}", $"TABLE 10  Emission trends: {(gas.Length > 0 ? gas : "all gases")}", unit);
        Datum? Figure(Lines? lines) => gas.Length > 0 ? lines?.Kilotonnes() : lines?.Co2eKilotonnes();
        foreach (var (index, entry) in national[0].Index())
        {
            Line(sheet, entry.Label, national.Select(year => Figure(Shown(year[index], gas))), !entry.Row.IsLeaf);
        }

        var totals = national.ConvertAll(year => Shown(year[0], gas)!);
        Line(sheet, "Total without LULUCF", totals.Select(total => Figure(WithoutLand(total))), bold: true);
        Line(sheet, "Total with LULUCF", totals.Select(Figure), bold: true);
        return sheet;
    }

    private TableSheet Summary()
    {
        var sheet = Start("Table10s6", "TABLE 10  Emission trends: summary", Co2e);
        void Add(string label, Func<Lines, Lines> pick, bool bold = false) =>
            Line(sheet, label, years.Select(year => pick(year.Lines).Co2eKilotonnes()), bold);

        foreach (var gas in Greenhouse)
        {
            Add($"{gas} emissions without LULUCF", lines => WithoutLand(Direct(lines).OfGas(gas)));
            Add($"{gas} emissions with LULUCF", lines => Direct(lines).OfGas(gas));
        }

        Array.ForEach(Fluorinated, gas => Add(GasTitle(gas), lines => lines.OfGas(gas)));
        Array.ForEach(NationalTotals, total => Add($"Total ({total.Label})", total.Pick, bold: true));
        foreach (var (index, sector) in national[0].Index().Where(entry => entry.Item.Row.Code.Length == 1))
        {
            Line(sheet, sector.Label, national.Select(year => year[index].Lines.Co2eKilotonnes()), bold: false);
        }

        return sheet;
    }

    private TableSheet AllYears()
    {
        var sheet = new TableSheet("AllYears", "Emissions and removals in all years", caption)
            .Heading(SummaryTables.Category, [.. years.Select(year => ($"{year.Year}", Co2e))]);
        foreach (var row in years[0].Lines.Layout.Within("3", "4.B", "4(III)", "4(IV)")
            .Where(row => InSectorReport(row.Code)))
        {
            sheet.Line(row.Label, years.Select(year => year.Lines.Within(row.Code).Co2eKilotonnes()), !row.IsLeaf);
        }

        return sheet.Notes("The rows of sector 4 are outside the total for agriculture.");
    }

    private TableSheet Start(string name, string title, string unit) => new TableSheet(name, title, caption).Heading(
        SummaryTables.Category,
        [
            ("Reference year for the NDC", unit),
            ($"Base year ({baseYear})", unit),
            .. years.Select(year => ($"{year.Year}", unit)),
            ($"Change from the base year to {years[^1].Year}", "%"),
        ]);

    private void Line(TableSheet sheet, string label, IEnumerable<Datum?> figures, bool bold)
    {
        var all = figures.ToList();
        var first = all[years.Select(year => year.Year).TakeWhile(year => year != baseYear).Count()];
        var change = first?.Number is { } start and not 0 ? 100 * (all[^1]?.Number - start) / start : null;
        sheet.Line(label, [null, first, .. all, change], bold);
    }
}
