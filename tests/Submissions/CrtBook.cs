using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;
using Mizan.Tables;

namespace Mizan.Tests.Submissions;

/// <summary>
/// A small workbook in the layout of the CRT, whose figures agree with each other until a test changes one.
/// </summary>
internal sealed class CrtBook
{
    private const double N2OPerN = 44.0 / 28;

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    private readonly Dictionary<string, Dictionary<string, object>> sheets = [];
    private readonly List<(string Sheet, string Cell, string Text)> comments = [];

    /// <param name="animals">
    /// The rows of the three tables of animals, indented by their depth. A row that ends in "= 100" has 100 thousand
    /// head. Each such animal has 10 kg of enteric CH4 and 2 of manure, and 50 kg N: 40% in solid storage, the rest on
    /// pasture. </param>
    public CrtBook(string animals = Usual, int year = 2020, string party = "TUN", string name = "Tunisia",
        int firstRow = 10)
    {
        var rows = animals.Split('\n').Select(row => row.Split(" = ")).Select(parts => (
            Depth: parts[0].Length - parts[0].TrimStart().Length,
            Label: parts[0].Trim(),
            Head: parts.Length > 1 ? double.Parse(parts[1], CultureInfo.InvariantCulture) : 0)).ToList();
        Row("Table3.A", 1, "G", $"{year}").Row("Table3.A", 2, "G", $"{party}-CRT-2025-V1.0")
            .Row("Table3.A", 3, "G", name);
        Header("Table3.A", firstRow, "(1000s)", "(MJ/head/day)", "(%)", "(kg CH4/head/yr)", "(kt)");
        Header("Table3.B(a)", firstRow, "(1000s)", "(%)", "", "", "", "", "", "(kg CH4/head/yr)", "(kt)");
        Header("Table3.B(b)", firstRow, "(1000s)", "(kg N/head/yr)")
            .Row("Table3.B(b)", firstRow - 1, "R", "(kg N/yr)", "", "", "(kg N2O/head/yr)", "", "", "(kt)");
        foreach (var (index, (depth, label, own)) in rows.Index())
        {
            var head = own > 0 ? own : rows.Skip(index + 1).TakeWhile(row => row.Depth > depth).Sum(row => row.Head);
            AddAnimal(firstRow + index, label, head, isLowest: own > 0);
        }

        AddNitrogen(firstRow + rows.Count, rows.Sum(row => row.Head));
    }

    public const string Usual = """
        3.A.1. Cattle
         Option A:
         3.A.1.a. Dairy cattle = 100
         3.A.1.b. Non-dairy cattle = 200
        3.A.2. Sheep
         3.A.2.a. Other (please specify)
          Sheep = 700
        """;

    /// <summary>Sets cells from a column rightwards. An empty text empties one.</summary>
    public CrtBook Row(string sheet, int row, string column, params object[] values)
    {
        sheets.TryAdd(sheet, []);
        foreach (var (index, value) in values.Index())
        {
            sheets[sheet][$"{Xlsx.ColumnLetters(CellAddress.ColumnIndex(column) + index)}{row}"] = value;
        }

        return this;
    }

    /// <param name="cell">Such as Table3.A!C12.</param>
    public CrtBook With(string cell, object value)
    {
        sheets[cell.Split('!')[0]][cell.Split('!')[1]] = value;
        return this;
    }

    public CrtBook Comment(string cell, string text)
    {
        comments.Add((cell.Split('!')[0], cell.Split('!')[1], text));
        return this;
    }

    public CrtBook Without(string sheet)
    {
        sheets.Remove(sheet);
        return this;
    }

    public byte[] Bytes()
    {
        using var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string part, XElement root)
            {
                using var stream = zip.CreateEntry(part).Open();
                root.Save(stream);
            }

