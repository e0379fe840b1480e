using System.Text.RegularExpressions;

namespace Mizan.Core;

/// <summary>
/// Words for text that the API gives in English only, such as a unit or the name of a step. The longest term that fits
/// is taken, and whatever is no term, such as a symbol or a number, stays.
/// </summary>
internal sealed class Glossary
{
    private readonly Dictionary<string, string> terms;
    private readonly Regex pattern;

    public Glossary(IEnumerable<DataRow> rows)
    {
        terms = rows.ToDictionary(row => row["english"], row => row["text"]);
        var choices = terms.Keys.OrderByDescending(term => term.Length).Select(WholeWords).DefaultIfEmpty("(?!)");
        pattern = new Regex($"({string.Join('|', choices)})");
    }

    public IEnumerable<string> Terms => terms.Keys;

    /// <param name="between">What to do with the text between the terms.</param>
    public string Translate(string english, Func<string, string>? between = null) => string.Concat(
        pattern.Split(english)
            .Select((piece, index) => index % 2 == 1 ? terms[piece] : between?.Invoke(piece) ?? piece));

    private static string WholeWords(string term) => (char.IsLetter(term[0]) ? @"(?<!\w)" : "") + Regex.Escape(term)
        + (char.IsLetter(term[^1]) ? @"(?!\w)" : "");
}
