using Mizan.Tables;
using Mizan.Tables.Faostat;
using Mizan.Tests.Soils;
using Xunit.Abstractions;

namespace Mizan.Tests.Faostat;

/// <summary>FAO's own files. The comparisons print the table of docs/validation.md.</summary>
public class FaoFilesTests(ITestOutputHelper output)
{
    private const string Folder = "data:faostat";
    private const string HeadCounts = "derived-livestock-2017.csv";

    private static readonly Lazy<Dictionary<string, InventoryResult>> FromHeadCounts = new(() =>
        FaostatImport.Read([PathOf(HeadCounts)], null).Inventories.ToDictionary(inventory => inventory.Settings.Country, inventory => Run.Compile(inventory)));

    [NeedsTheory(Folder)]
    [InlineData(190, "web-stocks-2017.csv web-milk-animals-and-layers-2017.csv web-fertiliser-use-2017.csv")]
    [InlineData(15, "bulk-normalized-crops-livestock-asia-pacific.csv")]
    public async Task Every_country_that_is_imported_runs(int atLeast, string files)
    {
        using var folder = new TempFolder();

        var printed = await Run.CommandAsync(["import", "faostat", .. files.Split(' ').Select(PathOf), "--country", "all", "--out", folder.Path]);

        Assert.True(printed.ExitCode == 0, printed.Error);
        Assert.InRange(Directory.GetDirectories(folder.Path).Length, atLeast, Countries.All.Count);
        Assert.All(Directory.GetDirectories(folder.Path).Select(path => InventoryReader.Read(path)), input =>
        {
            Assert.Empty(input.Problems);
            Assert.NotEmpty(Run.Compile(input.Inventory).Estimates);
        });
    }

    [NeedsTheory(Folder)]
    [InlineData("web-fertiliser-use-2017.csv")]
    [InlineData("web-fertiliser-n2o-2017.csv")]
    [InlineData("bulk-normalized-fertiliser-2016-2017.csv")]
    [InlineData("bulk-wide-fertiliser.csv")]
    [InlineData("bulk-wide-fertiliser-noflag.csv")]
    public void Each_file_of_fertiliser_has_the_nitrogen_of_Afghanistan(string file) => Near.Equal(
        140_775.85, FaostatImport.Read([PathOf(file)], "AFG").Inventories.Single().Nitrogen.Single(row => row.Year == 2017).NT, 1e-6);

    [NeedsTheory(Folder)]
    [InlineData("web-stocks-2017.csv")]
    [InlineData("web-stocks-2011-2022-m49.csv")]
    [InlineData("web-enteric-2017.csv")]
    [InlineData("bulk-wide-stocks.csv")]
    public void Each_file_of_stocks_has_the_sheep_of_Morocco(string file) => Assert.Equal(
        19_863_000, FaostatImport.Read([PathOf(file)], "MAR").Inventories.Single().Livestock.Single(row => row is { Year: 2017, Animal: "sheep" }).Head);

    /// <param name="least">FAO rounds each herd to 0.0001 kt, so smaller national totals are not compared.</param>
    /// <param name="farther">How many countries may differ by more than 0.1%, for the reasons that docs/validation.md gives.</param>
    [NeedsTheory(Folder)]
    [InlineData("enteric_ch4_kt", 1, 0, 0.001)]
    [InlineData("manure_ch4_kt", 0.1, 0, 0.02)]
    [InlineData("n_excreted_kg", 1000, 0, 0.001)]
    [InlineData("n_pasture_kg", 1000, 0, 0.001)]
    [InlineData("pasture_n2o_kt", 0.1, 0, 0.001)]
    [InlineData("n_applied_kg", 1000, 0, 0.02)]
    [InlineData("manure_n2o_kt", 0.1, 0, 0.02)]
    public void From_its_head_counts_the_national_totals_are_those_of_FAO(string column, double least, int farther, double worldTolerance)
    {
        var totals = Repository.ReadCsv(File.ReadAllText(PathOf(HeadCounts))).GroupBy(row => row["iso3"])
            .Select(country => (Country: country.Key, Fao: country.Sum(row => row.Number(column) ?? 0))).Where(total => total.Fao > least)
            .Select(total => (total.Country, total.Fao, Ours: Ours(FromHeadCounts.Value[total.Country], column))).ToList();

        var gaps = totals.Select(total => (total.Country, Gap: (total.Ours / total.Fao) - 1)).OrderByDescending(pair => Math.Abs(pair.Gap)).ToList();
        var (close, near) = (gaps.Count(pair => Math.Abs(pair.Gap) <= 0.001), gaps.Count(pair => Math.Abs(pair.Gap) <= 0.05));
        var world = totals.Sum(total => total.Ours) / totals.Sum(total => total.Fao);
        var line = $"{column}: {gaps.Count} countries, {close} within 0.1%, {near} within 5%, sum {world:F4} of FAO's; "
            + string.Join(", ", gaps.Take(5).Select(pair => $"{pair.Country} {pair.Gap:P2}"));
        output.WriteLine(line);
        Assert.True(gaps.Count > 100 && gaps.Count - close <= farther && Math.Abs(world - 1) <= worldTolerance, line);
    }

    private static double Ours(InventoryResult result, string column)
    {
        double Kilotonnes(string category, string gas, string? source = null) => result.Within(category, gas, source).Sum(estimate => estimate.EmissionsT) / 1000;

        return column switch
        {
            "enteric_ch4_kt" => Kilotonnes("3.A.1", "CH4"),
            "manure_ch4_kt" => Kilotonnes("3.A.2", "CH4"),
            "n_excreted_kg" => result.NitrogenBalances.Sum(balance => balance.ExcretedKg),
            "n_pasture_kg" => result.Nitrogen("pasture"),
            "n_applied_kg" => result.Nitrogen("manure"),
            "pasture_n2o_kt" => Kilotonnes("3.C", "N2O", "pasture"),
            _ => Kilotonnes("3.A.2", "N2O") + Kilotonnes("3.C.6", "N2O"),
        };
    }

    private static string PathOf(string file) => Path.Combine(Needs.Find(Folder)!, file);
}
