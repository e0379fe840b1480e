using System.Reflection;
using System.Runtime.Loader;
using Mizan.Tables;

namespace Mizan.Tests.Tables;

public class InventoryFileTests
{
    private const string Sheep = "year,animal,head\n2020,sheep,5";

    [Theory]
    [InlineData("Livestock.CSV")]
    [InlineData(" livestock .tsv")]
    [InlineData("livestock.csv.txt")]
    [InlineData("الماشية.csv")]
    public void A_file_is_known_by_any_name_of_its_table(string name) => Assert.Single(
        Reader.Files(Reader.Settings, Reader.Text(name, Sheep), Reader.Text("README.md", ""),
            Reader.Text("~$livestock.xlsx", ""))
            .Accepted().Livestock);

    [Theory]
    [InlineData("livestok.csv", "Did you mean \"livestock\"?")]
    [InlineData("livestock 2020 (1).csv", "Did you mean \"livestock\"?")]
    [InlineData("livestock.ods", "Save it as .csv or .xlsx")]
    [InlineData("Settings.txt", "The table settings is also given by")]
    public void A_file_that_was_meant_as_a_table_is_an_error(string name, string expected) =>
        Assert.Contains(expected, Reader.Files(Reader.Settings,
            Reader.Text(name, name.StartsWith('S') ? "setting,value" : Sheep)).OnlyError());

    [Theory]
    [InlineData("budget.csv")]
    [InlineData("livestock_sources.csv")]
    [InlineData("livestock.pdf")]
    [InlineData("audit.xlsx")]
    [InlineData("rice.pdf")]
    [InlineData("Emissions summary.csv")]
    public void Any_other_file_is_a_warning(string name)
    {
        var input = Reader.Files(Reader.Settings, Reader.Text("livestock.csv", Sheep), Reader.Text(name, "x"));

        Assert.Equal(Severity.Warning, Assert.Single(input.Problems).Severity);
        Assert.StartsWith(name, input.Said(Severity.Warning)[0]);
    }

    [Fact]
    public void One_file_in_another_format_is_refused_as_that() =>
        Assert.StartsWith("inventory.ods: A table in this format",
            Reader.Files(Reader.Text("inventory.ods", "x")).OnlyError());

    [Fact]
    public void The_settings_table_is_required() =>
        Assert.Contains("There is no settings table", Reader.Files(Reader.Text("livestock.csv", Sheep)).OnlyError());

    [Theory]
    [InlineData("setting,value\ncountry,MAR\ntemperature_c,22.5\ngwp,ar6\nyears,1990-2023\ncrust,yes\nregion,")]
    [InlineData(
        "Our settings\n\nValue;Setting\nmorocco;Country\n22,5;Temperature (°C)\nAR 6;GWP\n1990–2023;Years\nTRUE;Crust")]
    [InlineData("البلد,المغرب\nدرجة الحرارة,٢٢٫٥\ngwp,ar6\nالسنوات,١٩٩٠-٢٠٢٣\nالقشرة,نعم")]
    [InlineData("country,temperature_c,gwp,years,crust\nmar,22.5,ar6,1990-2023,yes")]
    public void Settings_are_read_in_any_form(string text) => Assert.Equal(
        new Settings
        {
            Name = "test",
            Country = "MAR",
            TemperatureC = 22.5,
            Gwp = "ar6",
            Years = "1990-2023",
            Selectors = { ["crust"] = "yes" },
        },
        Reader.Files(Reader.Text("settings.csv", text)).Accepted().Settings);

    [Theory]
    [InlineData("edtion,ipcc2019", "Did you mean \"edition\"?")]
    [InlineData("GWP set,ar6", "Did you mean \"gwp\"?")]
    [InlineData("ef1,0.02", "Give it in the factors table")]
    [InlineData("gwp,ar5\nGWP,ar6", "row 3, column value: gwp is set twice")]
    [InlineData("temperature_c,22,5", "more cells than the header")]
    public void A_setting_that_would_be_lost_is_an_error(string rows, string expected) =>
        Assert.Contains(expected, Reader.Files(Reader.Text("settings.csv", "setting,value\n" + rows)).OnlyError());

