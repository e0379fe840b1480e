using Grpc.Core;
using Mizan.Tables.Grids;
using Mizan.Tables.Reading;

namespace Mizan.Workspace.Keeping;

/// <summary>
/// A cell that another changed first. <c>Before</c> is what it holds, and <c>After</c> what was asked.
/// </summary>
internal sealed record Conflict(CellChange Change, bool RowIsGone);

internal sealed class ConflictException(List<Conflict> conflicts) : WorkspaceException(
    StatusCode.Aborted,
    Messages.CellChangedMeanwhile(conflicts[0].Change.Table, conflicts[0].Change.Row, conflicts[0].Change.Column))
{
    public IReadOnlyList<Conflict> Conflicts => conflicts;
}

/// <summary>Makes the edits of one table, in their order. One that is made already changes nothing.</summary>
internal sealed class Edits
{
    private const int LongestId = 64;

    private readonly TableSchema table;
    private readonly LinkedList<SavedRow> rows = [];
    private readonly Dictionary<string, LinkedListNode<SavedRow>> byId;
    private readonly List<Conflict> conflicts;
    private readonly CellReader typed;
    private readonly CellReader seen;

    private Edits(TableSchema table, SavedRow[] before, List<TableEdit> edits, List<Conflict> conflicts)
    {
        (this.table, this.conflicts) = (table, conflicts);
        byId = before.ToDictionary(row => row.Id, rows.AddLast);
        (typed, seen) = (ReaderOf(edits, edit => edit.Text), ReaderOf(edits, edit => edit.Expected));
    }

    /// <exception cref="InputException">An edit names no table, column or row.</exception>
    /// <exception cref="ConflictException">A cell does not hold what its edit expects.</exception>
    public static SavedTables Apply(SavedTables tables, IEnumerable<TableEdit> edits)
    {
        var conflicts = new List<Conflict>();
        foreach (var group in edits.GroupBy(edit => edit.Table))
        {
            var (table, own) = (TableNamed(group.Key), group.ToList());
            var editing = new Edits(table, tables[table], own, conflicts);
            own.ForEach(editing.Make);
            tables = tables.With(table, [.. editing.rows]);
        }

        return conflicts.Count == 0 ? tables : throw new ConflictException(conflicts);
    }

    public static TableSchema TableNamed(string name) => Schema.Find(name)
        ?? throw new InputException(null, Spelling.Unknown("table", name, [.. Schema.Tables.Select(one => one.Name)]));

    public static Message NoColumn(TableSchema table, string name) => Spelling.Unknown(
        "column",
        name,
        [.. ColumnName.All.Keys.Concat(TableSchema.Remarks)
            .Where(known => SavedRow.FieldOf(table, known) is not null)]);

    /// <summary>The cells of one paste decide together whether 1,234 has a decimal comma.</summary>
    private CellReader ReaderOf(List<TableEdit> edits, Func<TableEdit, string> text) => new(table, new NumberReader(
        GridFormat.CommaSeparated,
        from edit in edits
        let field = SavedRow.FieldOf(table, edit.Column)
        where field is { IsNumeric: true }
        select (SavedRow.ColumnNumber(field), Cell.Of(text(edit)))));

    private void Make(TableEdit edit)
    {
        var isSettings = table == Schema.Settings;
        var id = isSettings ? table.Name : edit.Row;
        if (id.Length is 0 or > LongestId || edit is { Insert: false, Column: "", Remove: false, RemoveIfEmpty: false })
        {
            throw new InputException(Places.Of(table.Name), Messages.EditNamesNothing(LongestId));
        }

        if ((edit.Insert || isSettings) && !byId.ContainsKey(id))
        {
            var row = new SavedRow(table, id, table.NewRow());
            byId[id] = byId.TryGetValue(edit.Before, out var next) ? rows.AddBefore(next, row) : rows.AddLast(row);
        }

        var node = byId.GetValueOrDefault(id);
        if (edit.Column.Length > 0)
        {
            Set(node, edit);
        }

        if (node is not null && (edit.Remove || edit.RemoveIfEmpty))
        {
            var left = edit.Remove ? [] : node.Value.Filled
                .Except(conflicts.Where(known => known.Change.Row == id).Select(known => known.Change.Column)).ToList();
            left.ForEach(column => Refuse(node.Value, new(edit) { Column = column, Text = "" }));
            rows.Remove(node);
            byId.Remove(id);
        }
    }

    private void Set(LinkedListNode<SavedRow>? node, TableEdit edit)
    {
        var field = SavedRow.FieldOf(table, edit.Column)
            ?? throw new InputException(Places.Of(table.Name), NoColumn(table, edit.Column));
        var row = node?.Value;
        var changed = row?.With(field, edit.Text, typed);
        var now = row?[field.Name] ?? "";
        if (now == (changed?[field.Name] ?? edit.Text) && changed?.Unread.Count == row?.Unread.Count)
        {
            return;
        }

        if (row is null
            || (edit.HasExpected && now != edit.Expected && now != row.With(field, edit.Expected, seen)[field.Name]))
        {
            Refuse(row, edit);
            return;
        }

        node!.Value = changed!;
    }

    private void Refuse(SavedRow? row, TableEdit edit) => conflicts.Add(new(
        new CellChange
        {
            Table = table.Name,
            Row = row?.Id ?? edit.Row,
            Column = edit.Column,
            Before = row?[edit.Column] ?? "",
            After = edit.Text,
            Subject = { row?.Subject ?? [] },
        },
        RowIsGone: row is null));
}
