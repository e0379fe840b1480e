using System.Globalization;
using System.Text;

namespace Mizan.Tables.Grids;

/// <summary>Removes the differences between texts that nobody can see.</summary>
internal static class TypedText
{
    // string.Normalize does nothing without ICU, so the accents that macOS keeps apart are joined here.
    private static readonly Dictionary<char, (string Bare, string Joined)> Accents = new()
    {
        ['\u0300'] = ("aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        ['\u0301'] = ("aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ"),
        ['\u0302'] = ("aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        ['\u0303'] = ("anoANO", "ãñõÃÑÕ"),
        ['\u0308'] = ("aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
        ['\u030A'] = ("aA", "åÅ"),
        ['\u0327'] = ("cCsS", "çÇşŞ"),
        ['\u0653'] = ("\u0627", "\u0622"),
        ['\u0654'] = ("\u0627\u0648\u064A", "\u0623\u0624\u0626"),
        ['\u0655'] = ("\u0627", "\u0625"),
    };

    /// <summary>Without the spaces and invisible marks at either end.</summary>
    public static string Trim(string text)
    {
        var (start, end) = (0, text.Length);
        while (start < end && IsBlank(text[start]))
        {
            start++;
        }

        while (start < end && IsBlank(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    /// <summary>
    /// With no direction marks, with plain spaces for no-break ones, and with accents joined to their letters.
    /// </summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var clean = new StringBuilder(text.Length);
        foreach (var letter in text.Where(letter => !IsInvisible(letter)))
        {
            if (clean.Length > 0 && Accents.TryGetValue(letter, out var accent)
                && accent.Bare.IndexOf(clean[^1]) is >= 0 and var index)
            {
                clean[^1] = accent.Joined[index];
            }
            else
            {
                clean.Append(char.GetUnicodeCategory(letter) == UnicodeCategory.SpaceSeparator ? ' ' : letter);
            }
        }

        return clean.ToString();
    }

    /// <summary>Clean, and with the digits, marks and signs of any script in their ASCII form.</summary>
    public static string AsciiDigits(string text) => Ascii.IsValid(text)
        ? text : string.Concat(Clean(text).Select(letter => letter switch
    {
        '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
        '\u060C' => ',',
        '\u066A' => '%',
        '\u2019' => '\'',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
        _ => char.IsDigit(letter) ? (char)('0' + char.GetNumericValue(letter)) : letter,
    }));

    /// <summary>
    /// The text of runs, with what is raised kept apart from the figure before it: digits as ¹, and letters as (a).
    /// </summary>
    public static string WithRaised(IEnumerable<(string Text, bool IsRaised)> runs) => string.Concat(runs.Select(run =>
    {
        var mark = AsciiDigits(run.Text).Trim(' ', '(', ')', '[', ']');
        return !run.IsRaised || mark.Length == 0 ? run.Text
            : mark.All(letter => char.IsAsciiDigit(letter) || letter == '-')
                ? string.Concat(mark.Select(letter => letter == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[letter - '0']))
            : mark.All(letter => letter is '*' or '†') ? mark
            : $" ({mark})";
    }));

    private static bool IsBlank(char letter) => char.IsWhiteSpace(letter) || IsInvisible(letter);

    // The joiners U+200C and U+200D shape Persian words and emoji, so they stay.
    private static bool IsInvisible(char letter) => char.IsControl(letter)
        ? !char.IsWhiteSpace(letter)
        : letter is not ('\u200C' or '\u200D') && char.GetUnicodeCategory(letter) == UnicodeCategory.Format;
}
