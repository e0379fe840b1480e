using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Book =
    System.Collections.Generic.Dictionary<string, System.Collections.Generic.List<System.Collections.Generic.Dictionary<string,
    object>>>;

namespace Mizan.Tests.Workbooks;

[Trait("Speed", "Slow")]
public partial class ReportingTableTests
{
    private const string Published = "data:unfccc/italy-crt-2023";

    private static readonly Lazy<Book> Italy = new(() => TablesOf(Run.Example("italy"), 2023));

    private static readonly Lazy<Book> ItalyInDetail = new(() =>
    {
        var italy = Run.Example("italy");
        var detail = Run.Inventory("# emissions\n" + File.ReadAllText(
            Repository.PathOf("tests", "cases", "reporting", "italy-2023-detail.csv")));
        italy.Emissions.Where(row => row.Year == 2023
            && detail.Emissions.Any(part => row.Reference.StartsWith(part.Reference, StringComparison.Ordinal)))
            .ToList().ForEach(row => italy.Emissions.Remove(row));
        italy.Emissions.AddRange(detail.Emissions);
        italy.Settings.Codes = "ipcc";
        return TablesOf(italy, 2023);
    });

    // Italy's submission of 2025 to the UNFCCC (ISPRA), for 2023.
    [Fact]
    public void The_main_figures_of_Italy_stand_in_their_cells()
    {
        Italy.Value["Table3"].Labelled("3. ")
            .Holds('C', 441.778255, 742.76297, null, null, null, null, null, 32_256.5411);
        Italy.Value["Table3.B(b)"].Labelled("Direct N2O by system").Holds('G', 2.13402017, 0, 1.7593956);
        Italy.Value["Table3.A"].Labelled("3.A.1.a.").Holds('C', 1574.406, 366.43194, 5.969142, 143.46069, 225.865372);
        Italy.Value["Table3.A"].Labelled("3.A.1. ").Holds('C', 5582.103, "", "", 72.703424);
        Italy.Value["Table3.D"].Labelled("3.D.1.f.").Holds('D', 24_285.2385, 8, 0.30530014);
        Italy.Value["Table3.G-J"].Labelled("3.G.2.").Holds('C', 5123.25, 0.13, 2.4420825);
    }

    // The columns are those that the example gives the inputs for; of 3.I it has the result alone. Italy's row "3.B" of
    // Table 3.B(b) is a closing row.
    [NeedsTheory(Published)]
    [InlineData("Table3", "Table3", "CDEJ", 60)]
    [InlineData("Table3.A", "Table3.A", "CFG", 35)]
    [InlineData("Table3.B(a)", "Table3.B-a", "CJK", 40)]
    [InlineData("Table3.B(b)", "Table3.B-b", "CDGIMORSTUVWXYZ", 100)]
    [InlineData("Table3.D", "Table3.D", "DEF", 28)]
    [InlineData("Table3.G-J", "Table3.G-J", "CDE", 10)]
    public void The_tables_of_Italy_agree_with_the_published_ones(string sheet, string file, string columns,
        int atLeast)
    {
        var compared = (
            from row in PublishedRows(file)
            from column in columns
            let published = double.TryParse(row.Cells[column - 'A'], CultureInfo.InvariantCulture, out var number)
                ? number : double.NaN
            let ours = Italy.Value[sheet].Find(cells =>
                CodeOf(cells.GetValueOrDefault("B") as string ?? "") == row.Code)?.GetValueOrDefault($"{column}")
            where !double.IsNaN(published) && ours is not null && !(row.Code == "3.I" && ours is "NA")
                && (sheet, row.Code) != ("Table3.B(b)", "3.B")
            select (Cell: $"{row.Code} {column}", Published: published, Ours: ours)).ToList();

        Assert.DoesNotContain(compared,
            cell => cell.Ours is not double ours || Math.Abs(ours - cell.Published) > 1e-5 * cell.Published);
        Assert.InRange(compared.Count, atLeast, int.MaxValue);
    }

