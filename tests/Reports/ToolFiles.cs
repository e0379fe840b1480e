using System.Text.Json.Nodes;

namespace Mizan.Tests.Reports;

/// <summary>A small metadata file and export of the UNFCCC's tool, with made-up uids, beside an inventory.</summary>
internal sealed class ToolFiles : IDisposable
{
    public const string Population = "[3.1  Livestock][Dairy Cattle][Population][no gas][no parameter][1000s]";
    public const string Methane = "[3.A.1. Cattle][Dairy Cattle][Emissions][CH₄][no parameter][kt]";
    public const string Method = "[3.A.1. Cattle][Dairy Cattle][Method][CH₄][no parameter]";
    public const string Growing = "[3.A.1. Cattle][Growing Cattle][Emissions][CH₄][no parameter][kt]";
    public const string Camels = "[3.A.4. Other livestock][Camels][Emissions][CH₄][no parameter][kt]";
    public const string Horses = "[3.A.4. Other livestock][Horses][Emissions][CH₄][no parameter][kt]";
    public const string Sheep = "[3.A.2. Sheep][Other Sheep][Emissions][CH₄][no parameter][kt]";
    public const string SheepTemplate = "[3.A.2. Sheep][Other Sheep - Template][Emissions][CH₄][no parameter][kt]";
    public const string Sum = "[3.A.4. Other livestock][Goats][Emissions][CH₄][no parameter][kt]";
    public const string Synthetic = "[3.D.1.a. Inorganic N fertilizers][Direct N₂O][N input][no gas][kg N/year]";
    public const string Soil = "[4.B.1. Cropland remaining cropland][Mineral soils][Carbon stock change][CO₂][kt C]";

    private static readonly string[] Names =
        [Population, Methane, Method, Growing, Camels, Horses, Sheep, SheepTemplate, Sum, Synthetic, Soil];

    private readonly TempFolder inventory;
    private readonly TempFolder folder = new();

    public ToolFiles(string tables, string values = "", string national = "")
    {
        inventory = new TempFolder(tables);
        File.WriteAllText(Metadata, new JsonObject
        {
            [nameof(Metadata)] = new JsonArray(new JsonObject
            {
                ["variable"] = new JsonArray([.. Names.Select(name => new JsonObject
                {
                    ["uid"] = Uid(name).ToUpperInvariant(),
                    ["name"] = name,
                    ["node_uid"] = name == Sheep ? "list" : "top",
                    ["is_calculated"] = name is Sheep or Sum,
                    ["is_template"] = name == SheepTemplate,
                })]),
                ["node"] = JsonNode.Parse("""[{"uid":"top","type":"FIXED","node":[{"uid":"list","type":"LIST"}]}]"""),
            }),
        }.ToJsonString());
        File.WriteAllText(Export, $$"""
            { "data": {"values": [ {"values": [{{values}}], "inventory_year": "2020", "extra": 1.10} ] },
              "version": {"country": "MAR", "note": "é \u00e9"}, "country_specific_data": { {{national}} } }
            """);
    }

    public string Metadata => folder["metadata.json"];

    public string Export => folder["export.json"];

    public string Out => folder["out.json"];

    public static string Uid(string name) => $"abcdef00-0000-4000-8000-{Array.IndexOf(Names, name):x12}";

    public static string Value(string name, string value, string more = "") =>
        $$"""{"variable_uid": "{{Uid(name)}}", "value": {{value}}{{more}} }""";

    public Task<Printed> FillAsync(params string[] options) => Run.CommandAsync(
        ["export", "exchange", inventory.Path, "--into", Export, "--metadata", Metadata, "--out", Out, .. options]);

    /// <summary>The entry of a common variable's name, or of a national uid; null if there is none.</summary>
    public JsonNode? Entry(string name, string year = "2020") =>
        JsonNode.Parse(File.ReadAllText(Out))!["data"]!["values"]!
        .AsArray().Single(block => (string?)block!["inventory_year"] == year)!["values"]!.AsArray()
        .SingleOrDefault(entry => (string?)entry!["variable_uid"] == (name[0] == '[' ? Uid(name) : name));

    public void Holds(string name, string type, double value, string year = "2020")
    {
        Assert.Equal(type, (string?)Entry(name, year)!["value"]!["type"]);
        Near.Equal(value, (double)Entry(name, year)!["value"]!["value"]!);
    }

    public void Dispose()
    {
        inventory.Dispose();
        folder.Dispose();
    }
}
