using System.Collections.Immutable;
using Google.Protobuf;
using Mizan.Tables;
using Mizan.Tables.Reading;

namespace Mizan.Workspace.Keeping;

/// <summary>The tables of one revision. A change makes new ones, which share every row that it left alone.</summary>
internal sealed class SavedTables(ImmutableDictionary<TableSchema, SavedRow[]> tables, IReadOnlyList<Problem> remarks)
{
    public static SavedTables None { get; } = new([], []);

    /// <summary>
    /// What the reader said of the last files that joined, each with its place in them as its subject.
    /// </summary>
    public IReadOnlyList<Problem> Remarks => remarks;

    public int RowCount => tables.Values.Sum(rows => rows.Length);

    public Settings Settings => this[Schema.Settings] is [{ Cells: Settings settings }] ? settings : new();

    /// <summary>The cells that could not be read, each with its place.</summary>
    public IEnumerable<UnreadCell> Unread =>
        from table in Schema.Tables
        from row in this[table].Index()
        where !row.Item.Unread.IsEmpty
        from cell in row.Item.Unread
        select new UnreadCell
        {
            Text = cell.Value.Text,
            Problem = new(cell.Value.Problem) { Place = Places.Of(table.Name, row.Index, cell.Key) },
        };

    public SavedRow[] this[TableSchema table] => tables.GetValueOrDefault(table, []);

    /// <summary>The row of a place, or null. The settings have only one.</summary>
    public SavedRow? RowAt(Place? place) => Schema.Find(place?.Table) is { } table
        && (place!.HasRow || table == Schema.Settings) ? this[table].ElementAtOrDefault(place.Row) : null;

    public SavedTables With(TableSchema table, SavedRow[] rows) => new(tables.SetItem(table, rows), remarks);

    public SavedTables With(IReadOnlyList<Problem> newRemarks) => new(tables, newRemarks);

    /// <summary>
    /// With some tables replaced by those of an inventory. A row that comes again keeps its id, so that history, and an
    /// edit on its way, still find it.
    /// </summary>
    /// <exception cref="InputException">A row names a column that its table cannot have.</exception>
    public SavedTables With(Inventory inventory, IEnumerable<TableSchema> replaced) =>
        replaced.Aggregate(this, (result, table) =>
        {
            var known = this[table].GroupBy(row => table == Schema.Settings ? "" : row.Identity)
                .ToDictionary(twins => twins.Key, twins => new Queue<SavedRow>(twins));
            SavedRow Kept(IMessage cells, int index)
            {
                var row = Checked(new SavedRow(table, SavedRow.NewId(table), cells), index);
                return known.Count > 0
                    && known.GetValueOrDefault(table == Schema.Settings ? "" : row.Identity) is { } twins
                    && twins.TryDequeue(out var old) ? row with { Id = old.Id } : row;
            }

            return result.With(table, [.. table.RowsIn(inventory).Cast<IMessage>().Select(Kept)]);
        });

    /// <summary>A new inventory of the shared rows. Only its settings, and its lists, may be changed.</summary>
    public Inventory ToInventory()
    {
        var inventory = new Inventory { Settings = this[Schema.Settings] is [] ? null : Settings.Clone() };
        foreach (var (table, rows) in tables.Where(table => table.Key != Schema.Settings))
        {
            var list = table.RowsIn(inventory);
            Array.ForEach(rows, row => list.Add(row.Cells));
        }

        return inventory;
    }

    /// <summary>As if read from files that are named for the tables.</summary>
    public InputTables ToInput()
    {
        var origins = new Origins("");
        static CellAddress At(Place place) =>
            new(place.Table, Row: place.HasRow && place.Table != Schema.Settings.Name ? place.Row + 1 : null,
                Column: place.Column);
        foreach (var table in Schema.Tables)
        {
            origins.Register(table.Name, At);
        }

        foreach (var problem in Unread.Select(cell => cell.Problem).Concat(remarks))
        {
            origins.Add(
                problem.Severity,
                problem.Place is { } place ? At(place) : new CellAddress(problem.Subject),
                new Message(problem.Code, problem.Template, [.. problem.Arguments]));
        }

        return new InputTables(ToInventory(), origins);
    }

    private static SavedRow Checked(SavedRow row, int index)
    {
        var table = row.Table;
        var unknown = (table.Selectors(row.Cells)?.Keys ?? []).Concat(table.Factors(row.Cells)?.Keys ?? [])
            .FirstOrDefault(name => table.Find(name) is not null || SavedRow.FieldOf(table, name) is null);
        return unknown is null ? row : throw new InputException(
            Places.Of(table.Name, index, unknown),
            table.Find(unknown) is null ? Edits.NoColumn(table, unknown) : Messages.ColumnInMap(unknown, table.Name));
    }
}
