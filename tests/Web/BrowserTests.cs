using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Mizan.Tables;
using Mizan.Tests.Saving;
using static Microsoft.Playwright.Assertions;
using static Mizan.Tests.Web.App;

namespace Mizan.Tests.Web;

/// <summary>The app's views in a real Chromium, against a real server.</summary>
[Trait("Speed", "Slow")]
public sealed class BrowserTests(App app) : IClassFixture<App>
{
    private const string Axe = "../axe-core/axe.min.js";
    private const string Enteric = "#categories .figure[data-category='3.A.1']";

    [NeedsFact(Chromium)]
    public async Task Files_show_what_they_would_change_replace_only_their_own_tables_and_can_be_undone()
    {
        using var folder = new TempFolder(
            WorkspaceTests.Flocks + "\n# lime_urea\nyear,material,mass_t\n2020,urea,300\n# Sheet1\na,b\n1,2");
        var page = await app.OpenAsync("/");
        await page.DropAsync(folder.Path);

        // Equation 11.13 adds 300 t x 0.2 x 44/12 to the flocks' 210 t.
        await page.TotalIsAsync("430.0");
        await Expect(page.Locator(".heading .notice")).ToContainTextAsync("Sheet1");
        await page.SelectOptionAsync("[name=gwp]", "ar4");
        await Expect(page.Locator(Enteric).First).ToHaveTextAsync("187.5");

        File.WriteAllText(folder["livestock.csv"],
            "year,animal,name,head,manure_ch4_ef,n_excretion_per_head\n2020,sheep,north,2000,0,0\n");
        File.WriteAllText(folder["notes.pdf"], "%PDF");
        await page.DropAsync(folder["livestock.csv"], folder["notes.pdf"]);
        await Expect(page.Locator("#changes .effect")).ToContainTextAsync("430.0 → 500.0");
        await Expect(page.Locator("#changes .notice")).ToContainTextAsync("notes.pdf");
        await page.TotalIsAsync("430.0");
        await page.ClickAsync("#join");
        await page.TotalIsAsync("500.0");
        await Expect(page.Locator(Enteric).First).ToHaveTextAsync("250.0");
        await page.ClickAsync("#status button:text('Undo')");
        await page.TotalIsAsync("430.0");

        await page.GoToAsync("tables");
        await page.ClickAsync(".tables a[href*=lime_urea]");
        await page.ClickAsync("#sheet[data-table=lime_urea] .danger");
        await page.TotalIsAsync("210.0");
        await page.ClickAsync(".brand");
        await Expect(page.Locator(".inventories li").First)
            .ToContainTextAsync(new Regex("Atlas.*Last change.*210.0", RegexOptions.Singleline));
        Assert.Empty(app.Faults);
    }

    [NeedsTheory(Chromium)]
    [InlineData("en", Desktop)]
    [InlineData("ar", Phone)]
    public async Task An_inventory_is_started_traced_frozen_compared_and_restored(string language, int width)
    {
        var page = await app.OpenAsync($"/?language={language}", width: width);
        await page.AssertFitsAsync();
        await page.SelectOptionAsync("#start-country select", "MAR");
        await page.FillAsync("#start-country input", "٢٠٢٠");
        await page.Keyboard.PressAsync("Enter");
        await page.ClickAsync(".card a[href*=livestock]");
        await page.TypeAsync(0, 0, "sheep");
        await page.TypeAsync(0, 2, "1000");
        await page.ClickAsync(".tabs a");

        // Table 10.10: 5 kg CH4 a head, at 28.
        await Expect(page.Locator(Enteric).First).ToHaveTextAsync("140.0");
        await page.Locator(Enteric).First.PressAsync("Enter");
        await UnfoldAllAsync(page);
        await Expect(page.Locator("#steps")).ToContainTextAsync("AR5 WG1 Table 8.A.1");
        await page.ClickAsync("#steps .to-cell");
        await Expect(page.Locator(".grid .active")).ToHaveTextAsync("1000");
        await page.GoBackAsync();
        await Expect(page.Locator("#explanation")).ToBeVisibleAsync();
        await page.Keyboard.PressAsync("Escape");
        await Expect(page).Not.ToHaveURLAsync(new Regex("#"));

        await page.GoToAsync("history");
        await page.FillAsync("[name=label]", "BTR1");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#submissions")).ToContainTextAsync("BTR1");
        await page.GoToAsync("tables");
        await page.TypeAsync(0, 3, "2000");
        await page.ClickAsync(".tabs a");
        await Expect(page.Locator("#recalculations")).ToContainTextAsync("280.0");
        await page.GoToAsync("history");
        await Expect(page.Locator(".revisions > li").First).ToContainTextAsync("1000 → 2000");
        await page.AssertFitsAsync();
        await page.ClickAsync("#compare button");
        await Expect(page).ToHaveURLAsync(new Regex("/compare"));
        await page.ReloadAsync();
        await Expect(page.Locator(".changes li")).ToContainTextAsync("1000 → 2000");
        await page.GoBackAsync();
        await page.Locator(".revisions button").First.ClickAsync();
        await Expect(page.Locator(".revisions > li").First).ToContainTextAsync("2000 → 1000");
        Assert.Empty(app.Faults);
    }

