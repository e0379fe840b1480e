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
        FaostatImport.Read([PathOf(HeadCounts)], null)
            .Inventories.ToDictionary(inventory => inventory.Settings.Country, inventory => Run.Compile(inventory)));

    [NeedsTheory(Folder)]
    [InlineData(190, "web-stocks-2017.csv web-milk-animals-and-layers-2017.csv web-fertiliser-use-2017.csv")]
    [InlineData(15, "bulk-normalized-crops-livestock-asia-pacific.csv")]
    public async Task Every_country_that_is_imported_runs(int atLeast, string files)
    {
        using var folder = new TempFolder();

        var printed =
            await Run.CommandAsync(
                ["import", "faostat", .. files.Split(' ').Select(PathOf), "--country", "all", "--out", folder.Path]);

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
        140_775.85, FaostatImport.Read([PathOf(file)],
            "AFG").Inventories.Single().Nitrogen.Single(row => row.Year == 2017).NT, 1e-6);

    [NeedsTheory(Folder)]
    [InlineData("web-stocks-2017.csv")]
    [InlineData("web-stocks-2011-2022-m49.csv")]
    [InlineData("web-enteric-2017.csv")]
    [InlineData("bulk-wide-stocks.csv")]
    public void Each_file_of_stocks_has_the_sheep_of_Morocco(string file) => Assert.Equal(
        19_863_000, FaostatImport.Read([PathOf(file)], "MAR").Inventories.Single()
            .Livestock.Single(row => row is { Year: 2017, Animal: "sheep" }).Head);

    /// <param name="least">Smaller national totals are not compared.</param>
    /// <param name="rounding">How far FAO's rounding may move the figure of each herd, beyond 0.1% of the
    /// total.</param>
    [NeedsTheory(Folder)]
    [InlineData("enteric_ch4_kt", 1, 0)]
    [InlineData("manure_ch4_kt", 0.1, 0.00005)]
    [InlineData("n_excreted_kg", 1000, 0)]
    [InlineData("n_pasture_kg", 1000, 0)]
    [InlineData("pasture_n2o_kt", 0.1, 0.00005)]
    [InlineData("n_applied_kg", 1000, 0)]
    [InlineData("manure_n2o_kt", 0.1, 0.00005)]
    public void From_its_head_counts_each_national_total_is_that_of_FAO_or_differs_for_a_known_reason(
        string column, double least, double rounding)
    {
        var totals = (
            from country in Repository.ReadCsv(File.ReadAllText(PathOf(HeadCounts))).GroupBy(row => row["iso3"])
            let fao = country.Sum(row => row.Number(column) ?? 0)
            where fao > least
            let ours = Ours(FromHeadCounts.Value[country.Key], column)
            orderby Math.Abs((ours / fao) - 1) descending
            select (Country: country.Key, Fao: fao, Ours: ours, Gap: (ours / fao) - 1,
                Allowed: 0.001 + (country.Count() * rounding / fao)))
                .ToList();

        int Within(double gap) => totals.Count(total => Math.Abs(total.Gap) <= gap);
        output.WriteLine($"{column}: {totals.Count} countries, {Within(0.001)} within 0.1%, {Within(0.05)} within 5%, "
            + $"sum {totals.Sum(total => total.Ours) / totals.Sum(total => total.Fao):F4} of FAO's; "
            + string.Join(", ", totals.Take(5).Select(total => $"{total.Country} {total.Gap:P2}")));
        var compared = totals.FindAll(total => !IsExplained(Countries.All[total.Country], column));
        Assert.True(compared.Count > 50);
        Assert.DoesNotContain(compared, total => Math.Abs(total.Gap) > total.Allowed);
    }

    [NeedsFact(Folder)]
    public void From_its_nitrogen_the_N2O_of_fertiliser_is_that_of_FAO_in_every_country()
    {
        var file = PathOf("web-fertiliser-n2o-2017.csv");
        var fao = Repository.ReadCsv(File.ReadAllText(file)).Where(row => row["Element Code"] == "72303")
            .ToDictionary(row => row["Area Code"], row => row.Number("Value"));

        var inventories = FaostatImport.Read([file], null).Inventories;

        output.WriteLine($"fertiliser: {inventories.Count} countries");
        Assert.All(inventories, inventory =>
            Assert.Equal(fao[Countries.All[inventory.Settings.Country]["fao_code"]]!.Value,
                Run.Compile(inventory).Tonnes("3.C", "N2O") / 1000, 0.0002));
    }

    // FAO interpolates between the whole degrees of Table 10.14, and gives some African herds 101% of their manure.
    private static bool IsExplained(DataRow country, string column) => column switch
    {
        "manure_ch4_kt" =>
            country["temperature_c"].Length == 0 || country["reference"].Contains("rounded", StringComparison.Ordinal),
        "n_applied_kg" or "manure_n2o_kt" => country["region"] == "africa",
        _ => false,
    };

    private static double Ours(InventoryResult result, string column)
    {
        double Kilotonnes(string category, string gas, string? source = null) =>
            result.Within(category, gas, source).Sum(estimate => estimate.EmissionsT) / 1000;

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
