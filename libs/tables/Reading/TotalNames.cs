using System.Buffers;

namespace Mizan.Tables.Reading;

/// <summary>The words by which a row says that it is a total, a part of another, or the whole country.</summary>
internal static class TotalNames
{
    private const int LongestLabel = 100;
    private const string Totals =
        "total totals totale totaux subtotal sum somme ensemble المجموع مجاميع الإجمالي إجمالية الجملة";

    // Most names hold none of these, and need not be cut into words.
    private static readonly SearchValues<string> Hints =
        SearchValues.Create(["tot", "sum", "somme", "ensemble", "which", "dont"], StringComparison.OrdinalIgnoreCase);

    private static readonly HashSet<string> TotalWords = [.. Names.Words(Totals)];

    private static readonly HashSet<string> Fillers =
        [.. Names.Words(
            "grand sub sous general generale national nationale country pays all of the de du des "
            + "العام الكلي الوطني الفرعي")];

    private static readonly HashSet<string> Wholes =
    [
        .. Names.Words(
            "national nationale nationwide nation country pays all whole tous toutes overall kingdom royaume republic"),
        .. Names.Words("الوطني الكل المملكة الجمهورية الدولة القطر البلاد السلطنة"),
    ];

    private static readonly HashSet<string> StateWords =
    [
        .. Names.Words(
            "the of all whole republic kingdom state sultanate federation federal democratic people s "
            + "islamic arab union"),
        .. Names.Words(
            "plurinational bolivarian socialist hashemite le la l du de d république royaume arabe démocratique"),
        .. Names.Words("جمهورية مملكة دولة سلطنة العربية الديمقراطية الشعبية الإسلامية الهاشمية"),
    ];

    private static readonly List<string>[] PartOpenings = [.. "of which|dont|منها|منه".Split('|').Select(Names.Words)];

    /// <summary>Whether the text has a word such as "total".</summary>
    public static bool IsLabel(string text) => MayMatter(text) && Names.Words(text).Exists(TotalWords.Contains);

    /// <summary>Whether the text says "total" and, at most, of what key.</summary>
    public static bool IsOnlyLabel(string text, string key = "") => IsLabel(text)
        && string.Concat(
            Names.Words(text).Where(word => !TotalWords.Contains(word) && !Fillers.Contains(word))) is var rest
        && (rest.Length == 0 || Names.Spellings(key).Any(spelling => Names.Fold(spelling) == rest));

    public static bool IsPart(string text) => MayMatter(text) && Names.Words(text) is var words
        && Array.Exists(PartOpenings, opening => words.Take(opening.Count).SequenceEqual(opening));

    /// <summary>Whether the text may stand for the whole country, as "National" and its name in any form do.</summary>
    public static bool IsWhole(string text, Settings? settings)
    {
        if (text.Length is 0 or > LongestLabel)
        {
            return false;
        }

        var (words, core) = (Names.Words(text), Core(text));
        var countries = Countries.All.ContainsKey(settings?.Country ?? "")
            ? [settings!.Country] : Countries.All.Keys.ToList();
        var names = countries.SelectMany(code => Names.Spellings(code).Append(Countries.All[code]["name"]))
            .SelectMany(name => name.Replace(" of ", ",", StringComparison.Ordinal).Split(',', '(')
                .Append(name)).ToList();
        var forms = names.Select(Core).Where(form => form.Length > 2 && form != "united").ToList();
        return (words.Count <= 2 && words.Exists(Wholes.Contains)) || Vocabulary.Of("country").Find(text) is not null
            || forms.Contains(core) || (core.Length > 0 && core == Core(settings?.Name ?? ""))
            || (countries.Count == 1 && IsOwnForm(text, core, names, forms));
    }

    /// <summary>
    /// The initials of the country, or its name as a near language or an adjective has it: Égypte, السورية.
    /// </summary>
    private static bool IsOwnForm(string text, string core, List<string> names, List<string> forms) =>
        names.Exists(name => Names.Words(name) is { Count: > 1 } words
            && string.Concat(words.Select(word => word[0])) == Names.Fold(text))
        || (core.Length > 3
            && (Spelling.Closest(core, forms) ?? Spelling.Closest(core.TrimEnd('ه').TrimEnd('ي'), forms)) is not null);

    private static string Core(string name) =>
        string.Concat(Names.Words(name).Where(word => !StateWords.Contains(word)));

    private static bool MayMatter(string text) =>
        text.Length <= LongestLabel && (!System.Text.Ascii.IsValid(text) || text.AsSpan().ContainsAny(Hints));
}
