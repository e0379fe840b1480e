using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Xml;

namespace Mizan.Tables.Grids;

/// <summary>
/// What the workbook library does not tell about an .xlsx file: its unpacked size, its integrity, and the cells that
/// have no value.
/// </summary>
internal sealed class XlsxPackage : IDisposable
{
    private const string WorkbookRelationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const int CellDepth = 3;

    private readonly ZipArchive zip;

    public XlsxPackage(byte[] content)
    {
        zip = new ZipArchive(new MemoryStream(content, writable: false));

        // ZipArchive never unpacks more of an entry than its stated length.
        if (zip.Entries.Sum(entry => (double)entry.Length) > FileLimits.UnpackedBytes)
        {
            throw new UnreadableException(
                Messages.WorkbookUnpacksTooLarge(FileLimits.UnpackedBytes / FileLimits.Megabyte));
        }

        // Nor does it verify checksums, and one changed bit can be another figure.
        if (!zip.Entries.All(IsIntact))
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>
    /// Errors, and formulas with no result. The library reads them as empty, and so a default would take their place
    /// unnoticed.
    /// </summary>
    public Dictionary<(int Row, int Column), Cell> FaultyCells(string sheet)
    {
        Dictionary<(int, int), Cell> found = [];
        var (row, column, type) = (0, -1, "");
        foreach (var element in Elements(PartOf(sheet)))
        {
            switch (element.LocalName, element.Depth)
            {
                case ("row", CellDepth - 1):
                    (row, column) = (element.GetAttribute("r") is { } number ? int.Parse(number,
                        CultureInfo.InvariantCulture) : row + 1, -1);
                    break;
                case ("c", CellDepth):
                    column = element.GetAttribute("r") is { } reference
                        ? CellAddress.ColumnIndex(reference) : column + 1;
                    type = element.GetAttribute("t") ?? "";
                    break;
                case ("f", CellDepth + 1):
                    found[(row, column)] = new Cell(CellKind.Uncalculated, "=");
                    break;
                case ("v", CellDepth + 1) when type == "e":
                    found[(row, column)] = new Cell(CellKind.Error, HasContent(element) ? element.Value : "#");
                    break;
                case ("v" or "is", CellDepth + 1) when type == "str" || HasContent(element):
                    found.Remove((row, column));
                    break;
            }
        }

        return found;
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
