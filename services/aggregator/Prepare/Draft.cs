using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace Mizan.Aggregator.Prepare;

/// <summary>
/// The inventory that one step makes, and the way back from it to the one that the step was given. The two share the
/// rows that the step leaves alone. While the step runs, a given row keeps its index.
/// </summary>
internal sealed class Draft
{
    private readonly Dictionary<(string Table, int Row), RowOrigin> origins = [];
    private readonly Dictionary<(string Table, int Row, string Column), CellOrigin> cells = [];
    private readonly HashSet<(string Table, int Row, string Column)> filled = [];
    private readonly HashSet<(TableSchema Table, int Row)> removed = [];
    private readonly HashSet<(string Table, int Row)> owned = [];

    // For a table that lost rows: the index that each remaining row had while the step ran.
    private readonly Dictionary<string, int[]> remaining = [];

    public Draft(Inventory given, Calculation calculation)
    {
        Given = calculation;
        Inventory = new Inventory { Settings = given.Settings?.Clone() ?? new Settings() };
        foreach (var table in Schema.Tables.Skip(1))
        {
            var rows = RowsOf(table);
            foreach (var row in table.RowsIn(given))
            {
                rows.Add(row);
            }
        }
    }

    /// <summary>
    /// The calculation of the given inventory. What it finds wrong is dropped, but for <see cref="Check"/>.
    /// </summary>
    public Calculation Given { get; }

    /// <summary>Its settings may be changed at will; its rows only through this class.</summary>
    public Inventory Inventory { get; }

    /// <summary>What the step has to say, at places of the given inventory.</summary>
    public ProblemList Problems { get; } = new();

    public List<FilledValue> Values { get; } = [];

    /// <summary>The columns that the step gives to rows, by table.</summary>
    public HashSet<Place> OwnColumns { get; } = [];

    /// <summary>Keeps what <see cref="Given"/> has found so far in a table that no sector will read.</summary>
    public void Check(TableSchema table) =>
        Problems.AddRange(Given.Problems.Sorted().Where(problem => problem.Place?.Table == table.Name));

    /// <summary>A row to change. The given inventory keeps its own.</summary>
    public IMessage RowAt(TableSchema table, int index)
    {
        var rows = RowsOf(table);
        if (owned.Add((table.Name, index)))
        {
            rows[index] = Clone((IMessage)rows[index]!);
        }

        return (IMessage)rows[index]!;
    }

    /// <summary>A row whose selectors are to change. It is still drawn as the given one.</summary>
    public IMessage Change(Row row)
    {
        origins[(row.Table.Name, row.Index)] = new RowOrigin(row, RowKind.Changed);
        return RowAt(row.Table, row.Index);
    }

    /// <summary>Adds a row to any table. Its cells lead back to the columns of the same name in its origin.</summary>
    /// <returns>Its index.</returns>
    public int Add(TableSchema table, IMessage row, Row origin, RowKind kind = RowKind.Made)
    {
        Grow();
        var index = RowsOf(table).Add(row);
        owned.Add((table.Name, index));
        origins[(table.Name, index)] = new RowOrigin(origin, kind);
        return index;
    }

    /// <summary>Adds a row again, for another year.</summary>
    /// <returns>Its index.</returns>
    public int AddCopy(Row template, int year, RowKind kind = RowKind.Copy)
    {
        var row = Clone(template.Message);
        template.Table.Find(Columns.Year)!.Set(row, year);
        return Add(template.Table, row, template, kind);
    }

    public void Remove(TableSchema table, int index) => removed.Add((table, index));

