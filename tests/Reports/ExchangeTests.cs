using System.IO.Compression;
using System.Text.Json.Nodes;
using Mizan.Tests.Platform;
using Mizan.Tests.Workbooks;
using static Mizan.Tests.Reports.ToolFiles;

namespace Mizan.Tests.Reports;

public class ExchangeTests
{
    private const string StandIns = "data:unfccc/exchange";

    private const string Tables = """
        # settings
        country,MAR
        # livestock
        year,animal,name,head,enteric_ef
        2020,dairy_cattle,,2000,100
        2020,sheep,ewes,3000,5
        2020,sheep,lambs,1000,2
        2020,goats,,1000,5
        2020,horses,,IE,
        # nitrogen
        year,source,n_t
        2020,synthetic,7
        # emissions
        year,category,name,gas,emissions_t
        2020,3.B.2.a,mineral_soil,CO2,44000
        2020,3.C.7,,CH4,9000
        # explanations
        topic,category,text
        notation,3.A.1.f,Counted with the mules
        """;

    [Fact]
    public async Task Figures_methods_and_keys_go_into_the_variables_of_their_names()
    {
        using var files = new ToolFiles(Tables);
        var printed = await files.FillAsync("--format", "csv");

        files.Holds(Population, "number", 2);
        files.Holds(Methane, "number", 0.2);
        files.Holds(Method, "dropdown", 2097152);
        files.Holds(Sheep, "number", 0.017);
        files.Holds(Synthetic, "number", 7000);
        files.Holds(Soil, "number", -12);
        files.Holds(Camels, "NK", 1024);
        files.Holds(Horses, "NK", 32);
        Assert.Equal("Counted with the mules", (string?)files.Entry(Horses)!["comments"]![0]!["comment"]);
        Assert.All([Growing, SheepTemplate, Sum], name => Assert.Null(files.Entry(name)));
        Assert.Contains("2020,3.C,Rice cultivation,,CH4,9,kt,", printed.Output, StringComparison.Ordinal);
        Assert.Contains("2020,3.A.4.d,Goats,goats,CH4,0.005,kt,", printed.Output, StringComparison.Ordinal);
        Assert.Contains("no Party has yet confirmed", printed.Error, StringComparison.Ordinal);

        await files.FillAsync("--no-comments");
        Assert.Null(files.Entry(Horses)!["comments"]);
    }

    [Fact]
    public async Task All_else_in_the_export_stays_byte_for_byte()
    {
        // The text is longer than the reader's buffer.
        var foreign =
            $$"""{"variable_uid":"x",  "value":{"type":"drop_down","value":1.50},"t":"{{new string('é', 70_000)}}"}""";
        var typed = Value(Camels, """{"type": "number", "value": 3.0}""");
        var stale = Value(Methane, """{"type": "NK", "value": 1024}""", """
            , "agg_disabled": false, "comments": [{"type": "nk_explanation"}, {"type": "official_comment"}]
            """);
        using var files = new ToolFiles(Tables, $"{foreign}, {stale}, {typed}");
        var printed = await files.FillAsync();
        var (before, after) = (File.ReadAllText(files.Export), File.ReadAllText(files.Out));

        Assert.StartsWith(before[..before.IndexOf(stale, StringComparison.Ordinal)], after, StringComparison.Ordinal);
        Assert.EndsWith(before[before.IndexOf("], \"inventory_year", StringComparison.Ordinal)..], after,
            StringComparison.Ordinal);
        Assert.Contains(typed, after, StringComparison.Ordinal);
        Assert.Contains("3.A.4.b Camels", printed.Error, StringComparison.Ordinal);
        files.Holds(Methane, "number", 0.2);
        files.Holds(Method, "drop_down", 2097152);
        Assert.Equal("""[{"type":"official_comment"}]""", files.Entry(Methane)!["comments"]!.ToJsonString());
        Assert.NotNull(files.Entry(Methane)!["agg_disabled"]);
    }

