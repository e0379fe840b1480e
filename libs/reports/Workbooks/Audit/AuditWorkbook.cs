namespace Mizan.Reports.Workbooks.Audit;

/// <summary>audit.xlsx: every result as a live formula, down to the inputs and factors.</summary>
internal sealed class AuditWorkbook
{
    public const string FileName = "audit.xlsx";

    private const string Equivalent = "t CO2-eq";

    private readonly Report report;
    private readonly InventoryResult result;
    private readonly LeafSheets leaves;
    private readonly StepSheet steps;

    private AuditWorkbook(Report report)
    {
        (this.report, result) =
            (report, report.Traced ?? throw new ArgumentException("The report has no derivation.", nameof(report)));
        leaves = new LeafSheets(report.Address);
        steps = new StepSheet(result.Derivation ?? new Derivation(), leaves);
    }

    /// <exception cref="OutputSkippedException">A sheet would pass the last row.</exception>
    public static List<Sheet> Sheets(Report report, int lastRow = Xlsx.LastRow)
    {
        var audit = new AuditWorkbook(report);
        var results = audit.Results("Results", audit.result.Estimates);
        var uncounted = audit.Results("Uncounted", audit.result.Uncounted);
        List<Sheet> sheets = [audit.About(), audit.Totals(), audit.Categories(), results, uncounted];
        sheets.AddRange([audit.steps.Sheet, audit.leaves.Inputs, audit.leaves.Factors]);
        sheets.AddRange(new Worksheets(report, audit.result, audit.steps).Sheets());
        return Sheet.WithinLimit(sheets, FileName, lastRow);
    }

    private static string Completeness(bool isIncomplete) => isIncomplete ? "no: a source is NE or C" : "yes";

    private Sheet Results(string name, IEnumerable<Estimate> estimates)
    {
        var sheet = Sheet.List(name, ("Year", 7), ("Category", 11), ("Source", 44), ("Gas", 8), ("t of the gas", 20),
            (Equivalent, 20),
            ("Tier", 6), ("Notation", 10), ("Land use", 10), ("Complete", 40));
        foreach (var estimate in estimates.Where(estimate => report.Years.Contains(estimate.Year)))
        {
            var purpose = new Purpose(estimate.Year, estimate.Category, estimate.Source);
            Datum?[] cells =
            [
                estimate.Year, estimate.Category, estimate.Source, estimate.Gas, null, null,
                estimate.Tier > 0 ? estimate.Tier : null, estimate.Notation, estimate.Land ? "yes" : "",
                estimate.NoMethod ? "yes: the IPCC gives no method" : Completeness(estimate.LeavesTotalIncomplete()),
            ];
            var row = sheet.Add(cells);
            var figures =
                new[] { ('E', estimate.HasNode, estimate.Node), ('F', estimate.HasCo2ENode, estimate.Co2ENode) };
            foreach (var (column, known, node) in figures)
            {
                if (known)
                {
                    cells[column - 'A'] = new Styled(steps.FormulaOf(node, purpose, sheet), Look.Figure);
                    steps.MoveTo(node, Expression.Cell(sheet, column, row));
                }
            }
        }

        return sheet;
    }

    private Sheet Totals()
    {
        var sheet = Sheet.List("Totals", ("Year", 7), ($"With land, {Equivalent}", 26),
            ($"Without land, {Equivalent}", 26),
            ("Complete", 40), ("Complete without land", 40));
        foreach (var year in result.Totals.Where(total => report.Years.Contains(total.Year)))
        {
            var purpose = new Purpose(year.Year, "", "total");
            sheet.Add(year.Year, CellOf(year.WithLand, purpose, sheet), CellOf(year.WithoutLand, purpose, sheet),
                Completeness(year.WithLand.Incomplete), Completeness(year.WithoutLand.Incomplete));
        }

        return sheet;
    }

    private Sheet Categories()
    {
        var sheet = Sheet.List("Categories", ("Year", 7), ("Category", 11), ("Name", 56), ("Gas", 8), (Equivalent, 22),
            ("Complete", 40));
        foreach (var level in result.Categories.Where(level => report.Years.Contains(level.Year)))
        {
            var name = Core.Categories.Nearest(level.Category) is { } known && known.Code == level.Category
                ? known.Name : "";
            sheet.Add(level.Year, level.Category, name, level.Gas,
                CellOf(level.Total, new Purpose(level.Year, level.Category, "total"), sheet),
                Completeness(level.Total.Incomplete));
        }

        return sheet;
    }

    private Styled CellOf(Total total, Purpose purpose, Sheet sheet) =>
        new(total.HasNode ? steps.FormulaOf(total.Node, purpose, sheet) : total.Notation, Look.Figure);

    private Sheet About()
    {
        var sheet = new Sheet("About", 18, 120);
        (string Title, string Text)[] lines =
        [
            ("Inventory", result.Name), ("Years", YearList.Format([.. report.Years.Order()])),
            ("Edition", result.Edition),
            ("GWP set", result.Gwp),
            ("Mizan", result.Version), ("Input SHA-256", result.InputHash),
            ("Factors SHA-256", result.FactorHash), ("", ""),
            ("How to use it",
                "Change a shaded cell of Inputs or Factors, and every figure that rests on it follows. The workbook needs no other program."),
            ("Totals", "Each year, with and without what the UNFCCC reports under land use."),
            ("Categories",
                "Every level of the category tree. The codes are those of the 2006 IPCC Guidelines. A level holds those below it, so do not add the column."),
            ("Results", "One row for each year, category, source and gas. A removal is negative."),
            ("Uncounted", "Memo items and precursors, which are outside the totals."),
            ("Steps", "The named steps of the IPCC's equations. A step that several results share stands once."),
            ("Inputs",
                "The activity data that the results rest on, with the earlier years that soil carbon depends on."),
            ("Factors", "The IPCC defaults and national factors, with their sources."),
            ("3.A.1 CH4, …", report.Language.Text(Messages.WorksheetsExplained)),
            ("Limits",
                "Choices of a table row stay as they were made: a new number does not pick another class, band or factor, nor a new method. Nothing here checks that a new number is valid."),
        ];
        Array.ForEach(lines, line => sheet.Add(new Styled(line.Title, Look.Bold), new Styled(line.Text, Look.Wrapped)));
        return sheet;
    }
}
