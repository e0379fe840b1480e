using System.Collections.Immutable;
using Google.Protobuf;
using Grpc.Core;

namespace Mizan.Workspace.Keeping;

/// <summary>
/// How one revision differs from another: by cell for people, and by row for the database and the grid.
/// </summary>
internal static class Differences
{
    /// <summary>Some rows of the earlier table, or else one new row.</summary>
    public readonly record struct Run(int Start, int Count, SavedRow? Row);

    public static IEnumerable<TableSchema> Tables(SavedTables before, SavedTables after) => Schema.Tables.Where(table =>
        before[table] != after[table] && (before[table].Length != after[table].Length
            || before[table].Zip(after[table]).Any(pair => !IsSame(pair.First, pair.Second))));

    /// <summary>The rows that were added, changed or removed.</summary>
    public static IEnumerable<(SavedRow? Before, SavedRow? After)> Rows(SavedRow[] before, SavedRow[] after)
    {
        var left = before.ToDictionary(row => row.Id);
        foreach (var row in after)
        {
            if (!left.Remove(row.Id, out var old) || !old.HasCellsOf(row))
            {
                yield return (old, row);
            }
        }

        foreach (var row in left.Values)
        {
            yield return (row, null);
        }
    }

    public static IEnumerable<CellChange> Cells(SavedTables before, SavedTables after) =>
        from table in Tables(before, after)
        from pair in Rows(before[table], after[table])
        let row = pair.After ?? pair.Before
        let subject = row.Subject.ToList()
        from column in row.Filled.Union(pair.Before?.Filled ?? [])
        where pair.Before?[column] != pair.After?[column]
        select new CellChange
        {
            Table = table.Name,
            Row = row.Id,
            Column = column,
            Before = pair.Before?[column] ?? "",
            After = pair.After?[column] ?? "",
            Subject = { subject },
        };

    public static List<Run> Runs(SavedRow[] before, SavedRow[] after)
    {
        var (runs, places) = (new List<Run>(), before.Index().ToDictionary(row => row.Item.Id, row => row.Index));
        foreach (var row in after)
        {
            if (!places.TryGetValue(row.Id, out var place) || !before[place].HasCellsOf(row))
            {
                runs.Add(new(0, 0, row));
            }
            else if (runs is [.., { Row: null } last] && last.Start + last.Count == place)
            {
                runs[^1] = last with { Count = last.Count + 1 };
            }
            else
            {
                runs.Add(new(place, 1, null));
            }
        }

        return runs;
    }

    public static StoredPatch Patch(SavedTables before, SavedTables after) => new()
    {
        Tables =
        {
            Tables(before, after).Select(table =>
                new StoredTable { Name = table.Name, Rows = { Runs(before[table], after[table]).Select(Stored) } }),
        },
        Remarks = { after.Remarks },
    };

    public static SavedTables Apply(SavedTables before, StoredPatch patch) =>
        patch.Tables.Aggregate(before.With(patch.Remarks), (tables, stored) =>
        {
            var table = Schema.Find(stored.Name)
                ?? throw new WorkspaceException(StatusCode.FailedPrecondition, Messages.SavedByNewerMizan(stored.Name));
            return tables.With(table, [.. stored.Rows.SelectMany(rows => rows.Count > 0
                ? before[table][rows.Start..(rows.Start + rows.Count)]
                : [new(table, rows.Id,
                    table.Descriptor.Parser.ParseFrom(rows.Cells)) { Unread = rows.Unread.ToImmutableDictionary() }])]);
        });

    private static bool IsSame(SavedRow one, SavedRow other) => one.Id == other.Id && one.HasCellsOf(other);

    private static StoredRows Stored(Run run) => run.Row is { } row
        ? new() { Id = row.Id, Cells = row.Cells.ToByteString(), Unread = { row.Unread } }
        : new() { Start = run.Start, Count = run.Count };
}
