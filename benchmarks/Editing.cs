using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Grpc.Net.Client;

namespace Mizan.Benchmarks;

/// <summary>
/// From an edit in the web app to its new total, saved on SQLite, beside one compilation on that server.
/// </summary>
internal static class Editing
{
    public static async Task<Line[]> RunAsync()
    {
        using var server = new Load("mizan.dll", "serve");
        using var channel = GrpcChannel.ForAddress(server.Address, new() { MaxReceiveMessageSize = null });
        using var page =
            new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(server.HttpAddress) };
        var (workspace, inventories) = (new WorkspaceService.WorkspaceServiceClient(channel),
            new InventoryService.InventoryServiceClient(channel));
        var inventory = new Generated().National();
        var saved = await workspace.CreateInventoryAsync(new() { Inventory = inventory });
        var (row, revision) = (saved.RowIds.Single(ids => ids.Table == "livestock").Ids[^1], saved.Revision);

        async Task EditAsync()
        {
            var edit =
                new { table = "livestock", row, column = "head", text = $"{inventory.Livestock[^1].Head += 1000}" };
            using var reply = await page.PostAsJsonAsync(
                $"/web/inventories/{saved.Id}/edits?table=livestock&since={revision}", new { edits = new[] { edit } });
            revision = (int)(await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["revision"]!;
        }

        Task<CompileResponse> CompileAsync(View view) =>
            inventories.CompileAsync(new() { Inventory = inventory, View = view }).ResponseAsync;

        var seconds = await Measure.InTurnAsync(
            warmUps: 12,
            rounds: 15,
            () => Measure.SecondsAsync(EditAsync),
            () => Measure.SecondsAsync(() => CompileAsync(View.Unspecified)),
            () => Measure.SecondsAsync(() => CompileAsync(View.Basic)));
        Measure.Agree(
            "the total after the edits",
            (await workspace.GetInventoryAsync(new() { Id = saved.Id })).Summary.Totals[^1].WithLand.Co2ET,
            (await CompileAsync(View.Basic)).Result.Totals[^1].WithLand.Co2ET);
        return
        [
            new("An edit to \"national\", saved, to its new total", Measure.Time(seconds[0]), "one `Compile`",
                Measure.Time(seconds[1]), seconds[0] / seconds[1], "≤ 1.5× the time"),
            new("The same", Measure.Time(seconds[0]), "one `Compile`, basic view", Measure.Time(seconds[2]),
                seconds[0] / seconds[2]),
        ];
    }
}
