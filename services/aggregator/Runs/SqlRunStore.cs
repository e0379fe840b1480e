using System.Data.Common;
using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Mizan.Store;

namespace Mizan.Aggregator.Runs;

/// <summary>Runs in SQLite or PostgreSQL.</summary>
internal sealed class SqlRunStore(Database database) : IRunStore
{
    public async Task<StoredRun> Add(string tenant, StoredRun run, CancellationToken cancellation)
    {
        var (summary, whole) = (RunFormat.Summary(run).ToByteArray(), RunFormat.Write(run));

        // The update changes nothing. It makes the statement return the run that was there.
        var stored = await database.Write(
            sql => sql.Query(
                $"""
                INSERT INTO runs (tenant, id, position, summary, run)
                VALUES ({tenant}, {run.Id}, {RunFormat.Position(run)}, {summary}, {whole})
                ON CONFLICT (tenant, id) DO UPDATE SET id = runs.id RETURNING run
                """,
                Bytes),
            cancellation);
        return stored[0].AsSpan().SequenceEqual(whole) ? run : RunFormat.Read(stored[0]);
    }

    public async Task<StoredRun?> Get(string tenant, string id, CancellationToken cancellation) =>
        await database.Query($"SELECT run FROM runs WHERE tenant = {tenant} AND id = {id}", Bytes, cancellation)
            is [var stored] ? RunFormat.Read(stored) : null;

    public async Task<IReadOnlyList<StoredRun>> List(
        string tenant, string before, int count, CancellationToken cancellation) =>
        await database.Query(
            $"""
            SELECT summary, position FROM runs WHERE tenant = {tenant} AND position < {before}
            ORDER BY position DESC LIMIT {count}
            """,
            row => Summary(Bytes(row), row.GetString(1)),
            cancellation);

    public async Task<bool> Delete(string tenant, string id, CancellationToken cancellation) =>
        await database.Write(sql => sql.Execute($"DELETE FROM runs WHERE tenant = {tenant} AND id = {id}"),
            cancellation)
            > 0;

    private static byte[] Bytes(DbDataReader row) => row.GetValue(0) as byte[] ?? [];

    /// <summary>
    /// A run whose summary is damaged is listed by its id and time, so it can still be opened or deleted.
    /// </summary>
    private static StoredRun Summary(byte[] stored, string position)
    {
        var ticks = long.Parse(position[..16], NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        var bare =
            new StoredRun { Id = position[16..], CreateTime = new DateTime(ticks, DateTimeKind.Utc).ToTimestamp() };
        try
        {
            var summary = StoredRun.Parser.ParseFrom(stored);
            return summary.Id == bare.Id && bare.CreateTime.Equals(summary.CreateTime) ? summary : bare;
        }
        catch (InvalidProtocolBufferException)
        {
            return bare;
        }
    }
}
