using System.Net;
using Grpc.Core;
using Mizan.Tests.Platform.StandIns;
using static Mizan.Tests.Platform.Listening;

namespace Mizan.Tests.Platform;

/// <summary>What every store of runs must do.</summary>
public abstract class RunTests(Issuer issuer) : IClassFixture<Issuer>, IAsyncLifetime
{
    protected LocalServer Server { get; private set; } = null!;

    protected Metadata A { get; } = issuer.As("a||1");

    protected RunService.RunServiceClient Runs => Server.Runs;

    protected abstract Variables Store { get; }

    public virtual async Task InitializeAsync() => Server = await LocalServer.Start(issuer.Variables.With(Store));

    public async Task DisposeAsync() => await Server.DisposeAsync();

    [StoreFact]
    public async Task A_run_keeps_its_input_result_version_and_factor_hash_for_the_next_server()
    {
        var created = await Create("", "المغرب");
        await using var next = await LocalServer.Start(issuer.Variables.With(Store));

        var run = (await next.Runs.GetRunAsync(new() { Id = created.Id }, A)).Run;

        Assert.Equal(created, run);
        Assert.Equal(Samples.Small("المغرب"), run.Inventory);
        Samples.AssertSheep(run.Result);
        Assert.Null(run.Result.Derivation);
        Assert.Equal(("المغرب", Product.Version), (run.Name, run.Version));
        Assert.Matches("^[0-9a-f]{64}$", run.FactorHash);
    }

    [StoreFact]
    public async Task Repeating_a_request_id_gives_the_same_run_even_side_by_side()
    {
        var runs = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Create("once")));

        Assert.Single(runs.Append(await Create("once")).Distinct());
        Assert.Single(await Ids());
    }

    [StoreFact]
    public async Task A_request_id_with_another_inventory_is_refused_and_changes_nothing()
    {
        var run = await Create("once");

        await Refused(StatusCode.AlreadyExists,
            Runs.CreateRunAsync(new() { RequestId = "once", Inventory = Samples.Small(sheep: 5) }, A));

        Assert.Equal(run, (await Runs.GetRunAsync(new() { Id = run.Id }, A)).Run);
    }

    [StoreFact]
    public async Task Runs_created_side_by_side_on_two_servers_are_all_listed()
    {
        await using var other = await LocalServer.Start(issuer.Variables.With(Store));

        var created = await Task.WhenAll(Enumerable.Range(0, 16).Select(n =>
            (n % 2 == 0 ? Server : other).Runs.CreateRunAsync(new() { Inventory = Samples.Small() }, A).ResponseAsync));

        Assert.Equal(created.Select(response => response.Run.Id).Order(), (await Ids()).Order());
    }

    [StoreFact]
    public async Task Pages_go_from_new_to_old_and_hold_still_while_runs_come_and_go()
    {
        StoredRun[] runs = [await Create("1"), await Create("2"), await Create("3"), await Create("4")];

        var first = await Runs.ListRunsAsync(new() { PageSize = 2 }, A);
        await Create("5");
        await Runs.DeleteRunAsync(new() { Id = runs[2].Id }, A);
        var second = await Runs.ListRunsAsync(new() { PageSize = 2, PageToken = first.NextPageToken }, A);

        Assert.Equal(["4", "3", "2", "1"], first.Runs.Concat(second.Runs).Select(run => run.RequestId));
        Assert.Empty(second.NextPageToken);
        Assert.All(first.Runs, run => Assert.True(run is { Name: "Example", Inventory: null, Result: null }));
    }

    [StoreFact]
    public async Task A_deleted_run_is_gone_and_the_next_is_stored()
    {
        var run = await Create("1");

        await Runs.DeleteRunAsync(new() { Id = run.Id }, A);

        await Refused(StatusCode.NotFound, Runs.GetRunAsync(new() { Id = run.Id }, A));
        await Refused(StatusCode.NotFound, Runs.DeleteRunAsync(new() { Id = run.Id }, A));
        Assert.Empty(await Ids());
        Assert.Equal([(await Create("2")).Id], await Ids());
    }

    [StoreFact]
    public async Task Tenant_B_cannot_get_list_or_delete_the_run_of_tenant_A()
    {
        var (run, b) = (await Create("same"), issuer.As("b"));

        await Refused(StatusCode.NotFound, Runs.GetRunAsync(new() { Id = run.Id }, b));
        await Refused(StatusCode.NotFound, Runs.DeleteRunAsync(new() { Id = run.Id }, b));
        Assert.Empty((await Runs.ListRunsAsync(new(), b)).Runs);

        var own = await Runs.CreateRunAsync(new() { RequestId = "same", Inventory = Samples.Small(sheep: 7) }, b);
        Samples.AssertSheep(own.Run.Result, 7);
        Assert.Equal(run, (await Runs.GetRunAsync(new() { Id = run.Id }, A)).Run);
        Assert.Equal([run.Id], await Ids());
    }

    [StoreFact]
    public async Task Bad_requests_are_refused_and_store_nothing()
    {
        await Refused(StatusCode.InvalidArgument, Runs.CreateRunAsync(new(), A));
        await Refused(StatusCode.InvalidArgument,
            Runs.CreateRunAsync(new() { Inventory = Samples.Small(sheep: -1) }, A));
        await Refused(StatusCode.InvalidArgument,
            Runs.CreateRunAsync(new() { Inventory = Samples.Small(), RequestId = new('x', 129) }, A));
        await Refused(StatusCode.InvalidArgument, Runs.ListRunsAsync(new() { PageSize = -1 }, A));
        await Refused(StatusCode.InvalidArgument, Runs.ListRunsAsync(new() { PageToken = "next" }, A));
        await Refused(StatusCode.NotFound, Runs.DeleteRunAsync(new() { Id = "index" }, A));

        Assert.Empty(await Ids());
    }

    [StoreFact]
    public async Task Runs_are_created_read_listed_and_deleted_as_JSON()
    {
        Server.Http.DefaultRequestHeaders.Add(A[0].Key, A[0].Value);

        var created = await Server.Post("/v1/runs?requestId=json", Samples.SmallJson);

        var run = CreateRunResponse.Parser.ParseJson(await created.Content.ReadAsStringAsync()).Run;
        Assert.Equal("json", run.RequestId);
        Assert.Equal(run, GetRunResponse.Parser.ParseJson(await Server.Http.GetStringAsync($"/v1/runs/{run.Id}")).Run);
        Assert.Contains(run.Id, await Server.Http.GetStringAsync("/v1/runs?page_size=1"));
        Assert.Equal(HttpStatusCode.OK, (await Server.Http.DeleteAsync($"/v1/runs/{run.Id}")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await Server.Http.GetAsync($"/v1/runs/{run.Id}")).StatusCode);
    }

    protected async Task<StoredRun> Create(string requestId, string name = "Example") =>
        (await Runs.CreateRunAsync(new() { RequestId = requestId, Inventory = Samples.Small(name) }, A)).Run;

    protected async Task<IEnumerable<string>> Ids() => (await Runs.ListRunsAsync(new(), A)).Runs.Select(run => run.Id);
}
