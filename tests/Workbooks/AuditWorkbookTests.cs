using System.Globalization;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Google.Protobuf;
using Mizan.Reports;
using Mizan.Reports.Workbooks.Audit;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace Mizan.Tests.Workbooks;

public class AuditWorkbookTests
{
    private const string Audit = "audit.xlsx";
    private const string Fields =
        "# rice\nyear,name,area_ha,days,water_regime,preseason\n2020,delta,1000,100,irrigated,unknown";

    [NeedsFact("soffice")]
    public async Task LibreOffice_recalculates_every_example_to_the_same_figures_and_again_after_an_input_changes()
    {
        using var folder = new TempFolder();
        var expected = new Dictionary<string, Report>();
        foreach (var (name, inventory) in Inventories())
        {
            var report = expected[name] = Books.ReportOf(inventory);
            var file = Books.Write(report, Audit);
            SaveForRecalculation(file, folder[name + ".xlsx"], null);

            // Both cropland and soils read a burnt area, and both livestock and soils rest on a herd.
            var leaf = report.Result.Derivation.Leaves.Last(
                leaf => leaf.Name is "head" or "burnt_area_ha" or "produced" && leaf.Value > 0
                && report.Years.Contains(leaf.Year));
            var (changed, table) = (inventory.Clone(), Schema.Find(leaf.Place.Table)!);
            table.Find(leaf.Name)!.Set((IMessage)table.RowsIn(changed)[leaf.Place.Row]!, leaf.Value / 2);
            expected[name + "-changed"] = Books.ReportOf(changed);
            Assert.NotEqual(report.Result.Totals, expected[name + "-changed"].Result.Totals);
            SaveForRecalculation(file, folder[name + "-changed.xlsx"], (Places.Path(leaf.Place), leaf.Value / 2));
        }

        string[] arguments =
            [$"-env:UserInstallation={new Uri(folder["profile"]).AbsoluteUri}", "--headless", "--convert-to",
                "xlsx", "--outdir",
                folder["out"], .. Directory.GetFiles(folder.Path)];
        await Programs.Succeed(Needs.Find("soffice")!, arguments);

        Assert.All(expected,
            pair => Agree(pair.Value, File.ReadAllBytes(Path.Combine(folder["out"], pair.Key + ".xlsx"))));
    }

    [Fact]
    public void A_reader_that_does_not_recalculate_sees_the_figures()
    {
        var report = Books.ReportOf(Run.Example("cropland"));

        Agree(report, Books.Write(report, Audit));
    }

    [Fact]
    public void A_step_is_a_formula_over_its_inputs_and_factors_with_its_equation()
    {
        var file = Books.Write(Books.ReportOf(Run.Inventory(Fields)), Audit);
        var book = Books.Read(file);
        using var document = SpreadsheetDocument.Open(new MemoryStream(file), false);

        Assert.Equal(["Factors!D2*Factors!D3*Factors!D4", "E2*Inputs!D3*Inputs!D2/1000"],
            Books.Sheets(document)["Steps"].Descendants<Xml.CellFormula>().Select(formula => formula.Text));
        book["Steps"][1].Holds('D', "EF_i", 1.3 * 0.78 * 1.22, "kg CH4/ha/day", "2006 Eq 5.2");
        book["Factors"][1].Holds('B', "rice_baseline_ef", "", 1.3, "kg CH4/ha/day", 0.8, 2.2, "IPCC default",
            "2006 V4 Table 5.11");
        book["Factors"][4].Holds('B', "GWP of CH4 (ar5)", "", 28);
    }

    [Theory]
    [InlineData(Audit)]
    [InlineData("reporting-tables-2020.xlsx")]
    public void A_workbook_is_valid_and_a_name_that_looks_like_a_formula_stays_text(string name)
    {
        const string Trick = "=HYPERLINK(A1)";
        var inventory = Run.Inventory(
            "# settings\nclimate_zone,tropical_dry\n# perennials\nyear,growing_area_ha\n2020,10\n" + Fields);
        (inventory.Settings.Name, inventory.Perennials[0].Name, inventory.Rice[0].Name) = (Trick, Trick, "bell\a");
        using var document =
            SpreadsheetDocument.Open(new MemoryStream(Books.Write(Books.ReportOf(inventory), name)), false);
        var cells = Books.Sheets(document).Values.SelectMany(sheet => sheet.Descendants<Xml.Cell>())
            .Where(cell => cell.InnerText.Contains("HYPERLINK", StringComparison.Ordinal)).ToList();

        Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
        Assert.Contains(cells, cell => cell.InnerText == Trick);
        Assert.All(cells, cell => Assert.Null(cell.CellFormula));
    }

