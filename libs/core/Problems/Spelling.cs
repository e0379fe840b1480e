using Quickenshtein;

namespace Mizan.Core;

/// <summary>"Did you mean…?"</summary>
internal static class Spelling
{
    private const int LongestWord = 100;
    private const int MostListed = 40;
    private const int MostSuggested = 4;
    private const int ShortestName = 4;

    /// <summary>
    /// The known word that the given one is likely a slip for: within one edit, or about one in four letters.
    /// </summary>
    public static string? Closest(string word, IEnumerable<string> known)
    {
        if (word.Length > LongestWord)
        {
            return null;
        }

        var lower = word.ToLowerInvariant();
        var allowed = Math.Clamp((word.Length + 1) / 4, 1, 3);
        return known.Select(candidate => (candidate, distance: Distance(lower, candidate.ToLowerInvariant())))
            .Where(pair => pair.distance <= allowed)
            .OrderBy(pair => pair.distance).ThenBy(pair => pair.candidate, StringComparer.Ordinal)
            .Select(pair => pair.candidate).FirstOrDefault();
    }

    /// <summary>The message for a word that is not among the known ones, with its mend.</summary>
    public static Message Unknown(string what, string word, IReadOnlyCollection<string> known)
    {
        var meant = Closest(word, known) is { } closest ? [closest] : ByTheirNames(word, known);
        if (meant is [var only])
        {
            return Messages.UnknownWordDidYouMean(word, what, only);
        }

        if (meant.Count is > 1 and <= MostSuggested)
        {
            return Messages.UnknownWordDidYouMeanOneOf(word, what, meant);
        }

        if (known.Count <= MostListed)
        {
            return Messages.UnknownWordUseOneOf(word, what, known);
        }

        return Messages.UnknownWord(word, what);
    }

    /// <summary>The keys with a name, in any language, that the word is a slip for or a part of.</summary>
    private static List<string> ByTheirNames(string word, IReadOnlyCollection<string> known)
    {
        if (word.Length > LongestWord || Names.Fold(word) is not { Length: >= ShortestName } folded)
        {
            return [];
        }

        var names = known.SelectMany(key => Names.Spellings(key),
            (key, name) => (Key: key, Words: Names.Words(name))).ToList();
        var (near, words) = (Closest(folded, names.Select(name => string.Concat(name.Words))), Names.Words(word));
        var whole = names.FindAll(name => !words.Except(name.Words).Any());
        return [.. (whole.Count > 0 ? whole : names.Where(name => string.Concat(name.Words) == near))
            .Select(name => name.Key).Distinct()];
    }

    // Two letters in each other's place are one slip, though two edits.
    private static int Distance(string a, string b)
    {
        var distance = Levenshtein.GetDistance(a, b);
        var same = a.AsSpan().CommonPrefixLength(b);
        var swapped = distance == 2 && a.Length == b.Length && a[same] == b[same + 1] && a[same + 1] == b[same]
            && a[(same + 2)..] == b[(same + 2)..];
        return swapped ? 1 : distance;
    }
}