    [Theory]
    [InlineData("Ewes,Lambs", new[] { 0.015, 0.002 }, false)]
    [InlineData("All sheep [IPCC Software 3.A.1.c]", new[] { 0.017 }, false)]
    [InlineData("Sheep,Sheep (2)", new[] { 0.017 }, false)]
    [InlineData("Ewes", new[] { 0.015 }, true)]
    public async Task A_Partys_own_rows_are_filled_by_name_and_never_made(string rows, double[] expected,
        bool lacksLambs)
    {
        var nodes = rows.Split(',').Select((name, i) => $$"""{"uid": "{{i:x24}}", "name": "{{name}}"}""").ToList();
        var variables = nodes.Select((_, i) =>
            $$"""{"uid": "{{i + 16:x24}}", "node_uid": "{{i:x24}}", "template_var_uid": "{{Uid(SheepTemplate)}}"}""");
        using var files = new ToolFiles(
            Tables,
            national: $"\"nodes\": [{string.Join(',', nodes)}], \"variables\": [{string.Join(',', variables)}]");
        var printed = await files.FillAsync("--format", "csv");

        Assert.All(expected.Index(), row => files.Holds($"{row.Index + 16:x24}", "number", row.Item));
        Assert.Null(files.Entry($"{expected.Length + 16:x24}"));
        Assert.Null(files.Entry(Sheep));
        Assert.Equal(lacksLambs, printed.Output.Contains("3.A.2,Sheep,lambs,CH4,0.002,kt,", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Cattle_go_under_the_option_that_the_export_uses_and_a_new_year_gets_its_block()
    {
        using var files = new ToolFiles(
            "# livestock\nyear,animal,name,head,enteric_ef\n2020,other_cattle,Growing cattle,1000,30\n2021,other_cattle,growing,2000,30",
            Value(Growing, """{"type": "number", "value": 9}"""));
        await files.FillAsync();

        files.Holds(Growing, "number", 0.03);
        files.Holds(Growing, "number", 0.06, "2021");
        Assert.Null(files.Entry(Methane));
    }

    [Theory]
    [InlineData("export", "cut", "not whole JSON")]
    [InlineData("metadata", "cut", "not whole JSON")]
    [InlineData("export", "empty", "not whole JSON")]
    [InlineData("export", "doubled", "not whole JSON")]
    [InlineData("export", "swapped", "not an export")]
    [InlineData("metadata", "swapped", "not the metadata")]
    [InlineData("export", "[1]", "not an export")]
    [InlineData("metadata", """{"Metadata": [{"variable": [3, {"name": "[1.A]"}]}]}""", "not the metadata")]
    [InlineData("export", """{"version": {}, "data": {"values": [{"values": []}]}}""", "not an export")]
    [InlineData("export", """{"version": {"country": "ITA"}, "data": {"values": []}}""", "export for ITA")]
    public async Task A_wrong_or_truncated_file_is_refused_with_nothing_written(string which, string fault, string said)
    {
        using var files = new ToolFiles(Tables);
        var (path, other) = which == "export" ? (files.Export, files.Metadata) : (files.Metadata, files.Export);
        var text = File.ReadAllText(path);
        File.WriteAllText(path, fault switch
        {
            "cut" => text[..^1],
            "empty" => "",
            "doubled" => text + text,
            "swapped" => File.ReadAllText(other),
            _ => fault,
        });
        var printed = await files.FillAsync();

        Assert.Equal((2, ""), (printed.ExitCode, printed.Output));
        Assert.Contains(said, printed.Error, StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(Path.GetDirectoryName(files.Out)!).Length);
    }

    // The list of variables gives the sheet, the row and the column of each, apart from our own mapping.
    [NeedsFact(StandIns)]
    public async Task The_file_of_Italy_equals_its_workbook_cell_for_cell()
    {
        using var folder = new TempFolder();
        string StandIn(string name) => Path.Combine(Needs.Find(StandIns)!, name);
        await Run.CommandAsync(
            "export", "exchange", Repository.PathOf("examples", "italy"), "--into", StandIn("stand-in-export.json"),
            "--metadata", StandIn("stand-in-metadata.json"), "--out", folder["out.json"]);
        var variables = Repository.ReadCsv(File.ReadAllText(StandIn("crt-variables.csv")))
            .Where(row => row["uid"].Length > 0 && row["column"].Length == 1 && row["role"] != "calculated").ToList();
        var flags = new Dictionary<string, int> { ["IE"] = 32, ["NA"] = 256, ["NE"] = 1024, ["NO"] = 2048 };
        var (report, compared) = (Books.ReportOf(Run.Example("italy")), 0);
        foreach (var block in JsonNode.Parse(File.ReadAllText(folder["out.json"]))!["data"]!["values"]!.AsArray())
        {
            var book = Books.Read(Books.Write(report, $"reporting-tables-{block!["inventory_year"]}.xlsx"));
            foreach (var (entry, variable) in block["values"]!.AsArray()
                .Join(variables, entry => (string?)entry!["variable_uid"], row => row["uid"], ValueTuple.Create))
            {
                var label = variable["code"] switch
                {
                    "3.A.2.a" or "3.A.3.a" or "3.B.2.a" or "3.B.3.a" or "3.F.2.a" or "3.F.3.a" =>
                        variable["code"][..^1],
                    "3.C.5" => "Upland",
                    "3.B" => "Direct N2O by system",
                    var code => code.StartsWith("Direct", StringComparison.Ordinal) || code.Contains(' ')
                        ? "Direct N2O by system" : code + ". ",
                };
                var cell = book[variable["sheet"]].Labelled(label)[variable["column"]];
                var value = entry!["value"]!["value"]!;
                Assert.Equal(
                    $"{variable["path"]} {variable["measure"]} {((string?)entry["value"]!["type"] == "NK" ? ((string)cell).Split(',').Sum(key => flags[key]) : cell)}",
                    $"{variable["path"]} {variable["measure"]} {(cell is double ? (double)value : value)}");
                compared++;
            }
        }

        Assert.InRange(compared, 900, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_page_gives_the_file_with_its_list()
    {
        using var files = new ToolFiles(Tables);
        await using var server = await LocalServer.Start();
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(File.ReadAllBytes(files.Export)), "export", "export.json" },
            { new ByteArrayContent(File.ReadAllBytes(files.Metadata)), "metadata", "metadata.json" },
        };
        Run.Files(Tables).ForEach(file => form.Add(new StringContent(file.Text), "files", file.Name));
        using var answer = await server.Http.PostAsync("/web/downloads/exchange", form);
        using var archive = new ZipArchive(await answer.EnsureSuccessStatusCode().Content.ReadAsStreamAsync());
        archive.GetEntry("exchange.json")!.ExtractToFile(files.Out);

        files.Holds(Methane, "number", 0.2);
        Assert.NotNull(archive.GetEntry("not-placed.csv"));
    }
}
