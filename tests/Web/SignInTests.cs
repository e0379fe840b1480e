using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Mizan.Tests.Platform;
using Mizan.Workspace;
using static Microsoft.Playwright.Assertions;

namespace Mizan.Tests.Web;

[Trait("Speed", "Slow")]
public sealed class SignInTests(Provider provider, App app) : IClassFixture<Provider>, IClassFixture<App>,
IAsyncLifetime, IDisposable
{
    private static readonly string[] Reads =
    [
        "GET /inventories/ID", "GET /inventories/ID/tables", "GET /inventories/ID/review",
        "GET /inventories/ID/history",
        "GET /inventories/ID/compare?from=1", "GET /inventories/ID/downloads",
        "GET /web/inventories/ID/table?table=livestock",
        "GET /web/inventories/ID/defaults?table=livestock", "GET /web/inventories/ID/state",
        "GET /web/inventories/ID/years",
        "GET /web/inventories/ID/tables.xlsx", "POST /web/report?inventory=ID",
        "POST /web/explain?inventory=ID&year=2018&depth=1",
    ];

    private static readonly string[] Changes =
    [
        .. ((string[])["preview", "remove-table?table=manure", "answer?text=x", "dismiss", "undo?change=1", "restore",
            "freeze", "delete", "edits"])
            .Select(action => $"POST /web/inventories/ID/{action}"),
    ];

    private readonly TempFolder folder = new();
    private LocalServer server = null!;

    private Variables Settings => provider.Variables.With(new() { ["MIZAN_DATABASE"] = folder["mizan.db"] });

    public async Task InitializeAsync() => server = await LocalServer.Start(Settings);

    public async Task DisposeAsync() => await server.DisposeAsync();

    public void Dispose() => folder.Dispose();

    [NeedsFact(App.Chromium)]
    public async Task A_person_signs_in_edits_under_their_name_and_returns_to_their_page_after_signing_out()
    {
        provider.Next = default;
        var page = await app.OpenAsync(server.HttpAddress.ToString());
        await page.ClickAsync("a[href='/sign-in']");
        await Expect(page.Locator("[role=alert]")).ToContainTextAsync("did not succeed");

        provider.Next = ("Amina", "a", "editor");
        await page.ClickAsync("a[href='/sign-in']");
        await page.ReadyAsync();
        await page.ClickAsync("#start-example button");
        await page.GoToAsync("tables");
        await page.TypeAsync(0, 3, "12");
        await page.GoToAsync("history");
        await Expect(page.Locator(".revisions > li").First).ToContainTextAsync("Amina");

        var history = page.Url;
        await page.ClickAsync(".masthead button");
        await Expect(page.Locator("a[href='/sign-in']")).ToBeVisibleAsync();
        provider.Next = ("Rachid", "a", "reader");
        await page.GotoAsync(history);
        await Expect(page.Locator("#saving")).ToHaveTextAsync("Read only");
        await Expect(page.Locator("#view form[method=post] button")).ToHaveCountAsync(0);
        Assert.Empty(app.Faults);
    }

    [Fact]
    public async Task On_every_route_another_tenant_finds_nothing_and_a_reader_changes_nothing()
    {
        using HttpClient editor = await SignInAsync(server, "a", "editor"),
        reader = await SignInAsync(server, "a", "reader"),
            stranger = await SignInAsync(server, "b", "editor"), guest = await SignInAsync(server, "a", "guest");
        var id = await StartAsync(editor);

        foreach (var route in Reads.Concat(Changes))
        {
            Assert.Equal((route, HttpStatusCode.NotFound), (route, await SendAsync(stranger, route, id)));
            Assert.Equal((route, HttpStatusCode.Forbidden), (route, await SendAsync(guest, route, id)));
            Assert.Equal((route, Changes.Contains(route)),
                (route, await SendAsync(reader, route, id) == HttpStatusCode.Forbidden));
        }

        Assert.DoesNotContain(id, await stranger.GetStringAsync("/web/inventories"), StringComparison.Ordinal);
        Assert.Contains(id, await reader.GetStringAsync("/web/inventories"), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.Unauthorized, (await server.Http.GetAsync("/web/inventories")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await editor.GetAsync($"/v1/inventories/{id}")).StatusCode);
    }

    [Fact]
    public async Task A_form_that_another_site_posts_changes_nothing()
    {
        using var editor = await SignInAsync(server, "a", "editor");
        var id = await StartAsync(editor);

        editor.DefaultRequestHeaders.Add("Sec-Fetch-Site", "same-site");
        foreach (var route in Changes.Append("POST /web/start/example?example=italy").Append("POST /web/sign-out"))
        {
            Assert.Equal((route, HttpStatusCode.Forbidden), (route, await SendAsync(editor, route, id)));
        }

        Assert.Equal(1, (int)(await editor.GetFromJsonAsync<JsonNode>($"/web/inventories/{id}/state"))!["revision"]!);
    }

    [Fact]
    public async Task Replicas_of_the_workspace_share_a_sign_in_and_call_the_aggregator_with_a_fresh_token()
    {
        var settings = Settings.With(new() { ["MIZAN_AGGREGATOR"] = server.GrpcAddress.ToString() });
        await using LocalServer one = await LocalServer.Start(settings, WorkspaceServer.Command),
            other = await LocalServer.Start(settings, WorkspaceServer.Command);
        using var editor = await SignInAsync(one, "a", "editor");
        var (id, before) = (await StartAsync(editor), provider.Refreshes);

        var report = await editor.GetStringAsync(new Uri(other.HttpAddress, $"/inventories/{id}"));

        Assert.Contains("Enteric Fermentation", report, StringComparison.Ordinal);
        Assert.Equal(before + 1, provider.Refreshes);
    }

    private static async Task<string> StartAsync(HttpClient editor)
    {
        var reply = await editor.PostAsync("/web/start/example?example=morocco", null);
        return $"{(await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["location"]}".Split(
            '/')[^1];
    }

    private static async Task<HttpStatusCode> SendAsync(HttpClient client, string route, string id)
    {
        using var request = new HttpRequestMessage(new(route.Split(' ')[0]), route.Split(' ')[1].Replace("ID", id));
        request.Content = request.Method == HttpMethod.Post ? JsonContent.Create(new { }) : null;
        return (await client.SendAsync(request)).StatusCode;
    }

    /// <summary>A client that has followed the code flow, and holds its cookie.</summary>
    private async Task<HttpClient> SignInAsync(LocalServer at, string tenant, string role)
    {
        provider.Next = (role, tenant, role);
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = at.HttpAddress };
        Assert.Contains("Sign out", await client.GetStringAsync("/sign-in"), StringComparison.Ordinal);
        return client;
    }
}
