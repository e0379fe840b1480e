using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;

namespace Mizan.Reports.Word;

/// <summary>
/// Turns phrases into paragraphs and runs. Among right-to-left words, 3.A.1, 1990–2023 and −5% would be shown back to
/// front, so each stands in a run of its own, between left-to-right marks.
/// </summary>
internal sealed partial class Runs(Language language)
{
    private const string LeftToRightMark = "\u200E";
    private const string RightToLeftMark = "\u200F";
    private const string RightToLeft = @"\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC";
    private const string Letter = $@"[\p{{L}}\p{{N}}-[{RightToLeft}]]";
    private const string Plain = $@"[^()\[\]«»{RightToLeft}]";
    private const string Bracketed = $@"(?:\({Plain}*\)|\[{Plain}*\])";

    private int bookmarks;

    public Language Language => language;

    public static bool HasRightToLeft(string text) => RightToLeftLetter().IsMatch(text);

    /// <summary>A text without the characters that XML cannot hold.</summary>
    public static string Clean(string text) => NotXml().Replace(text, " ");

    /// <summary>A field, with the result that is shown until Word works it out again.</summary>
    public static IEnumerable<OpenXmlElement> Field(string code, params OpenXmlElement[] result) =>
        [.. FieldStart(code), .. result, FieldEnd()];

    public static IEnumerable<OpenXmlElement> FieldStart(string code) =>
    [
        new Run(new FieldChar { FieldCharType = FieldCharValues.Begin }),
        new Run(new FieldCode($" {code} ") { Space = SpaceProcessingModeValues.Preserve }),
        new Run(new FieldChar { FieldCharType = FieldCharValues.Separate }),
    ];

    public static Run FieldEnd() => new(new FieldChar { FieldCharType = FieldCharValues.End });

    public static Run RunOf(string text, bool isRightToLeft = false) => new(
        new Text(text) { Space = SpaceProcessingModeValues.Preserve })
    {
        RunProperties = isRightToLeft ? new RunProperties(new RightToLeftText()) : null,
    };

    /// <summary>A paragraph in the direction of the document, unless one is given.</summary>
    public Paragraph ParagraphOf(TextStyle style, IEnumerable<OpenXmlElement> content, bool? isRightToLeft = null) =>
        new(content)
        {
            ParagraphProperties = new()
            {
                ParagraphStyleId = new() { Val = $"{style}" },
                BiDi = (isRightToLeft ?? language.IsRightToLeft) ? new()
                    : language.IsRightToLeft ? new() { Val = false }
                    : null,
            },
        };

    public Paragraph ParagraphOf(TextStyle style, Phrase text, bool? isRightToLeft = null) =>
        ParagraphOf(style, Of(text, isRightToLeft), isRightToLeft);

    /// <summary>A paragraph that may be in any language. It takes the direction of most of its letters.</summary>
    public Paragraph OwnWay(TextStyle style, Phrase phrase)
    {
        var text = phrase.Text(language);
        return ParagraphOf(style, phrase, 2 * RightToLeftLetter().Count(text) > text.Count(char.IsLetter));
    }

    public List<OpenXmlElement> Of(Phrase phrase, bool? isRightToLeft = null)
    {
        var (runs, direction) = (new List<OpenXmlElement>(), isRightToLeft ?? language.IsRightToLeft);
        foreach (var (text, target) in WithBrackets([.. phrase.Spans(language)]))
        {
            var pieces = Directed(Clean(text), direction).Select(piece => RunOf(piece.Text, piece.IsRightToLeft));
            if (target is not null)
            {
                runs.AddRange(Field($@"REF {target.Bookmark} \h", [.. pieces]));
                continue;
            }

            foreach (var run in pieces)
            {
                Append(runs, run);
            }
        }

        return runs;
    }

    public IEnumerable<OpenXmlElement> Bookmarked(string name, IEnumerable<OpenXmlElement> content)
    {
        var id = $"{++bookmarks}";
        return [new BookmarkStart { Id = id, Name = name }, .. content, new BookmarkEnd { Id = id }];
    }

    /// <summary>Brackets join the one span that they enclose, so that no line ends between the two.</summary>
    private static (string Text, Caption? Target)[] WithBrackets((string Text, Caption? Target)[] spans)
    {
        for (var i = 1; i < spans.Length - 1; i++)
        {
            if (spans[i - 1].Text.EndsWith('(') && spans[i + 1].Text.StartsWith(')') && spans[i].Target is null)
            {
                (spans[i - 1].Text, spans[i].Text, spans[i + 1].Text) =
                    (spans[i - 1].Text[..^1], $"({spans[i].Text})", spans[i + 1].Text[1..]);
            }
        }

        return spans;
    }

    /// <summary>Like runs are joined, so that a sentence is one run for whoever edits or searches it.</summary>
    private static void Append(List<OpenXmlElement> runs, Run run)
    {
        if (runs is [.., Run { LastChild: Text earlier } last]
            && (last.RunProperties is null) == (run.RunProperties is null))
        {
            earlier.Text += run.InnerText;
        }
        else
        {
            runs.Add(run);
        }
    }

    private static IEnumerable<(string Text, bool IsRightToLeft)> Directed(string text, bool inRightToLeft)
    {
        if (!inRightToLeft)
        {
            return RightToLeftWords().Split(text).Select((part, place) => (part, place % 2 == 1))
                .Where(piece => piece.part.Length > 0);
        }

        // Punctuation between two left-to-right pieces would join them into one, and so reverse their order.
        return LeftToRightWords().Split(text).Index().Where(part => part.Item.Length > 0).Select(part =>
            part.Index % 2 == 1 ? (LeftToRightMark + part.Item + LeftToRightMark, false)
            : (part.Item.Any(char.IsLetter) ? part.Item : RightToLeftMark + part.Item + RightToLeftMark, true));
    }

    [GeneratedRegex(
        $@"((?:(?:--|[+−±<-]|% ?)?{Letter}|{Bracketed})(?:(?:{Plain}|{Bracketed})*(?:{Letter}|[%*†]|{Bracketed}))?)")]
    private static partial Regex LeftToRightWords();

    [GeneratedRegex($@"([{RightToLeft}]+(?: +[{RightToLeft}]+)*)")]
    private static partial Regex RightToLeftWords();

    [GeneratedRegex($@"[{RightToLeft}]")]
    private static partial Regex RightToLeftLetter();

    // Word draws the isolates and the overrides of direction as boxes, or lets them reverse what follows.
    [GeneratedRegex(@"[\x00-\x1F\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]"
        + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex NotXml();
}
