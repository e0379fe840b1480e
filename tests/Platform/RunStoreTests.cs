using Grpc.Core;
using Mizan.Aggregator.Runs;
using Mizan.Store;
using Mizan.Tests.Platform.StandIns;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Platform;

/// <summary>What both databases must do.</summary>
public abstract class SqlRunTests(Issuer issuer) : RunTests(issuer)
{
    protected override Variables Store => new() { ["MIZAN_DATABASE"] = Location };

    protected abstract string Location { get; }

    [StoreTheory]
    [InlineData("cut short", StatusCode.DataLoss)]
    [InlineData("one byte", StatusCode.DataLoss)]
    [InlineData("format 2", StatusCode.FailedPrecondition)]
    public async Task A_damaged_run_or_one_of_a_later_format_is_refused_and_can_be_deleted(string damage,
        StatusCode expected)
    {
        var run = await Create("1");
        var whole = RunFormat.Write(run);
        byte[] changed =
            damage switch { "cut short" => whole[..^1], "one byte" => [0], _ => [.. "MZR"u8, 2, .. whole[4..]] };

        await Change($"UPDATE runs SET run = {changed}");

        await Refused(expected, Runs.GetRunAsync(new() { Id = run.Id }, A));
        await Runs.DeleteRunAsync(new() { Id = run.Id }, A);
    }

    [StoreTheory]
    [InlineData("FFFFFF")]
    [InlineData("")]
    public async Task A_damaged_summary_hides_no_run_from_any_page(string damage)
    {
        StoredRun[] runs = [await Create("1"), await Create("2"), await Create("3")];

        await Change($"UPDATE runs SET summary = {Convert.FromHexString(damage)} WHERE id = {runs[1].Id}");

        var first = await Runs.ListRunsAsync(new() { PageSize = 2 }, A);
        var second = await Runs.ListRunsAsync(new() { PageToken = first.NextPageToken }, A);
        Assert.Equal(
            [(runs[2].Id, "Example"), (runs[1].Id, ""), (runs[0].Id, "Example")],
            first.Runs.Concat(second.Runs).Select(run => (run.Id, run.Name)));
        Assert.Equal(runs[1], (await Runs.GetRunAsync(new() { Id = runs[1].Id }, A)).Run);
    }

    private async Task Change(FormattableString statement)
    {
        using var database = Database.At(Location);
        Assert.Equal(1, await database.Write(sql => sql.Execute(statement), default));
    }
}

public sealed class SqliteRunTests(Issuer issuer) : SqlRunTests(issuer), IDisposable
{
    private readonly TempFolder folder = new();

    protected override string Location => folder["runs.db"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_run_stored_in_format_1_still_opens_under_the_older_name_of_the_setting()
    {
        File.Copy(Repository.PathOf("tests/cases/runs/format-1.db"), folder["released.db"]);
        await using var server = await LocalServer.Start(new() { ["MIZAN_RUNS"] = folder["released.db"] });

        var listed = Assert.Single((await server.Runs.ListRunsAsync(new())).Runs);
        var run = (await server.Runs.GetRunAsync(new() { Id = listed.Id })).Run;

        Assert.Equal(("format-1", "format-1", "1.0.0"), (listed.RequestId, run.RequestId, run.Version));
        Assert.Equal(Samples.Small(), run.Inventory);
        Samples.AssertSheep(run.Result);
    }
}

[Trait("Speed", "Slow")]
public sealed class PostgreSqlRunTests(Issuer issuer, PostgreSql postgres) : SqlRunTests(issuer),
IClassFixture<PostgreSql>
{
    private string url = "";

    protected override string Location => url;

    public override async Task InitializeAsync()
    {
        url = await postgres.NewDatabase();
        await base.InitializeAsync();
    }
}

public sealed class DaprRunTests(Issuer issuer) : RunTests(issuer), IDisposable
{
    private readonly DaprSidecar sidecar = new();

    protected override Variables Store =>
        sidecar.Variables.With(
            new() { ["MIZAN_STATE_STORE"] = DaprSidecar.Store, ["MIZAN_PUBSUB"] = DaprSidecar.PubSub });

    public void Dispose() => sidecar.Dispose();

    [Fact]
    public async Task A_stored_run_publishes_an_event_with_nothing_of_its_inventory()
    {
        var run = await Create("1");

        var published = Assert.Single(sidecar.Events);
        Assert.Equal(("mizan-runs", run.Id), (published.Topic, published.Metadata["cloudevent.id"]));
        Assert.Equal(
            new RunCreated { Id = run.Id, Tenant = "a||1", CreateTime = run.CreateTime },
            RunCreated.Parser.ParseJson(published.Data.ToStringUtf8()));
    }

    [Theory]
    [InlineData("GetState", "")]
    [InlineData("SaveState", "MZR")]
    [InlineData("SaveState", "-index")]
    [InlineData("PublishEvent", "")]
    public async Task Whichever_step_fails_the_call_is_UNAVAILABLE_and_repeating_it_finishes_the_work(string method,
        string text)
    {
        sidecar.Before = (http, body) =>
            http.Request.Path.Value!.EndsWith(method, StringComparison.Ordinal)
                && System.Text.Encoding.Latin1.GetString(body).Contains(text)
                ? throw new RpcException(new(StatusCode.Internal, "the component is down"))
                : Task.CompletedTask;
        await Refused(StatusCode.Unavailable,
            Runs.CreateRunAsync(new() { RequestId = "1", Inventory = Samples.Small() }, A));
        sidecar.Before = (_, _) => Task.CompletedTask;

        var run = await Create("1");

        Assert.Equal([run.Id], await Ids());
        Assert.Single(sidecar.Events);
    }

    [Fact]
    public async Task A_run_of_more_than_4_MB_is_stored()
    {
        var inventory = Samples.Small();
        var noise = new byte[5 << 20];
        new Random(1).NextBytes(noise);
        inventory.Settings.Note = Convert.ToBase64String(noise);

        var run = (await Runs.CreateRunAsync(new() { Inventory = inventory }, A)).Run;

        Assert.True(run.Equals((await Runs.GetRunAsync(new() { Id = run.Id }, A)).Run));
    }
}
