using System.Security;

namespace Mizan.Reports.Word;

/// <summary>The styles, the numbering and the settings of a document, in WordprocessingML.</summary>
internal static class DocxStyles
{
    public const string Table = "InventoryTable";

    /// <summary>The number that the outline of the inventory document gives to agriculture.</summary>
    public const int FirstChapter = 5;

    /// <summary>Word fills in the page numbers of the contents when it opens the file.</summary>
    public const string Settings = $"""
        <w:settings {Namespace}>
          <w:updateFields w:val="true"/>
          <w:compat>
            <w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>
          </w:compat>
        </w:settings>
        """;

    private const string Namespace = "xmlns:w=\"http://schemas.openxmlformats.org/wordprocessingml/2006/main\"";
    private const string Accent = "1F4E63";
    private const string Bold = "<w:b/><w:bCs/>";
    private const string KeepNext = "<w:keepNext/>";
    private const string NewPage = KeepNext + "<w:pageBreakBefore/>";
    private const string PageTab =
        "<w:tabs><w:tab w:val=\"right\" w:leader=\"dot\" w:pos=\"9400\"/></w:tabs>";

    private const int Chapters = 1;
    private const int Annexes = 2;
    private const int Bullets = 3;

    public static string Styles(Language language)
    {
        var (font, locale) = (SecurityElement.Escape(language.WordFont), language.WordLocale);
        return $"""
            <w:styles {Namespace}>
              <w:docDefaults>
                <w:rPrDefault><w:rPr>
                  <w:rFonts w:ascii="{font}" w:hAnsi="{font}" w:cs="{font}"/>{Size(10.5)}
                  <w:lang w:val="{(language.IsRightToLeft ? Language.English.WordLocale : locale)}"
                    {(language.IsRightToLeft ? $"w:bidi=\"{locale}\"" : "")}/>
                </w:rPr></w:rPrDefault>
              </w:docDefaults>
              <w:style w:type="paragraph" w:default="1" w:styleId="Normal">
                <w:name w:val="Normal"/><w:qFormat/>
                <w:pPr>{(language.IsRightToLeft ? "<w:bidi/>" : "")}{Spacing(0, 7, line: 264)}</w:pPr>
              </w:style>
              {string.Concat(ParagraphStyles())}
              {TableStyle()}
            </w:styles>
            """;
    }

    public static string Numbering(Language language) => $"""
        <w:numbering {Namespace}>
          <w:abstractNum w:abstractNumId="{Chapters}">
            <w:multiLevelType w:val="multilevel"/>
            {Level(0, TextStyle.Heading1, "%1", FirstChapter)}
            {Level(1, TextStyle.Heading2, "%1.%2")}
            {Level(2, TextStyle.Heading3, "%1.%2.%3")}
          </w:abstractNum>
          <w:abstractNum w:abstractNumId="{Annexes}">
            {Level(0, TextStyle.AnnexHeading, language.Text(Messages.NidAnnex("%1")), indent: 1800)}
          </w:abstractNum>
          <w:abstractNum w:abstractNumId="{Bullets}">
            <w:lvl w:ilvl="0">
              <w:numFmt w:val="bullet"/><w:pStyle w:val="{TextStyle.ListBullet}"/><w:lvlText w:val="•"/>
              <w:lvlJc w:val="left"/>
              <w:pPr><w:ind w:left="425" w:hanging="283"/></w:pPr>
            </w:lvl>
          </w:abstractNum>
          <w:num w:numId="{Chapters}"><w:abstractNumId w:val="{Chapters}"/></w:num>
          <w:num w:numId="{Annexes}"><w:abstractNumId w:val="{Annexes}"/></w:num>
          <w:num w:numId="{Bullets}"><w:abstractNumId w:val="{Bullets}"/></w:num>
        </w:numbering>
        """;

