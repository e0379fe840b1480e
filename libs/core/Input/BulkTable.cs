using System.Collections;
using System.Collections.Concurrent;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mizan.Core;

/// <summary>
/// A table that may hold a million rows, such as gridded weather. A row whose own columns are all sound, and that has
/// nothing else, becomes a <see cref="Row"/> only if it is asked for. Its reader must refuse twins, and set the order.
/// </summary>
internal sealed class BulkTable
{
    private readonly TableSchema table;
    private readonly IList messages;
    private readonly IFieldAccessor[] maps;
    private readonly ConcurrentDictionary<int, Row> rows = [];

    public BulkTable(Calculation calculation, TableSchema table, IList messages)
    {
        (Calculation, this.table) = (calculation, table);
        this.messages = messages.Count <= Limits.RowsPerTable ? messages : Array.Empty<IMessage>();
        if (messages.Count > Limits.RowsPerTable)
        {
            calculation.Problems.Error(
                Places.Of(table.Name), Messages.TooManyRows(table.Name, messages.Count, Limits.RowsPerTable));
        }

        maps = [.. table.Descriptor.Fields.InDeclarationOrder().Where(field => field.IsMap)
            .Select(field => field.Accessor)];
        calculation.ForEach(this.messages.Count, index =>
        {
            if (!IsPlain(MessageAt(index)))
            {
                RowAt(index).NoteFilled();
            }
        });
    }

    public Calculation Calculation { get; }

    public TableSchema Schema => table;

    /// <summary>In the order given, those at fault too.</summary>
    public IEnumerable<BulkRow> Rows => Enumerable.Range(0, messages.Count).Select(index => new BulkRow(this, index));

    public IMessage MessageAt(int index) => (IMessage)messages[index]!;

    public Row RowAt(int index) =>
        Checked(index) ?? rows.GetOrAdd(index, new Row(Calculation, table, MessageAt(index), index));

    /// <summary>Null for a plain row that nothing has asked for.</summary>
    public Row? Checked(int index) => rows.TryGetValue(index, out var row) ? row : null;

    private static bool IsSound(ColumnSchema column, IMessage message)
    {
        if (column.Number(message) is { } number)
        {
            return column.Range.Holds(number) && column.Needs.Length + column.Alternatives.Length == 0;
        }

        return column.Text(message) is not { } text ? !column.Spec.Required
            : column.Kind != ColumnKind.Key || column.Vocabulary.IsOpen || column.Vocabulary.Canonical(text) == text
                || (column.Spec.List && ListsKnownKeys(text, column.Vocabulary));
    }

    private static bool ListsKnownKeys(string text, Selector vocabulary)
    {
        foreach (var key in text.Split(' '))
        {
            if (vocabulary.Canonical(key) != key)
            {
                return false;
            }
        }

        return true;
    }

    private bool IsPlain(IMessage message)
    {
        foreach (var column in table.Columns)
        {
            if (!IsSound(column, message))
            {
                return false;
            }
        }

        foreach (var map in maps)
        {
            if (((ICollection)map.GetValue(message)).Count > 0)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>A row of a <see cref="BulkTable"/>.</summary>
internal readonly record struct BulkRow(BulkTable Table, int Index)
{
    public IMessage Message => Table.MessageAt(Index);

    public Row Row => Table.RowAt(Index);

    public bool IsValid => Table.Checked(Index)?.IsValid ?? true;

    /// <summary>The key of a selector that is none of the table's own columns.</summary>
    public string? Key(Selector selector) => (Table.Checked(Index) ?? Table.Calculation.Settings).Key(selector);

    /// <summary>A scope to report from. That of a plain row has its year and place, and not its cells.</summary>
    public Scope Reporting(int year, string subject) =>
        Table.Checked(Index)
            ?? new Scope(Table.Calculation, Table.Calculation.Settings.Plan, Table.Calculation.Settings, null, [])
            {
                Year = year,
                Subject = subject,
                Origin = Places.Of(Table.Schema.Name, Index),
                Recorder = Table.Calculation.RecorderFor(year),
            };

    /// <summary>A figure, or null. It may act on any later year, so it joins any derivation.</summary>
    public Quantity? Cell(ColumnName name)
    {
        var (calculation, column) = (Table.Calculation, Table.Schema.Find(name)!);
        if (calculation.Recorder is not null)
        {
            return Row.Recording(true).Cell(name);
        }

        calculation.Uses.NoteRead(column.Id);
        return column.Number(Message) is { } number
            ? new Quantity(number, calculation.FilledMark(Table.Schema.Name, Index, name))
            : default(Quantity?);
    }
}