    [Fact]
    public void A_workbook_that_would_pass_the_last_row_is_skipped_with_a_warning()
    {
        var skipped = Assert.Throws<OutputSkippedException>(() =>
            AuditWorkbook.Sheets(Books.ReportOf(Run.Example("cropland")), lastRow: 100));

        Assert.StartsWith("audit.xlsx is not written", skipped.Warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sum_of_many_parcels_stays_within_the_length_of_a_formula()
    {
        var sheets = AuditWorkbook.Sheets(Books.ReportOf(ManyParcels()));
        var formulas = sheets.SelectMany(sheet => sheet.Rows).SelectMany(row => row)
            .OfType<Mizan.Reports.Workbooks.Formula>().ToList();

        Assert.InRange(formulas.Max(formula => formula.Code.Length), 2000, 8192);
    }

    private static Inventory ManyParcels() => Run.Inventory(
        "# settings\nclimate_zone,tropical_dry\n# crops\nyear,crop,area_ha,yield_kg_ha,burnt_area_ha\n2020,maize,100,2000,10\n# land\nparcel,year,area_ha,soil,land_use\n"
        + string.Concat(Enumerable.Range(1, 1200)
            .Select(parcel => $"p{parcel},1990,{parcel},hac,grassland\np{parcel},2010,{parcel},hac,set_aside\n")));

    private static IEnumerable<(string Name, Inventory Inventory)> Inventories()
    {
        foreach (var folder in Directory.GetDirectories(Repository.PathOf("examples"))
            .Where(folder => File.Exists(Path.Combine(folder, "settings.csv"))))
        {
            yield return (Path.GetFileName(folder), Run.Example(Path.GetFileName(folder)));
        }

        foreach (var edition in new[] { "ipcc2019", "gpg2000" })
        {
            var inventory = Run.Example("cropland");
            inventory.Settings.Edition = edition;
            yield return (edition, inventory);
        }

        yield return ("parcels", ManyParcels());
    }

    /// <summary>Without its cached values, so that nothing but a recalculation can give the figures.</summary>
    private static void SaveForRecalculation(byte[] file, string path, (string Address, double Value)? change)
    {
        File.WriteAllBytes(path, file);
        using var document = SpreadsheetDocument.Open(path, true);
        var sheets = Books.Sheets(document);
        foreach (var cell in sheets.Values.SelectMany(sheet => sheet.Descendants<Xml.Cell>())
            .Where(cell => cell.CellFormula is not null)
            .ToList())
        {
            cell.CellValue = null;
        }

        if (change is var (address, value))
        {
            var row = sheets["Inputs"].Descendants<Xml.Row>()
                .Single(row => row.Elements<Xml.Cell>().Any(cell => cell.InnerText == address));
            row.Elements<Xml.Cell>().Single(cell =>
                cell.CellReference == $"D{row.RowIndex}").CellValue = new Xml.CellValue(
                    value.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static void Agree(Report report, byte[] file)
    {
        var (book, result) = (Books.Read(file), report.Result);
        void Column(string sheet, string column, IEnumerable<(int Year, bool Known, double Value)> figures)
        {
            var expected = figures.Where(figure => report.Years.Contains(figure.Year)).ToList();
            Assert.Equal(expected.Count, book[sheet].Count - 1);
            Assert.All(expected.Zip(book[sheet].Skip(1)).Where(pair => pair.First.Known),
                pair => Near.Equal(pair.First.Value, Assert.IsType<double>(pair.Second[column])));
        }

        Column("Totals", "B",
            result.Totals.Select(total => (total.Year, total.WithLand.HasCo2ET, total.WithLand.Co2ET)));
        Column("Totals", "C",
            result.Totals.Select(total => (total.Year, total.WithoutLand.HasCo2ET, total.WithoutLand.Co2ET)));
        Column("Categories", "E",
            result.Categories.Select(level => (level.Year, level.Total.HasCo2ET, level.Total.Co2ET)));
        Column("Results", "E",
            result.Estimates.Select(estimate => (estimate.Year, estimate.HasEmissionsT, estimate.EmissionsT)));
        Column("Results", "F", result.Estimates.Select(estimate => (estimate.Year, estimate.HasCo2ET, estimate.Co2ET)));
        Column("Uncounted", "E",
            result.Uncounted.Select(estimate => (estimate.Year, estimate.HasEmissionsT, estimate.EmissionsT)));

        foreach (var (name, rows) in book.Where(sheet => char.IsAsciiDigit(sheet.Key[0])))
        {
            var column = rows[1].Single(cell => cell.Value is "CO2 equivalent").Key;
            var computed = result.Within(name.Split(' ')[0], name.Split(' ')[1], name.Split(' ').ElementAtOrDefault(2))
                .Where(estimate => report.Years.Contains(estimate.Year))
                .SelectMany(estimate => estimate.Parts.DefaultIfEmpty(estimate))
                .Where(estimate => estimate.Place.Table != "emissions").ToList();
            Assert.Equal(computed.Count, rows.Count - 5);
            Assert.All(computed.Zip(rows.Skip(5)).Where(pair => pair.First.HasCo2ET),
                pair => Near.Equal(pair.First.Co2ET, Assert.IsType<double>(pair.Second[column])));
        }
    }
}
