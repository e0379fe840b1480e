namespace Mizan.Reports.Word;

/// <summary>The styles of the document, by their ids in Word.</summary>
internal enum TextStyle
{
    Normal,
    Title,
    Subtitle,
    Heading1,
    Heading2,
    Heading3,
    AnnexHeading,
    TOCHeading,
    TOC1,
    TOC2,
    Caption,
    Chart,
    ListBullet,
    Bibliography,
    TableText,
    TableNumber,
    TableNote,

    /// <summary>What a person must still write.</summary>
    Prompt,

    /// <summary>The compiler's own words.</summary>
    CompilersText,
}

/// <summary>A paragraph, a table or a chart.</summary>
internal abstract record Block;

internal sealed record TextBlock(Phrase Text, TextStyle Style = TextStyle.Normal) : Block;

/// <param name="Number">What Word's numbering will print, for the table of contents.</param>
internal sealed record HeadingBlock(Phrase Text, TextStyle Style, Phrase Number) : Block;

/// <summary>Where the table of contents stands.</summary>
internal sealed record ContentsBlock : Block;

/// <summary>The title of a table or a chart. In a phrase, it is a cross-reference.</summary>
internal sealed class Caption(Phrase title)
{
    public Phrase Title => title;

    public bool IsFigure { get; set; }

    /// <summary>Set when its block joins the document.</summary>
    public int Number { get; set; }

    public Message Label => IsFigure ? Messages.NidFigure(Number) : Messages.NidTable(Number);

    /// <summary>The name of Word's counter, which is the same in every language.</summary>
    public string Sequence => IsFigure ? "Figure" : "Table";

    public string Bookmark => $"_Ref{Sequence}{Number}";
}

/// <param name="Weight">Its share of the width that the figures leave, beside those of the other columns.</param>
internal sealed record Column(Phrase Title, double Weight = 1, bool IsNumber = false)
{
    public static Column Number(Phrase title) => new(title, IsNumber: true);
}

/// <param name="HasTotal">Whether the last row is a total.</param>
internal sealed record TableBlock(
    Caption Caption, Column[] Columns, List<Phrase[]> Rows, bool HasTotal = false, Phrase? Note = null) : Block
{
    /// <summary>A table of no more rows than this is kept on one page.</summary>
    public int MostRowsKeptTogether { get; init; } = 14;
}

internal enum ChartKind
{
    StackedColumns,

    /// <summary>Horizontal bars of one series, in per cent, each with its value.</summary>
    Shares,
}

/// <param name="Values">One for each label; null where there is no figure.</param>
internal sealed record ChartSeries(string Name, double?[] Values);

internal sealed record ChartBlock(Caption Caption, ChartKind Kind, string[] Labels, List<ChartSeries> Series) : Block;
