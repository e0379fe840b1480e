using System.Collections.Concurrent;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>A set of keys, found by any of their spellings. Where two share a spelling, the earlier has it.</summary>
internal sealed class Vocabulary
{
    private const int LongestName = 200;
    private const int MostWordsInKey = 6;

    private static readonly ConcurrentDictionary<string, Vocabulary> BySelector = new();

    private readonly HashSet<string> exact;
    private readonly Lazy<Dictionary<string, string>> byFolded;

    public Vocabulary(IReadOnlyList<string> keys, Func<string, IEnumerable<string>> spellings)
    {
        Keys = keys;
        exact = [.. keys];
        byFolded = new(() => keys.Select(key => (Folded: Names.Fold(key), Key: key))
            .Concat(keys.SelectMany(key => spellings(key).Select(spelling => (Folded: Names.Fold(spelling), Key: key))))
            .Where(pair => pair.Folded.Length > 0).DistinctBy(pair => pair.Folded).ToDictionary());
    }

    public static Vocabulary Tables { get; } = new([.. Schema.Tables.Select(table => table.Name)],
        key => Names.Spellings(key));

    /// <summary>The keys to offer.</summary>
    public IReadOnlyList<string> Keys { get; private init; }

    public static Vocabulary Of(string selector) => BySelector.GetOrAdd(selector, name => name switch
    {
        "country" =>
            new(Catalogue.Selectors[name].Keys, key => Names.Spellings(key).Append(Countries.All[key]["name"])),
        "column" => new(
            [.. Schema.Tables.SelectMany(table => table.Columns).Select(column => column.Name)
                .Union(Catalogue.Parameters.Keys)],
            key => Names.Spellings(key)),
        // A group of animals is read too, for herd_structure to split; and a product, to be told where it belongs.
        "animal" or "herd" => Joined("animal", "herd"),
        "source" => Joined("source", "product"),
        _ => new(Catalogue.Selectors[name].Keys, key => Names.Spellings(key)),
    });

    public string? Find(string text) => exact.TryGetValue(text, out var key) ? key
        : text.Length > LongestName ? null
        : byFolded.Value.GetValueOrDefault(Names.Fold(TypedText.AsciiDigits(text))) ?? SameNumber(text);

    /// <summary>
    /// The keys of a list, joined by spaces. A key may itself be typed with spaces, so the longest that fits is taken.
    /// </summary>
    public string FindAll(string text, Func<string, string> unknown)
    {
        var words = text.Split([' ', ',', ';', '\u060C', '\u061B', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (words.All(exact.Contains))
        {
            return string.Join(' ', words);
        }

        if (Find(text) is { } whole)
        {
            return whole;
        }

        var keys = new List<string>();
        for (var start = 0; start < words.Length;)
        {
            var count = Math.Min(MostWordsInKey, words.Length - start);
            while (count > 1 && Find(string.Join(' ', words, start, count)) is null)
            {
                count--;
            }

            keys.Add(Find(string.Join(' ', words, start, count)) ?? unknown(words[start]));
            start += count;
        }

        return string.Join(' ', keys);
    }

    /// <summary>
    /// The key that the text is a slip for. Any two letters are a slip away from some short key, so they are close to
    /// none.
    /// </summary>
    public string? Closest(string text)
    {
        if (text.Length > LongestName || Names.Fold(text) is not { Length: > 2 } folded)
        {
            return null;
        }

        // Synonyms in Latin letters are everyday words, which too many others are close to.
        var near = Spelling.Closest(folded,
            Keys.Select(Names.Fold).Concat(byFolded.Value.Keys.Where(key => !char.IsAscii(key[0]))));
        return near is null ? null : byFolded.Value[near];
    }

    private static Vocabulary Joined(string offered, string other) =>
        new([.. Catalogue.Selectors[offered].Keys, .. Catalogue.Selectors[other].Keys], key => Names.Spellings(key))
        {
            Keys = Catalogue.Selectors[offered].Keys,
        };

    // A spreadsheet turns the key 0.90 into 0.9.
    private string? SameNumber(string text) => NumberText.Parse(text) is { IsNumber: true, Suffix: "" } number
        ? Keys.FirstOrDefault(key => char.IsAsciiDigit(key[0])
            && NumberText.Parse(key).WithPoint == (number.WithPoint ?? number.WithComma))
        : null;
}
