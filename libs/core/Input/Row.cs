using System.Globalization;
using System.Numerics;
using Google.Protobuf;

namespace Mizan.Core;

/// <summary>A row of an input table, as the scope that a calculation starts from.</summary>
internal sealed class Row : Scope
{
    // A bit for each of the table's own columns that holds anything, and the notation keys among those.
    private readonly ulong filled;
    private readonly Marks[]? notation;

    /// <summary>
    /// Reads and checks a row. It lists what is wrong with it, and then <see cref="IsValid"/> is false.
    /// </summary>
    /// <param name="index">Null for the settings, which every other row stands on.</param>
    public Row(Calculation calculation, TableSchema table, IMessage message, int? index)
        : base(calculation, calculation.Settings?.Plan ?? PlanCache.Root(calculation.Edition),
            calculation.Settings, null, [])
    {
        (Table, Message, Origin) = (table, message, Places.Of(table.Name, index));
        Year = (int?)table.Find(Columns.Year)?.Number(message) ?? 0;
        Name = table.Find(Columns.Name)?.Text(message) ?? "";
        Subject = index is null ? ""
            : Sources.Path(
                table.KeyColumn?.Text(message), table.Find(Columns.Parcel)?.Text(message),
                table.Spec.Key == "province" ? null : this.Province, Name);
        Recorder = calculation.RecorderFor(Year);

        var reader = new RowReader(this);
        (var keys, Identity) = reader.ReadKeys();
        Plan = Plan.With(index is null ? Countries.Complete(keys, this) : keys);
        FactorCells = reader.ReadFactors(Identity);
        (filled, notation) = reader.ReadCells();
        IsQuiet = notation is not null && table.MainColumns.Any(column => notation[column.Index] != Marks.None);
        IsValid = reader.IsValid;
    }

    public TableSchema Table { get; }

    /// <summary>The row as it was given. Read cells through the scope, which notes their use.</summary>
    public IMessage Message { get; }

    /// <summary>Its place in the table, from 0.</summary>
    public int Index => Origin.Row;

    /// <summary>Its name and selectors: what tells it from the other rows of its year. A series shares it.</summary>
    public string Identity { get; }

    public bool IsValid { get; }

    /// <summary>The key that names it in messages.</summary>
    public string? MainKey => Table.KeyColumn is { } column ? Key(column.Handle) : null;

    /// <summary>
    /// A share from this row, as the user's own factor. The rows of a set keep their sum in every draw.
    /// </summary>
    public Quantity Share(ColumnName column, IReadOnlyList<Row> set, Scope reader)
    {
        var schema = Table.Find(column)!;
        Calculation.Uses.NoteRead(schema.Id);
        var marks = Marks.National | Marks.Tier2 | Calculation.FilledMark(Table.Name, Index, column);
        return reader.Recorder is { } recorder
            ? recorder.At(Leaves.RecordShare(recorder, this, schema, set), marks)
            : new Quantity(Number(schema), marks);
    }

    /// <summary>
    /// The state that the prefixed columns describe: <c>from_tillage</c> is its <c>tillage</c>. The row's other
    /// selectors and factors hold there too, but for columns that have a prefixed twin, and for
    /// <paramref name="notShared"/>.
    /// </summary>
    public Scope Before(params Parameter[] notShared)
    {
        var prefix = Table.Spec.Prefix;
        bool IsPrefixed(string name) => name.StartsWith(prefix, StringComparison.Ordinal);
        bool Holds(string name) =>
            IsPrefixed(name) || (Table.Find(prefix + name) is null && !notShared.Any(factor => factor.Name == name));
        ColumnName Plain(ColumnName name) => ColumnName.All[Table.Unprefixed(name)];
        var keys = Plan.Layer.Cells.Where(cell => Holds(cell.Name)).OrderByDescending(cell => IsPrefixed(cell.Name))
            .Select(cell => cell with { Name = Plain(cell.Name) });
        var factors = FactorCells.Where(cell => Holds(cell.Name)).OrderByDescending(cell => IsPrefixed(cell.Name))
            .Select(cell => cell with { Name = Plain(cell.Name) });
        return Beside(new KeyLayer([.. keys, .. Plan.Layer.Cells.Where(cell => IsPrefixed(cell.Name))]), [.. factors]);
    }

    /// <summary>Whether this row, which qualifies others, speaks of one: its name and selectors all match.</summary>
    public bool Selects(Scope other) =>
        Conditions().All(pair => pair.Selector == Selector.Year || (other.Key(pair.Selector) is { } key
            && pair.Keys.Intersect(pair.Selector == Selectors.Category ? Totals.Levels(key) : [key]).Any()));

    /// <summary>For a row that qualifies others: the year, name and selectors that they must have, by name.</summary>
    public List<(Selector Selector, string[] Keys)> Conditions()
    {
        var conditions = Plan.Layer.Cells.Where(cell => Table.Find(cell.Name) is null)
            .Select(cell => (
                Selector: Catalogue.FindSelector(cell.Name, prefixed: true)!,
                Keys: Catalogue.FindSelector(cell.Name, prefixed: true)!.IsText ? [cell.Key] : cell.Key.Split(' ')))
            .ToList();
        conditions.AddRange(Year == 0 ? [] : [(Selector.Year, [Year.ToString(CultureInfo.InvariantCulture)])]);
        conditions.AddRange(Name.Length == 0 ? [] : [(Selector.RowName, [Name])]);
        conditions.Sort((a, b) => string.CompareOrdinal(a.Selector.Name, b.Selector.Name));
        return conditions;
    }

    public bool Holds(ColumnSchema column) => (filled & column.Bit) != 0;

    public double Number(ColumnSchema column) => column.Number(Message) ?? 0;

    public Quantity? Read(ColumnSchema column, Scope reader)
    {
        if (!Holds(column))
        {
            return null;
        }

        Calculation.Uses.NoteRead(column.Id);
        if (notation?[column.Index] is { } keys and not Marks.None)
        {
            return Quantity.Unknown(keys);
        }

        var marks = Calculation.FilledMark(Table.Name, Index, column.Name);
        return reader.Recorder is { } recorder
            ? recorder.At(Leaves.Record(recorder, this, column), marks)
            : new Quantity(Number(column), marks);
    }

    /// <summary>Notes which columns this row fills, so that those which nothing reads can be listed.</summary>
    public void NoteFilled()
    {
        for (var rest = filled; rest != 0; rest &= rest - 1)
        {
            Calculation.Uses.NoteFilled(Table.Columns[BitOperations.TrailingZeroCount(rest)].Id);
        }

        foreach (var cell in Plan.Layer.Cells)
        {
            Calculation.Uses.NoteFilled(cell.Column);
        }

        foreach (var cell in FactorCells)
        {
            Calculation.Uses.NoteFilled(cell.Column);
        }
    }
}
