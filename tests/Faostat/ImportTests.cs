using System.IO.Compression;
using System.Text;
using Mizan.Tables;
using Mizan.Tables.Faostat;

namespace Mizan.Tests.Faostat;

/// <summary>Small files of our own, in FAO's layouts.</summary>
public sealed class ImportTests : IDisposable
{
    private const string Web =
        "Domain Code,Domain,Area Code,Area,Element Code,Element,Item Code,Item,Year Code,Year,Unit,Value,Flag,Flag Description\n";
    private const string Plain = "Area Code,Area,Item Code,Item,Element Code,Year,Unit,Value,Flag\n";

    private readonly TempFolder folder = new();
    private int files;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(
        "\uFEFF" + Web
            + "QA,Live Animals,143,Morocco,5111,Stocks,976,Sheep,2017,2017,Head,500,,Official data\r\nQA,x,143,Morocco,5112,Stocks,1079,Turkeys,2017,2017,1000 Head,7,F,FAO estimate\r\n")]
    [InlineData(
        "Area Code (M49),Area,Element Code,Item Code (CPC),Item,Year,Unit,Value\n504,Morocco,5111,02122,Sheep,2017,An,500\n504,Morocco,5112,2152,Turkeys,2017,1000 An,7\n")]
    [InlineData(
        "Area Code,Area Code (M49),Area,Item Code,Item Code (CPC),Element Code,Year,Value\n143,'504,Morocco,976,'02122,5111,2017,500.000\n143,'504,Morocco,1079,'02152,5112,2017,7\n143,'504,Morocco,976,'02122,5320,2017,9\n")]
    [InlineData(
        "Area Code,Area,Item Code,Element Code,Unit,Y2016,Y2016F,Y2016N,Y2017,Y2017F,Y2017N\n143,Morocco,976,5111,Head,,,,500,A,\n143,Morocco,1079,5112,1000 Head,0,M,,7,E,\n")]
    [InlineData("Area Code;Area;Item Code;Element Code;Y2017\nMAR;Morocco;976;5111;500\nMAR;Morocco;1079;5112;7\n\n")]
    [InlineData(
        "Area Code,Area,Item Code,Element Code,Source Code,Year,Unit,Value\n143,Morocco,976,5111,3050,2017,An,500\n143,Morocco,976,5111,3051,2017,An,600\n143,Morocco,1079,5111,3050,2017,An,7000\n143,Morocco,976,5111,3050,2150,An,900\n")]
    [InlineData(
        Plain + "143.0,Morocco,976.0,Sheep,5111.0,2017.0,Head,500.0,\n143,Morocco,1079,Turkeys,5112,2017,1000 Head,7,\n")]
    [InlineData("iso3,year,item,head\nMAR,2017,Sheep,500\nMAR,2017,Turkeys,7000\n")]
    public void Every_layout_gives_the_same_herds(string text) =>
        Assert.Equal(["2017 sheep 500", "2017 turkeys 7000"], Herds(Import(text)));

    [Theory]
    [InlineData("4,Algeria", "DZA")]
    [InlineData("4,Afghanistan", "AFG")]
    [InlineData("004,Afghanistan", "AFG")]
    [InlineData("223,Turkey", "TUR")]
    [InlineData("150,Netherlands", "NLD")]
    [InlineData("202,South Africa", "ZAF")]
    public void A_bare_area_code_is_told_by_its_name(string area, string iso3) =>
        Assert.Equal(iso3,
            Import($"{Plain}{area},976,Sheep,5111,2017,Head,5,\n").Inventories.Single().Settings.Country);

    [Fact]
    public void Sums_and_former_states_are_left_out_and_listed()
    {
        var import = Import(Plain + """
            351,China,976,Sheep,5111,2017,Head,11,A
            41,"China, mainland",976,Sheep,5111,2017,Head,10,
            41,"China, mainland",1749,Sheep and Goats,5111,2017,Head,10,A
            5000,World,976,Sheep,5111,2017,Head,99,A
            228,USSR,976,Sheep,5111,1990,Head,50,
            """);

        Assert.Equal(["2017 sheep 10"], Herds(import));
        Assert.All(["China; World", "USSR", "Sheep and Goats"], name =>
            Assert.Contains(import.Problems, problem => problem.Arguments.Contains(name)));
    }

    [Fact]
    public void Milk_cows_and_laying_hens_are_parts_of_their_stocks_and_pigs_are_split()
    {
        var import = Import(
            Plain + "143,Morocco,866,Cattle,5111,2017,Head,1000,\n143,Morocco,1057,Chickens,5112,2017,1000 Head,9,\n143,Morocco,1034,Pigs,5111,2017,Head,200,\n",
            Plain + "143,Morocco,882,Milk,5318,2017,Head,300,\n143,Morocco,1062,Eggs,5313,2017,1000 Head,2,\n");

        Assert.Equal(
            ["2017 breeding_swine 20", "2017 broilers 7000", "2017 dairy_cattle 300",
                "2017 layers_dry 2000", "2017 market_swine 180", "2017 other_cattle 700"],
            Herds(import));
        Assert.Empty(import.Problems);
    }

    [Theory]
    [InlineData("866,Cattle,5111,2017,Head,100,", "882,Milk,5318,2017,Head,120,",
        "2017 dairy_cattle 120|2017 other_cattle 0", "written as 0")]
    [InlineData("866,Cattle,5111,2017,Head,100,", "882,Milk,5318,2017,Head,,M", "2017 other_cattle 100",
        "no figure for milk_cows")]
    [InlineData("866,Cattle,5111,2017,Head,0,M", "882,Milk,5318,2017,Head,40,",
        "2017 dairy_cattle 40|2017 other_cattle NE", "no stock of cattle")]
    [InlineData("866,Cattle,5111,2017,Head,100,", "961,Non-dairy,5111,2017,Head,70,", "2017 other_cattle 70",
        "is not used")]
    [InlineData("976,Sheep,5111,2017,Head,100,", "976,Sheep,5111,2017,Head,110,", "2017 sheep 110", "later file")]
    public void Stocks_that_do_not_fit_together_are_said_not_to(string first, string second, string herds, string words)
    {
        var import = Import($"{Plain}143,Morocco,{first}\n", $"{Plain}143,Morocco,{second}\n");

        Assert.Equal(herds.Split('|'), Herds(import));
        Assert.Contains(import.Problems,
            problem => problem.Subject == "MAR" && problem.Message.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void A_missing_figure_is_NE_and_a_true_zero_is_0() => Assert.Equal(
        ["2016 goats 5", "2016 sheep 0", "2017 goats NE", "2017 sheep 8"],
        Herds(Import(
            "Area Code,Area,Item Code,Element Code,Y2016,Y2016F,Y2017,Y2017F\n143,Morocco,976,5111,0,A,8,A\n143,Morocco,1016,5111,5,A,0,M\n")));

    [Fact]
    public void Only_the_nitrogen_that_is_used_counts_and_crops_take_the_burning_of_FAO()
    {
        var inventory = Import(Plain + """
            143,Morocco,3102,Nitrogen,5157,2017,tonnes,100,
            143,Morocco,3102,Nitrogen,5510,2017,tonnes,900,
            143,Morocco,3103,Phosphate,5157,2017,tonnes,50,
            143,Morocco,3102,Nitrogen,5162,2018,kg of nutrients,120000,
            143,Morocco,15,Wheat,5312,2017,ha,1000,
            143,Morocco,15,Wheat,5419,2017,hg/ha,20000,
            143,Morocco,15,Wheat,5510,2017,t,2000,
            143,Morocco,44,Barley,5510,2017,t,700,
            """).Inventories.Single();

        Assert.Equal([100, 120], inventory.Nitrogen.Select(row => row.NT));
        Assert.Equal([("barley", 0, 700, 0), ("wheat", 1000, 2000, 100)],
            inventory.Crops.Select(row => (row.Crop, row.AreaHa, row.ProductionT, row.BurntAreaHa)));
        Assert.Equal("NE", Run.Compile(inventory).Within("3.C.4", source: "crop_residues/barley", year: 2017)
            .Single().Notation);
    }

    // Egypt's buffalo in FAO's results for 2017.
    [Fact]
    public void The_choices_of_FAO_are_rows_with_a_reference_and_give_its_figures()
    {
        var inventory = Import(Plain + "59,Egypt,946,Buffaloes,5111,2017,Head,3432581,\n").Inventories.Single();

        var result = Run.Compile(inventory);

        Assert.All(inventory.Factors.Select(row => row.Reference).Concat(inventory.Manure.Select(row => row.Reference)),
            Assert.NotEmpty);
        Near.Equal(3432.6, result.Tonnes("3.A.2", "CH4"), 1e-4);
        Near.Equal(5573.5, result.Tonnes("3.C", "N2O", "pasture"), 1e-4);
        Near.Equal(4_037_319.3903, result.Within("3.C.4", source: "manure").Single().Activity.Value * 1000);
    }

    [Fact]
    public void A_zip_of_Latin_1_is_read_past_its_lists_of_codes()
    {
        using (var archive = ZipFile.Open(folder["bulk.zip"], ZipArchiveMode.Create))
        {
            foreach (var (name, text) in (ReadOnlySpan<(string, string)>)[
                ("Flags.csv", "Flag,Description\nA,Official\n"),
                ("All_Data.csv",
                    "Area Code,Area,Item Code,Element Code,Y2017,Y2017F\n107,Côte d'Ivoire,976,5111,5,A\n"),
                ("All_Data_NOFLAG.csv", "Area Code,Area,Item Code,Element Code,Y2017\n107,Côte d'Ivoire,976,5111,5\n")])
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.Latin1.GetBytes(text));
            }
        }

        var import = FaostatImport.Read([folder["bulk.zip"]], "CIV");

        Assert.Equal(["2017 sheep 5"], Herds(import));
        Assert.Empty(import.Problems);
    }

    [Theory]
    [InlineData("year,animal,head\n2017,sheep,5\n", "lacks the columns")]
    [InlineData("", "lacks the columns")]
    [InlineData("PK not an archive", "cannot be read")]
    [InlineData(Plain + "143,Morocco,976,Sheep,5111,2017,Head,\"1,5\",\n", "line 2")]
    [InlineData(Plain + "143,Morocco,976,Sheep,5111,2017,Head,-5,\n", "line 2")]
    [InlineData(Plain + "143,Morocco,976,Sheep,5111,2017,LSU,5,\n", "LSU")]
    [InlineData(Plain + "143,Morocco,976,Sheep,5111,2015-2017,Head,5,\n", "not a year")]
    [InlineData(Plain + "143,Morocco,976,Sheep,5111,2017,Head,5", "cut short")]
    [InlineData(Plain + "143,Morocco,976,Sheep,5111,2017,Head,5,\n143,Morocco,976,Sheep,5111,2017,Head,6,\n", "line 3")]
    [InlineData(Plain + "4,Algérie,976,Sheep,5111,2017,Head,5,\n", "Area Code (M49)")]
    [InlineData("Area Code (M49),Area,Item Code,Element Code,Year,Value\n4,Algeria,976,5111,2017,5\n", "Afghanistan")]
    [InlineData(Plain + "150,Europe,976,Sheep,5111,2017,Head,5,\n", "nothing to import")]
    public void A_file_at_fault_is_refused_with_its_cause(string text, string words) => Assert.Contains(
        Assert.Throws<InputException>(() => Import(text)).Problems,
        problem => problem.Severity == Severity.Error && problem.Message.Contains(words, StringComparison.Ordinal));

    [Fact]
    public async Task The_command_writes_a_folder_a_country_and_overwrites_none_unless_forced()
    {
        var file =
            Write(Plain + "143,Morocco,976,Sheep,5111,2017,Head,1000,\n4,Algeria,976,Sheep,5111,2017,Head,2000,\n");
        string[] import = ["import", "faostat", file, "--out", folder["out"], "--country"];

        Assert.Equal(0, (await Run.CommandAsync([.. import, "mar"])).ExitCode);
        Assert.Equal(2, (await Run.CommandAsync([.. import, "all"])).ExitCode);
        Assert.Equal(["MAR"], Directory.GetFileSystemEntries(folder["out"]).Select(Path.GetFileName));
        Assert.Equal(2, (await Run.CommandAsync([.. import, "Morocco"])).ExitCode);
        Assert.Equal(0, (await Run.CommandAsync([.. import, "all", "--force"])).ExitCode);
        Near.Equal(10, Run.Compile(InventoryReader.Read(Path.Combine(folder["out"], "DZA")).Inventory).Tonnes("3.A.1"));
    }

    private static IEnumerable<string> Herds(FaostatImport import) =>
        import.Inventories.Single().Livestock.Select(
            row => $"{row.Year} {row.Animal} {(row.HasHead ? row.Head : row.Notation["head"])}");

    private FaostatImport Import(params string[] texts) => FaostatImport.Read([.. texts.Select(Write)], null);

    private string Write(string text)
    {
        var path = folder[$"{++files}.csv"];
        File.WriteAllText(path, text);
        return path;
    }
}
