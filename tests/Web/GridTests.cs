using Microsoft.Playwright;
using Mizan.Tests.Saving;
using static Microsoft.Playwright.Assertions;
using static Mizan.Tests.Web.App;

namespace Mizan.Tests.Web;

/// <summary>The grid, and saving, in both browsers, at both widths and in both directions.</summary>
[Trait("Speed", "Slow")]
public sealed class GridTests(App app) : IClassFixture<App>
{
    private const int Animal = 1;
    private const int Head = 3;
    private const int EntericFactor = 4;

    public static TheoryData<string, string, int> Screens => new()
    {
        { Chromium, "en", Desktop }, { Chromium, "ar", Phone }, { Firefox, "ar", Desktop }, { Firefox, "en", Phone },
    };

    [NeedsTheory(Chromium, Firefox)]
    [MemberData(nameof(Screens))]
    public async Task A_table_is_typed_pasted_mended_and_undone_and_the_total_follows(string browser,
        string language, int width)
    {
        var (saved, page) = await OpenAsync(browser, language, width);
        await Expect(page.Locator("[role=columnheader]").Nth(EntericFactor + 1))
            .ToContainTextAsync(language == "ar" ? "رأس" : "kg CH4/head/yr");
        await Expect(page.Cell(0, EntericFactor)).ToHaveTextAsync("5");

        // The arrow that points along the line leads from the name to the head count.
        await page.Cell(0, Head - 1).ClickAsync();
        await page.Keyboard.PressAsync(language == "ar" ? "ArrowLeft" : "ArrowRight");
        await page.Keyboard.TypeAsync("2000\nmany\n");
        await Expect(page.Cell(1, Head)).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(page.Locator("#tally b")).ToHaveCountAsync(0);
        await page.Keyboard.PressAsync("ControlOrMeta+z");
        await page.TotalIsAsync("350.0");

        await page.Cell(2, 0).ClickAsync();
        await page.PasteAsync("٢٠٢٠\tأغنام\t\"a \"\"b\"\"\nc\"\t1 000\t2,5\t0\t0\r\n2020\tsheep\td\t100\t\t0\t0\r\n");
        await page.TotalIsAsync("434.0");
        await page.Cell(3, Animal).ClickAsync();
        await page.Keyboard.TypeAsync("goa");
        await Expect(page.Locator("#keys [aria-selected=true]")).ToHaveCountAsync(1);
        await page.Keyboard.PressAsync("Enter");
        await page.SavedAsync();
        Assert.Equal(
            ["sheep north 2000", "sheep south 500", "sheep a \"b\"\nc 1000", "goats d 100"],
            (await app.GetAsync(saved)).Inventory.Livestock.Select(row => $"{row.Animal} {row.Name} {row.Head}"));

        await page.Cell(0, 0).ClickAsync();
        await page.ClickAsync("[data-do=remove]");
        await page.TotalIsAsync("154.0");
        await page.ClickAsync("[data-do=undo]");
        await page.TotalIsAsync("434.0");
        await Expect(page.Cell(0, Head)).ToHaveTextAsync("2000");

        // With years across, a figure under the next year makes that year's row.
        await page.CheckAsync("#across");
        await page.TypeAsync(0, 3, "3000");
        await page.SavedAsync();
        await page.ReloadAsync();
        await Expect(page.Cell(0, 3)).ToHaveTextAsync("3000");
        Assert.Equal(
            new LivestockRow { Year = 2021, Animal = "sheep", Name = "north", Head = 3000 },
            (await app.GetAsync(saved)).Inventory.Livestock[^1]);
        await page.AssertFitsAsync();
        Assert.Empty(app.Faults);
    }

    [NeedsTheory(Chromium, Firefox)]
    [MemberData(nameof(Screens))]
    public async Task Edits_outlast_a_cut_connection_and_only_a_cell_that_another_changed_is_asked_about(
        string browser, string language, int width)
    {
        var (saved, page) = await OpenAsync(browser, language, width);
        await page.Context.SetOfflineAsync(true);
        await page.TypeAsync(0, Head, "2000");
        await page.TypeAsync(1, Head, "700");
        await Expect(page.Locator("#saving[data-state=waiting]")).ToContainTextAsync("2");
        await app.Workspace.EditInventoryAsync(new()
        {
            Id = saved.Id,
            Edits =
            {
                WorkspaceTests.Head(saved, 1, "600"),
                new TableEdit(WorkspaceTests.Head(saved, 0, "east")) { Column = "name" },
            },
        });

        // The edits are in the browser's storage, so the tab that made them need not be the one that sends them.
        var (address, next) = (page.Url, await page.Context.NewPageAsync());
        await page.GotoAsync("about:blank");
        await page.Context.SetOfflineAsync(false);
        await next.GotoAsync(address);
        await Expect(next.Locator("#conflict[open] li"))
            .ToHaveTextAsync(new System.Text.RegularExpressions.Regex("600.*700"));
        var keepsMine = language == "en";
        await next.ClickAsync(keepsMine ? "[value=mine]" : "[value=theirs]");

        await next.TotalIsAsync(keepsMine ? "378.0" : "364.0");
        await next.SavedAsync();
        await Expect(next.Cell(0, Head - 1)).ToHaveTextAsync("east");
        Assert.Equal([2000, keepsMine ? 700 : 600],
            (await app.GetAsync(saved)).Inventory.Livestock.Select(row => row.Head));
        Assert.Empty(app.Faults);
    }

    [NeedsFact(Chromium)]
    public async Task Of_5000_rows_only_those_in_view_are_drawn_and_a_block_too_wide_is_not_cut()
    {
        var inventory = Run.Inventory(WorkspaceTests.Flocks);
        inventory.Livestock.Add(Enumerable.Range(2, 4998)
            .Select(index => new LivestockRow(inventory.Livestock[0]) { Name = $"{index}", Head = 0 }));
        var page = await app.OpenAsync($"/inventories/{(await app.CreateAsync(inventory)).Id}/tables/livestock");

        await page.Cell(0, Head).ClickAsync();
        await page.Keyboard.PressAsync("ControlOrMeta+ArrowDown");
        await page.Keyboard.PressAsync("ArrowUp");
        await page.PasteAsync(string.Join('\t', Enumerable.Repeat("1", 9)));
        await Expect(page.Locator("#status")).ToContainTextAsync("Nothing was pasted");
        await page.Keyboard.TypeAsync("500\n");

        await page.TotalIsAsync("280.0");
        await Expect(page.Cell(4999, Head)).ToHaveTextAsync("500");
        Assert.InRange(await page.Locator("[role=row]").CountAsync(), 10, 40);
    }

    private async Task<(SavedInventory Saved, IPage Page)> OpenAsync(string browser, string language, int width)
    {
        var saved = await app.CreateAsync(Run.Inventory(WorkspaceTests.Flocks));
        var page = await app.OpenAsync($"/inventories/{saved.Id}/tables/livestock?language={language}", browser, width);
        await Expect(page.Locator(".grid")).ToHaveCSSAsync("direction", language == "ar" ? "rtl" : "ltr");
        return (saved, page);
    }
}
