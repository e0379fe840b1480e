using Mizan.Store;
using Npgsql;

namespace Mizan.Tests.Platform;

/// <summary>Debian's PostgreSQL on a free port of loopback. It starts when a test first asks for a database.</summary>
public sealed class PostgreSql : IAsyncLifetime, IDisposable
{
    /// <summary>What a test that uses it needs.</summary>
    public const string Installed = "/usr/lib/postgresql";

    private readonly TempFolder folder = new();
    private readonly string address = Tool.FreeAddress();
    private readonly Lazy<Task> created;

    public PostgreSql() => created = new(Create);

    /// <summary>The folder of psql, pg_dump and the server.</summary>
    public static string Programs => Path.Combine(Directory.GetDirectories(Installed).Max()!, "bin");

    /// <summary>The URL of an empty database.</summary>
    public async Task<string> NewDatabase()
    {
        await created.Value;
        var name = $"test_{Guid.NewGuid():n}";
        var server = PostgreSqlDatabase.Address($"postgresql://mizan@{address}/postgres");
        server.Pooling = false;
        await using var source = NpgsqlDataSource.Create(server);
        await source.CreateCommand($"CREATE DATABASE {name}").ExecuteNonQueryAsync();
        return $"postgresql://mizan@{address}/{name}";
    }

    public Task Start() => Run(
        "pg_ctl", "start", "--wait", "--log", folder["log"], "--options",
        $"-p {address.Split(':')[1]} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''");

    /// <summary>Ends every process of the server at once, so that its next start is a recovery from a crash.</summary>
    public Task Crash() => Run("pg_ctl", "stop", "--wait", "--mode", "immediate");

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => File.Exists(folder["data/postmaster.pid"]) ? Crash() : Task.CompletedTask;

    public void Dispose() => folder.Dispose();

    private async Task Create()
    {
        if (Environment.IsPrivilegedProcess)
        {
            await Support.Programs.Succeed("chown", ["nobody", folder.Path]);
        }

        await Run("initdb", "--username=mizan", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
        await Start();
    }

    // PostgreSQL refuses to run as root.
    private Task<string> Run(string program, params string[] arguments)
    {
        string[] command =
        [
            .. Environment.IsPrivilegedProcess
                ? ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"] : Array.Empty<string>(),
            "env", $"--chdir={folder.Path}", $"PGDATA={folder["data"]}", Path.Combine(Programs, program), .. arguments,
        ];
        return Support.Programs.Succeed(command[0], command[1..]);
    }
}
