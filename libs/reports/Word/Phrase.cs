using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Mizan.Reports.Word;

/// <summary>
/// Words in pieces: texts, messages, captions that are referred to, and other phrases. The pieces stay apart until they
/// are written, so that each keeps its own direction, and no user's text is ever read as a template.
/// </summary>
internal sealed partial class Phrase(params object?[] pieces)
{
    private const int MostListed = 40;

    public bool IsEmpty => pieces.All(piece => piece is null or "" or Phrase { IsEmpty: true });

    public static implicit operator Phrase(string text) => new(text);

    [return: NotNullIfNotNull(nameof(message))]
    public static implicit operator Phrase?(Message? message) => message is null ? null : new(message);

    /// <summary>Those of the parts that are not empty, with something between each two.</summary>
    public static Phrase Join(string between, IEnumerable<Phrase?> parts) => new(
    [
        .. parts.Where(part => part is { IsEmpty: false }).SelectMany(part => new object?[] { between, part }).Skip(1),
    ]);

    public static Phrase Sentences(params IEnumerable<Phrase?> sentences) => Join(" ", sentences);

    /// <summary>"A (note)".</summary>
    public static Phrase Noted(Phrase text, Phrase note) => new(text, " (", note, ")");

    /// <summary>"A, B and C", as the language has it. A very long list ends in "others".</summary>
    public static Phrase List(IEnumerable<Phrase> items, int most = MostListed) => Cut(items, most) switch
    {
        [] => new(),
        [var only] => only,
        [.. var others, var last] =>
            Messages.NidListAnd(others.Aggregate((list, item) => Messages.NidListComma(list, item)), last),
    };

    public static Phrase List(IEnumerable<string> items, int most = MostListed) =>
        List(items.Select(item => (Phrase)item), most);

    /// <summary>"A; B; C".</summary>
    public static Phrase Items(IEnumerable<Phrase> items, int most = MostListed) =>
        Cut(items, most).DefaultIfEmpty(new()).Aggregate((list, item) => Messages.NidListSemicolon(list, item));

    /// <summary>Its texts in a language, each with the caption that it refers to, if any.</summary>
    public IEnumerable<(string Text, Caption? Target)> Spans(Language language) =>
        pieces.SelectMany(piece => SpansOf(piece, language)).Where(span => span.Text.Length > 0);

    public string Text(Language language) => string.Concat(Spans(language).Select(span => span.Text));

    private static Phrase[] Cut(IEnumerable<Phrase> items, int most) =>
        items.Where(item => !item.IsEmpty).ToArray() is var all && all.Length > most
            ? [.. all[..(most - 1)], Messages.NidOthers]
            : all;

    private static IEnumerable<(string Text, Caption? Target)> SpansOf(object? piece, Language language) => piece switch
    {
        Phrase phrase => phrase.Spans(language),
        Caption caption => [(language.Text(caption.Label), caption)],

        // Splitting leaves the numbers of the holes at the odd places.
        Message message => Hole().Split(language.Template(message)).SelectMany((part, place) => SpansOf(
            place % 2 == 0 ? part : message.Arguments[int.Parse(part, CultureInfo.InvariantCulture)], language)),
        _ => [(Convert.ToString(piece, CultureInfo.InvariantCulture) ?? "", null)],
    };

    [GeneratedRegex(@"\{(\d+)\}")]
    private static partial Regex Hole();
}