    // The example gives rice, residues, cropland, mineralised N and fires each as a whole. Here they have Italy's rows.
    // Italy divides the fires and the N2O of other land than cropland further than the IPCC's codes do.
    [NeedsTheory(Published)]
    [InlineData("Table3.C", "Table3.C", "G", 4)]
    [InlineData("Table3.F", "Table3.F", "IJ", 8)]
    [InlineData("Table4", "Table4", "CDEI", 25)]
    [InlineData("Table4.B", "Table4.B", "OQRS", 12)]
    [InlineData("Table4(III)", "Table4-III", "GHI", 12)]
    [InlineData("Table4(IV)", "Table4-IV", "JKL", 15)]
    [InlineData("Summary2", "Summary2", "CDEK", 110)]
    public void The_tables_of_land_and_of_all_sectors_agree_with_Italys(string sheet, string file, string columns,
        int atLeast)
    {
        var compared = (
            from row in PublishedRows(file)
            where !(row.Code.StartsWith("4.", StringComparison.Ordinal) && row.Code.Length > 3 && row.Code[2] != 'B')
                && !row.Code.StartsWith("1.D", StringComparison.Ordinal)
            from column in columns
            let published = double.TryParse(row.Cells[column - 'A'], CultureInfo.InvariantCulture, out var number)
                ? number : double.NaN
            let ours = ItalyInDetail.Value[sheet].Find(
                cells => CodeOf(cells.GetValueOrDefault("B") as string ?? "") == row.Code)
            where !double.IsNaN(published) && ours is not null
            select (Cell: $"{row.Code} {column}", Published: published, Ours: ours.GetValueOrDefault($"{column}")))
                .ToList();

        Assert.Equal("", string.Join("; ",
            compared.Where(cell => cell.Ours is not double ours || Math.Abs((ours / cell.Published) - 1) > 1e-5)));
        Assert.InRange(compared.Count, atLeast, int.MaxValue);
    }

    // Italy's Summary 2 and Tables 10s1 and 10s6.
    [Fact]
    public void The_totals_and_trends_of_Italy_are_the_published_ones()
    {
        Italy.Value["Summary2"].Labelled("Total (net").Holds('C', 257_899.566, 45_354.759, 17_596.069);
        Italy.Value["Summary2"].Labelled("Total CO2 equivalent emissions without").Holds('K', 383_887.082);
        Italy.Value["Table10s1"].Labelled("Total (net").Holds('D', 517_756.883, 517_756.883, 330_298.249, -36.205918);
        Italy.Value["Table10s6"].Labelled("CH4 emissions without").Holds('E', 55_017.128);
        Italy.Value["Table10s6"].Labelled("4. ").Holds('E', -3632.891, -53_588.834);
    }

    [Fact]
    public void A_key_on_a_parent_holds_for_its_children_and_a_figure_includes_them()
    {
        var book = TablesOf("""
            # emissions
            year,category,gas,emissions_t
            2020,3.C.7,CH4,NO
            2020,3.A.1.j,CH4,NO
            2020,3.B.2,CO2,NO
            2020,3.C.2,CO2,440
            """);

        book["Table3.C"].Labelled("3.C.1.b.i.").Holds('C', "NO", "NO", "NO", "NO", "NO");
        book["Table3.A"].Labelled("3.A.4.h.i.").Holds('G', "NO");
        book["Table3.A"].Labelled("3.A.4.a.").Holds('G', "NE");
        book["Table3.A"].Labelled("3.A.4. ").Holds('G', "NE,NO");
        book["Table4.B"].Labelled("4.B.2.a.").Holds('M', "NO", "NO", "NO", "NO", "NO", "NO", "NO");
        book["Table3.G-J"].Labelled("3.G.1.").Holds('E', "IE");
        Assert.DoesNotContain(book["Table9"],
            row => $"{row.GetValueOrDefault("B")}".StartsWith("3.C", StringComparison.Ordinal));
    }

