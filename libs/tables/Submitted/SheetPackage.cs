using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Submitted;

/// <summary>
/// Reads chosen sheets of an .xlsx file, with their comments. A submission has some seventy sheets and a megabyte of
/// styles, which the workbook library would parse, and it does not give comments.
/// </summary>
internal sealed class SheetPackage : IDisposable
{
    private const int MostColumns = 64;
    private const string Workbook = "xl/workbook.xml";

    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, CheckCharacters = false };

    private readonly string file;
    private readonly ZipArchive zip;
    private readonly Dictionary<string, string> parts;
    private readonly List<string> texts = [];

    /// <exception cref="UnreadableException">It is too large.</exception>
    /// <exception cref="Exception">It is damaged: the libraries throw any type.</exception>
    public SheetPackage(InputFile input)
    {
        // It checks the size, and the checksum of every part.
        new XlsxPackage(input.Content).Dispose();
        (file, zip) = (input.Name, new ZipArchive(new MemoryStream(input.Content, writable: false)));
        var related = Related(Workbook);
        parts = Elements(Workbook, "sheet").ToDictionary(
            sheet => (string)sheet.Attribute("name")!,
            sheet => related.First(part => part.Id == sheet.Attributes().First(id => id.Name.LocalName == "id").Value)
                .Path);
        foreach (var part in related.Where(part => part.Kind == "sharedStrings"))
        {
            using var xml = Open(part.Path);
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
                {
                    texts.Add(TextIn(xml, "t"));
                }
            }
        }
    }

    public IReadOnlyCollection<string> Sheets => parts.Keys;

    /// <summary>A custom property of the file.</summary>
    public string? Property(string name) =>
        Elements("docProps/custom.xml", "property").Find(one => (string?)one.Attribute("name") == name)?.Value;

    /// <summary>The comments of a sheet, by cell.</summary>
    public Dictionary<string, string> Comments(string sheet) =>
        Related(parts[sheet]).Where(part => part.Kind == "comments").SelectMany(part => Elements(part.Path, "comment"))
            .DistinctBy(comment => (string)comment.Attribute("ref")!)
            .ToDictionary(comment => (string)comment.Attribute("ref")!, comment => comment.Value);

    /// <summary>The size that a sheet declares is often wrong, so it is not read.</summary>
    public Grid Read(string sheet)
    {
        var grid = new Grid(file, sheet, GridFormat.Workbook);
        var (cells, row, column) = (new Cell[MostColumns], 0, -1);
        using var xml = Open(parts[sheet]);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    row = xml.GetAttribute("r") is { } number
                        ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                    column = -1;
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                    if (!xml.IsEmptyElement && column < MostColumns)
                    {
                        cells[column] = CellAt(xml);
                    }

                    break;
                case (XmlNodeType.EndElement, "row"):
                    grid.Add(row, cells[..(Array.FindLastIndex(cells, cell => !cell.IsEmpty) + 1)]);
                    Array.Clear(cells);
                    break;
            }
        }

        return grid;
    }

    public void Dispose() => zip.Dispose();

    private static int ColumnOf(string reference) =>
        reference is [var letter, <= '9', ..] ? letter - 'A' : CellAddress.ColumnIndex(reference);

    /// <summary>The text of the elements of one name within this one, without phonetic guides.</summary>
    private static string TextIn(XmlReader xml, string name) => TextIn(xml, name, out _);

    private static string TextIn(XmlReader xml, string name, out bool hasFormula)
    {
        var (text, depth, element, isGuide) = (new StringBuilder(), xml.Depth, "", false);
        hasFormula = false;
        for (var more = !xml.IsEmptyElement; more && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                hasFormula |= element == "f";
                isGuide |= element == "rPh";
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                element = "";
            }
            else if (element == name && !isGuide)
            {
                text.Append(xml.Value);
            }
        }

        return text.ToString().Replace("_x000d_", " ", StringComparison.OrdinalIgnoreCase);
    }

    private Cell CellAt(XmlReader xml)
    {
        var type = xml.GetAttribute("t") ?? "n";
        var value = TextIn(xml, type == "inlineStr" ? "t" : "v", out var hasFormula);
        return type switch
        {
            "e" => new Cell(CellKind.Error, value.Length > 0 ? value : "#"),
            not "str" when value.Length == 0 => hasFormula ? new Cell(CellKind.Uncalculated, "=") : default,
            "s" => Cell.Of(texts[int.Parse(value, CultureInfo.InvariantCulture)]),
            "b" => Cell.Of(value == "1" ? "true" : "false"),
            "n" when double.TryParse(value, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) =>
                new Cell(CellKind.Number, value, number),
            _ => Cell.Of(value),
        };
    }

    /// <summary>The parts that one refers to.</summary>
    private List<(string Id, string Kind, string Path)> Related(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        return Elements($"{folder}_rels/{part[folder.Length..]}.rels", "Relationship")
            .FindAll(link => (string?)link.Attribute("TargetMode") != "External")
            .ConvertAll(link => (
                (string)link.Attribute("Id")!,
                ((string)link.Attribute("Type")!).Split('/')[^1],
                new Uri(new Uri("file:///" + folder),
                    (string)link.Attribute("Target")!).LocalPath.TrimStart('/', '\\')));
    }

    /// <summary>None if the part is absent.</summary>
    private List<XElement> Elements(string part, string name)
    {
        using var xml = EntryOf(part) is null ? null : Open(part);
        return xml is null ? [] : [.. XElement.Load(xml).Descendants().Where(one => one.Name.LocalName == name)];
    }

    private XmlReader Open(string part) =>
        XmlReader.Create((EntryOf(part) ?? throw new InvalidDataException(part)).Open(), Settings);

    private ZipArchiveEntry? EntryOf(string part) => zip.GetEntry(part) ?? zip.Entries.FirstOrDefault(
        entry => entry.FullName.Replace('\\', '/').Equals(part.Replace('\\', '/'), StringComparison.OrdinalIgnoreCase));
}
