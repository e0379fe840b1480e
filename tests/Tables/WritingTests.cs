using CsCheck;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Mizan.Tables;
using Mizan.Tables.Writing;
using Spreadsheet = DocumentFormat.OpenXml.Spreadsheet;

namespace Mizan.Tests.Tables;

public sealed class WritingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("out")]
    [InlineData("out.xlsx")]
    [InlineData("out.json")]
    public void Text_and_numbers_survive_a_round_trip(string name)
    {
        string[] texts =
            ["=1+1", "+212", "-x", "@MAX(A1)", "'=x", "'", "007", "1,234", "1-2", "NE", "a,\"b\"\nc", "\"", "x;y\tz",
            "_x0041_", "<b>&", "الشمال 😀", "#1"];
        var numbers = Gen.Double[-1e15, 1e15].Seeded(texts.Length - 3).Concat([1.234, 0.1 + 0.2, 1e-7]);
        var inventory = new Inventory
        {
            Settings = new()
            {
                Name = "=name",
                Country = "MAR",
                TemperatureC = 22.125,
                Years = "1990 2020",
                Selectors = { ["crust"] = "no" },
                Note = "a, b",
            },
            Livestock =
            {
                texts.Zip(numbers, (text, number) => new LivestockRow
                {
                    Year = 2020,
                    Animal = "sheep",
                    Name = text,
                    Head = number,
                    Note = text + "\r\u0001x",
                }),
                new LivestockRow
                {
                    Year = 2020,
                    Animal = "yaks",
                    Notation = { ["head"] = "NO,NE" },
                    Factors = { ["ym"] = 0 },
                    Selectors = { ["temperature_c"] = "1.125" },
                },
            },
            Conversions =
            {
                new ConversionRow
                {
                    Year = 2020, AreaHa = 1, Soil = "hac", LandUse = "perennial", FromLandUse = "native",
                    Practices = "irrigation cover_crop", Factors = { ["from_f_lu"] = 1 },
                },
            },
            Factors =
            {
                new FactorRow
                {
                    Parameter = "mcf",
                    Value = 1.125,
                    Selectors = { ["animal"] = "sheep goats", ["combustion_efficiency"] = "0.90" },
                },
            },
        };

        InventoryWriter.Write(inventory, folder[name], force: false);

        Assert.Equal(inventory, InventoryReader.Read(folder[name]).Accepted());
    }

    [Fact]
    public void No_text_is_written_as_a_formula()
    {
        InventoryWriter.Write(new Inventory { Settings = new() { Name = "=1+1", TemperatureC = -2 } }, folder.Path,
            force: false);
        Assert.Equal("setting,value\nname,'=1+1\ntemperature_c,-2\n", File.ReadAllText(folder["settings.csv"]));
    }

    [Fact]
    public async Task Every_example_gives_the_same_result_through_every_format()
    {
        Assert.Contains("morocco", Mizan.Tables.Examples.Names);
        foreach (var example in Mizan.Tables.Examples.Names)
        {
            string[] steps = [.. ((string[])["1", "2.xlsx", "3.json", "4", "5.json", "6.xlsx", "7"])
                .Select(step => folder[example + step])];
            Assert.Equal(0, (await Run.CommandAsync("init", "--example", example, steps[0])).ExitCode);
            foreach (var (from, to) in steps.Zip(steps.Skip(1)))
            {
                Assert.Equal(0, (await Run.CommandAsync("convert", from, to)).ExitCode);
            }

            Assert.Equal(Run.Example(example), InventoryReader.Read(steps[^1]).Accepted());
        }
    }

    [Theory]
    [InlineData("out")]
    [InlineData("out.xlsx")]
    [InlineData("out.json")]
    public async Task Nothing_is_replaced_without_force(string name)
    {
        await Run.CommandAsync("init", "--example", "italy", folder[name]);
        var refused = await Run.CommandAsync("convert", Repository.PathOf("examples", "morocco"), folder[name]);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("--force", refused.Error);
        Assert.Equal(2, (await Run.CommandAsync("init", folder[name])).ExitCode);
        Assert.Equal(Run.Example("italy"), InventoryReader.Read(folder[name]).Inventory);

        // Italy has tables that Morocco lacks, and none may be left behind.
        Assert.Equal(
            0, (await Run.CommandAsync("convert", Repository.PathOf("examples", "morocco"), folder[name],
                "--force")).ExitCode);
        Assert.Equal(Run.Example("morocco"), InventoryReader.Read(folder[name]).Accepted());
        Assert.Empty(
            Directory.GetFileSystemEntries(folder.Path, ".mizan*",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_folder_as_it_was()
    {
        File.WriteAllText(folder["settings.csv"], "old");
        Directory.CreateDirectory(folder["manure.csv"]);

        Assert.ThrowsAny<IOException>(() => InventoryWriter.Write(Run.Example("morocco"), folder.Path, force: true));

        Assert.Equal([folder["manure.csv"], folder["settings.csv"]],
            Directory.GetFileSystemEntries(folder.Path).Order());
        Assert.Equal("old", File.ReadAllText(folder["settings.csv"]));
    }

    [Theory]
    [InlineData("2020,sheep,many", "out.json")]
    [InlineData("2020,sheep,5", "out.csv")]
    [InlineData("2020,sheep,5", "out.xls")]
    public async Task What_cannot_be_read_or_written_whole_is_not_converted(string row, string name)
    {
        using var input = new TempFolder($"# livestock\nyear,animal,head\n{row}");

        Assert.Equal(2, (await Run.CommandAsync("convert", input.Path, folder[name])).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData("en", "out")]
    [InlineData("ar", "out")]
    [InlineData("en", "out.xlsx")]
    [InlineData("ar", "out.xlsx")]
    public async Task A_template_is_read_back_with_no_problem(string language, string name)
    {
        Assert.Equal(0, (await Run.CommandAsync("init", folder[name], "--language", language)).ExitCode);
        var input = InventoryReader.Read(folder[name]);

        Assert.Empty(input.Problems);
        Assert.Equal(new Inventory { Settings = new() { Name = "out" } }, input.Inventory);
    }

    [Fact]
    public void An_Arabic_template_runs_once_it_is_filled_in()
    {
        Templates.Write(folder.Path, "ar", force: false);
        File.WriteAllText(folder["settings.csv"], File.ReadAllText(folder["settings.csv"])
            .Replace("\nالبلد,", "\nالبلد,المغرب", StringComparison.Ordinal));
        File.AppendAllText(folder["livestock.csv"], "2020,الضأن,,1000\n");

        // Table 10.10: 5 kg CH4 a head in developing countries.
        Near.Equal(5, Run.Compile(InventoryReader.Read(folder.Path).Accepted()).Tonnes("3.A.1"));
    }

    [Theory]
    [InlineData("en", "The kind of animal.", "dairy_cattle")]
    [InlineData("ar", "نوع الحيوان.", "أبقار الألبان")]
    public void The_workbook_template_is_valid_and_has_lists_units_and_help(string language, string help, string key)
    {
        using var bytes = new MemoryStream();
        Templates.WriteWorkbook(bytes, language);
        using var document = SpreadsheetDocument.Open(bytes, isEditable: false);
        var sheets = document.WorkbookPart!.Workbook!.Sheets!.Elements<Spreadsheet.Sheet>()
            .Select(sheet => ((WorksheetPart)document.WorkbookPart.GetPartById(sheet.Id!)).Worksheet!).ToList();
        var columns = sheets[1].Descendants<Spreadsheet.DataValidation>().ToList();

        Assert.Empty(new OpenXmlValidator().Validate(document).Select(fault => fault.Description));
        Assert.StartsWith(help, columns[1].Prompt!.Value);
        Assert.Contains("[head]", columns[3].Prompt!.Value);
        var list = columns[1].Formula1!.Text.Split('$')[1];
        Assert.Contains(
            key, sheets[^1].Descendants<Spreadsheet.Cell>()
                .Where(cell => cell.CellReference!.Value!.TrimEnd([.. "0123456789"]) == list)
                .Select(cell => cell.InnerText));
    }

    [Fact]
    public void The_column_reference_is_that_of_the_protos_and_the_catalogue()
    {
        var (path, page) = (Repository.PathOf("docs", "columns.md"), ColumnReference.Markdown(Language.English));
        if (Environment.GetEnvironmentVariable("MIZAN_REWRITE") is not null)
        {
            File.WriteAllText(path, page);
        }

        Assert.True(
            File.ReadAllText(path) == page,
            "docs/columns.md is out of date. Rewrite it: MIZAN_REWRITE=1 dotnet test --filter The_column_reference");
    }
}
