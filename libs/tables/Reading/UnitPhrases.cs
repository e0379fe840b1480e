using System.Text.RegularExpressions;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

internal enum Certainty
{
    /// <summary>It only mentions a unit or a scale, as "a survey of 1000 farms" does.</summary>
    Mentioned,

    /// <summary>It ends a clause, or stands in brackets and is not understood.</summary>
    Likely,

    /// <summary>It stands alone, in brackets, or after "in" or "unit:".</summary>
    Stated,
}

/// <summary>Words of a title or a footnote that may give the unit of the figures.</summary>
/// <param name="Measure">Null if they are not understood.</param>
/// <param name="Before">The words of its clause that come before it.</param>
internal sealed record UnitPhrase(string Text, Measure? Measure, Certainty Certainty, string Before = "");

/// <summary>Finds the units in a sentence.</summary>
internal sealed partial class UnitPhrases(UnitBook book)
{
    private const int LongestText = 400;
    private const int MostWordsInPhrase = 8;

    // No scale below this is written alone, and "Table (10)" is no scale.
    private const double LeastScale = 100;

    private static readonly HashSet<string> Followers =
        [.. Names.Words("by par حسب for pour during خلال at au and et و from except sauf عدا only")];

    public List<UnitPhrase> In(string text)
    {
        text = text.Length > LongestText ? text[..LongestText] : text;
        return
        [
            .. Clauses(Brackets().Replace(text, ";"), inBrackets: false),
            .. Brackets().Matches(text).Select(match => match.Groups[1].Value).Where(inner => !Aside().IsMatch(inner))
                .SelectMany(inner => Clauses(inner, inBrackets: true)),
        ];
    }

    private static bool Opens(string word) => UnitWords.Of(word) is ["in" or "en", ..];

    private IEnumerable<UnitPhrase> Clauses(string text, bool inBrackets)
    {
        var follows = false;
        foreach (var clause in ClauseEnd().Split(text).Select(part => part.Trim()).Where(part => part.Length > 0))
        {
            var isLabel = Field.IsUnit(clause, "unit");
            var found = isLabel
                ? [] : Runs(clause.Split(' ', StringSplitOptions.RemoveEmptyEntries), inBrackets || follows);
            if (!isLabel && !found.Exists(phrase => phrase.Certainty > Certainty.Mentioned)
                && (follows || (inBrackets && clause.Any(char.IsLetter))))
            {
                found = [new(clause, null, follows || found.Count > 0 ? Certainty.Stated : Certainty.Likely)];
            }

            follows = isLabel;
            foreach (var phrase in found)
            {
                yield return phrase;
            }
        }
    }

    private List<UnitPhrase> Runs(string[] words, bool isSetApart)
    {
        var found = new List<UnitPhrase>();
        for (var start = 0; start < words.Length; start++)
        {
            for (var end = Math.Min(words.Length, start + MostWordsInPhrase); end > start; end--)
            {
                if (book.Read(string.Join(' ', words[start..end])) is { } measure)
                {
                    found.AddRange(Weigh(words, start, end, measure, isSetApart) is { } phrase ? [phrase] : []);
                    start = end - 1;
                    break;
                }
            }
        }

        return found;
    }

    private static UnitPhrase? Weigh(string[] words, int start, int end, Measure measure, bool isSetApart)
    {
        var (text, before) = (string.Join(' ', words[start..end]), string.Join(' ', words[..start]));
        var isScaled = measure.Scale >= LeastScale;
        if (!isScaled && (measure.IsScaleOnly || (!isSetApart && measure.Kind is "" or Measure.Count or Measure.Time)))
        {
            return null;
        }

        var ends = end == words.Length || !words[end].Any(char.IsLetter) || Followers.Contains(Names.Fold(words[end]));
        var isOpened = start == 0 || words[start..end].Any(Opens);
        var followsFigure = start > 0 && NumberText.Parse(words[start - 1]) is { IsNumber: true, Suffix: "" }
            && Header.YearOf(Cell.Of(words[start - 1])) is null && !isOpened;
        if (followsFigure || !(isOpened || isSetApart || (ends && !measure.IsScaleOnly))
            || (!ends && start == 0 && !isSetApart && !Opens(words[0])))
        {
            return measure.Scale > LeastScale ? new(text, measure, Certainty.Mentioned) : null;
        }

        // "in thousands of dollars" and "tonnes of ammonia" go on, and so may mean anything.
        var goesOn = !ends
            && (isSetApart || measure.IsScaleOnly || UnitWords.Of(words[end - 1]) is ["of" or "de" or "من"]);
        return goesOn
            ? new(string.Join(' ', words[start..]), null, isScaled ? Certainty.Stated : Certainty.Likely)
            : new(text, measure, isOpened || isSetApart ? Certainty.Stated : Certainty.Likely, before);
    }

    [GeneratedRegex(@"[(\[]([^()\[\]]{1,100})[)\]]")]
    private static partial Regex Brackets();

    // The number of a table, and the mark of a footnote.
    [GeneratedRegex(@"^\s*(?:[^\Wt_]|[1-9١-٩]\d{0,2}|cont(?:inued|d?\.?)|suite|تابع)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Aside();

    [GeneratedRegex(@"[;:،؛|\r\n#]|,(?!\d)|\s[-–—]\s|(?<=\p{L}{4})\.(?:\s|$)")]
    private static partial Regex ClauseEnd();
}
