using System.Text;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using Extended = DocumentFormat.OpenXml.ExtendedProperties;

namespace Mizan.Reports.Word;

/// <summary>Writes blocks as a .docx file: A4 pages whose look is all in the styles.</summary>
internal sealed class DocxWriter
{
    /// <summary>The width between the margins, in twentieths of a point.</summary>
    public const int TextWidth = PageWidth - (2 * Margin);

    private const int PageWidth = 11_906;
    private const int PageHeight = 16_838;
    private const int Margin = 1_247;
    private const string Application = "Mizan";

    private readonly IReadOnlyList<Block> blocks;
    private readonly MainDocumentPart main;
    private readonly Runs runs;

    private DocxWriter(IReadOnlyList<Block> blocks, MainDocumentPart main, Language language) =>
        (this.blocks, this.main, runs) = (blocks, main, new Runs(language));

    public static void Write(IReadOnlyList<Block> blocks, Phrase title, Language language, Stream output)
    {
        // A package is read back as it is written, which the caller's stream may not allow.
        using var bytes = new MemoryStream();
        using (var package = WordprocessingDocument.Create(bytes, WordprocessingDocumentType.Document))
        {
            package.PackageProperties.Title = Runs.Clean(title.Text(language));
            package.AddExtendedFilePropertiesPart().Properties = new(new Extended.Application(Application));
            new DocxWriter(blocks, package.AddMainDocumentPart(), language).WriteParts(title);
        }

        bytes.WriteTo(output);
    }

    /// <summary>Whether a file is a document that a word processor saved, and so may hold a person's work.</summary>
    public static bool WasEdited(string path)
    {
        try
        {
            using var package = WordprocessingDocument.Open(path, isEditable: false);
            return package.MainDocumentPart is not null
                && package.ExtendedFilePropertiesPart?.Properties?.Application?.Text != Application;
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException
            or FileFormatException or InvalidDataException or OpenXmlPackageException or System.Xml.XmlException)
        {
            return false;
        }
    }

    public static void Feed(OpenXmlPart part, string xml)
    {
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(xml));
        part.FeedData(content);
    }

    private static string BookmarkOf(int block) => $"_Toc{block:D6}";

    private void WriteParts(Phrase title)
    {
        Feed(main.AddNewPart<StyleDefinitionsPart>("styles"), DocxStyles.Styles(runs.Language));
        Feed(main.AddNewPart<NumberingDefinitionsPart>("numbering"), DocxStyles.Numbering(runs.Language));
        Feed(main.AddNewPart<DocumentSettingsPart>("settings"), DocxStyles.Settings);
        main.AddNewPart<FooterPart>("footer").Footer = new Footer(runs.ParagraphOf(
            TextStyle.TableNote, [.. runs.Of(new Phrase(title, "  ·  ")), .. Runs.Field("PAGE", Runs.RunOf("1"))]));
        var page = new SectionProperties(
            new FooterReference { Type = HeaderFooterValues.Default, Id = "footer" },
            new PageSize { Width = PageWidth, Height = PageHeight },
            new PageMargin
            {
                Top = Margin,
                Bottom = Margin,
                Left = Margin,
                Right = Margin,
                Header = Margin / 2,
                Footer = Margin / 2,
                Gutter = 0,
            },
            new TitlePage(),
            new BiDi { Val = runs.Language.IsRightToLeft });
        main.Document = new Document(new Body([.. blocks.SelectMany(ElementsOf), page]));
    }

    private IEnumerable<OpenXmlElement> ElementsOf(Block block, int index) => block switch
    {
        TextBlock { Style: TextStyle.CompilersText } own => [runs.OwnWay(own.Style, own.Text)],
        TextBlock text => [runs.ParagraphOf(text.Style, text.Text)],
        HeadingBlock heading =>
            [runs.ParagraphOf(heading.Style, runs.Bookmarked(BookmarkOf(index), runs.Of(heading.Text)))],
        TableBlock table =>
        [
            CaptionOf(table.Caption), DocxTable.Of(table, runs),
            runs.ParagraphOf(TextStyle.TableNote, table.Note ?? ""),
        ],

        // In a right-to-left paragraph, LibreOffice draws a chart's 2020 as 0202.
        ChartBlock chart =>
        [
            CaptionOf(chart.Caption),
            runs.ParagraphOf(
                TextStyle.Chart, [new Run(DocxChart.Add(main, chart, runs.Language))], isRightToLeft: false),
        ],
        _ => Contents(),
    };

    private Paragraph CaptionOf(Caption caption)
    {
        var words = runs.Language.Template(caption.Label).Split("{0}");
        IEnumerable<OpenXmlElement> label =
        [
            .. runs.Of(words[0]),
            .. Runs.Field($@"SEQ {caption.Sequence} \* ARABIC", Runs.RunOf($"{caption.Number}")),
            .. runs.Of(words[1]),
        ];
        return runs.ParagraphOf(
            TextStyle.Caption,
            [.. runs.Bookmarked(caption.Bookmark, label), .. runs.Of(new Phrase(". ", caption.Title))]);
    }

    /// <summary>Only a word processor knows where the pages break, so it is left to fill in their numbers.</summary>
    private List<Paragraph> Contents()
    {
        var entries = new List<Paragraph>();
        foreach (var (index, block) in blocks.Index())
        {
            if (block is HeadingBlock { Style: not TextStyle.Heading3 } heading)
            {
                var link = new Hyperlink(
                [
                    .. runs.Of(Phrase.Sentences(heading.Number, heading.Text)),
                    new Run(new TabChar()),
                    .. Runs.Field($@"PAGEREF {BookmarkOf(index)} \h"),
                ]);
                link.Anchor = BookmarkOf(index);
                entries.Add(runs.ParagraphOf(
                    heading.Style == TextStyle.Heading2 ? TextStyle.TOC2 : TextStyle.TOC1,
                    [.. entries.Count == 0 ? Runs.FieldStart(@"TOC \o ""1-2"" \h \z \u") : [], link]));
            }
        }

        entries[^1].Append(Runs.FieldEnd());
        return entries;
    }
}