    /// <summary>Works a cell out from given ones.</summary>
    /// <returns>Its value.</returns>
    public double Derive(TableSchema table, int index, string column, Derived cell)
    {
        var (row, value) = (RowAt(table, index), cell.Formula(new CellSource(recorded: false)));
        if (row is FactorRow { HasLow: true, HasHigh: true, Value: not 0 } factor && column == "value")
        {
            // The factor keeps its relative range.
            var scale = value.Value / factor.Value;
            (factor.Low, factor.High) =
                (Math.Min(factor.Low * scale, value.Value), Math.Max(factor.High * scale, value.Value));
        }

        if (cell.IsFilled || (value.Marks & Marks.Filled) != 0)
        {
            filled.Add((table.Name, index, column));
        }

        table.SetNumber(row, column, value.Value);
        Trace(table, index, column, cell);
        return value.Value;
    }

    /// <summary>Says where a cell that the step has set comes from.</summary>
    public void Trace(TableSchema table, int index, string column, CellOrigin origin)
    {
        Grow();
        cells[(table.Name, index, column)] = origin;
    }

    /// <summary>Ends the step.</summary>
    /// <param name="options">Those of the given inventory.</param>
    public (Inventory Inventory, EstimateOptions Options) Finish(EstimateOptions options)
    {
        foreach (var table in removed.Select(row => row.Table).Distinct())
        {
            var rows = RowsOf(table);
            var all = rows.Cast<object>().ToArray();
            int[] kept = [.. Enumerable.Range(0, all.Length).Where(index => !removed.Contains((table, index)))];
            rows.Clear();
            Array.ForEach(remaining[table.Name] = kept, index => rows.Add(all[index]));
        }

        var next = options.Clone();
        next.Filled.Clear();
        foreach (var (table, row, column) in filled.Union(StillFilled(options.Filled)))
        {
            if ((remaining.TryGetValue(table, out var kept) ? Array.BinarySearch(kept, row) : row) is >= 0 and var at)
            {
                next.Filled.Add(Places.Of(table, at, column));
            }
        }

        return (Inventory, next);
    }

    /// <summary>The given place behind one of the finished draft.</summary>
    public Place? Locate(Place? place) =>
        place is not { HasRow: true } ? place
        : CellAt(place)?.Place is { } cell ? cell
        : OriginOf(place) is { Row: var row } ? Places.Of(row.Table.Name, row.Index, place.Column)
        : remaining.ContainsKey(place.Table) ? Places.Of(place.Table, IndexOf(place), place.Column)
        : place;

    public RowOrigin? OriginOf(Place? place) =>
        place is { HasRow: true } ? origins.GetValueOrDefault((place.Table, IndexOf(place))) : null;

    public CellOrigin? CellAt(Place? place) =>
        place is { HasRow: true } ? cells.GetValueOrDefault((place.Table, IndexOf(place), place.Column)) : null;

    public static IMessage Clone(IMessage row) => row.Descriptor.Parser.ParseFrom(row.ToByteArray());

    /// <summary>The cells that were filled before this step, and those that it made copies of.</summary>
    private IEnumerable<(string Table, int Row, string Column)> StillFilled(RepeatedField<Place> before)
    {
        if (before.Count == 0)
        {
            return [];
        }

        var (places, byRow) = (before.ToHashSet(), before.ToLookup(place => (place.Table, place.Row)));
        return
        [
            .. before.Select(place => (place.Table, place.Row, place.Column)),
            .. from made in origins
               from place in byRow[(made.Value.Row.Table.Name, made.Value.Row.Index)]
               select (made.Key.Table, made.Key.Row, place.Column),
            .. cells.Where(cell => cell.Value.Place is { } source && places.Contains(source)).Select(cell => cell.Key),
        ];
    }

    /// <summary>A few rows can make millions, so each step of growth asks for its memory, and may be cancelled.</summary>
    private void Grow()
    {
        const int CellBytes = 600;
        Given.Cancellation.ThrowIfCancellationRequested();
        WorkingMemory.Need(MemoryUse.Prepared, (owned.Count * Footprint.Row) + ((long)cells.Count * CellBytes));
    }

    private int IndexOf(Place place) => remaining.TryGetValue(place.Table, out var kept) ? kept[place.Row] : place.Row;

    private IList RowsOf(TableSchema table) => table.RowsIn(Inventory);
}
