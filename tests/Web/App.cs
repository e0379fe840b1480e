using System.Collections.Concurrent;
using Microsoft.Playwright;
using Mizan.Tests.Platform;

namespace Mizan.Tests.Web;

/// <summary>A real server, and real browsers to use it with. A class of tests shares them.</summary>
public sealed class App : IAsyncLifetime
{
    public const string Chromium = "chromium";
    public const string Firefox = "firefox-esr";
    public const int Desktop = 1280;
    public const int Phone = 390;

    private readonly Dictionary<string, IBrowser> browsers = [];
    private IPlaywright? playwright;

    public LocalServer Server { get; private set; } = null!;

    public WorkspaceService.WorkspaceServiceClient Workspace => new(Server.Channel);

    /// <summary>Errors of the scripts, and requests to any host but loopback.</summary>
    public ConcurrentQueue<string> Faults { get; } = [];

    public async Task InitializeAsync() => Server = await LocalServer.Start();

    public async Task DisposeAsync()
    {
        await Task.WhenAll(browsers.Values.Select(browser => browser.CloseAsync()));
        playwright?.Dispose();
        await Server.DisposeAsync();
    }

    public Task<SavedInventory> CreateAsync(Inventory inventory) =>
        Workspace.CreateInventoryAsync(new() { Inventory = inventory }).ResponseAsync;

    public Task<SavedInventory> GetAsync(SavedInventory saved) =>
        Workspace.GetInventoryAsync(new() { Id = saved.Id }).ResponseAsync;

    /// <summary>A page in a browser profile of its own. Those of earlier tests are closed.</summary>
    public async Task<IPage> OpenAsync(string address, string browser = Chromium, int width = Desktop)
    {
        var patience = (float)Listening.Patience.TotalMilliseconds;
        Assertions.SetDefaultExpectTimeout(patience);
        playwright ??= await Playwright.CreateAsync();
        if (!browsers.TryGetValue(browser, out var running))
        {
            // The channel drives Firefox as it is installed, by WebDriver BiDi.
            var options =
                new BrowserTypeLaunchOptions
                {
                    ExecutablePath = Needs.Find(browser),
                    Channel = browser == Firefox ? "moz-firefox" : null,
                };
            browsers[browser] = running = await (browser == Firefox ? playwright.Firefox : playwright.Chromium)
                .LaunchAsync(options);
        }

        await Task.WhenAll(browsers.Values.SelectMany(one => one.Contexts).ToList()
            .Select(context => context.CloseAsync()));
        var profile = await running.NewContextAsync(
            new() { BaseURL = Server.HttpAddress.ToString(), ViewportSize = new() { Width = width, Height = 800 } });
        profile.SetDefaultTimeout(patience);
        var page = await profile.NewPageAsync();
        page.PageError += (_, error) => Faults.Enqueue(error);
        page.Request += (_, request) =>
        {
            if (request.Url.StartsWith("http", StringComparison.Ordinal) && !new Uri(request.Url).IsLoopback)
            {
                Faults.Enqueue(request.Url);
            }
        };
        await page.GotoAsync(address);
        await page.ReadyAsync();
        return page;
    }
}

internal static class Pages
{
    public static Task ReadyAsync(this IPage page) => page.Locator("body[data-ready]").WaitForAsync();

    public static ILocator Cell(this IPage page, int line, int place) => page.Locator($"#cell-{line}-{place}");

    public static Task SavedAsync(this IPage page) => page.Locator("#saving[data-state=saved]").WaitForAsync();

    /// <summary>The total in the heading.</summary>
    public static Task TotalIsAsync(this IPage page, string figure) =>
        Assertions.Expect(page.Locator("#tally b")).ToHaveTextAsync(figure);

    public static Task GoToAsync(this IPage page, string view) =>
        page.Locator($".tabs a[href*='/{view}']").ClickAsync();

    /// <summary>Types over a cell, and leaves it with Enter.</summary>
    public static async Task TypeAsync(this IPage page, int line, int place, string text)
    {
        await page.Cell(line, place).ClickAsync();

        // A click on the cell that is active already opens it.
        await page.Keyboard.PressAsync("Escape");
        await page.Keyboard.TypeAsync(text);
        await page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Pastes through the browser's own clipboard.</summary>
    public static async Task PasteAsync(this IPage page, string text)
    {
        const string CopyOnce = """
            text => addEventListener('copy', event => {
              event.clipboardData.setData('text/plain', text);
              event.preventDefault();
            }, { once: true })
            """;
        await page.EvaluateAsync(CopyOnce, text);
        await page.Keyboard.PressAsync("ControlOrMeta+c");
        await page.Keyboard.PressAsync("ControlOrMeta+v");
    }

    /// <summary>Drags files or a folder from the disk onto the page, in Chromium.</summary>
    public static async Task DropAsync(this IPage page, params string[] files)
    {
        var chromium = await page.Context.NewCDPSessionAsync(page);
        var data = new { items = Array.Empty<object>(), files, dragOperationsMask = 1 };
        foreach (var type in (string[])["dragEnter", "dragOver", "drop"])
        {
            await chromium.SendAsync("Input.dispatchDragEvent",
                new() { ["type"] = type, ["x"] = 5, ["y"] = 5, ["data"] = data });
        }
    }

    public static async Task AssertFitsAsync(this IPage page) => Assert.True(
        await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
        $"{page.Url} is wider than the window.");
}
