using System.Globalization;
using Google.Protobuf;

namespace Mizan.Core;

/// <summary>A row of an input table, as the scope that a calculation starts from.</summary>
public sealed class Row : Scope
{
    private readonly InputTable table;
    private readonly object?[] cells;

    /// <summary>Reads and checks a row. It lists what is wrong with it, and then <see cref="IsValid"/> is false.</summary>
    internal Row(InputTable table, IMessage message, int? index, Scope? settings)
        : base(table.Calculation, settings, null, [], [])
    {
        this.table = table;
        Message = message;
        Origin = (Table.Name, index);
        cells = new object?[Table.Columns.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = Table.Columns[i].Get(message);
        }

        Year = Raw("year") as int? ?? 0;
        Name = Raw("name") as string ?? "";
        Subject = Sources.Path(Raw(Table.Spec.Key) as string, Raw("parcel") as string, index is null ? null : Name);
        Recorder = Calculation.RecorderFor(Year);

        var reader = new RowReader(table, this, cells);
        (Keys, Identity) = reader.ReadKeys();
        Factors = reader.ReadFactors(Identity);
        IsQuiet = reader.ReadNotation();
        reader.CheckCells();
        IsValid = reader.IsValid;
    }

    public TableSchema Table => table.Schema;

    /// <summary>
    /// The row as it was given. Read cells through <see cref="Scope.Cell"/> and <see cref="Scope.Key(string)"/>, which note their use.
    /// </summary>
    public IMessage Message { get; }

    /// <summary>Its place in the table, from 0.</summary>
    public int Index => Origin.Index ?? 0;

    /// <summary>Its name and selectors: what tells it from the other rows of its year. The rows of one series share it.</summary>
    public string Identity { get; }

    internal bool IsValid { get; }

    /// <summary>A share from this row, as the user's own factor. The rows of <paramref name="set"/> keep their sum in every draw.</summary>
    public Quantity Share(string column, IReadOnlyList<Row> set, Scope reader)
    {
        var schema = Table.Find(column)!;
        table.Uses[schema.Index].IsUsed = true;
        var marks = Marks.National | Marks.Tier2 | Calculation.FilledMark(Table.Name, Index, column);
        return reader.Recorder is { } recorder
            ? recorder.At(Leaves.RecordShare(recorder, this, schema, set), marks)
            : new Quantity(Number(schema), marks);
    }

    /// <summary>
    /// The state that the prefixed columns describe: <c>from_tillage</c> is its <c>tillage</c>, and <c>from_f_lu</c> its <c>f_lu</c>.
    /// The row's other selectors and factors hold there too, but for columns that have a prefixed twin, and for <paramref name="notShared"/>.
    /// </summary>
    public Scope Before(params string[] notShared)
    {
        var prefix = Table.Spec.Prefix;
        bool IsPrefixed(string name) => name.StartsWith(prefix, StringComparison.Ordinal);
        bool Holds(string name) => IsPrefixed(name) || (Table.Find(prefix + name) is null && !notShared.Contains(name));
        return Beside(
            [.. Keys.Where(cell => Holds(cell.Name)).OrderByDescending(cell => IsPrefixed(cell.Name))
                .Select(cell => cell with { Name = Table.Unprefixed(cell.Name) }),
                .. Keys.Where(cell => IsPrefixed(cell.Name))],
            [.. Factors.Where(cell => Holds(cell.Name)).OrderByDescending(cell => IsPrefixed(cell.Name))
                .Select(cell => cell with { Name = Table.Unprefixed(cell.Name) })]);
    }

    /// <summary>Whether this row of <c>uncertainty</c> or <c>gaps</c> speaks of another row: its name and selectors all match.</summary>
    public bool Selects(Scope other) => Conditions().All(pair => pair.Selector == Selector.Year || pair.Keys.Contains(other.Key(pair.Selector)));

    /// <summary>For a row that qualifies others: the year, name and selectors that they must have, in order of name.</summary>
    internal List<(Selector Selector, string[] Keys)> Conditions()
    {
        var conditions = Keys.Where(cell => Table.Find(cell.Name) is null)
            .Select(cell => (
                Selector: Catalogue.FindSelector(cell.Name, prefixed: true)!,
                Keys: cell.Name == "parcel" ? [cell.Key] : cell.Key.Split(' ')))
            .ToList();
        if (Year != 0)
        {
            conditions.Add((Selector.Year, [Year.ToString(CultureInfo.InvariantCulture)]));
        }

        if (Name.Length > 0)
        {
            conditions.Add((Selector.RowName, [Name]));
        }

        conditions.Sort((a, b) => string.CompareOrdinal(a.Selector.Name, b.Selector.Name));
        return conditions;
    }

    internal bool Holds(ColumnSchema column) => cells[column.Index] is not null;

    internal double Number(ColumnSchema column) => Convert.ToDouble(cells[column.Index], CultureInfo.InvariantCulture);

    internal Quantity? Read(ColumnSchema column, Scope reader)
    {
        var cell = cells[column.Index];
        if (cell is null)
        {
            return null;
        }

        table.Uses[column.Index].IsUsed = true;
        if (cell is Marks notation)
        {
            return Quantity.Unknown(notation);
        }

        var marks = Calculation.FilledMark(Table.Name, Index, column.Name);
        return reader.Recorder is { } recorder ? recorder.At(Leaves.Record(recorder, this, column), marks) : new Quantity(Number(column), marks);
    }

    /// <summary>Notes which columns this row fills, so that those which nothing reads can be listed.</summary>
    internal void NoteGiven()
    {
        for (var i = 0; i < cells.Length; i++)
        {
            table.Uses[i].IsGiven |= cells[i] is not null;
        }

        Array.ForEach(Keys, cell => cell.Use?.IsGiven = true);
        Array.ForEach(Factors, cell => cell.Use.IsGiven = true);
    }

    /// <summary>Adds what the settings' country implies.</summary>
    internal void Fill(string selector, string key) => Keys = [.. Keys, new KeyCell(selector, key, null)];

    private object? Raw(string column) => Table.Find(column) is { } schema ? cells[schema.Index] : null;
}
