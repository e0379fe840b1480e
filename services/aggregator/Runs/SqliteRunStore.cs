using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace Mizan.Aggregator.Runs;

/// <summary>Runs in one SQLite file, which is made when it is first needed.</summary>
internal sealed class SqliteRunStore(string? path) : IRunStore
{
    // A commit returns only once it is on the disk, and a deleted run is overwritten.
    private const string Preamble = """
        PRAGMA synchronous = FULL;
        PRAGMA secure_delete = ON;
        CREATE TABLE IF NOT EXISTS runs (
            tenant TEXT NOT NULL, id TEXT NOT NULL, position TEXT NOT NULL, summary BLOB NOT NULL, run BLOB NOT NULL,
            PRIMARY KEY (tenant, id));
        CREATE INDEX IF NOT EXISTS runs_by_age ON runs (tenant, position);
        """;

    private readonly Lock turns = new();
    private readonly string file = Path.GetFullPath(path ?? Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify),
        "mizan", "runs.db"));

    // The update changes nothing. It makes the statement return the run that was there.
    public Task<StoredRun> Add(string tenant, StoredRun run, CancellationToken cancellation) =>
        Task.FromResult(RunFormat.Read(Query(
        "INSERT INTO runs VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO UPDATE SET id = id RETURNING run",
        tenant, run.Id, RunFormat.Position(run), RunFormat.Summary(run).ToByteArray(), RunFormat.Write(run))[0]));

    public Task<StoredRun?> Get(string tenant, string id, CancellationToken cancellation) => Task.FromResult(
        Query("SELECT run FROM runs WHERE tenant = $1 AND id = $2", tenant, id) is [var stored]
            ? RunFormat.Read(stored) : null);

    public Task<IReadOnlyList<StoredRun>> List(string tenant, string before, int count,
        CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<StoredRun>>(
            Query("SELECT summary FROM runs WHERE tenant = $1 AND position < $2 ORDER BY position DESC LIMIT $3",
                tenant, before, count)
                .ConvertAll(StoredRun.Parser.ParseFrom));

    public Task<bool> Delete(string tenant, string id, CancellationToken cancellation) =>
        Task.FromResult(
            Query("DELETE FROM runs WHERE tenant = $1 AND id = $2 RETURNING summary", tenant, id).Count > 0);

    private List<byte[]> Query(string sql, params object[] arguments)
    {
        CreateFolder();
        using var turn = turns.EnterScope();
        using var connection =
            new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = file, Pooling = false }.ToString());
        connection.Open();
        using var command = new SqliteCommand(Preamble, connection);
        command.ExecuteNonQuery();

        // Only an explicit commit waits for another process that has the file locked.
        using var transaction = connection.BeginTransaction();
        (command.CommandText, command.Transaction) = (sql, transaction);
        command.Parameters.AddRange(arguments.Select((value, index) => new SqliteParameter($"${index + 1}", value)));
        var found = ReadAll(command);
        transaction.Commit();
        return found;
    }

    private static List<byte[]> ReadAll(SqliteCommand command)
    {
        using var reader = command.ExecuteReader();
        var found = new List<byte[]>();
        while (reader.Read())
        {
            found.Add(reader.GetFieldValue<byte[]>(0));
        }

        return found;
    }

    private void CreateFolder()
    {
        var folder = Path.GetDirectoryName(file)!;
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }
}
