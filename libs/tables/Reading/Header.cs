using System.Text.RegularExpressions;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>The row of a grid that names its columns, and what each column holds.</summary>
internal sealed partial class Header
{
    private static readonly List<string> YearWords =
        Names.Words("year année an عام سنة م p e r prov provisional provisoire est estimate أولي تقديري");

    /// <summary>The keys that may head the columns, where one figure makes a row.</summary>
    private static readonly Dictionary<string, string> KeysAcross =
        new()
        {
            ["livestock"] = "animal",
            ["manure"] = "manure_system",
            ["nitrogen"] = "source",
            ["lime_urea"] = "material",
            ["fertilisers"] = "product",
        };

    private readonly Layout layout;
    private readonly List<(int Column, Field Field)> repeated = [];

    public Header(Layout layout, GridRow row, int position)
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
                if (field.Kind == FieldKind.Number && row[column].Text![^1] is ')' or ']')
                {
                    Units[column] = field.Spec.Unit;
                }
            }
            else
            {
                Unknown.Add(column);
            }
        }

        // Under the governorate, a district tells rows apart.
        var second = repeated.FindIndex(pair => pair.Field.Name == "province");
        if (second >= 0 && !Has("name") && layout.Find("name") is { } name)
        {
            Fields.Add((repeated[second].Column, name));
            repeated.RemoveAt(second);
        }

        if (layout is { Year: not null, Quantity: not null } && !Has("year"))
        {
            FindAcross(layout.Year, cell => (double?)YearOf(cell));
        }

        if (Across.Count == 0 && KeysAcross.TryGetValue(layout.Table.Name, out var key) && !Has(key)
            && !Fields.Exists(pair => pair.Field.Kind == FieldKind.Number))
        {
            FindAcross(layout.Find(key)!, cell => Vocabulary.Of(key).Find(cell.ToString()));
        }

        if (layout.Table.TakesUnits && Unknown.Count > 0)
        {
            Unknown.RemoveAll(ReadHeading);
            FindUnitColumns();
        }
    }

    public GridRow Row { get; }

    /// <summary>Its index among the grid's rows: that of the lower, if it takes two.</summary>
    public int Position { get; }

    public List<(int Column, Field Field)> Fields { get; } = [];

    /// <summary>The columns of the main quantity that are headed by a year or a key.</summary>
    public List<(int Column, Datum Value)> Across { get; } = [];

    /// <summary>What their headers give.</summary>
    public Field? AcrossField { get; private set; }

    public IEnumerable<int> AcrossColumns => Across.Select(pair => pair.Column);

    /// <summary>The cells of an upper row that stand over a group of columns, and name none.</summary>
    public GridRow Bands { get; init; } = new(0, []);

    public List<int> Unknown { get; } = [];

    /// <summary>The columns that only number the rows.</summary>
    public List<int> Serials { get; } = [];

    public bool IsComplete => Fields.Count > 0 && !Missing.Any();

    private IEnumerable<ColumnSchema> Missing =>
        layout.Table.Columns.Where(column => column.Spec.Required && !Gives(column.Name) && !column.Spec.Or.Any(Has));

    public int? ColumnOf(string name) =>
        Fields.FindIndex(pair => pair.Field.Name == name) is >= 0 and var index ? Fields[index].Column : null;

    public CellAddress At(Grid grid, int? row, int column) => Origins.At(grid, row, column, Row[column].ToString());

    /// <summary>
    /// To most people a column headed "source" is the citation. It is read so where it cannot be the source of
    /// nitrogen.
    /// </summary>
    public void FindCitations(Grid grid, Origins origins)
    {
        var index = Fields.FindIndex(pair => pair.Field is { Name: "source", Spec: { Required: false, List: false } });
        if (index >= 0 && ForeignTexts(grid, index) > 0)
        {
            var column = Fields[index].Column;
            Fields[index] = (column, layout.Find("reference")!);
            origins.Assume(At(grid, null, column), Messages.SourceReadAsRemark(layout.Table.Name));
        }
    }

    /// <summary>
    /// To most people a region is a part of their country. It is read so where several are named and none is the
    /// IPCC's.
    /// </summary>
    public void FindProvinces(Grid grid, Origins origins)
    {
        var index = Fields.FindIndex(pair => pair.Field.Name == "region");
        var free = Has("name") ? "province" : "name";
        if (index >= 0 && !Has(free) && layout.Table.Spec.Kind == TableKind.Activity && ForeignTexts(grid, index) > 1)
        {
            Fields[index] = (Fields[index].Column, layout.Find(free)!);
            var table = layout.Table.Name;
            origins.Assume(At(grid, null, Fields[index].Column),
                free == "name" ? Messages.RegionReadAsName(table) : Messages.RegionReadAsProvince(table));
        }
    }

    public bool IsMisspelt(string text) =>
        (AcrossField is { Kind: FieldKind.Key } key
            ? Vocabulary.Of(key.Name).Closest(text) : layout.Closest(text)) is not null;

    public int[] Columns(Func<Field, bool> which) =>
        [.. Fields.Where(pair => which(pair.Field)).Select(pair => pair.Column)];

    /// <param name="welcomeOthers">Whether unknown columns go without a warning.</param>
    public void Check(Grid grid, Origins origins, bool welcomeOthers)
    {
        int? row = grid.Format == GridFormat.Json ? null : Row.Number;
        foreach (var (column, field) in repeated)
        {
            origins.Error(At(grid, row, column), Messages.ColumnGivenTwice(field.Name));
        }

        foreach (var (column, value) in Across.GroupBy(Identity).SelectMany(same => same.Skip(1)))
        {
            origins.Error(At(grid, row, column), Messages.ColumnGivenTwice(value));
        }

        if (Across.Count > 0 && ColumnOf(layout.Quantity!.Name) is { } quantity)
        {
            origins.Error(At(grid, row, quantity),
                Messages.ColumnAndYearsAcross(layout.Quantity.Name, layout.Quantity.Name));
        }

        var meant = Unknown.Select(
            column => CheckUnknown(grid, column, At(grid, row, column), origins, welcomeOthers)).ToList();
        if (meant.Exists(name => name is not null))
        {
            origins.Misspelt(layout.Table.Name, [.. Fields.Select(pair => pair.Field.Name)]);
        }

        // A notation key with no year holds for every year.
        foreach (var column in Missing.Where(column => column.Name != "year" || !HoldsOnlyKeys(grid)))
        {
            origins.Missing(layout.Table.Name, column.Name);
            if (!meant.Contains(column.Name) && !column.Spec.Or.Any(meant.Contains))
            {
                origins.Error(Origins.At(grid, row), Messages.RequiredColumnMissing(column.Name));
            }
        }
    }

    /// <returns>The column that was meant, if it is close to one.</returns>
    private string? CheckUnknown(Grid grid, int column, CellAddress at, Origins origins, bool welcomeOthers)
    {
        var (cell, text) = (Row[column], Row[column].ToString());
        if (cell.Kind is CellKind.Error or CellKind.Uncalculated)
        {
            origins.Error(at, Messages.HeaderWithoutResult);
        }
        else if (Across.Count > 0 && TotalNames.IsLabel(text))
        {
            origins.Assume(at, Messages.TotalColumnLeftOut(text));
        }
        else if (AcrossField is { Kind: FieldKind.Key } key
            && grid.Rows.Skip(Position + 1).Any(row => NumberText.Parse(row[column].ToString()).IsNumber))
        {
            origins.Error(at, Spelling.Unknown(key.Name, text, Vocabulary.Of(key.Name).Keys));
        }
        else if (layout.Quantity is not null && !Has("year") && (Across.Count > 0 || !IsComplete) && HoldsYear()
            .IsMatch(TypedText.AsciiDigits(text)))
        {
            origins.Error(at, CellReader.SplitYear(text) ?? Messages.NotAYearHeader(text));
        }
        else if (layout.Closest(text) is { } closest && !(welcomeOthers && Has(closest)))
        {
            origins.Add(welcomeOthers ? Severity.Warning : Severity.Error, at,
                Messages.UnknownColumnDidYouMean(text, closest));
            return welcomeOthers ? null : closest;
        }
        else if (!welcomeOthers && layout.Resembled(text, field => !Gives(field.Name)) is { } similar)
        {
            origins.Error(at, similar.Spec.Unit.Length == 0
                ? Messages.UnknownColumnDidYouMean(text, similar.Name)
                : Messages.UnknownColumnOfFigures(text, similar.Name, similar.Spec.Unit));
            return similar.Name;
        }
        else if (!welcomeOthers)
        {
            origins.Warn(at, Messages.UnknownColumnNotRead(text));
        }

        return null;
    }

    private void FindAcross(Field field, Func<Cell, Datum?> valueOf)
    {
        foreach (var column in Unknown)
        {
            var value = valueOf(Row[column]);
            if (value is null && layout.Table.TakesUnits && Bracketed(column) is var (first, unit)
                && valueOf(Cell.Of(first)) is { } named)
            {
                (value, Units[column]) = (named, unit);
            }

            Across.AddRange(value is null ? [] : [(column, value)]);
        }

        Unknown.RemoveAll(AcrossColumns.ToHashSet().Contains);
        AcrossField = Across.Count > 0 ? field : null;
    }

    // Mules and donkeys share a key, and may each have a column.
    private Datum Identity((int Column, Datum Value) pair) =>
        pair.Value.Text is not null ? Names.Fold(Row[pair.Column].ToString()) : pair.Value;

    /// <summary>How many texts a column of keys holds, if none is a key or close to one. Else 0.</summary>
    private int ForeignTexts(Grid grid, int index)
    {
        var (column, keys) = (Fields[index].Column, Vocabulary.Of(Fields[index].Field.Name));
        var texts = grid.Rows.Skip(Position + 1).Select(row => row[column].Text).OfType<string>().Distinct().ToList();
        return texts.TrueForAll(text => keys.Closest(text) is null && keys.Find(text) is null) ? texts.Count : 0;
    }

    private bool HoldsOnlyKeys(Grid grid) => ColumnOf(layout.Table.Spec.Quantity) is { } column
        && grid.Rows.Skip(Position + 1).All(row => CellReader.Notation(row[column].ToString()) is not null);

    private bool Has(string name) => ColumnOf(name) is not null;

    private bool Gives(string name) =>
        Has(name) || (AcrossField is not null && (name == AcrossField.Name || name == layout.Quantity!.Name));

    /// <summary>
    /// The year of "2020", "2020*", "2020 (p)" or "عام ٢٠٢٠م". FAOSTAT writes Y2020, and R writes X2020.
    /// </summary>
    public static int? YearOf(Cell cell) => PlainYear(cell.ToString().TrimStart('Y', 'y', 'X'))
        ?? (Names.Words(cell.ToString()).FindAll(word => !YearWords.Contains(word)) is [var only]
            ? PlainYear(only.TrimEnd('م', 'p')) : null);

    private static int? PlainYear(string text) =>
        NumberText.Parse(text) is { Suffix: "" } number
        && (number.WithPoint ?? number.WithComma) is >= Limits.FirstYear and <= Limits.LastYear and var year
        && double.IsInteger(year)
            ? (int)year : null;

    [GeneratedRegex("(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])|^[0-9]+$")]
    private static partial Regex HoldsYear();
}
