using System.IO.Compression;
using Microsoft.Playwright;
using Mizan.Tables;
using Mizan.Tests.Platform;
using static Microsoft.Playwright.Assertions;

namespace Mizan.Tests.Web;

/// <summary>The web page in a real Chromium, against a real server.</summary>
public sealed class BrowserTests : IAsyncLifetime
{
    // Table 10.10 gives sheep 5 kg CH4 a head: 140 t CO2-eq under AR5, and 125 t under AR4.
    private const string Flock = "# settings\ncountry,MAR\n# livestock\nyear,animal,name,head\n2020,sheep,<u>north</u>,1000";
    private const string Enteric = "#categories .figure[data-category='3.A.1']";

    private readonly List<string> faults = [];
    private LocalServer server = null!;
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;
    private IPage page = null!;

    public async Task InitializeAsync()
    {
        var patience = (float)Listening.Patience.TotalMilliseconds;
        SetDefaultExpectTimeout(patience);
        server = await LocalServer.Start();
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Needs.Find("chromium") });
        page = await browser.NewPageAsync(new() { BaseURL = server.HttpAddress.ToString(), ViewportSize = new() { Width = 360, Height = 740 } });
        page.SetDefaultTimeout(patience);
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) => faults.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) =>
            faults.AddRange(request.Url.Contains(server.HttpAddress.Authority, StringComparison.Ordinal) ? [] : [request.Url]);
    }

    public async Task DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        await server.DisposeAsync();
    }

    [NeedsTheory("chromium")]
    [InlineData("en", "ltr", "Did you mean \"sheep\"?", "IPCC default")]
    [InlineData("ar", "rtl", "هل تقصد «sheep»؟", "قيمة افتراضية للهيئة")]
    public async Task A_compiler_mends_a_workbook_unfolds_a_figure_and_downloads_a_workbook(
        string language, string direction, string mend, string tag)
    {
        await page.GotoAsync($"/?language={language}");
        await Expect(page.Locator("body")).ToHaveCSSAsync("direction", direction);

        await page.SetInputFilesAsync("#files", Workbook(animal: "shep"));
        await Expect(page.Locator("#refused .error")).ToContainTextAsync(mend);
        await Expect(page.Locator("#refused .error")).ToContainTextAsync("(B2)");

        await page.SetInputFilesAsync("#files", Workbook(animal: "sheep"));
        await Expect(page.Locator(Enteric).First).ToHaveTextAsync("140.0");
        await Expect(page.Locator("#refused, u")).ToHaveCountAsync(0);
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), "The page is wider than a phone.");

        await page.Locator(Enteric).First.PressAsync("Enter");
        await UnfoldAllAsync();
        await Expect(page.Locator("div.step", new() { HasText = "head = 1" })).ToContainTextAsync("(D2)");
        await Expect(page.Locator("div.step", new() { HasText = "enteric_ef = 5" })).ToContainTextAsync(tag);
        await page.Keyboard.PressAsync("Escape");
        await Expect(page.Locator(Enteric).First).ToBeFocusedAsync();

        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("[data-file='audit.xlsx']").PressAsync("Enter"));
        using var workbook = ZipFile.OpenRead(await download.PathAsync());
        Assert.Equal("audit.xlsx", download.SuggestedFilename);
        Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));
        Assert.Empty(faults);
    }

    [NeedsFact("chromium")]
    public async Task A_dropped_folder_stays_open_through_a_change_of_GWP_set_of_language_and_of_one_file()
    {
        await page.GotoAsync("/");
        using var folder = new TempFolder(Flock);
        await DropAsync(folder.Path);
        await page.SelectOptionAsync("[name=gwp]", "ar4");
        await Expect(page.Locator(Enteric).First).ToHaveTextAsync("125.0");

        await page.ClickAsync(".run-uncertainty");
        await Expect(page.Locator("#uncertainty")).ToContainTextAsync("What to measure next");

        await page.ClickAsync("#language");
        await Expect(page.Locator("#uncertainty")).ToContainTextAsync("مونت كارلو");
        await Expect(page.Locator(Enteric).First).ToHaveTextAsync("125.0");

        File.WriteAllText(folder["livestock.csv"], "year,animal,head\n2020,sheep,2000\n");
        await DropAsync(folder["livestock.csv"]);
        await Expect(page.Locator(Enteric).First).ToHaveTextAsync("280.0");

        await page.ClickAsync("[data-example=morocco]");
        await Expect(page.Locator("#result h1")).ToContainTextAsync("Morocco");
        await page.SelectOptionAsync("[name=edition]", "ipcc2019");
        await Expect(page.Locator("#about")).ToContainTextAsync("ipcc2019");
        Assert.Empty(faults);
    }

    private static FilePayload Workbook(string animal)
    {
        var inventory = Run.Inventory(Flock);
        inventory.Livestock[0].Animal = animal;
        using var content = new MemoryStream();
        InventoryWriter.WriteWorkbook(inventory, content);
        return new FilePayload { Name = "flock.xlsx", MimeType = "application/octet-stream", Buffer = content.ToArray() };
    }

    /// <summary>Drags a file or folder from the disk onto the page.</summary>
    private async Task DropAsync(string path)
    {
        var chromium = await page.Context.NewCDPSessionAsync(page);
        var data = new { items = Array.Empty<object>(), files = new[] { path }, dragOperationsMask = 1 };
        foreach (var type in new[] { "dragEnter", "dragOver", "drop" })
        {
            await chromium.SendAsync("Input.dispatchDragEvent", new() { ["type"] = type, ["x"] = 100, ["y"] = 200, ["data"] = data });
        }
    }

    private async Task UnfoldAllAsync()
    {
        var folded = page.Locator("details.step:not([open]) > summary");
        await Expect(page.Locator("#steps .step .step").First).ToBeVisibleAsync();
        while (await folded.CountAsync() > 0)
        {
            await folded.First.PressAsync("Enter");
            await Expect(page.Locator("details.step[open]:not(:has(.step))")).ToHaveCountAsync(0);
        }
    }
}
