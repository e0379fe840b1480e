using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Mizan.Tests.Platform;

/// <summary>What the manual tells operators to run, and what it gives them to watch with.</summary>
[Trait("Speed", "Slow")]
[Collection(SharedProcesses.Collection)]
public sealed class OperationTests(SharedServer shared, PostgreSql postgres)
    : IClassFixture<SharedServer>, IClassFixture<PostgreSql>, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [NeedsTheory("bash", "sqlite3", PostgreSql.Installed)]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    public async Task A_backup_of_a_running_server_restores_what_it_held_then(string kind)
    {
        var (live, restored) = kind == "SQLite"
            ? (folder["live.db"], folder["restored.db"]) : (await postgres.NewDatabase(), await postgres.NewDatabase());
        var variables = new Variables { ["DATABASE"] = live, ["BACKUP"] = folder["backup"], ["RESTORED"] = restored };
        var commands = Manual.Blocks("backup.md", kind);
        await using var server = await LocalServer.Start(new() { ["MIZAN_DATABASE"] = live });
        var kept = (await server.Runs.CreateRunAsync(new() { Inventory = Samples.Small("المغرب") })).Run;

        await Manual.Run(commands[0], variables);
        await server.Runs.DeleteRunAsync(new() { Id = kept.Id });
        await server.Runs.CreateRunAsync(new() { Inventory = Samples.Small() });
        await Manual.Run(commands[1], variables);

        await using var next = await LocalServer.Start(new() { ["MIZAN_DATABASE"] = restored });
        Assert.Equal(kept.Id, Assert.Single((await next.Runs.ListRunsAsync(new())).Runs).Id);
        Assert.Equal(kept, (await next.Runs.GetRunAsync(new() { Id = kept.Id })).Run);
        Assert.True(OperatingSystem.IsWindows()
            || File.GetUnixFileMode(folder["backup"]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [NeedsFact("bash", "grpcurl")]
    public async Task The_grpcurl_lines_work_side_by_side_on_a_server_with_one_slot()
    {
        await using var server = await LocalServer.Start(new() { ["MIZAN_MAX_CALLS"] = "1" });
        var lines = Manual.Blocks("api.md", "With grpcurl").Single()
            .Replace("127.0.0.1:8081", server.GrpcAddress.Authority);

        var outputs = await Task.WhenAll(Manual.Run(lines, []), Manual.Run(lines, []));

        // A million sheep at the 5 kg of Table 10.10.
        Assert.All(outputs, output => Assert.Matches(
            @"(?s)mizan.v1.InventoryService\n.*message LivestockRow.*""emissions_t"": 5000,.*SERVING", output));
    }

    [NeedsFact("bash", "k6")]
    public async Task K6_runs_each_profile_and_fails_on_any_status_but_OK()
    {
        var k6 = Manual.Tools.With(
            new() { ["LOAD_TOOL"] = "k6", ["SHORTEN"] = "50", ["TARGET"] = shared.Server.GrpcAddress.Authority });
        await using var lone = await LocalServer.Start(
            new()
            {
                ["MIZAN_LIVESTOCK"] = $"{shared.Server.HttpAddress}",
                ["MIZAN_CROPLAND"] = $"{shared.Server.HttpAddress}",
            },
            Aggregator.AggregatorServer.Command);

        var smoke = await Manual.Run("deploy/load/run smoke", k6);
        var timed = await Manual.Run("deploy/load/run steady soils; deploy/load/run step-up cropland", k6);
        var failing = await Programs.Run("bash", ["deploy/load/run", "smoke", "aggregator"],
            k6.With(new() { ["TARGET"] = lone.GrpcAddress.Authority }));

        Assert.Equal(4, Regex.Count(smoke, @"smoke: \d+ calls/s, p50 [\d.]+ ms, p99 [\d.]+ ms; 20 OK, 0 failed"));
        Assert.Equal(2, Regex.Count(timed, @"; [1-9]\d* OK, 0 failed"));
        Assert.Equal(1, failing.Exit);
        Assert.Contains("0 OK, 20 failed", failing.Output);
    }

    [NeedsFact("promtool")]
    public async Task Alerts_fire_as_their_cases_say_and_with_the_dashboard_they_ask_only_for_metrics_that_a_server_has()
    {
        var alerts = await File.ReadAllTextAsync(Repository.PathOf("deploy/monitoring/alerts.yaml"));
        var panels = JsonNode.Parse(
            await File.ReadAllTextAsync(Repository.PathOf("deploy/monitoring/dashboard.json")))!["panels"]!.AsArray();
        var queries = panels.Select(panel => $"{panel!["targets"]![0]!["expr"]}").ToList();
        await File.WriteAllTextAsync(
            folder["panels.yaml"],
            $"groups: [{{name: panels, rules: [{string.Join(", ", queries.Select((query, n) => $"{{record: 'panel{n}', expr: '{query}'}}"))}]}}]");
        await shared.Server.Inventories.AnalyzeUncertaintyAsync(new() { Inventory = Samples.Small(), Draws = 10 });

        await Programs.Succeed("promtool", ["check", "rules", "deploy/monitoring/alerts.yaml", folder["panels.yaml"]]);
        await Programs.Succeed("promtool", ["test", "rules", "deploy/monitoring/alerts.test.yaml"]);

        var asked = Regex.Matches(alerts + string.Join(' ', queries), @"\b(mizan|dotnet)_\w+")
            .Select(name => name.Value).ToHashSet();
        var served = Regex.Matches(await shared.Server.Http.GetStringAsync("/metrics"), @"(?m)^\w+")
            .Select(name => name.Value);
        Assert.InRange(asked.Count, 8, 20);
        Assert.Empty(asked.Except(served));
    }
}
