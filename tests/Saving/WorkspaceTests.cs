using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;
using Mizan.Tests.Platform;
using Mizan.Tests.Platform.StandIns;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Saving;

/// <summary>What WorkspaceService must do on both databases.</summary>
public abstract class WorkspaceTests(Issuer issuer) : IClassFixture<Issuer>, IAsyncLifetime
{
    // With no manure or nitrogen, 5 kg CH4 a head (Table 10.10) at 28 (AR5) is 0.14 t CO2-eq a head: 210 t in all.
    public const string Flocks = """
        # settings
        name,Atlas
        country,MAR
        # livestock
        year,animal,name,head,manure_ch4_ef,n_excretion_per_head
        2020,sheep,north,1000,0,0
        2020,sheep,south,500,0,0
        """;

    private Variables variables = null!;
    private LocalServer server = null!;
    private SavedInventory first = null!;

    private WorkspaceService.WorkspaceServiceClient Client => new(server.Channel);

    private Metadata A => field ??= issuer.As("a");

    public static TableEdit Head(SavedInventory saved, int row, string text, string? expected = null)
    {
        var id = saved.RowIds.Single(ids => ids.Table == "livestock").Ids[row];
        var edit = new TableEdit { Table = "livestock", Row = id, Column = "head", Text = text };
        return expected is null ? edit : new(edit) { Expected = expected };
    }

    public async Task InitializeAsync()
    {
        variables = issuer.Variables.With(new() { ["MIZAN_DATABASE"] = await NewDatabase() });
        server = await LocalServer.Start(variables);
        first = await Client.CreateInventoryAsync(new() { Inventory = Run.Inventory(Flocks) }, A);
    }

    public async Task DisposeAsync() => await server.DisposeAsync();

    [StoreFact]
    public async Task Over_HTTP_the_resource_is_bare_and_a_replacement_needs_the_latest_etag()
    {
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", issuer.Token("a"));
        var (route, changed) = ($"/v1/inventories/{first.Id}", Run.Inventory(Flocks.Replace("1000", "2000")));
        Task<HttpResponseMessage> Put(string query) =>
            server.Http.PutAsync(route + query,
                new StringContent(JsonFormatter.Default.Format(changed), null, "application/json"));

        Assert.Equal(HttpStatusCode.BadRequest, (await Put("")).StatusCode);
        var second =
            SavedInventory.Parser.ParseJson(await (await Put($"?etag={first.Etag}")).Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.Conflict, (await Put($"?etag={first.Etag}")).StatusCode);

        Assert.Equal((2, changed, first.RowIds), (second.Revision, second.Inventory, second.RowIds));
        Near.Equal(350, Total(second));
        Assert.Equal(first, SavedInventory.Parser.ParseJson(await server.Http.GetStringAsync(route + "?revision=1")));
        var history = (await server.Http.GetFromJsonAsync<JsonNode>(route + "/revisions"))!["revisions"]!;
        Assert.Equal("1000 2000", $"{history[0]!["changes"]![0]!["before"]} {history[0]!["changes"]![0]!["after"]}");
        (await server.Post(route + ":restore", """{"revision": 1}""")).EnsureSuccessStatusCode();
        Assert.Equal(first.Inventory, (await Get()).Inventory);
        (await server.Http.DeleteAsync(route)).EnsureSuccessStatusCode();
        Assert.Equal(HttpStatusCode.NotFound, (await server.Http.GetAsync(route)).StatusCode);
    }

