using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Xml;
using System.Xml.Linq;

namespace Mizan.Tables.Grids;

/// <param name="Cells">The cells that the workbook library would misread.</param>
/// <param name="Rows">How far the cells that hold anything reach. Formatting may reach much further.</param>
internal sealed record SheetFacts(Dictionary<(int Row, int Column), Cell> Cells, int Rows, int Columns);

/// <summary>
/// What the workbook library does not tell about an .xlsx file: its unpacked size, its integrity, and the cells that
/// have no value.
/// </summary>
internal sealed class XlsxPackage : IDisposable
{
    private const string WorkbookRelationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const int CellDepth = 3;

    private readonly ZipArchive zip;
    private bool? awaitsCalculation;

    public XlsxPackage(byte[] content)
    {
        zip = new ZipArchive(new MemoryStream(content, writable: false));

        // ZipArchive never unpacks more of an entry than its stated length.
        var unpacked = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpacked > FileLimits.UnpackedBytes)
        {
            throw new UnreadableException(
                Messages.WorkbookUnpacksTooLarge(FileLimits.UnpackedBytes / FileLimits.Megabyte));
        }

        WorkingMemory.Need(MemoryUse.File, (long)unpacked * FileLimits.CopiesOfText / 2);

        // Nor does it verify checksums, and one changed bit can be another figure.
        if (!zip.Entries.All(IsIntact))
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>
    /// Whether a script wrote it, and left its formulas for a spreadsheet to work out. It then stores 0 as their
    /// results.
    /// </summary>
    private bool AwaitsCalculation => awaitsCalculation ??= Elements("xl/workbook.xml")
        .Any(element => element.LocalName == "calcPr" && element.GetAttribute("fullCalcOnLoad") is "1" or "true");

    /// <summary>The shared strings that have raised runs, by their index.</summary>
    private Dictionary<string, string> RaisedStrings => field ??=
        (from entry in zip.Entries.Where(
            entry => entry.Name.Equals("sharedStrings.xml", StringComparison.OrdinalIgnoreCase)).Take(1)
         from text in Elements(entry.FullName.Replace('\\', '/')).Where(element => element.LocalName == "si")
             .Select(RaisedText).Index()
         where text.Item is not null
         select KeyValuePair.Create($"{text.Index}", text.Item)).ToDictionary();

    /// <summary>
    /// The cells that the library would misread. It takes errors and formulas with no result for empty, so that a
    /// default would serve unnoticed, and joins a raised footnote digit to its figure.
    /// </summary>
    public SheetFacts Survey(string sheet)
    {
        Dictionary<(int, int), Cell> found = [];
        var (row, column, type, rows, columns) = (0, -1, "", 0, 0);
        foreach (var element in Elements(PartOf(sheet)))
        {
            switch (element.LocalName, element.Depth)
            {
                case ("row", CellDepth - 1):
                    row = element.GetAttribute("r") is { } number
                        ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                    column = -1;
                    continue;
                case ("c", CellDepth):
                    column = element.GetAttribute("r") is { } reference
                        ? CellAddress.ColumnIndex(reference) : column + 1;
                    type = element.GetAttribute("t") ?? "";
                    continue;
                case ("f", CellDepth + 1):
                    found[(row, column)] = new Cell(CellKind.Uncalculated, "=");
                    break;
                case ("is", CellDepth + 1):
                    found.Remove((row, column));
                    if (RaisedText(element) is { } raised)
                    {
                        found[(row, column)] = Cell.Of(raised);
                    }

                    break;
                case ("v", CellDepth + 1):
                    ReadValue(found, (row, column), type, HasContent(element) ? element.Value : "");
                    break;
                default:
                    continue;
            }

            (rows, columns) = (Math.Max(rows, row), Math.Max(columns, column + 1));
        }

        return new SheetFacts(found, rows, columns);
    }

    public void Dispose() => zip.Dispose();

    private static bool IsIntact(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        var checksum = new Crc32();
        checksum.Append(content);
        return checksum.GetCurrentHashAsUInt32() == entry.Crc32;
    }

    private static bool HasContent(XmlReader element) =>
        !element.IsEmptyElement && element.Read() && element.NodeType != XmlNodeType.EndElement;

    /// <summary>The text of a string that has raised runs, with those as footnote marks. Null for any other.</summary>
    private static string? RaisedText(XmlReader element)
    {
        using var inner = element.ReadSubtree();
        var runs = XElement.Load(inner, LoadOptions.PreserveWhitespace).Elements()
            .Where(run => run.Name.LocalName == "r")
            .Select(run => (Text: run.Value, IsRaised: run.Descendants().Any(
                part => part.Name.LocalName == "vertAlign" && part.Attribute("val")?.Value == "superscript")))
            .ToList();
        return runs.Exists(run => run.IsRaised) ? TypedText.WithRaised(runs) : null;
    }

    private void ReadValue(Dictionary<(int, int), Cell> found, (int, int) at, string type, string value)
    {
        if (type == "e")
        {
            found[at] = new Cell(CellKind.Error, value.Length > 0 ? value : "#");
        }
        else if (type == "s" && RaisedStrings.TryGetValue(value, out var raised))
        {
            found[at] = Cell.Of(raised);
        }
        else if (value is "0" or "0.0" ? !AwaitsCalculation : value.Length > 0 || (type == "str" && !AwaitsCalculation))
        {
            found.Remove(at);
        }
    }

    private string PartOf(string sheet)
    {
        var id = Elements("xl/workbook.xml")
            .Where(element => element.LocalName == "sheet" && element.GetAttribute("name") == sheet)
            .Select(element => element.GetAttribute("id", element.LookupNamespace("r") ?? WorkbookRelationships))
            .FirstOrDefault();
        var target = Elements("xl/_rels/workbook.xml.rels")
            .Where(element => element.GetAttribute("Id") == id)
            .Select(element => element.GetAttribute("Target"))
            .FirstOrDefault(path => path is not null) ?? "";
        return target.StartsWith('/') ? target[1..] : "xl/" + target;
    }

    private IEnumerable<XmlReader> Elements(string part)
    {
        // The library would read a sheet whose part is lost as an empty one.
        var found = zip.Entries.First(
            entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));
        using var xml =
            XmlReader.Create(found.Open(), new XmlReaderSettings { CloseInput = true, CheckCharacters = false });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }
}
