using System.Data.Common;
using Grpc.Core;

namespace Mizan.Store;

/// <summary>
/// SQLite or PostgreSQL, through the SQL that both understand. It is migrated before its first use, and any failure
/// to reach it is UNAVAILABLE.
/// </summary>
internal abstract class Database : IDisposable
{
    private readonly SemaphoreSlim opening = new(1);
    private volatile bool isMigrated;

    /// <summary>The statement after which no other process migrates until this transaction ends.</summary>
    protected abstract string? MigrationLock { get; }

    /// <param name="location">A postgresql:// URL, the path of a SQLite file, or null for the user's own file.</param>
    /// <exception cref="FormatException">The location cannot be read. The message never quotes a password.</exception>
    public static Database At(string? location) => location?.Split("://") switch
    {
        ["postgresql" or "postgres", _, ..] => new PostgreSqlDatabase(location),
        [_, _, ..] => throw new FormatException("Give the path of a SQLite file, or a postgresql:// URL."),
        _ => new SqliteDatabase(location),
    };

    /// <summary>Applies the migrations that the database lacks, once.</summary>
    public async Task Open(CancellationToken cancellation)
    {
        if (isMigrated)
        {
            return;
        }

        await opening.WaitAsync(cancellation);
        try
        {
            isMigrated = isMigrated || await Reached(async () =>
            {
                await Prepare(cancellation);
                return await InTransaction(sql => Migrations.Apply(sql, MigrationLock), cancellation);
            });
        }
        finally
        {
            opening.Release();
        }
    }

    /// <summary>Reads what has been committed. It waits for no writer.</summary>
    public async Task<List<T>> Query<T>(
        FormattableString statement, Func<DbDataReader, T> read, CancellationToken cancellation)
    {
        await Open(cancellation);
        return await Reached(async () =>
        {
            await using var connection = await Connect(cancellation);
            return await new Sql(connection, null, cancellation).Query(statement, read);
        });
    }

    /// <summary>Does all of the work or none of it, and returns once it is safe from a crash.</summary>
    public async Task<T> Write<T>(Func<Sql, Task<T>> work, CancellationToken cancellation)
    {
        await Open(cancellation);
        return await Reached(() => InTransaction(work, cancellation));
    }

    public virtual void Dispose() => opening.Dispose();

    protected abstract Task<DbConnection> Connect(CancellationToken cancellation);

    /// <summary>What must be done before the first transaction.</summary>
    protected virtual Task Prepare(CancellationToken cancellation) => Task.CompletedTask;

    protected virtual async Task<T> InTransaction<T>(Func<Sql, Task<T>> work, CancellationToken cancellation)
    {
        await using var connection = await Connect(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var result = await work(new Sql(connection, transaction, cancellation));
        await transaction.CommitAsync(cancellation);
        return result;
    }

    private static async Task<T> Reached<T>(Func<Task<T>> use)
    {
        try
        {
            return await use();
        }
        catch (Exception fault) when (fault is DbException or IOException or UnauthorizedAccessException
            or TimeoutException or System.Net.Sockets.SocketException)
        {
            throw new RpcException(new(StatusCode.Unavailable, $"The database is not available. {fault.Message}"));
        }
    }
}
