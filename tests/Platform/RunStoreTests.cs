using Grpc.Core;
using Microsoft.Data.Sqlite;
using Mizan.Tests.Platform.StandIns;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Platform;

public sealed class SqliteRunTests(Issuer issuer) : RunTests(issuer), IDisposable
{
    private readonly TempFolder folder = new();

    protected override Variables Store => new() { ["MIZAN_RUNS"] = Database };

    private string Database => folder["runs.db"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_run_stored_in_format_1_still_opens()
    {
        File.Copy(Repository.PathOf("tests/cases/runs/format-1.db"), Database);
        await using var server = await LocalServer.Start(Store);

        var listed = Assert.Single((await server.Runs.ListRunsAsync(new())).Runs);
        var run = (await server.Runs.GetRunAsync(new() { Id = listed.Id })).Run;

        Assert.Equal(("format-1", "1.0.0"), (run.RequestId, run.Version));
        Assert.Equal(Samples.Small(), run.Inventory);
        Samples.AssertSheep(run.Result);
    }

    [Theory]
    [InlineData("substr(run, 1, length(run) - 1)", StatusCode.DataLoss)]
    [InlineData("x'00'", StatusCode.DataLoss)]
    [InlineData("unhex('4D5A5202' || hex(substr(run, 5)))", StatusCode.FailedPrecondition)]
    public async Task A_damaged_run_or_one_of_a_later_format_is_refused_and_can_be_deleted(string changed, StatusCode expected)
    {
        var run = await Create("1");
        using (var connection = new SqliteConnection($"Data Source={Database};Pooling=false"))
        {
            connection.Open();
            using var change = new SqliteCommand($"UPDATE runs SET run = {changed}", connection);
            change.ExecuteNonQuery();
        }

        await Refused(expected, Runs.GetRunAsync(new() { Id = run.Id }, A));
        await Runs.DeleteRunAsync(new() { Id = run.Id }, A);
    }

    [Fact]
    public async Task A_file_that_is_no_database_is_reported_and_left_as_it_is()
    {
        await File.WriteAllTextAsync(Database, Samples.SmallJson);

        await Refused(StatusCode.Unavailable, Runs.CreateRunAsync(new() { Inventory = Samples.Small() }, A));

        Assert.Equal(Samples.SmallJson, await File.ReadAllTextAsync(Database));
    }
}

public sealed class DaprRunTests(Issuer issuer) : RunTests(issuer), IDisposable
{
    private readonly DaprSidecar sidecar = new();

    protected override Variables Store =>
        sidecar.Variables.With(new() { ["MIZAN_STATE_STORE"] = DaprSidecar.Store, ["MIZAN_PUBSUB"] = DaprSidecar.PubSub });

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
    public async Task Whichever_step_fails_the_call_is_UNAVAILABLE_and_repeating_it_finishes_the_work(string method, string text)
    {
        sidecar.Before = (http, body) =>
            http.Request.Path.Value!.EndsWith(method, StringComparison.Ordinal) && System.Text.Encoding.Latin1.GetString(body).Contains(text)
                ? throw new RpcException(new(StatusCode.Internal, "the component is down"))
                : Task.CompletedTask;
        await Refused(StatusCode.Unavailable, Runs.CreateRunAsync(new() { RequestId = "1", Inventory = Samples.Small() }, A));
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
