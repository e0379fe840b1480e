using Grpc.Core;
using Grpc.Health.V1;
using Microsoft.Data.Sqlite;
using Mizan.Hosting;
using Mizan.Store;
using Npgsql;

namespace Mizan.Tests.Platform;

[Trait("Speed", "Slow")]
public sealed class DatabaseTests(PostgreSql postgres) : IClassFixture<PostgreSql>, IDisposable
{
    private static readonly CreateRunRequest Request = new() { Inventory = Samples.Small() };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [NeedsTheory(PostgreSql.Installed)]
    [InlineData("sqlite")]
    [InlineData("postgresql")]
    public async Task Replicas_that_race_to_migrate_apply_each_migration_once(string kind)
    {
        var location = await Empty(kind);
        var replicas = Enumerable.Range(0, 6).Select(_ => Database.At(location)).ToList();

        await Task.WhenAll(replicas.Select(replica => Task.Run(() => replica.Open(default))));

        var applied = await replicas[0].Query($"SELECT name FROM migrations ORDER BY number",
            row => row.GetString(0), default);
        Assert.Equal(
            Directory.GetFiles(Repository.PathOf("libs/store/Migrations")).Select(Path.GetFileName).Order(), applied);
        replicas.ForEach(replica => replica.Dispose());
    }

    [NeedsTheory(PostgreSql.Installed)]
    [InlineData("sqlite")]
    [InlineData("postgresql")]
    public async Task A_write_that_fails_leaves_nothing_and_a_value_is_never_read_as_SQL(string kind)
    {
        const string Odd = "غنم'); --{0}";
        using var database = Database.At(await Empty(kind));
        Task<int> Insert(Sql sql, long number) => sql.Execute($"INSERT INTO migrations VALUES ({number}, {Odd})");

        await database.Write(sql => Insert(sql, 1000), default);
        await Assert.ThrowsAsync<RpcException>(
            () => database.Write(async sql => await Insert(sql, 1001) + await Insert(sql, 1000), default));

        Assert.Equal([1000],
            await database.Query($"SELECT number FROM migrations WHERE name = {Odd}", row => row.GetInt64(0), default));
    }

    [Fact]
    public async Task A_new_file_is_its_owners_alone_and_a_read_held_on_it_stops_no_write()
    {
        await using var server = await LocalServer.Start(new() { ["MIZAN_DATABASE"] = folder["new.db"] });
        await server.Runs.CreateRunAsync(Request);
        using var reader = new SqliteConnection($"Data Source={folder["new.db"]};Pooling=false");
        reader.Open();
        using var held = new SqliteCommand("BEGIN; SELECT count(*) FROM runs", reader);
        Assert.Equal(1L, held.ExecuteScalar());

        await server.Runs.CreateRunAsync(Request);

        Assert.Equal(2, (await server.Runs.ListRunsAsync(new())).Runs.Count);
        Assert.All(Directory.GetFiles(folder.Path), file =>
            Assert.True(OperatingSystem.IsWindows()
                || File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite)));
    }

    [Theory]
    [InlineData("text.db")]
    [InlineData("text.db/below.db")]
    [InlineData(".")]
    public async Task A_file_that_cannot_be_opened_stops_the_start_and_is_left_as_it_is(string name)
    {
        await File.WriteAllTextAsync(folder["text.db"], Samples.SmallJson);

        var fault = await Assert.ThrowsAsync<SettingException>(
            () => LocalServer.Start(new() { ["MIZAN_RUNS"] = folder[name] }));

        Assert.Contains(folder.Path, fault.Message);
        Assert.Equal(Samples.SmallJson, await File.ReadAllTextAsync(folder["text.db"]));
    }

    [NeedsFact(PostgreSql.Installed)]
    public async Task A_server_is_alive_but_not_ready_until_PostgreSQL_answers_and_a_later_outage_stops_only_runs()
    {
        var url = await postgres.NewDatabase();
        await postgres.Crash();
        await using var server = await LocalServer.Start(new() { ["MIZAN_DATABASE"] = url });

        var readiness = await new Health.HealthClient(server.Channel).CheckAsync(new() { Service = "readiness" });
        var overHttp = await server.Http.GetAsync("/healthz");
        await server.AssertHealthy("liveness");
        await postgres.Start();
        Assert.Equal((HealthCheckResponse.Types.ServingStatus.NotServing, 503),
            (readiness.Status, (int)overHttp.StatusCode));
        await server.AssertHealthy("readiness");

        await postgres.Crash();
        var refused = await Record.ExceptionAsync(() => server.Runs.CreateRunAsync(Request).ResponseAsync);
        await server.AssertHealthy("readiness");
        await postgres.Start();
        Assert.Equal(StatusCode.Unavailable, Assert.IsType<RpcException>(refused).StatusCode);
        Samples.AssertSheep((await server.Runs.CreateRunAsync(Request)).Run.Result);
    }

    [Fact]
    public void A_URL_is_read_as_psql_reads_it()
    {
        var address =
            PostgreSqlDatabase.Address("postgres://m%40x:p%3A%2F;w@db.invalid:6432/in%20v?sslmode=verify-full");

        Assert.Equal(
            ("m@x", "p:/;w", "db.invalid", 6432, "in v", SslMode.VerifyFull),
            (address.Username, address.Password, address.Host, address.Port, address.Database, address.SslMode));
    }

    [Theory]
    [InlineData("mysql://me:secret@db.invalid/mizan", "postgresql:// URL")]
    [InlineData("postgresql://me:secret#@db.invalid/mizan", "percent-encode")]
    [InlineData("postgresql://me:secret@db.invalid/mizan?ssl=on", "sslmode")]
    [InlineData("postgresql://me:secret@db.invalid/mizan?sslmode=on", "value of sslmode")]
    public void A_wrong_URL_is_refused_without_its_password(string url, string mend)
    {
        var fault = Assert.Throws<SettingException>(
            () => Cli.ServeCommand.Server.Create(new Variables { ["MIZAN_DATABASE"] = url }));

        Assert.Contains(mend, fault.Message);
        Assert.DoesNotContain("secret", fault.Message);
    }

    private async Task<string> Empty(string kind) =>
        kind == "sqlite" ? folder["runs.db"] : await postgres.NewDatabase();
}
