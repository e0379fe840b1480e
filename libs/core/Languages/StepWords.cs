using System.Text.RegularExpressions;

namespace Mizan.Core;

/// <summary>
/// The text of a derivation in a reader's language. Codes, the IPCC's symbols and the user's own names stay, and so
/// does all of the English, which is what the API gives.
/// </summary>
internal static partial class StepWords
{
    public static string Unit(this Language language, string unit) => language.Units.Translate(unit);

    /// <summary>A table or an equation of the IPCC, such as "2006 V4 Table 10.11".</summary>
    public static string Citation(this Language language, string reference) => language.Phrases.Translate(reference);

    /// <summary>The IPCC's table, or the user's citation as it was typed.</summary>
    public static string Citation(this Language language, Leaf leaf) =>
        leaf.Place is null ? language.Citation(leaf.Reference) : leaf.Reference;

    /// <summary>The keys of a source such as pasture/sheep/north, or of selectors such as "animal=sheep".</summary>
    public static string Keys(this Language language, string text) => language == Language.English ? text
        : string.Concat(Separator().Split(text).Select(piece => Named(piece, language)));

    /// <summary>Such as "3.C.4 N2O pasture/sheep", "GWP of N2O (ar5)" or "head (filled by interpolation)".</summary>
    public static string Step(this Language language, string symbol) =>
        CodeAndGas().Match(symbol) is { Success: true } start
            ? start.Value + language.Keys(symbol[start.Length..])
            : language.Phrases.Translate(symbol, language.Keys);

    /// <summary>A formula keeps its symbols and keys. Only what is said of them in words is translated.</summary>
    public static string Formula(this Language language, string formula) =>
        WordsInFormula().Replace(formula, words => language.Step(words.Value));

    /// <summary>What the symbol of an equation stands for; empty if it has no plain name.</summary>
    public static string Meaning(this Language language, string symbol) =>
        language.Names.GetValueOrDefault("symbol." + symbol)?["name"] ?? "";

    private static string Named(string piece, Language language) =>
        piece.Trim() is [>= 'a' and <= 'z', _, ..] key && Names.Own(key, language) is { } name
            ? piece.Replace(key, name, StringComparison.Ordinal)
            : piece;

    [GeneratedRegex(@"GWP of|\((converted|[a-z]+ \p{L}[^()×+/]*)\)")]
    private static partial Regex WordsInFormula();

    [GeneratedRegex("([/()=,→])")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^[1-5](\.\w+)* \S+")]
    private static partial Regex CodeAndGas();
}