    [Fact]
    public void Cattle_by_option_B_and_a_factor_from_national_data_are_shown_so()
    {
        var book = TablesOf("""
            # settings
            country,MAR
            # livestock
            year,animal,name,head,cattle_class,gross_energy_mj_day,ym_class,digestibility_percent,crude_protein_percent
            2020,dairy_cattle,,1000,,200,dairy,60,12
            2020,other_cattle,calves,2000,growing,50,grazing,60,12
            2020,other_cattle,cows,3000,other_mature,100,grazing,60,12
            2020,other_cattle,oxen,4000,,100,grazing,60,12
            # lime_urea
            year,material,mass_t,carbon_ef
            2020,carbon_fertiliser,26607.569,0.125
            # emissions
            year,category,name,gas,emissions_t
            2020,3.C.8,digestate,CH4,500
            """);
        var enteric = book["Table3.A"];

        enteric.Labelled("3.A.1.a.i.").Holds('C', 1, 200, 6.5, 200 * 0.065 * 365 / 55.65);
        Assert.Equal([3.0, 2.0, 4.0, 4.0],
            new[] { "3.A.1.a.ii.", "3.A.1.a.iii.", "3.A.1.a.iv.", "oxen" }.Select(row => enteric.Labelled(row)["C"]));
        Assert.DoesNotContain(enteric, row => row.ContainsValue("3.A.1.b. Non-dairy cattle"));
        book["Summary3"].Labelled("3.A.").Holds('E', "T2", "CS");

        // Italy's row 3.I of 2023.
        book["Table3.G-J"].Labelled("3.I.").Holds('C', 26_607.569, 0.125, 12.19513588);
        book["Table3"].Labelled("3.J.").Holds('D', 0.5);
    }

    [Fact]
    public void A_reason_serves_the_rows_that_it_covers_and_no_others()
    {
        var reasons = TablesOf("""
            # settings
            country,MAR
            # livestock
            year,animal,head
            2020,goats,10
            # explanations
            topic,category,name,text
            notation,3.A.1.e,,Camels are not counted
            notation,3.C.4,sewage_sludge,No records of sludge
            """)["Table9"];

        reasons.Labelled("3.A.4.b.").Holds('E', "NE", "Camels are not counted");
        reasons.Labelled("3.D.1.b.ii.").Holds('E', "NE", "No records of sludge");
        Assert.Equal(2, reasons.Count(row => row.ContainsKey("F") && row.ContainsValue("NE")));
    }

    [Fact]
    public void Each_column_stands_at_the_letter_that_the_importer_reads() => Assert.All(
        DataFiles.Catalogue("reporting_columns").Where(column => column["column"].Length > 0),
        column =>
            Assert.Equal(column["title"], Italy.Value[column["sheet"]].Find(row => row.Count > 3)![column["column"]]));

    [NeedsFact(Published)]
    public void The_key_categories_of_Italy_are_the_published_ones_in_agriculture_and_cropland()
    {
        static string Marks(string code, IEnumerable<object?> cells) => $"{code} {string.Join(',', cells)}";
        static bool IsOurs(string code) =>
            code.StartsWith("3.", StringComparison.Ordinal) || code.StartsWith("4.B", StringComparison.Ordinal)
                || code.Contains('(');

        Assert.Equal(
            PublishedRows("Table7").Where(row => IsOurs(row.Code) && row.Cells.Contains("X"))
                .Select(row => Marks(row.Code, row.Cells[2..7])).Order(),
            Italy.Value["Table7"].Where(row => row.ContainsValue("X") && IsOurs(CodeOf((string)row["B"])))
                .Select(row => Marks(CodeOf((string)row["B"]),
                    "CDEFG".Select(column => row.GetValueOrDefault($"{column}")))).Order());
    }

