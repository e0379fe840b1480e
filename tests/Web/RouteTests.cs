using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Mizan.Tables;
using Mizan.Tests.Platform;

namespace Mizan.Tests.Web;

public sealed partial class RouteTests : IAsyncLifetime
{
    private LocalServer server = null!;

    public async Task InitializeAsync() => server = await LocalServer.Start();

    public async Task DisposeAsync() => await server.DisposeAsync();

    [Theory]
    [InlineData("/", "xx, ar-MA;q=0.8, en;q=0.5", "ar")]
    [InlineData("/", "xx", "en")]
    [InlineData("/?language=en", "ar", "en")]
    public async Task The_page_is_in_the_language_asked_for_or_else_in_the_browsers(string address, string accepted,
        string language)
    {
        server.Http.DefaultRequestHeaders.Add("Accept-Language", accepted);
        Assert.Contains($"<html lang=\"{language}\"", await server.Http.GetStringAsync(address),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_template_and_the_examples_download_as_workbooks_that_Mizan_reads()
    {
        async Task<InputTables> ReadAsync(string address) =>
            InventoryReader.Read("x", [new InputFile("x.xlsx", await server.Http.GetByteArrayAsync(address))]);

        Assert.DoesNotContain((await ReadAsync("/web/template.xlsx?language=ar")).Problems,
            problem => problem.Severity == Severity.Error);
        Assert.Equal(Run.Example("morocco").Livestock,
            (await ReadAsync("/web/examples/morocco.xlsx")).Inventory.Livestock);
    }

    [Fact]
    public async Task Every_figure_is_explained_as_the_amount_that_it_shows()
    {
        const string Tables = """
            # settings
            country,MAR
            # livestock
            year,animal,name,head
            2019,sheep,,900
            2020,sheep,,1000
            2020,sheep,north,300
            2020,dairy_cattle,a/b,100
            # emissions
            year,category,name,gas,co2e_t
            2020,1.A.1,coal,CO2,300
            2020,1.A.1,,CO2,200
            2020,3.B.1.a,,CO2,-70
            """;
        var report = await (await PostAsync("report?uncertainty=true", Tables)).Content.ReadAsStringAsync();
        var figures = Figure().Matches(report).DistinctBy(figure => figure.Value).ToList();

        Assert.True(figures.Count > 30);
        foreach (var figure in figures)
        {
            var terms = figure.Groups["name"].Captures.Zip(
                figure.Groups["value"].Captures, (name, value) =>
                    $"{name}={Uri.EscapeDataString(WebUtility.HtmlDecode(value.Value))}");
            var steps = await (await PostAsync("explain?depth=3&" + string.Join('&', terms),
                Tables)).Content.ReadAsStringAsync();
            var explained = Number(steps.Split("data-root")[1].Split("<strong>")[1].Split('<')[0]);
            Assert.True(Math.Abs(explained - Number(figure.Groups["shown"].Value)) <= 0.051,
                $"{figure} is explained as {explained}.");
        }
    }

    [Theory]
    [InlineData("report", "No file was sent.")]
    [InlineData("report?example=marocco", "Did you mean")]
    [InlineData("files/report.htm?example=morocco", "report.html")]
    [InlineData("explain?example=morocco&year=1900&depth=1", "1900")]
    [InlineData("files/result.json?example=morocco&gwp=ar9&language=ar", "ar9")]
    public async Task A_bad_request_is_refused_with_its_reason(string route, string reason)
    {
        var response = await server.Http.PostAsync("/web/" + route, null);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(reason, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("There is nothing in book.xlsx", "book.xlsx")]
    [InlineData("There is nothing in livestock.csv", "livestock.csv")]
    [InlineData("tables.zip is damaged", "tables.zip")]
    [InlineData("would be a whole inventory: a.xlsx, b.xlsx", "a.xlsx", "b.xlsx")]
    [InlineData("Save it as .csv or .xlsx", "notes.pdf")]
    [InlineData("No table was found", "Sheet1.csv")]
    public async Task Files_that_start_nothing_are_refused_with_the_true_cause(string cause, params string[] names)
    {
        using var form = new MultipartFormDataContent();
        Array.ForEach(names,
            name => form.Add(new StringContent(cause.Contains("nothing") ? "" : "a,b\n1,2"), "files", name));

        var reply = await (await server.Http.PostAsync("/web/start/files", form)).Content.ReadAsStringAsync();

        Assert.Contains(cause, reply, StringComparison.Ordinal);
        Assert.DoesNotContain("mizan init", reply, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Files_of_FAOSTAT_start_an_inventory_whose_units_and_unread_cells_download_as_typed()
    {
        const string Stocks = """
            Area Code (M49),Area,Element Code,Item Code (CPC),Item,Year,Unit,Value
            504,Morocco,5111,02122,Sheep,2020,An,1000
            """;
        using var form = new MultipartFormDataContent { { new StringContent(Stocks), "statistics", "stocks.csv" } };
        (await server.Http.PostAsync("/web/start/faostat?country=MAR", form)).EnsureSuccessStatusCode();
        var workspace = new WorkspaceService.WorkspaceServiceClient(server.Channel);
        var id = Assert.Single((await workspace.ListInventoriesAsync(new())).Inventories).Id;
        var before = await workspace.GetInventoryAsync(new() { Id = id });
        TableEdit Set(string column, string text) =>
            new(Saving.WorkspaceTests.Head(before, 0, text)) { Column = column };

        var after = await workspace.EditInventoryAsync(
            new() { Id = id, Edits = { Set("head", "2"), Set("head unit", "thousand") } });
        await workspace.EditInventoryAsync(new() { Id = id, Edits = { Set("ym", "some") } });
        var book = await server.Http.GetByteArrayAsync($"/web/inventories/{id}/tables.xlsx");

        Near.Equal(2 * before.Summary.Totals[0].WithLand.Co2ET, after.Summary.Totals[0].WithLand.Co2ET);
        var read = InventoryReader.Read("x", [new InputFile("x.xlsx", book)]);
        Assert.Equal(after.Inventory.Livestock, read.Inventory.Livestock);
        Assert.Contains(read.Problems,
            problem => problem.Message.StartsWith("ym is \"some\"", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_zip_of_tables_opens()
    {
        using var zip = new MemoryStream();
        System.IO.Compression.ZipFile.CreateFromDirectory(Repository.PathOf("examples", "morocco"), zip, default,
            includeBaseDirectory: true);
        using var form =
            new MultipartFormDataContent { { new ByteArrayContent(zip.ToArray()), "files", "tables.zip" } };

        (await server.Http.PostAsync("/web/start/files", form)).EnsureSuccessStatusCode();

        var workspace = new WorkspaceService.WorkspaceServiceClient(server.Channel);
        var id = Assert.Single((await workspace.ListInventoriesAsync(new())).Inventories).Id;
        Assert.Equal(Run.Example("morocco"), (await workspace.GetInventoryAsync(new() { Id = id })).Inventory);
    }

    [Fact]
    public async Task An_explanation_names_its_steps_tells_siblings_apart_and_writes_the_IPCCs_ratios()
    {
        var reply = await server.Http.PostAsync(
            "/web/explain?example=italy&year=2023&depth=9&category=3.C.4&source=manure/dairy_cattle", null);
        var steps = WebUtility.HtmlDecode(await reply.Content.ReadAsStringAsync());

        Assert.All(
            ["× 44/28", "Manure nitrogen left after storage", "Manure system: Liquid or slurry", "AR5 WG1 Table 8.A.1"],
            words => Assert.Contains(words, steps, StringComparison.Ordinal));
        Assert.DoesNotMatch(@"1\.5714|\+ 0<|Σ N_MMS_Avb", steps);
    }

    private static double Number(string html) =>
        double.Parse(WebUtility.HtmlDecode(html).Replace('−', '-'), CultureInfo.InvariantCulture);

    private async Task<HttpResponseMessage> PostAsync(string route, string tables)
    {
        using var form = new MultipartFormDataContent();
        Run.Files(tables).ForEach(file => form.Add(new StringContent(file.Text), "files", file.Name));
        return (await server.Http.PostAsync("/web/" + route, form)).EnsureSuccessStatusCode();
    }

    [GeneratedRegex(
        """<button class="figure"(?:\s+data-(?<name>\w+)(?:="(?<value>[^"]*)"|(?<value>)))*>(?<shown>[^<]*)""")]
    private static partial Regex Figure();
}
