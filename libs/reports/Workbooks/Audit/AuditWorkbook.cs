namespace Mizan.Reports.Workbooks.Audit;

/// <summary>audit.xlsx: every result as a live formula, down to the inputs and factors.</summary>
internal sealed class AuditWorkbook
{
    public const string FileName = "audit.xlsx";

    private readonly Report report;
    private readonly Language language;
    private readonly InventoryResult result;
    private readonly LeafSheets leaves;
    private readonly StepSheet steps;

    private AuditWorkbook(Report report)
    {
        (this.report, result) =
            (report, report.Traced ?? throw new ArgumentException("The report has no derivation.", nameof(report)));
        language = report.Language;
        leaves = new LeafSheets(language, report.Address);
        steps = new StepSheet(result.Derivation ?? new Derivation(), leaves, language);
    }

    /// <exception cref="OutputSkippedException">A sheet would pass the last row.</exception>
    public static List<Sheet> Sheets(Report report, int lastRow = Xlsx.LastRow)
    {
        var audit = new AuditWorkbook(report);
        var results = audit.Results(Messages.WorkbookResults, audit.result.Estimates);
        var uncounted = audit.Results(Messages.WorkbookUncounted, audit.result.Uncounted);
        List<Sheet> sheets = [audit.About(), audit.Totals(), audit.Categories(), results, uncounted];
        sheets.AddRange([audit.steps.Sheet, audit.leaves.Inputs, audit.leaves.Factors]);
        sheets.AddRange(new Worksheets(report, audit.result, audit.steps).Sheets());
        return Sheet.WithinLimit(sheets, FileName, lastRow);
    }

    private string Completeness(bool isIncomplete) =>
        isIncomplete ? language.Text(Messages.WorkbookIncomplete) : language.Text(Messages.WorkbookYes);

    private Sheet Results(Message name, IEnumerable<Estimate> estimates)
    {
        var sheet = Sheet.List(language, name, (Messages.Year, 7), (Messages.Category, 11), (Messages.Source, 44),
            (Messages.Gas, 8), (Messages.WorkbookTonnes, 20),
            (Messages.WorkbookEquivalent, 20),
            (Messages.Tier, 6), (Messages.WorkbookNotation, 10), (Messages.WorkbookLandUse, 10),
            (Messages.WorkbookComplete, 40));
        foreach (var estimate in estimates.Where(estimate => report.Years.Contains(estimate.Year)))
        {
            var purpose = new Purpose(estimate.Year, estimate.Category, estimate.Source);
            Datum?[] cells =
            [
                estimate.Year, estimate.Category, language.Keys(estimate.Source), estimate.Gas, null, null,
                estimate.Tier > 0 ? estimate.Tier : null, estimate.Notation,
                estimate.Land ? language.Text(Messages.WorkbookYes) : "",
                estimate.NoMethod
                    ? language.Text(Messages.WorkbookNoMethod) : Completeness(estimate.LeavesTotalIncomplete()),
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
        var sheet = Sheet.List(language, Messages.WorkbookTotals, (Messages.Year, 7), (Messages.WorkbookWithLand, 26),
            (Messages.WorkbookWithoutLand, 26),
            (Messages.WorkbookComplete, 40), (Messages.WorkbookCompleteWithoutLand, 40));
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
        var sheet = Sheet.List(language, Messages.WorkbookCategories, (Messages.Year, 7), (Messages.Category, 11),
            (Messages.Name, 56), (Messages.Gas, 8), (Messages.WorkbookEquivalent, 22),
            (Messages.WorkbookComplete, 40));
        foreach (var level in result.Categories.Where(level => report.Years.Contains(level.Year)))
        {
            var name = Core.Categories.Nearest(level.Category)?.Code == level.Category
                ? language.CategoryName(level.Category) : "";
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
        var sheet = new Sheet(language.Text(Messages.WorkbookAbout), 18,
            120)
        { IsRightToLeft = language.IsRightToLeft };
        (string Title, string Text)[] lines =
        [
            (language.Text(Messages.WorkbookInventory), result.Name),
            (language.Text(Messages.Years), YearList.Format([.. report.Years.Order()])),
            (language.Text(Messages.Edition), result.Edition),
            (language.Text(Messages.GwpSet), result.Gwp),
            ("Mizan", result.Version), (language.Text(Messages.WorkbookInputHash), result.InputHash),
            (language.Text(Messages.WorkbookFactorsHash), result.FactorHash), ("", ""),
            (language.Text(Messages.WorkbookHowToUseIt), language.Text(Messages.WorkbookUse)),
            (language.Text(Messages.WorkbookTotals), language.Text(Messages.WorkbookAboutTotals)),
            (language.Text(Messages.WorkbookCategories), language.Text(Messages.WorkbookAboutCategories)),
            (language.Text(Messages.WorkbookResults), language.Text(Messages.WorkbookAboutResults)),
            (language.Text(Messages.WorkbookUncounted), language.Text(Messages.WorkbookAboutUncounted)),
            (language.Text(Messages.WorkbookSteps), language.Text(Messages.WorkbookAboutSteps)),
            (language.Text(Messages.WorkbookInputs), language.Text(Messages.WorkbookAboutInputs)),
            (language.Text(Messages.NidFactors), language.Text(Messages.WorkbookAboutFactors)),
            ("3.A.1 CH4, …", report.Language.Text(Messages.WorksheetsExplained)),
            (language.Text(Messages.WorkbookLimits), language.Text(Messages.WorkbookAboutLimits)),
        ];
        Array.ForEach(lines, line => sheet.Add(new Styled(line.Title, Look.Bold), new Styled(line.Text, Look.Wrapped)));
        return sheet;
    }
}