    [Fact]
    public void Rice_and_fires_are_given_in_the_units_of_their_tables()
    {
        var book = TablesOf("""
            # rice
            year,area_ha,days,water_regime,preseason,compost_t_ha
            2020,50000,100,single_aeration,dry_under_180_days,0
            2020,20000,100,upland,unknown,4
            # crops
            year,crop,area_ha,yield_kg_ha,burnt_area_ha,fuel_t_ha
            2020,wheat,2000000,4000,186756.3,0.7113115104
            2020,rice,5000,4000,1000,
            # burning
            year,vegetation,area_ha,burn_season,clearing
            2020,savanna_grassland,3000,early,
            2020,savanna_grassland,1000,early,yes
            """);

        book["Table3.C"].Labelled("3.C.1.b.i.").Holds('C', 0.5, "NA", 0, 7.8, 3.9);
        book["Table3.C"].Labelled("Upland").Holds('C', 0.2, "compost", 4, 0, 0);
        book["Table3.C"].Labelled("3.C.2.").Holds('C', "NE", "NE", "NE", "NE", "NE");
        book["Table3.F"].Labelled("3.F.1.a.")
            .Holds('C', 186.7563, 0.7113115, 0.9, 119.557715, 2.7, 0.07, 0.32280583, 0.00836904);
        book["Table3.F"].Labelled("rice").Holds('C', 1, "NA", "NA", 5.5);
        book["Table3.E"].Labelled("3.E.2.").Holds('C', 3, "NA", "NA", 6.3, "NA", 2.3, 0.21);
        book["Table3"].Labelled("3.E.")
            .Holds('C', "", 6.3 * 2.3 / 1000, 6.3 * 0.21 / 1000, 6.3 * 3.9 / 1000, 6.3 * 65 / 1000);
        book["AllYears"].Labelled("4(IV)").Holds('C', 2.1 * ((2.3 * 28) + (0.21 * 265)) / 1000);
        book["Summary3"].Labelled("3.F.").Holds('C', "", "", "T1,T2", "CS,D");
    }

    [Fact]
    public void Cropland_carbon_and_the_nitrogen_of_converted_land_stay_outside_agriculture()
    {
        var book = TablesOf("""
            # settings
            climate_zone,tropical_moist
            # perennials
            year,name,growing_area_ha,cleared_area_ha
            2020,woody,90000,10000
            # organic_soils
            year,land_use,area_ha
            2020,cropland,2000
            # conversions
            year,area_ha,soil,from_land_use,land_use
            2005,3000,volcanic,grassland,set_aside
            2020,1000,volcanic,grassland,set_aside
            """);
        const double Soil = -4 * 70 * 0.18 / 20;
        const double Cleared = -16.1 * 0.47;

        book["Table4.B"].Labelled("4.B.2.b.")
            .Holds('D', 4, 4, "NE", 5.0 / 4, null, null, 0, Soil / 4, "NE", 5, Cleared, 5 + Cleared, 0,
            Soil, "NE", -(5 + Cleared + Soil) * 44 / 12);
        book["Table4.B"].Labelled("4.B.1.").Holds('M', 234, -210, 24, null, "NE", -40, 16 * 44.0 / 12);
        book["Table4.B"].Labelled("woody")
            .Holds('D', 90, "", "", 2.6, null, null, "", "", "", 234, -210, 24, "", "", "", -88);
        book["Table4(III)"].Labelled("4(III).B.2.")
            .Holds('C', 4, -Soil * 1000 / 15, -Soil * 10 / 15 / 4, 0.00225, -Soil / 15 * 0.01 * 44 / 28);
        book["Table3"].Labelled("3. ").Holds('C', "NE", "NE", 2000 * 16 * 44 / 28e6);
    }

