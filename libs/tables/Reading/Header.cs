using System.Text.RegularExpressions;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>The row of a grid that names its columns, and what each column holds.</summary>
internal sealed partial class Header
{
    private const int MostRowsAbove = 50;

    private readonly Layout layout;
    private readonly List<(int Column, Field Field)> repeated = [];

    private Header(Layout layout, GridRow row, int position)
    {
        (this.layout, Row, Position) = (layout, row, position);
        var seen = new HashSet<string>();
        for (var column = 0; column < row.Cells.Length; column++)
        {
            if (row[column].IsEmpty)
            {
                continue;
            }

            if (layout.Find(row[column].ToString()) is { } field)
            {
                (seen.Add(field.Name) || field.Kind == FieldKind.Remark ? Fields : repeated).Add((column, field));
            }
            else
            {
                Unknown.Add(column);
            }
        }

        if (layout is { Year: not null, Quantity: not null } && !Has("year"))
        {
            Years = [.. from column in Unknown let year = YearOf(row[column]) where year is not null select (column, year.Value)];
            Unknown = [.. Unknown.Except(YearColumns)];
        }
    }

    public GridRow Row { get; }

    /// <summary>Its index among the grid's rows.</summary>
    public int Position { get; }

    public List<(int Column, Field Field)> Fields { get; } = [];

    /// <summary>The columns that are headed by a year.</summary>
    public List<(int Column, int Year)> Years { get; } = [];

    public IEnumerable<int> YearColumns => Years.Select(pair => pair.Column);

    public List<int> Unknown { get; } = [];

    public bool IsComplete => Fields.Count > 0 && !Missing.Any();

    private IEnumerable<ColumnSchema> Missing =>
        layout.Table.Columns.Where(column => column.Spec.Required && !Gives(column.Name) && !column.Spec.Or.Any(Has));

    /// <summary>The first row that has all the required columns, or else the one that names the most. Null if none names any.</summary>
    public static Header? Find(Grid grid, Layout layout)
    {
        Header? best = null;
        for (var i = 0; i < Math.Min(grid.Rows.Count, grid.Format == GridFormat.Json ? 1 : MostRowsAbove); i++)
        {
            var header = new Header(layout, grid.Rows[i], i);
            if (header.IsComplete)
            {
                return header;
            }

            best = header.Fields.Count > (best?.Fields.Count ?? 0) ? header : best;
        }

        return best;
    }

    public int? ColumnOf(string name) => Fields.FindIndex(pair => pair.Field.Name == name) is >= 0 and var index ? Fields[index].Column : null;

    public CellAddress At(Grid grid, int? row, int column) => Origins.At(grid, row, column, Row[column].ToString());

    /// <summary>To most people a column headed "source" is the citation. It is read so where it cannot be the source of nitrogen.</summary>
    public void FindCitations(Grid grid, Origins origins)
    {
        var index = Fields.FindIndex(pair => pair.Field is { Name: "source", Spec: { Required: false, List: false } });
        if (index < 0)
        {
            return;
        }

        var (column, sources) = (Fields[index].Column, Vocabulary.Of("source"));
        var texts = grid.Rows.Skip(Position + 1).Select(row => row[column].Text).OfType<string>().Distinct().ToList();
        if (texts.Count > 0 && texts.TrueForAll(text => sources.Closest(text) is null && sources.Find(text) is null))
        {
            Fields[index] = (column, layout.Find("reference")!);
            origins.Assume(At(grid, null, column), $"The column source of {layout.Table.Name} names no source of nitrogen, so it is read as reference.");
        }
    }

    public int[] Columns(Func<Field, bool> which) => [.. Fields.Where(pair => which(pair.Field)).Select(pair => pair.Column)];

    /// <param name="welcomeOthers">Whether unknown columns go without a warning.</param>
    public void Check(Grid grid, Origins origins, bool welcomeOthers)
    {
        int? row = grid.Format == GridFormat.Json ? null : Row.Number;
        foreach (var (column, field) in repeated)
        {
            origins.Error(At(grid, row, column), $"Two columns give {field.Name}. Keep one.");
        }

        foreach (var (column, year) in Years.GroupBy(pair => pair.Year).SelectMany(same => same.Skip(1)))
        {
            origins.Error(At(grid, row, column), $"Two columns give {year}. Keep one.");
        }

        if (Years.Count > 0 && ColumnOf(layout.Quantity!.Name) is { } quantity)
        {
            origins.Error(At(grid, row, quantity),
                $"The table has both {layout.Quantity.Name} and years across its columns, which hold {layout.Quantity.Name} too. Keep one.");
        }

        var meant = Unknown.Select(column => CheckUnknown(Row[column], At(grid, row, column), origins, welcomeOthers)).ToList();
        foreach (var column in Missing)
        {
            origins.Missing(layout.Table.Name, column.Name);
            if (!meant.Contains(column.Name) && !column.Spec.Or.Any(meant.Contains))
            {
                origins.Error(Origins.At(grid, row), $"The table has no column {column.Name}, which is required. Add it.");
            }
        }
    }

    /// <returns>The column that was meant, if it is close to one.</returns>
    private string? CheckUnknown(Cell cell, CellAddress at, Origins origins, bool welcomeOthers)
    {
        var text = cell.ToString();
        if (cell.Kind is CellKind.Error or CellKind.Uncalculated)
        {
            origins.Error(at, $"The header is a formula with no result. Type the name of the column.");
        }
        else if (Years.Count > 0 && !TotalRows.IsLabel(text) && HoldsYear().IsMatch(TypedText.AsciiDigits(text)))
        {
            origins.Error(at, $"\"{text}\" stands among years, but is not one. Head the column with the year alone, or remove it.");
        }
        else if (layout.Closest(text) is { } closest && !(welcomeOthers && Has(closest)))
        {
            origins.Add(welcomeOthers ? Severity.Warning : Severity.Error, at, $"\"{text}\" is not a known column. Did you mean \"{closest}\"?");
            return welcomeOthers ? null : closest;
        }
        else if (!welcomeOthers && layout.Resembled(text, field => !Gives(field.Name)) is { } similar)
        {
            origins.Error(at, similar.Spec.Unit.Length == 0
                ? (FormattableString)$"\"{text}\" is not a known column. Did you mean \"{similar.Name}\"?"
                : $"\"{text}\" is not a known column. Did you mean \"{similar.Name}\"? Its figures must be in {similar.Spec.Unit}.");
            return similar.Name;
        }
        else if (!welcomeOthers)
        {
            origins.Warn(at, $"\"{text}\" is not a known column, so it is not read. Free text is welcome under note, comment or reference.");
        }

        return null;
    }

    private bool Has(string name) => ColumnOf(name) is not null;

    private bool Gives(string name) => Has(name) || (Years.Count > 0 && (name == "year" || name == layout.Quantity!.Name));

    // FAOSTAT heads its years Y2020, and R heads them X2020.
    private static int? YearOf(Cell cell) =>
        NumberText.Parse(cell.ToString().TrimStart('Y', 'y', 'X')) is { Suffix: "" } number
        && (number.WithPoint ?? number.WithComma) is >= Limits.FirstYear and <= Limits.LastYear and var year && double.IsInteger(year)
            ? (int)year : null;

    [GeneratedRegex("(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])|^[0-9]+$")]
    private static partial Regex HoldsYear();
}
