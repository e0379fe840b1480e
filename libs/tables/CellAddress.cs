namespace Mizan.Tables;

/// <summary>A place in the input as the user sees it. The parts that are not known are empty.</summary>
/// <param name="Sheet">The sheet of a workbook, or the table of a JSON file.</param>
/// <param name="Row">From 1.</param>
/// <param name="Column">The header, as it was typed.</param>
/// <param name="Cell">The spreadsheet's reference, such as C5.</param>
internal sealed record CellAddress(string File, string Sheet = "", int? Row = null, string Column = "",
    string Cell = "")
{
    private const int Letters = 26;

    public override string ToString() => In(Language.English);

    public string In(Language language) =>
        File + (Sheet.Length == 0 ? "" : $", {Sheet}")
        + (Row is null ? "" : language.Text(Messages.AtRow(Row))) + (Column.Length == 0
            ? "" : language.Text(Messages.AtColumn(Cell.Length == 0 ? language.OwnKey(Column) : Column)))
        + (Sheet.Length == 0 || Cell.Length == 0 ? "" : $" ({Cell})");

    internal static int ColumnIndex(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Take(4)
            .Aggregate(0, (index, letter) => (index * Letters) + letter - 'A' + 1) - 1;
}