    [NeedsFact(Chromium)]
    public async Task A_finding_is_answered_in_place_and_becomes_a_row_of_explanations()
    {
        var saved = await app.CreateAsync(
            Run.Inventory(WorkspaceTests.Flocks + "\n2019,sheep,north,10,0,0\n2019,sheep,south,500,0,0"));
        var page = await app.OpenAsync($"/inventories/{saved.Id}/review");
        var open = await page.Locator(".answer").CountAsync();
        Assert.True(open > 0);

        for (; open > 0; open = await page.Locator(".answer").CountAsync())
        {
            var row = await page.Locator(".answer [name=row]").First.InputValueAsync();
            await page.Locator(".answer textarea").First.FillAsync("A census <b>found</b> more.");
            await page.Locator(".answer button").First.ClickAsync();
            await Expect(page.Locator($"[value='{row}']")).ToHaveCountAsync(0);
            Assert.InRange(await page.Locator(".answer").CountAsync(), 0, open - 1);
        }

        await Expect(page.Locator("#answered blockquote").First).ToContainTextAsync("A census <b>found</b> more.");
        Assert.All((await app.GetAsync(saved)).Inventory.Explanations,
            row => Assert.Equal("A census <b>found</b> more.", row.Text));
    }

    [NeedsFact(Chromium)]
    public async Task Years_are_noted_at_their_field_and_a_click_after_them_gives_one_named_file()
    {
        var saved = await app.CreateAsync(Run.Inventory(WorkspaceTests.Flocks));
        var page = await app.OpenAsync($"/inventories/{saved.Id}/downloads?gwp=ar4");
        var downloads = new List<string>();
        page.Download += (_, download) => downloads.Add(download.SuggestedFilename);

        await page.FillAsync("#years", "1999");
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator("#years-note")).ToContainTextAsync("1999");
        await page.FillAsync("#years", "٢٠٢٠");
        var audit = await page.RunAndWaitForDownloadAsync(() => page.DblClickAsync("[data-file='audit.xlsx'] button"));
        var tables = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("a[href*='tables.xlsx']"));

        await Expect(page.Locator("#years-note")).ToBeEmptyAsync();
        Assert.Equal(["Atlas-ipcc2006-ar4-audit.xlsx", "Atlas-ipcc2006-ar5-tables.xlsx"], downloads);
        using var workbook = ZipFile.OpenRead(await audit.PathAsync());
        Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));
        Assert.Equal(saved.Inventory,
            InventoryReader.Read("x", [new("x.xlsx", File.ReadAllBytes(await tables.PathAsync()))]).Inventory);
    }

    [NeedsFact(Chromium)]
    public async Task Italy_fits_a_phone_in_Arabic_and_its_view_outlasts_a_switch_and_a_lost_network()
    {
        var page = await app.OpenAsync($"/inventories/{(await app.CreateAsync(Run.Example("italy"))).Id}?language=ar",
            width: Phone);
        await page.ClickAsync("#categories summary");
        await page.SelectOptionAsync("[name=gwp]", "ar4");
        await Expect(page.Locator("#about")).ToContainTextAsync("AR4");
        await Expect(page.Locator("#categories details").First).ToHaveAttributeAsync("open", "");
        await page.ClickAsync(".run-uncertainty");
        await Expect(page.Locator("#uncertainty .headlines .range")).ToBeInViewportAsync();

        await page.AssertFitsAsync();
        Assert.Empty(await page.EvaluateAsync<string[]>("""
            [...document.querySelectorAll('.figure, .label, tbody th, .amount')].filter(part => part.checkVisibility())
              .filter(part => part.getBoundingClientRect().left < 0 || part.getBoundingClientRect().right > innerWidth)
              .map(part => part.textContent)
            """));
        Assert.InRange((await page.Locator("#notes .warning").AllInnerTextsAsync()).Max(text => text.Length), 1, 500);
        await Expect(page.Locator("#total .label").Last).ToHaveTextAsync("2023");
        await page.Locator("#total .year").Last.FocusAsync();
        await Expect(page.Locator("#total .tip").Last).ToBeVisibleAsync();

        await page.Context.SetOfflineAsync(true);
        await page.Locator("#total .figure").First.ClickAsync();
        await Expect(page.Locator("#status.failed")).ToBeVisibleAsync();
        await page.Context.SetOfflineAsync(false);
        await page.Locator("#status button").First.ClickAsync();
        await Expect(page.Locator("#steps > .step > .step")).ToHaveCountAsync(8);
        await page.Keyboard.PressAsync("Escape");
        await page.Context.SetOfflineAsync(true);
        await page.GoToAsync("history");
        await Expect(page.Locator("#status.failed")).ToBeVisibleAsync();
        await Expect(page.Locator("#total")).ToBeVisibleAsync();
        Assert.Empty(app.Faults);
    }

    [NeedsTheory(Chromium, Axe)]
    [InlineData("en", Desktop)]
    [InlineData("ar", Phone)]
    public async Task No_view_breaks_a_rule_of_accessibility_that_axe_can_check(string language, int width)
    {
        var saved = await app.CreateAsync(Run.Example("morocco"));
        var page = await app.OpenAsync($"/?language={language}", width: width);
        foreach (var view in (string[])["", "/tables", "/review", "/history", "/downloads", "/../.."])
        {
            await page.GotoAsync($"/inventories/{saved.Id}{view}");
            await page.ReadyAsync();
            await page.EvaluateAsync(File.ReadAllText(Needs.Find(Axe)!));
            Assert.Empty(await page.EvaluateAsync<string[]>("""
                async () => (await axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'] })).violations
                  .map(fault => `${fault.id}: ${fault.nodes[0].html}`)
                """));
            await page.AssertFitsAsync();
        }
    }

    private static async Task UnfoldAllAsync(IPage page)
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