    /// <summary>The names are those of Word's own styles, where it has one for the purpose.</summary>
    private static string[] ParagraphStyles() =>
    [
        Style(TextStyle.Title, "Title", Spacing(48, 8), Headline(26)),
        Style(TextStyle.Subtitle, "Subtitle", Spacing(0, 18), Colour("55626E") + Size(14)),
        Style(TextStyle.Heading1, "heading 1", NewPage + Numbered(Chapters, 0) + Spacing(0, 12) + Outline(0),
            Headline(18)),
        Style(TextStyle.Heading2, "heading 2", KeepNext + Numbered(Chapters, 1) + Spacing(18, 6) + Outline(1),
            Headline(14)),
        Style(TextStyle.Heading3, "heading 3", KeepNext + Numbered(Chapters, 2) + Spacing(12, 4) + Outline(2),
            Headline(11.5)),
        Style(TextStyle.AnnexHeading, "Annex Heading", Numbered(Annexes, 0) + Outline(0), "", TextStyle.Heading1),
        Style(TextStyle.TOCHeading, "TOC Heading", KeepNext + Spacing(18, 6), Headline(14)),
        Style(TextStyle.TOC1, "toc 1", PageTab + Spacing(4, 1), Bold),
        Style(TextStyle.TOC2, "toc 2", PageTab + Spacing(0, 0) + "<w:ind w:left=\"284\"/>"),
        Style(TextStyle.Caption, "caption", KeepNext + "<w:keepLines/>" + Spacing(8, 4), Headline(9.5)),
        Style(TextStyle.Chart, "Chart", Spacing(0, 10) + "<w:jc w:val=\"center\"/>"),
        Style(TextStyle.ListBullet, "List Bullet", Numbered(Bullets, 0) + Spacing(0, 4)),
        Style(TextStyle.Bibliography, "Bibliography", "<w:ind w:left=\"425\" w:hanging=\"425\"/>"),
        Style(TextStyle.TableText, "Table Text", Spacing(1.5, 1.5), Size(8.5)),
        Style(TextStyle.TableNumber, "Table Number", "<w:jc w:val=\"right\"/>", "", TextStyle.TableText),
        Style(TextStyle.TableNote, "Table Note", Spacing(3, 6), Colour("55626E") + Size(8)),
        Style(TextStyle.Prompt, "Prompt", Shading("FFF2B3"), Size(9.5)),
        Style(TextStyle.CompilersText, "Compiler's Text", ""),
    ];

    private static string Style(
        TextStyle id, string name, string paragraph, string run = "", TextStyle basis = TextStyle.Normal) => $"""
        <w:style w:type="paragraph" w:styleId="{id}">
          <w:name w:val="{name}"/><w:basedOn w:val="{basis}"/>
          {(run.Contains(Accent, StringComparison.Ordinal) ? "<w:next w:val=\"Normal\"/>" : "")}<w:qFormat/>
          <w:pPr>{paragraph}</w:pPr><w:rPr>{run}</w:rPr>
        </w:style>
        """;

    private static string TableStyle() => $"""
        <w:style w:type="table" w:customStyle="1" w:styleId="{Table}">
          <w:name w:val="Inventory Table"/>
          <w:tblPr>
            <w:tblBorders>
              {Border("top", Accent)}{Border("bottom", Accent)}{Border("insideH", "D5DCE1")}
            </w:tblBorders>
            <w:tblCellMar><w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/></w:tblCellMar>
          </w:tblPr>
          <w:tblStylePr w:type="firstRow">
            <w:rPr>{Bold}</w:rPr><w:tcPr>{Shading("E4EDF1")}<w:vAlign w:val="bottom"/></w:tcPr>
          </w:tblStylePr>
          <w:tblStylePr w:type="lastRow">
            <w:rPr>{Bold}</w:rPr><w:tcPr><w:tcBorders>{Border("top", Accent)}</w:tcBorders></w:tcPr>
          </w:tblStylePr>
        </w:style>
        """;

    private static string Level(int level, TextStyle style, string text, int start = 1, int indent = 794) => $"""
        <w:lvl w:ilvl="{level}">
          <w:start w:val="{start}"/><w:numFmt w:val="decimal"/><w:pStyle w:val="{style}"/>
          <w:lvlText w:val="{SecurityElement.Escape(text)}"/><w:lvlJc w:val="left"/>
          <w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr>
        </w:lvl>
        """;

    private static string Headline(double points) => Bold + Colour(Accent) + Size(points);

    private static string Colour(string colour) => $"<w:color w:val=\"{colour}\"/>";

    private static string Shading(string fill) => $"<w:shd w:val=\"clear\" w:color=\"auto\" w:fill=\"{fill}\"/>";

    private static string Border(string side, string colour) =>
        $"<w:{side} w:val=\"single\" w:sz=\"4\" w:space=\"0\" w:color=\"{colour}\"/>";

    private static string Size(double points) =>
        $"<w:sz w:val=\"{(int)(2 * points)}\"/><w:szCs w:val=\"{(int)(2 * points)}\"/>";

    /// <param name="line">In 240ths of a line. The others are in points.</param>
    private static string Spacing(double before, double after, int line = 240) =>
        $"<w:spacing w:before=\"{(int)(20 * before)}\" w:after=\"{(int)(20 * after)}\" w:line=\"{line}\" "
        + "w:lineRule=\"auto\"/>";

    private static string Numbered(int list, int level) =>
        $"<w:numPr><w:ilvl w:val=\"{level}\"/><w:numId w:val=\"{list}\"/></w:numPr>";

    private static string Outline(int level) => $"<w:outlineLvl w:val=\"{level}\"/>";
}