    [Fact]
    public void Manure_is_allocated_over_climates_and_systems_together()
    {
        var book = TablesOf("""
            # livestock
            year,animal,name,head,temperature_c,enteric_ef,volatile_solids,bo,n_excretion_per_head
            2020,dairy_cattle,hills,3000,12,100,4,0.2,100
            2020,dairy_cattle,coast,1000,20,100,6,0.2,100
            # manure
            animal,manure_system,share_percent
            dairy_cattle,solid_storage,60
            dairy_cattle,pasture,40
            """);

        book["Table3.B(a)"].Labelled("3.B.1.a.").Holds('C', 4, 75, 25, 0, null, 4.5, 0.2);
        book["Table3.B(a)"].Labelled("3.B.1.a. Dairy cattle: allocation, Cool").Holds('F', 45, 0, 0, 0, 30);
        book["Table3.B(a)"].Labelled("3.B.1.a. Dairy cattle: MCF, Temperate").Holds('F', 4, "NA", "NA", "NA", 1.5);
        book["Table3.B(b)"].Labelled("Implied factor by system").Holds('I', 0.005);

        // The nitrogen on pasture is the same in both tables, in kg and in tonnes.
        book["Table3.B(b)"].Labelled("3.B.1.a.").Holds('M', 160_000);
        book["Table3.D"].Labelled("3.D.1.c.").Holds('D', 160);
    }

    [Fact]
    public void A_parent_with_no_number_joins_its_keys_and_each_NE_and_IE_has_a_reason()
    {
        var book = TablesOf("""
            # settings
            development,developing
            # livestock
            year,animal,head,note
            2020,sheep,1000,
            2020,camels,NO,
            2020,horses,IE,Counted with the mules
            2020,rabbits,10,
            """);
        var reasons = book["Table9"];

        book["Table3.A"].Labelled("3.A.4.").Holds('G', "IE,NE,NO");
        reasons.Labelled("3.A.4.e.").Holds('C', "horses", "CH4", "IE", "Counted with the mules");
        Assert.False(reasons.Labelled("3.A.4.h.i.").ContainsKey("F"));
        reasons.Labelled("3.C.").Holds('D', "CH4", "NE", "");
        Assert.DoesNotContain(reasons, row => row.ContainsValue("camels"));
    }

    [Theory]
    [InlineData("italy", "ipcc2006")]
    [InlineData("morocco", "gpg2000")]
    [InlineData("cropland", "ipcc2019")]
    public void Table_3_holds_all_of_agriculture_once(string example, string edition)
    {
        var inventory = Run.Example(example);
        inventory.Settings.Edition = edition;
        var result = Run.Compile(inventory);
        var table = TablesOf(inventory, result.Years[^1])["Table3"];
        var kilotonnes = result.Within("3", year: result.Years[^1])
            .SelectMany(estimate => estimate.Parts.Count > 0 ? [.. estimate.Parts] : new[] { estimate })
            .Where(estimate => !estimate.Land).Sum(estimate => estimate.Co2ET) / 1000;

        table.Labelled("3. ").Holds('J', kilotonnes);
        Near.Equal(kilotonnes,
            "ABCDEFGHIJ".Select(letter => table.Labelled($"3.{letter}. ")["J"]).OfType<double>().Sum());
    }

    private static Book TablesOf(string tables) => TablesOf(Run.Inventory(tables), 2020);

    private static Book TablesOf(Inventory inventory, int year) =>
        Books.Read(Books.Write(Books.ReportOf(inventory), $"reporting-tables-{year}.xlsx"));

    private static List<(string Code, string[] Cells)> PublishedRows(string file)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true, HasHeader = false })
            .FromFile(Path.Combine(Needs.Find(Published)!, file + ".csv"));
        return [.. reader.Enumerate(row => row[..].ToStringsArray())
            .Select(cells => (Code: CodeOf(cells[1]), Cells: cells))
            .Where(row => row.Code.Length > 0).DistinctBy(row => (row.Code, row.Cells[2]))];
    }

    private static string CodeOf(string label) => Code().Match(label.Trim()).Value;

    [GeneratedRegex(@"^\d(\([IV]+\))?(\.([A-J]|\d|[a-h]|[iv]+)\b)*(?=[. ])")]
    private static partial Regex Code();
}
