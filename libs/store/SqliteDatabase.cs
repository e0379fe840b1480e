using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace Mizan.Store;

/// <summary>
/// One file that only its owner can read. With write-ahead logging no reader holds up a writer. No connection is kept
/// open, so between calls the log is folded in and everything is in that one file.
/// </summary>
internal sealed class SqliteDatabase(string? path) : Database
{
    private const int PatienceSeconds = 5;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    // SQLite has one writer, and waiting for it there would block a thread.
    private readonly SemaphoreSlim writing = new(1);
    private readonly string file = Path.GetFullPath(path ?? Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "mizan",
        "runs.db"));

    // A transaction takes the file's write lock as it begins.
    protected override string? MigrationLock => null;

    public override string ToString() => file;

    public override void Dispose()
    {
        writing.Dispose();
        base.Dispose();
    }

    protected override async Task Prepare(CancellationToken cancellation)
    {
        CreateFile();
        await using var connection = await Connect(cancellation);
        await new Sql(connection, null, cancellation).Script("PRAGMA journal_mode = WAL");
    }

    protected override async Task<DbConnection> Connect(CancellationToken cancellation)
    {
        var address = new SqliteConnectionStringBuilder
        {
            DataSource = file,
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
            ForeignKeys = true,
            DefaultTimeout = PatienceSeconds,
        };
        var connection = new SqliteConnection(address.ToString());
        try
        {
            await connection.OpenAsync(cancellation);

            // A commit returns only once it is on the disk, and what is deleted is overwritten.
            await new Sql(connection, null, cancellation)
                .Script("PRAGMA busy_timeout = 1000; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON");
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    protected override async Task<T> InTransaction<T>(Func<Sql, Task<T>> work, CancellationToken cancellation)
    {
        if (!await writing.WaitAsync(TimeSpan.FromSeconds(4 * PatienceSeconds), cancellation))
        {
            throw new TimeoutException("Other writes kept it busy.");
        }

        try
        {
            return await base.InTransaction(work, cancellation);
        }
        finally
        {
            writing.Release();
        }
    }

    // SQLite gives its log files the mode of the database.
    private void CreateFile()
    {
        var folder = Path.GetDirectoryName(file)!;
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
        }
        else
        {
            Directory.CreateDirectory(folder, OwnerOnly | UnixFileMode.UserExecute);
            options.UnixCreateMode = OwnerOnly;
        }

        try
        {
            new FileStream(file, options).Dispose();
        }
        catch (IOException) when (File.Exists(file))
        {
            // It is opened as it is.
        }
    }
}