    [StoreFact]
    public async Task Edits_to_different_cells_all_stand_and_of_those_to_one_cell_only_the_first()
    {
        await Task.WhenAll(Enumerable.Range(0, 8).Select(index => Edit(
            new TableEdit
            {
                Table = "nitrogen",
                Row = $"row{index}",
                Insert = true,
                Column = "n_t",
                Text = $"{index}",
            })));
        var rivals = Enumerable.Range(1, 8).Select(index => Edit(Head(first, 0, $"{index}", "1000"))).ToList();
        var faults = await Task.WhenAll(rivals.Select(rival => Record.ExceptionAsync(() => rival)));

        var saved = await Get();
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], saved.Inventory.Nitrogen.Select(row => row.NT).Order());
        Assert.Equal(7, faults.Count(fault => fault is RpcException { StatusCode: StatusCode.Aborted }));
        Assert.Equal((10, 1.0 + Array.IndexOf(faults, null)), (saved.Revision, saved.Inventory.Livestock[0].Head));
    }

    [StoreFact]
    public async Task A_call_that_is_repeated_changes_nothing_more_and_one_that_conflicts_nothing_at_all()
    {
        await Edit(Head(first, 0, "٢ ٠٠٠", "1000"));
        await Edit(Head(first, 0, "٢ ٠٠٠", "1000"));
        await Assert.ThrowsAsync<RpcException>(() => Edit(Head(first, 1, "7", "500"), Head(first, 0, "9", "1000")));

        var saved = await Get();
        Assert.Equal((2, 2000, 500),
            (saved.Revision, saved.Inventory.Livestock[0].Head, saved.Inventory.Livestock[1].Head));
    }

    [StoreFact]
    public async Task Text_that_is_no_number_is_kept_as_an_error_and_never_read_as_an_empty_cell()
    {
        var saved = await Edit(new TableEdit(Head(first, 1, "1,234")) { Column = "enteric_ef" });

        var unread = Assert.Single(saved.UnreadCells);
        Assert.Equal(("1,234", Places.Of("livestock", 1, "enteric_ef")), (unread.Text, unread.Problem.Place));
        Assert.Equal((1, 0), (saved.Summary.ErrorCount, saved.Summary.Totals.Count));
        await Refused(StatusCode.FailedPrecondition, Client.FreezeInventoryAsync(new() { Id = first.Id }, A));
    }

    [StoreFact]
    public async Task Every_revision_opens_on_another_replica_and_a_frozen_one_has_its_result_for_good()
    {
        var frozen = await Client.FreezeInventoryAsync(new() { Id = first.Id, Label = "BTR" }, A);
        for (var revision = 3; revision <= 103; revision++)
        {
            await Edit(Head(first, 0, $"{revision}"));
        }

        await using var other = await LocalServer.Start(variables);
        var replica = new WorkspaceService.WorkspaceServiceClient(other.Channel);
        foreach (var revision in (int[])[3, 100, 101, 103])
        {
            var saved = await replica.GetInventoryAsync(new() { Id = first.Id, Revision = revision }, A);
            Assert.Equal([revision, 500], saved.Inventory.Livestock.Select(row => row.Head));
        }

        Assert.Equal(frozen, await replica.GetInventoryAsync(new() { Id = first.Id, Revision = 2 }, A));
        Near.Equal(210, frozen.Result.Totals[0].WithLand.Co2ET);
        await Refused(StatusCode.FailedPrecondition, replica.DeleteInventoryAsync(new() { Id = first.Id }, A));
        var page = await replica.ListRevisionsAsync(new() { Id = first.Id, PageSize = 100 }, A);
        var rest = await replica.ListRevisionsAsync(new() { Id = first.Id, PageToken = page.NextPageToken }, A);
        Assert.Equal(Enumerable.Range(1, 103).Reverse(),
            page.Revisions.Concat(rest.Revisions).Select(one => one.Revision));
    }

    [StoreFact]
    public async Task Another_tenant_sees_nothing_and_a_reader_changes_nothing()
    {
        var reader = Issuer.Bearer(issuer.Token("a", token => token.Claims["roles"] = "reader"));
        foreach (var (caller,
            refusal) in new[] { (issuer.As("b"), StatusCode.NotFound), (reader, StatusCode.PermissionDenied) })
        {
            await Refused(refusal,
                Client.EditInventoryAsync(new() { Id = first.Id, Edits = { Head(first, 0, "1") } }, caller));
            await Refused(refusal, Client.ReplaceInventoryAsync(new() { Id = first.Id, Etag = first.Etag }, caller));
            await Refused(refusal, Client.RestoreInventoryAsync(new() { Id = first.Id, Revision = 1 }, caller));
            await Refused(refusal, Client.FreezeInventoryAsync(new() { Id = first.Id }, caller));
            await Refused(refusal, Client.DeleteInventoryAsync(new() { Id = first.Id }, caller));
        }

        await Refused(StatusCode.NotFound, Client.GetInventoryAsync(new() { Id = first.Id }, issuer.As("b")));
        await Refused(StatusCode.NotFound, Client.ListRevisionsAsync(new() { Id = first.Id }, issuer.As("b")));
        Assert.Empty((await Client.ListInventoriesAsync(new(), issuer.As("b"))).Inventories);
        Assert.Equal(first.Etag, Assert.Single((await Client.ListInventoriesAsync(new(), reader)).Inventories).Etag);
    }

    [StoreFact]
    public async Task An_acknowledged_edit_survives_a_hard_kill()
    {
        var acknowledged = 0;
        using (var doomed = await ServerProcess.Start([ServerProcess.Cli, "serve"], variables))
        {
            var (client, enough) = (new WorkspaceService.WorkspaceServiceClient(doomed.Channel),
                new TaskCompletionSource());
            var editing = Task.Run(async () =>
            {
                for (var head = 1; ; acknowledged = head++)
                {
                    _ = head > 5 && enough.TrySetResult();
                    await client.EditInventoryAsync(new() { Id = first.Id, Edits = { Head(first, 0, $"{head}") } }, A);
                }
            });
            await Task.WhenAny(enough.Task, editing);
            doomed.Kill();
            await Assert.ThrowsAsync<RpcException>(() => editing);
        }

        await CrashDatabase();
        await using var next = await LocalServer.Start(variables);
        var saved = await new WorkspaceService.WorkspaceServiceClient(next.Channel)
            .GetInventoryAsync(new() { Id = first.Id }, A);
        Assert.InRange(saved.Inventory.Livestock[0].Head, Math.Max(acknowledged, 5), acknowledged + 1);
        Near.Equal(0.14 * (saved.Inventory.Livestock[0].Head + 500), Total(saved));
    }

    protected abstract Task<string> NewDatabase();

    protected virtual Task CrashDatabase() => Task.CompletedTask;

    private static double Total(SavedInventory saved) => saved.Summary.Totals[^1].WithLand.Co2ET;

    private Task<SavedInventory> Get() => Client.GetInventoryAsync(new() { Id = first.Id }, A).ResponseAsync;

    private Task<SavedInventory> Edit(params TableEdit[] edits) =>
        Client.EditInventoryAsync(new() { Id = first.Id, Edits = { edits } }, A).ResponseAsync;
}

