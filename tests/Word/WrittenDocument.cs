using System.Globalization;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Wml = DocumentFormat.OpenXml.Wordprocessing;

namespace Mizan.Tests.Word;

/// <summary>What <c>mizan export nid</c> wrote, read back.</summary>
internal sealed class WrittenDocument(byte[] bytes, Printed? printed = null)
{
    public byte[] Bytes => bytes;

    public Printed Printed => printed!;

    public WordprocessingDocument Package { get; } = WordprocessingDocument.Open(new MemoryStream(bytes), false);

    public Wml.Body Body => Package.MainDocumentPart!.Document!.Body!;

    /// <summary>The paragraphs that stand outside tables.</summary>
    public List<(string Style, string Text)> Paragraphs =>
        field ??= [.. Body.Elements<Wml.Paragraph>().Select(paragraph => (StyleOf(paragraph), TextOf(paragraph)))];

    public IEnumerable<string> Faults => new OpenXmlValidator(FileFormatVersions.Microsoft365).Validate(Package)
        .Select(fault => $"{fault.Path?.XPath}: {fault.Description}");

    public static async Task<WrittenDocument> OfAsync(string input, params string[] options)
    {
        using var folder = new TempFolder();
        var printed = await Run.CommandAsync(["export", "nid", input, "--out", folder["nid.docx"], .. options]);
        Assert.True(printed.ExitCode == 0, printed.Error);
        return new WrittenDocument(await File.ReadAllBytesAsync(folder["nid.docx"]), printed);
    }

    public static async Task<WrittenDocument> OfTablesAsync(string tables, params string[] options)
    {
        using var folder = new TempFolder(tables);
        return await OfAsync(folder.Path, options);
    }

    public static string StyleOf(Wml.Paragraph paragraph) => paragraph.ParagraphProperties!.ParagraphStyleId!.Val!;

    /// <summary>What a reader sees: no field codes, and no marks of direction.</summary>
    public static string TextOf(OpenXmlElement element) => string.Concat(
        element.Descendants<Wml.Text>().SelectMany(text => text.Text)
            .Where(letter => letter is not ('\u200E' or '\u200F'))).Replace('\u00A0', ' ');

    /// <summary>Asserts that a cell is this number, as far as its digits go.</summary>
    public static void Shows(double expected, string cell)
    {
        var digits = cell.TrimEnd('*', '†', '%').Replace(",", "", StringComparison.Ordinal).Replace('−', '-');
        var decimals = digits.Split('.') is [_, var fraction] ? fraction.Length : 0;
        Assert.Equal(expected, double.Parse(digits, CultureInfo.InvariantCulture), 0.5001 * Math.Pow(10, -decimals));
    }

    /// <summary>The rows of the one table whose caption holds these words, its heading first.</summary>
    public List<string[]> Table(string caption) =>
    [
        .. Body.Elements<Wml.Table>()
            .Single(table => TextOf(table.PreviousSibling()!).Contains(caption, StringComparison.Ordinal))
            .Elements<Wml.TableRow>().Select(row => row.Elements<Wml.TableCell>().Select(TextOf).ToArray()),
    ];

    /// <summary>The paragraphs below a heading, up to the next of its level or above.</summary>
    /// <param name="headings">Words of each heading on the way down.</param>
    public List<(string Style, string Text)> Under(params string[] headings)
    {
        static int Level(string style) =>
            style == "AnnexHeading" ? 1 : style.StartsWith("Heading", StringComparison.Ordinal) ? style[^1] - '0' : 9;

        var within = Paragraphs;
        foreach (var words in headings)
        {
            var start =
                within.FindIndex(each => Level(each.Style) < 9 && each.Text.Contains(words, StringComparison.Ordinal));
            Assert.True(start >= 0, $"There is no heading with {words}.");
            within = [.. within[(start + 1)..].TakeWhile(each => Level(each.Style) > Level(within[start].Style))];
        }

        return within;
    }

    public string TextUnder(params string[] headings) => string.Join('\n', Under(headings).Select(each => each.Text));
}
