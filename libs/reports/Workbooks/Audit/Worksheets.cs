using Google.Protobuf;
using Mizan.Reports.Html;

namespace Mizan.Reports.Workbooks.Audit;

/// <summary>
/// A worksheet for each category and gas, and on land for each pool, as 2006 V4 Section 10.5.7 has them: a row for each source, and a column for
/// each symbol. A step is a formula over the cells of its row. A step that an earlier row has worked out is taken from
/// there, so nitrogen passes from the sheet of manure to that of soils.
/// </summary>
internal sealed class Worksheets(Report report, InventoryResult result, StepSheet steps)
{
    private const int LeadingColumns = 4;
    private const int HeadingRows = 5;

    private readonly Derivation derivation = result.Derivation ?? new();
    private readonly Wording words = new(report.Language, report.Address);
    private readonly Dictionary<int, string> shown = [];

    public List<Sheet> Sheets() =>
    [
        .. result.Estimates.Where(estimate => report.Years.Contains(estimate.Year))
            .SelectMany(estimate => estimate.Parts.Count > 0 ? estimate.Parts : (IEnumerable<Estimate>)[estimate])
            .Where(estimate => estimate.Place?.Table != Schema.Emissions.Name)
            .GroupBy(estimate => (
                Code: string.Join('.', estimate.Category.Split('.').Take(3)),
                estimate.Gas,
                Pool: Categories.IsLand(estimate.Category) ? estimate.SourceKey : ""))
            .OrderBy(sheet => sheet.Key.Code, Categories.Order).ThenBy(sheet => sheet.Key.Gas, StringComparer.Ordinal)
            .Select(sheet => SheetOf(sheet.Key.Code, sheet.Key.Gas, sheet.Key.Pool, [.. sheet])),
    ];

    /// <summary>
    /// A symbol that some row has twice gets a column for each manure system, and failing that a number.
    /// </summary>
    private static Dictionary<WorksheetCell, Heading> Headings(List<List<WorksheetCell>> rows)
    {
        var repeated = rows.SelectMany(row => row.GroupBy(cell => cell.Symbol).Where(alike => alike.Count() > 1))
            .Select(alike => alike.Key).ToHashSet();
        return (from row in rows
                from alike in row.GroupBy(cell => (cell.Symbol, Of: repeated.Contains(cell.Symbol) ? cell.Of : ""))
                from cell in alike.Index()
                select (cell.Item, new Heading(alike.Key.Symbol, alike.Key.Of, cell.Index))).ToDictionary();
    }

    private static Styled Header(string text) => new(text, Look.Header);

    private Sheet SheetOf(string code, string gas, string pool, List<Estimate> estimates)
    {
        var opened = new HashSet<int>();
        var rows = estimates.ConvertAll(estimate =>
        {
            var cells = estimate.HasNode
                ? WorksheetRow.Of(derivation, estimate.Node, node => shown.ContainsKey(node) || opened.Contains(node))
                : [];
            opened.UnionWith(cells.Where(cell => cell.Operands is not null).Select(cell => cell.Node));
            return cells;
        });

        // From the inputs on one side to the emission, which has no symbol, on the other.
        var headings = Headings(rows);
        var columns = headings.GroupBy(pair => pair.Value, pair => pair.Key)
            .Where(column => column.Key.Symbol.Length > 0)
            .GroupBy(column => column.Key.Symbol)
            .OrderByDescending(symbol => symbol.SelectMany(column => column).Max(cell => cell.Depth))
            .SelectMany(symbol => symbol).ToList();
        var places = columns.Select((column, index) => (column.Key, index + LeadingColumns)).ToDictionary();

        var sheet = new Sheet($"{code} {gas} {pool}".TrimEnd(), 7, 11, 34, 6, 17)
        {
            Frozen = (HeadingRows, LeadingColumns - 1),
            IsRightToLeft = report.Language.IsRightToLeft,
        };
        WriteHeadings(sheet, code, gas, columns, rows);
        foreach (var (estimate, cells) in estimates.Zip(rows))
        {
            var tonnes = LeadingColumns + columns.Count;
            WriteRow(sheet, estimate, cells, cell => places.GetValueOrDefault(headings[cell], tonnes), tonnes);
        }

        return sheet;
    }