            var parts = sheets.Keys.Select((name, index) => (Name: name, Id: $"s{index}")).ToList();
            Add("xl/workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", parts.Select(part =>
                new XElement(Main + "sheet", new XAttribute("name", part.Name),
                    new XAttribute(Links + "id", part.Id))))));
            Add("xl/_rels/workbook.xml.rels",
                Related(parts.Select(part => (part.Id, "worksheet", $"worksheets/{part.Id}.xml"))));
            foreach (var (name, id) in parts)
            {
                Add($"xl/worksheets/{id}.xml", Sheet(sheets[name]));
                Add($"xl/worksheets/_rels/{id}.xml.rels", Related([("c", "comments", $"../comments-{id}.xml")]));
                Add($"xl/comments-{id}.xml", new(Main + "comments", comments.Where(one => one.Sheet == name)
                    .Select(one => new XElement(Main + "comment", new XAttribute("ref", one.Cell), one.Text))));
            }
        }

        return content.ToArray();
    }

    private static XElement Related(IEnumerable<(string Id, string Kind, string Target)> links) =>
        new(Package + "Relationships", links.Select(link =>
        new XElement(Package + "Relationship", new XAttribute("Id", link.Id),
            new XAttribute("Type", $"{Links}/{link.Kind}"),
            new XAttribute("Target", link.Target))));

    // As in the CRF, the declared size is wrong.
    private static XElement Sheet(Dictionary<string, object> cells) => new(
        Main + "worksheet",
        new XElement(Main + "dimension", new XAttribute("ref", "A1")),
        new XElement(Main + "sheetData",
            from cell in cells
            where cell.Value is not ""
            group cell by int.Parse(string.Concat(cell.Key.Where(char.IsDigit)), CultureInfo.InvariantCulture) into row
            orderby row.Key
            select new XElement(Main + "row", new XAttribute("r", row.Key),
                row.Select(cell => Cell(cell.Key, cell.Value)))));

    private static XElement Cell(string reference, object value) => new(
        Main + "c",
        new XAttribute("r", reference),
        new XAttribute("t", value switch { string text => text.StartsWith('#') ? "e" : "inlineStr", _ => "n" }),
        value is string words && !words.StartsWith('#')
            ? new XElement(Main + "is", new XElement(Main + "t", value)) : new XElement(Main + "v", value));

    private CrtBook Header(string sheet, int firstRow, params object[] units) =>
        Row(sheet, firstRow - 2, "B", "GREENHOUSE GAS SOURCE AND SINK CATEGORIES").Row(sheet, firstRow - 1, "C", units);

    private void AddAnimal(int row, string label, double head, bool isLowest)
    {
        var ofManure = label.Replace("3.A.", "3.B.", StringComparison.Ordinal)
            .Replace("Software 3.B.1", "Software 3.A.2", StringComparison.Ordinal);
        Row("Table3.A", row, "B", label).Row("Table3.B(a)", row, "B", ofManure).Row("Table3.B(b)", row, "B", ofManure);
        if (head > 0)
        {
            const double PerHead = 20 * 0.005 * N2OPerN;
            Row("Table3.A", row, "C", head, "", "", 10, head / 100);
            Row("Table3.B(a)", row, "C", head).Row("Table3.B(a)", row, "J", 2, head / 500);
            Row("Table3.B(b)", row, "C", head, isLowest ? 50 : "", "", "NO", "NO", "NO", head * 20_000, "NO", "NO",
                "NO", head * 30_000);
            Row("Table3.B(b)", row, "R", head * 50_000, "", "", PerHead, "", "", head * PerHead / 1000);
        }
    }

    /// <summary>
    /// A quarter of the managed nitrogen is volatilised, and 60% is applied. Soils take the 2006 defaults, but for
    /// pasture.
    /// </summary>
    private void AddNitrogen(int row, double head)
    {
        var (managed, grazed, applied) = (head * 20, head * 30, head * 12);
        static double Kt(double tonnesN, double factor) => tonnesN * factor * N2OPerN / 1000;
        Row("Table3.B(b)", row, "B", "3.B.5. Indirect N2O emissions")
            .Row("Table3.B(b)", row, "S", managed * 250, "NO", "", 0.01, "NO", "", Kt(managed / 4, 0.01), "NO");
        Row("Table3.B(b)", row + 1, "B", "IEF direct N2O (kg N2O-N/kg N handled)")
            .Row("Table3.B(b)", row + 1, "I", 0.005);
        Row("Table3.B(b)", row + 2, "B", "3.B. Direct N2O emissions per MMS (kt N2O)")
            .Row("Table3.B(b)", row + 2, "I", Kt(managed, 0.005));
        Row("Table3.B(b)", row + 3, "B", "(1) A footnote, below which nothing is read", 999);
        (string Label, double Tonnes, double Factor)[] soils =
        [
            ("3.D.1.a. Inorganic N fertilizers (3)", 50_000, 0.01),
            ("3.D.1.b. Organic N fertilizers (3)", applied, 0.01),
            ("3.D.1.b.i. Animal manure applied to soils", applied, 0.01),
            ("3.D.1.c. Urine and dung deposited by grazing animals", grazed, 0.004),
            ("3.D.2.a. Atmospheric deposition (6)", 5000 + ((applied + grazed) * 0.2), 0.01),
            ("3.D.2.b. Nitrogen leaching and run-off", (50_000 + applied + grazed) * 0.3, 0.0075),
        ];
        Header("Table3.D", 10, "", "t N/year", "kg N2O-N/kg N", "(kt)")
            .Row("Table3.D", 8, "H", "FracGASF", "Fraction of synthetic N", 0.1);
        soils.Index().ToList().ForEach(one => Row("Table3.D", 10 + one.Index, "B", one.Item.Label, "", one.Item.Tonnes,
            one.Item.Factor, Kt(one.Item.Tonnes, one.Item.Factor)));
        Header("Table3.G-J", 10, "(t/yr)", "(t CO2-C/t)", "(kt)")
            .Row("Table3.G-J", 10, "B", "3.H. Urea application", 30_000, 0.2, 22);
        var (methane, nitrous) = ((head * 0.012) + 5,
            Kt(managed, 0.0075) + soils.Sum(one => Kt(one.Tonnes, one.Factor)) - Kt(applied, 0.01));
        Header("Table3", 10, "CO2", "CH4", "N2O").Row("Table3", 10, "B", "3. Total agriculture", 22, methane, nitrous)
            .Row("Table3", 11, "B", "3.C. Rice cultivation", "", 5);
        var agriculture = 22 + (methane * 28) + (nitrous * 265);
        Header("Summary2", 10, "CO2 (1)", "CH4", "N2O", "HFCs", "Total")
            .Row("Summary2", 10, "B", "Total (net emissions) (1)", 1022, "", "", "", agriculture + 1086);
        Row("Summary2", 11, "B", "1. Energy", 1000, 56).Row("Summary2", 12, "B", "1.A.3. Transport", 1000, 56);
        Row("Summary2", 13, "B", "2.F. Product uses as ODS substitutes", "", "", "", 30)
            .Row("Summary2", 14, "B", "3. Agriculture", 22, methane * 28, nitrous * 265);
        Row("Summary2", 15, "B", "1.D.1.a. Aviation", 400);
    }
}
