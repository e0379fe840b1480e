using System.Text;

namespace Mizan.Core;

/// <summary>
/// What people call tables, columns, units and keys, in each language, with the other spellings in the files beside
/// this one. A row whose key is <c>table.column</c> holds for that table only.
/// </summary>
internal static class Names
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿ₂₃₄₆أإآٱةىیک";
    private const string Plain = "aaaaaaceeeeiiiinooooouuuuyy2346ااااهييك";
    private const string Article = "ال";
    private const char Tatweel = '\u0640';

    private static readonly List<DataRow> Rows = DataFiles.Embedded("names/");
    private static readonly Dictionary<string, DataRow> ByKey = Rows.ToDictionary(row => row["key"],
        StringComparer.OrdinalIgnoreCase);
    private static readonly ILookup<string, string> PartsByKey = Rows.ToLookup(row => row["part_of"],
        row => row["key"]);

    /// <summary>The name to show. A key that has none is shown as it is, with spaces.</summary>
    public static string Display(string key, Language language, string table = "")
    {
        var words = key.Replace('_', ' ');
        return Cell(language.Names, key, table, "name") ?? Cell(Language.English.Names, key, table, "name")
            ?? (ByKey.ContainsKey(key) ? char.ToUpperInvariant(words[0]) + words[1..] : words);
    }

    /// <summary>The language's own name for a key; null if it has none.</summary>
    public static string? Own(string key, Language language, string table = "") =>
        Cell(language.Names, key, table, "name");

    /// <summary>The help of a table or column. The protos hold the English.</summary>
    public static string? Help(string key, Language language, string table = "") =>
        Cell(language.Names, key, table, "help");

    /// <summary>Everything that is read as this key, the key itself first.</summary>
    public static IEnumerable<string> Spellings(string key, string table = "") =>
    [
        key,
        .. Parts(key).SelectMany(part => Spellings(part)),
        .. Language.All.Select(language => Cell(language.Names, key, table, "name"))
            .Append(Cell(ByKey, key, table, "synonyms")).SelectMany(cell => cell?.Split('|') ?? []),
    ];

    /// <summary>The kinds that one key covers and that statistics count apart, as mules and donkeys.</summary>
    public static IEnumerable<string> Parts(string key) => key.Length == 0 ? [] : PartsByKey[key];

    /// <summary>
    /// The form in which names are compared: without case, accents, vowel marks, punctuation, spaces or the Arabic
    /// article.
    /// </summary>
    public static string Fold(string text) => string.Concat(Words(text));

    /// <summary>
    /// The words of a name, each folded. A number that follows another keeps a mark, so that 1-2 is not 12.
    /// </summary>
    public static List<string> Words(string text)
    {
        var (words, word) = (new List<string>(), new StringBuilder());
        foreach (var letter in text.ToLowerInvariant().Replace("%", " percent ", StringComparison.Ordinal) + " ")
        {
            var plain = Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index
                ? Plain[index] : letter;
            if (char.IsDigit(plain))
            {
                word.Append(word.Length == 0 && words is [.., [.., >= '0' and <= '9']] ? "_" : "")
                    .Append((int)char.GetNumericValue(plain));
            }
            else if ((char.IsLetter(plain) && plain != Tatweel) || plain is '<' or '>')
            {
                word.Append(plain);
            }
            else if (word.Length > 0 && (char.IsWhiteSpace(plain) || char.IsPunctuation(plain) || char.IsSymbol(plain)))
            {
                words.Add(WithoutArticle(word.ToString()));
                word.Clear();
            }
        }

        return words;
    }

    private static string WithoutArticle(string word)
    {
        var start = word.StartsWith('و') ? 1 : 0;
        var end = start;
        while (word.Length - end > Article.Length + 1 && word.AsSpan(end).StartsWith(Article))
        {
            end += Article.Length;
        }

        return word.Remove(start, end - start);
    }

    private static string? Cell(Dictionary<string, DataRow> rows, string key, string table, string column) =>
        table.Length > 0 && Cell(rows, $"{table}.{key}", "", column) is { } own ? own
        : rows.GetValueOrDefault(key)?[column] is { Length: > 0 } cell ? cell
        : null;
}