    [Fact]
    public void Json_is_read_by_the_same_rules()
    {
        var input = Reader.Files(Reader.Text("a.json", """
            {"settings": {"baseYear": 2020, "selectors": {"crust": "Yes"}},
             "livestock": [
               {"year": 2020, "animal": "Pigs", "head": "1.234", "liveWeightKg": 50, "factors": {"ym": 6.5}},
               {"year": 2020.0, "animal": "sheep", "live_weight_kg": 40, "head": null, "notation": {"head": "NE"}}],
             "limeUrea": []}
            """));

        Assert.Equal(
            new Inventory
            {
                Settings = new() { Name = "test", BaseYear = 2020, Selectors = { ["crust"] = "yes" } },
                Livestock =
                {
                    new LivestockRow
                    {
                        Year = 2020,
                        Animal = "swine",
                        Head = 1.234,
                        LiveWeightKg = 50,
                        Factors = { ["ym"] = 6.5 },
                    },
                    new LivestockRow
                    {
                        Year = 2020,
                        Animal = "sheep",
                        LiveWeightKg = 40,
                        Notation = { ["head"] = "NE" },
                    },
                },
            },
            input.Accepted());
        Assert.Equal("a.json, livestock, row 2, column animal", input.Locate(Places.Of("livestock", 1, "animal")));
    }

    [Theory]
    [InlineData("""{"settings": {}, "livestock": [{"year": 2020, "animal": "sheep", "haed": 2}]}""",
        "Did you mean \"head\"?")]
    [InlineData("""{"settings": {}, "livestok": []}""", "Did you mean \"livestock\"?")]
    [InlineData("""{"settings": {}, "livestock": [{"head": 1, "head": 2}]}""", "row 1: head is set twice")]
    [InlineData("""{"settings": {}, "livestock": [{"year": 2020, "animal": "sheep", "head": 1e999}]}""",
        "not a number")]
    [InlineData("""{"settings": {}, "livestock": [5]}""", "an array of objects")]
    [InlineData("""{"settings": {"name": "\ud800"}}""", "half of a Unicode escape")]
    [InlineData("{\n\"settings\": {", "not valid JSON")]
    [InlineData("[]", "one JSON object")]
    public void Bad_json_is_refused_with_its_cause(string json, string expected) =>
        Assert.Contains(expected, Reader.Files(Reader.Text("a.json", json)).OnlyError());

    [Fact]
    public async Task The_errors_of_the_reader_and_of_the_services_come_together_and_once()
    {
        using var folder = new TempFolder("""
            # settings
            country,MAR
            gwp,ar9
            # livestock
            Herds
            Animal,2019,2020
            shep,1,2
            goats,many,-4
            # nitrogen
            year,source
            2020,synthetic
            2020,compost
            """);

        var printed = await Run.CommandAsync("run", folder.Path);

        Assert.Equal((2, ""), (printed.ExitCode, printed.Output));
        Assert.Equal(
            [
                "livestock.csv, row 3, column Animal", "livestock.csv, row 4, column 2019",
                "livestock.csv, row 4, column 2020",
                "nitrogen.csv, row 1", "settings.csv, row 3, column value",
            ],
            printed.Error.Split('\n').Where(line => line.StartsWith("error", StringComparison.Ordinal))
                .Select(line => line.Split(": ")[1]));
    }

    [Fact]
    public async Task A_path_that_does_not_exist_is_bad_input()
    {
        var printed = await Run.CommandAsync("run", "no-such-folder");
        Assert.Equal((2, "error: no-such-folder: There is no such file or folder.\n"),
            (printed.ExitCode, printed.Error));
    }

    [Fact]
    public void One_free_table_ignores_other_columns()
    {
        var input =
            TableReader.Read<EmissionRow>(Reader.Text("x.txt", "Category;Gas;Rank;2020\n1A1;CO2;1;12,5\nTotal;;;12,5"));

        Assert.Empty(input.Said(Severity.Warning));
        Assert.Equal(new EmissionRow { Year = 2020, Category = "1.A.1", Gas = "CO2", EmissionsT = 12.5 },
            Assert.Single(input.Rows));
        Assert.Equal("x.txt, row 2, column 2020", input.Locate(Places.Of("emissions", 0, "emissions_t")));
    }

    [Fact]
    public void Reading_csv_loads_no_workbook_library()
    {
        List<string> Loaded(string path)
        {
            var asked = new List<string>();
            var reader = new Watched(asked).LoadFromAssemblyPath(typeof(InventoryReader).Assembly.Location)
                .GetType(typeof(InventoryReader).FullName!)!;
            reader.GetMethod(nameof(InventoryReader.Read), [typeof(string)])!.Invoke(null, [path]);
            return asked.FindAll(name => name is "ExcelDataReader" or "OpenMcdf" or "DocumentFormat.OpenXml");
        }

        Assert.Empty(Loaded(Repository.PathOf("examples", "morocco")));
        Assert.Contains("ExcelDataReader", Loaded(Reader.Fixture("untidy.xlsx")));
    }

    private sealed class Watched(List<string> asked) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName)
        {
            asked.Add(assemblyName.Name!);
            return null;
        }
    }
}
