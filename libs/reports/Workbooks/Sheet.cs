namespace Mizan.Reports.Workbooks;

/// <summary>A formula, with the value that a reader sees before anything is recalculated.</summary>
internal sealed record Formula(string Code, double Value) : Datum(Value, null);

/// <summary>The cell formats of a workbook.</summary>
internal enum Look : uint
{
    Plain,
    Bold,
    Header,

    /// <summary>A cell that a reviewer may change.</summary>
    Input,

    /// <summary>A figure, or a notation key in its place.</summary>
    Figure,
    BoldFigure,
    Wrapped,

    /// <summary>Text that would become a formula if its cell were edited.</summary>
    Quoted,
}

/// <param name="Value">Text, a number, a <see cref="Formula"/>, or null.</param>
internal sealed record Styled(Datum? Value, Look Look) : Datum(Value?.Number, Value?.Text);

/// <summary>A sheet to be written.</summary>
/// <param name="widths">Of its columns, in characters. The last serves all further ones.</param>
internal sealed class Sheet(string name, params double[] widths)
{
    public string Name => name;

    public IReadOnlyList<double> Widths => widths;

    /// <summary>A cell is a <see cref="Styled"/>, or its bare value.</summary>
    public List<Datum?[]> Rows { get; } = [];

    /// <summary>The rows and columns that stay in view.</summary>
    public (int Rows, int Columns) Frozen { get; set; }

    public bool IsRightToLeft { get; init; }

    public static Sheet List(Language language, Message name, params (Message Title, double Width)[] columns) => List(
        language.Text(name), [.. columns.Select(column => (language.Text(column.Title), column.Width))],
        language.IsRightToLeft);

    public static Sheet List(string name, (string Title, double Width)[] columns, bool isRightToLeft = false)
    {
        var sheet = new Sheet(name, [.. columns.Select(column => column.Width)])
        {
            Frozen = (1, 0),
            IsRightToLeft = isRightToLeft,
        };
        sheet.Add([.. columns.Select(column => new Styled(column.Title, Look.Header))]);
        return sheet;
    }

    /// <exception cref="OutputSkippedException">A sheet would pass the last row.</exception>
    public static List<Sheet> WithinLimit(List<Sheet> sheets, string file, int lastRow = Xlsx.LastRow) =>
        sheets.Find(sheet => sheet.Rows.Count > lastRow) is { } overlong
        ? throw new OutputSkippedException(Messages.SheetTooLong(file, overlong.Name, overlong.Rows.Count, lastRow))
        : sheets;

    /// <returns>The number of the row, from 1.</returns>
    public int Add(params Datum?[] cells)
    {
        Rows.Add(cells);
        return Rows.Count;
    }
}