[Trait("Speed", "Slow")]
public sealed class SqliteWorkspaceTests(Issuer issuer) : WorkspaceTests(issuer), IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_inventory_stored_in_format_1_opens_with_all_its_revisions()
    {
        File.Copy(Repository.PathOf("tests/cases/workspace/format-1.db"), folder["kept.db"]);
        await using var server = await LocalServer.Start(new() { ["MIZAN_DATABASE"] = folder["kept.db"] });
        var client = new WorkspaceService.WorkspaceServiceClient(server.Channel);
        var id = Assert.Single((await client.ListInventoriesAsync(new())).Inventories).Id;

        var frozen = await client.GetInventoryAsync(new() { Id = id, Revision = 3 });
        var latest = await client.GetInventoryAsync(new() { Id = id });

        Assert.Equal(Run.Inventory(Flocks.Replace("1000", "2000")), frozen.Inventory);
        Near.Equal(350, frozen.Result.Totals[0].WithLand.Co2ET);
        Assert.Equal((4, "many"), (latest.Revision, Assert.Single(latest.UnreadCells).Text));
    }

    protected override Task<string> NewDatabase() => Task.FromResult(folder["mizan.db"]);
}

[Trait("Speed", "Slow")]
public sealed class PostgreSqlWorkspaceTests(Issuer issuer, PostgreSql postgres) : WorkspaceTests(issuer),
IClassFixture<PostgreSql>
{
    protected override Task<string> NewDatabase() => postgres.NewDatabase();

    protected override async Task CrashDatabase()
    {
        await postgres.Crash();
        await postgres.Start();
    }
}
