using System.Text.RegularExpressions;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Submitted;

/// <summary>A sheet of a submission: where its table stands, and what its cells mean.</summary>
internal sealed partial class SubmittedSheet
{
    // The title, with the year, the submission and the Party beside it.
    public const int TitleRows = 3;

    // The columns of agriculture and cropland are those that Mizan writes. The other sectors' have a list of their own.
    private static readonly List<DataRow> AllColumns =
    [
        .. from column in DataFiles.Catalogue("reporting_columns")
           where column["read_as"].Length > 0
           select new DataRow(
               ["tables", "column", "crt", "crf", "header"],
               [.. column.List("read_as"), column["column"], column["crf"], column["header"]]),
        .. DataFiles.Read("submitted/columns"),
    ];

    private readonly Grid grid;
    private readonly Dictionary<string, string> comments;
    private readonly Submission submission;
    private readonly List<GridRow> header;

    public SubmittedSheet(Grid grid, Dictionary<string, string> comments, Submission submission)
    {
        (this.grid, this.comments, this.submission) = (grid, comments, submission);
        var corner = Rows.Select(row => Array.FindIndex(row.Cells,
            cell => cell.Text?.StartsWith("GREENHOUSE GAS SOURCE", StringComparison.OrdinalIgnoreCase) == true));
        LabelColumn = corner.FirstOrDefault(column => column >= 0, UsualLabelColumn);
        header = [.. Rows.TakeWhile(row => !StartsBody(row))];
    }

    public int LabelColumn { get; }

    /// <summary>The rows below the title.</summary>
    public IEnumerable<GridRow> Rows => grid.Rows.Where(row => row.Number > TitleRows);

    /// <summary>The decimal marks that the workbook's numbers prove, where they were typed as text.</summary>
    public DecimalMark Marks { get; set; }

    private int UsualLabelColumn => submission.IsCrt ? 1 : 0;

    public static DecimalMark MarksIn(Grid grid) => grid.Rows.SelectMany(row => row.Cells)
        .Where(cell => cell is { Kind: CellKind.Text, Text: [.., >= '0' and <= '9'] })
        .Select(cell => NumberText.Parse(cell.Text!)).Where(number => number.Suffix.Length == 0)
        .Aggregate(DecimalMark.None, (marks, number) => marks | number.Proves);

    /// <summary>The rows of the table, down to its footnotes.</summary>
    /// <exception cref="UnreadableException">A column is not where the format has it.</exception>
    public List<Line> Lines(string table, bool signed)
    {
        var columns = Columns(table);
        var lines = new List<Line>();
        foreach (var row in Rows.Skip(header.Count).TakeWhile(row => !EndsBody(row, columns.Values)))
        {
            // A row of figures that has lost its label is named by its place, so that it is not lost too.
            var label = row[LabelColumn].Text ?? Address(row, LabelColumn);
            if (!row[LabelColumn].IsEmpty || columns.Values.Count(column => row[column].Kind == CellKind.Number) > 1)
            {
                lines.Add(new Line(Label.Parse(label),
                    columns.ToDictionary(column => column.Key, column => Read(row, column.Value, signed))));
            }
        }

        return lines;
    }

    /// <summary>The place of each of the table's columns that this sheet has.</summary>
    public Dictionary<string, int> Columns(string table)
    {
        var columns = new Dictionary<string, int>();
        foreach (var column in AllColumns.Where(column => column.List("tables").Contains(table)))
        {
            var (letters, word) = (column[submission.IsCrt ? "crt" : "crf"], Names.Fold(column["header"]));
            bool Fits(int index) => HeaderOf(index).Exists(own => own.StartsWith(word, StringComparison.Ordinal));
            var index = letters.Length > 0 ? CellAddress.ColumnIndex(letters) + LabelColumn - UsualLabelColumn
                : word.Length > 0 ? Enumerable.Range(LabelColumn + 1, 12).FirstOrDefault(Fits, -1)
                : -1;
            if (index >= 0)
            {
                columns[column["column"]] = word.Length == 0 || Fits(index) ? index : throw new UnreadableException(
                    Messages.SubmissionColumnMoved(grid.Sheet, Xlsx.ColumnLetters(index), column["header"]));
            }
        }

        return columns;
    }

    /// <summary>The folded words above a column.</summary>
    public List<string> HeaderOf(int column) => [.. header.SelectMany(row => Names.Words(row[column].ToString()))];

    public string Address(GridRow row, int column) => $"{grid.Sheet}!{Xlsx.ColumnLetters(column)}{row.Number}";

    /// <summary>A cell that should hold a figure. One that cannot be read is named in a warning.</summary>
    public Entry Read(GridRow row, int column, bool signed = false)
    {
        var (cell, address) = (row[column], Address(row, column));
        var keys = KeysOf(cell);
        var number = keys.Length == 0 && NumberOf(cell) is var read && (signed || read >= 0) ? read : null;
        var isUnreadable = !cell.IsEmpty && number is null && keys.Length == 0;
        if (isUnreadable)
        {
            var text = Label.Spaced(cell.ToString());
            submission.Warnings.Add(
                Messages.SubmissionCellUnreadable(address, text.Length > 40 ? text[..40] + "…" : text));
        }

        return new Entry(address, number, keys, isUnreadable)
        {
            Comment = Label.Spaced(comments.GetValueOrDefault(address[(grid.Sheet.Length + 1)..], "")),
        };
    }

    // Parties write NO,NE and NO;NE, IE/NE, NO IE, NENO and N/A.
    private static string KeysOf(Cell cell) =>
        cell.Kind == CellKind.Text && KeyList().Match(cell.Text!) is { Success: true } match
            ? string.Join(',', match.Groups["key"].Captures
                .Select(key => string.Concat(key.Value.Where(char.IsLetter)).ToUpperInvariant())
                .Distinct().Order(StringComparer.Ordinal))
            : "";

    [GeneratedRegex(@"^(?:(?<key>N[/.]?A|N\.?[OE]|IE|FX|C)[\s,;/.]*){1,8}$", RegexOptions.IgnoreCase)]
    private static partial Regex KeyList();

    // "1,234" is read only where the workbook's other numbers say which mark it uses.
    private double? NumberOf(Cell cell) => cell.Kind switch
    {
        CellKind.Number or CellKind.Percent => cell.Number,
        CellKind.Text when NumberText.Parse(cell.Text!) is { Suffix: "" } text =>
            !text.IsAmbiguous ? text.WithPoint ?? text.WithComma
            : Marks == DecimalMark.Comma ? text.WithComma
            : Marks == DecimalMark.Point || (Marks == DecimalMark.None && !cell.Text!.Contains(',')) ? text.WithPoint
            : null,
        _ => null,
    };

    private bool StartsBody(GridRow row) => row[LabelColumn].Text is { } label
        && (Label.Parse(label).Code.Length > 0
            || row.Cells.Skip(LabelColumn + 1).Take(4)
                .Any(cell => KeysOf(cell).Length > 0 || NumberOf(cell) is not null));

    // One Party has "Additional information" as a row among its sheep, so only the header of a second block ends them.
    private bool EndsBody(GridRow row, IEnumerable<int> columns) => row[LabelColumn].Text is { } label
        && (Label.EndsTable(label)
            || (label.StartsWith("Additional information", StringComparison.OrdinalIgnoreCase)
                && columns.Any(column => row[column].Kind == CellKind.Text && KeysOf(row[column]).Length == 0)));
}