    private void WriteHeadings(
        Sheet sheet, string code, string gas, List<IGrouping<Heading, WorksheetCell>> columns,
        List<List<WorksheetCell>> rows)
    {
        string Each(IEnumerable<WorksheetCell> cells, Func<int, string?> read) =>
            string.Join("; ", cells.Select(cell => read(cell.Node)).Where(text => text?.Length > 0).Distinct());
        string? Equation(int node) => derivation.StepAt(node)?.Equation;
        void Add(Message[] leading, Func<IGrouping<Heading, WorksheetCell>, string> of, params string[] last) =>
            sheet.Add([.. Pad(leading.Select(words.Text)).Concat(columns.Select(of)).Concat(Pad(last)).Select(Header)]);
        IEnumerable<string> Pad(IEnumerable<string> texts) =>
            texts.Concat(Enumerable.Repeat("", 4)).Take(LeadingColumns);

        sheet.Add(new Styled($"{code} {words.Name(code)}: {gas}", Look.Bold));
        Add(
            [Messages.Year, Messages.Category, Messages.Source, Messages.Tier], column =>
                Title(column.Key, column.First()),
            words.Text(Messages.WorksheetEmissions), words.Text(Messages.WorksheetEquivalent),
            words.Text(Messages.WorksheetReference), words.Text(Messages.WorksheetNote));
        Add([], column => column.Key.Symbol + (column.Key.Number > 0 ? $" ({column.Key.Number + 1})" : ""), gas);
        Add(
            [], column => Each(column, node => derivation.LeafAt(node)?.Unit ?? derivation.StepAt(node)?.Unit),
            "t", "t CO2-eq");
        Add([], column => Each(column, Equation), Each(rows.SelectMany(row => row.Take(1)), Equation));
    }

    private string Title(Heading heading, WorksheetCell cell)
    {
        var title = derivation.LeafAt(cell.Node) is not { } leaf ? words.Symbol(cell.Symbol)
            : words.Title(leaf) is { Length: > 0 } plain ? plain
            : words.Key(leaf.Name);
        return heading.Of.Length == 0 ? title : $"{title}: {words.Key(heading.Of)}";
    }

    private void WriteRow(
        Sheet sheet, Estimate estimate, List<WorksheetCell> cells, Func<WorksheetCell, int> columnOf, int tonnes)
    {
        var (values, remarks) = (new Datum?[tonnes + 4], RemarksOf(estimate));
        var number = sheet.Add(values);
        (values[0], values[1], values[2], values[3]) =
            (estimate.Year, estimate.Category, string.Join(" / ", words.Source(estimate)), estimate.Tier);
        (values[tonnes], values[tonnes + 2], values[tonnes + 3]) =
            (new Styled(estimate.Notation, Look.Figure), remarks.Reference, remarks.Note);

        var here = cells.ToDictionary(cell => cell.Node, cell => $"{Xlsx.ColumnLetters(columnOf(cell))}{number}");
        var purpose = new Purpose(estimate.Year, estimate.Category, estimate.Source);
        string Elsewhere(int node) =>
            shown.GetValueOrDefault(node)?.Replace($"'{sheet.Name}'!", "", StringComparison.Ordinal)
            ?? steps.FormulaOf(node, purpose, sheet).Code;
        Expression Operand(int node) => here.TryGetValue(node, out var cell) ? new(cell, Binding.Atom)
            : derivation.StepAt(node) is not null ? new(Elsewhere(node), Binding.Atom)
            : Arithmetic(node, Operand);

        foreach (var cell in cells)
        {
            var body = WorksheetRow.BodyOf(derivation, cell.Node);
            var code = cell.Operands is null ? Elsewhere(cell.Node)
                : (body == cell.Node ? Arithmetic(body, Operand) : Operand(body)).Text;
            values[columnOf(cell)] = new Styled(
                new Formula(code, derivation.Values[cell.Node]),
                cell.Symbol.Length == 0 ? Look.BoldFigure : Look.Figure);
        }

        if (estimate is { HasNode: true, HasCo2ENode: true })
        {
            values[tonnes + 1] = new Styled(new Formula(Operand(estimate.Co2ENode).Text, estimate.Co2ET), Look.Figure);
        }

        foreach (var cell in cells.Where(cell => cell.Operands is not null))
        {
            shown[cell.Node] = $"'{sheet.Name}'!{here[cell.Node]}";
        }
    }

    private Expression Arithmetic(int node, Func<int, Expression> operand) => derivation.Operations[node] switch
    {
        Operation.Constant => Expression.Constant(derivation.Values[node]),
        Operation.Sum => derivation.Operands(node).Select(operand).DefaultIfEmpty(Expression.Constant(0))
            .Aggregate((sum, term) => Expression.Of(Operation.Add, sum, term)),
        var operation => Expression.Of(operation, operand(derivation.Left[node]), operand(derivation.Right[node])),
    };

    private (string Reference, string Note) RemarksOf(Estimate estimate) =>
        estimate.Place is { HasRow: true } place && Schema.Find(place.Table)?.RowsIn(report.Inventory) is { } rows
        && place.Row < rows.Count
            ? RemarkCells.Of((IMessage)rows[place.Row]!)
            : ("", "");

    private readonly record struct Heading(string Symbol, string Of, int Number);
}
