using System.Text.RegularExpressions;

namespace Mizan.Core;

/// <summary>Cuts the text of a unit into the words that <see cref="UnitBook"/> looks up.</summary>
internal static partial class UnitWords
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>
    /// A scale that was written in digits is one word of digits, and every division is the word "per".
    /// </summary>
    public static List<string> Of(string text)
    {
        text = Power().Replace(text, match => $" 1{new string('0', Exponent(match.Groups[1].Value))} ");
        text = Inverse().Replace(text, " per $1 ");
        text = CapitalsMatter().Replace(text, match => match.Value switch
        {
            "Mt" => " mmt ",
            "Mha" => " million ha ",
            _ => " t ",
        });
        text = GroupedZeros()
            .Replace(text.Replace('²', '2').Replace("n°", "no", StringComparison.OrdinalIgnoreCase), "");
        text = Joint().Replace(PerInAnotherWord().Replace(text, " per yr "), " ");
        text = text.Replace("/", " per ", StringComparison.Ordinal).Replace("d'", "de ", StringComparison.Ordinal);
        return [.. Names.Words(text).SelectMany(WithoutPreposition)];
    }

    /// <summary>The scale of "1000" or "000", or null.</summary>
    public static double? ScaleOf(string word) =>
        Zeros().Match(word) is { Success: true, Groups: [_, var zeros] } ? Math.Pow(10, zeros.Length) : null;

    private static int Exponent(string digits) => digits.Aggregate(0, (sum, digit) =>
        (sum * 10) + (char.IsAsciiDigit(digit) ? digit - '0' : Superscripts.IndexOf(digit, StringComparison.Ordinal)));

    // Arabic joins "in" and "per" to the word: بالفدان, للهكتار.
    private static string[] WithoutPreposition(string word) => word switch
    {
        "بالف" or "بالاف" or "بملايين" or "بمليون" => ["in", word[1..]],
        ['ب', 'ا', 'ل', _, _, ..] => ["in", word[3..]],
        ['ل', 'ل', _, _, ..] => ["per", word[2..]],
        _ => [word.TrimStart('_')],
    };

    [GeneratedRegex(@"(?<![0-9])(?:10\s?(?:\^|\*\*)\s?|1[eE]\+?0?|10(?=[²³⁴⁵⁶⁷⁸⁹]))([0-9²³⁴⁵⁶⁷⁸⁹])(?![0-9])")]
    private static partial Regex Power();

    [GeneratedRegex(@"(\p{L}{1,20})(?:\^?[-−]1(?![0-9])|⁻¹)")]
    private static partial Regex Inverse();

    // Mt is a million tonnes, and Mg one. MT is the metric ton of trade, but before a gas it may be either.
    [GeneratedRegex(@"(?<!\p{L})(?:Mt|Mg|Mha|(?:MT|mt)(?!\W{0,3}(?:of )?(?i:CO|CH|N2|eq)))(?!\p{Ll})")]
    private static partial Regex CapitalsMatter();

    [GeneratedRegex(@"(?<=\d)[,.' \u00A0\u202F\u066C](?=[0٠]{2,3}(?!\d))(?![0٠]{2}(?![0٠,]))")]
    private static partial Regex GroupedZeros();

    // In French "an" is a year, and to FAO an animal.
    [GeneratedRegex(@"(?:/|\bpar\s)\s?an\b")]
    private static partial Regex PerInAnotherWord();

    // 1000ha, x1000, tCO2e and kgN are two words each.
    [GeneratedRegex(@"(?<=[0٠])(?=\p{L})(?!s\b)|(?<=\b[xX])(?=1)|(?<=\b(?:k?t|kg|Gg))(?=CO|CH|N|C\b|DM|eq|éq)")]
    private static partial Regex Joint();

    [GeneratedRegex(@"^(?:1(0{1,12})|(?<1>00|(?:000){1,4}))s?$")]
    private static partial Regex Zeros();
}
