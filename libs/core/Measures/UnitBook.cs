namespace Mizan.Core;

/// <summary>Reads units as people write them: the known ones, and before those the rows of <c>units</c>.</summary>
internal sealed class UnitBook(IList<UnitRow> own)
{
    private const int LongestText = 200;
    private const int MostWordsInUnit = 5;

    private static readonly List<DataRow> Rows = DataFiles.Read("common/units");

    private static readonly Dictionary<string, DataRow[]> Known =
        (from unit in Rows.GroupBy(row => row["unit"])
         from spelling in unit.First()["spellings"].Split('|').Append(unit.Key)
         select (Word: Fold(spelling), Rows: unit.ToArray()))
        .Where(entry => entry.Word.Length > 0).DistinctBy(entry => entry.Word).ToDictionary();

    private readonly ILookup<string, (int Index, UnitRow Row)> ownRows =
        own.Index().ToLookup(row => NameOf(Fold(row.Item.Unit)));

    public static UnitBook Standard { get; } = new([]);

    /// <summary>The selectors that the size of a unit may depend on.</summary>
    public string[] Selectors { get; } = [.. own.SelectMany(row => row.Selectors.Keys).Union(["country", "crop"])];

    /// <summary>Null if it is not understood.</summary>
    /// <param name="keyOf">The keys of the row. Without it, only the kind of a local unit is known.</param>
    public Measure? Read(string text, Func<string, string?>? keyOf = null) =>
        text.Length > LongestText ? null : Read(UnitWords.Of(text), keyOf);

    public Measure? Read(IReadOnlyList<string> words, Func<string, string?>? keyOf = null)
    {
        var (measure, isBelow, saysSomething) = (new Measure(), false, false);
        for (var start = 0; start < words.Count;)
        {
            if (Longest(words, ref start, keyOf) is not { } part)
            {
                return null;
            }

            isBelow |= part.Kind == "per";
            if (part.Kind is not ("per" or "filler"))
            {
                saysSomething = true;
                measure = Join(measure, part, isBelow);
            }

            if (measure is null)
            {
                return null;
            }
        }

        return saysSomething ? measure : null;
    }

    /// <summary>The rows of <c>units</c> that are as specific as the one that serves, and say otherwise.</summary>
    public IEnumerable<int> Rivals(int serving, Func<string, string?> keyOf) =>
        from other in ownRows[NameOf(Fold(own[serving].Unit))]
        where other.Row.Selectors.Count == own[serving].Selectors.Count && Holds(other.Row, keyOf)
            && (other.Row.Value, other.Row.Equals_) != (own[serving].Value, own[serving].Equals_)
        select other.Index;

    private static string Fold(string text) => string.Concat(UnitWords.Of(text));

    /// <summary>
    /// One name for all the spellings of a unit, so that the user's qintar is also قنطار, and a bag bags.
    /// </summary>
    private static string NameOf(string word) => Known.TryGetValue(word, out var rows) ? rows[0]["unit"]
        : word is [_, _, _, .., 's'] ? word[..^1]
        : word;

    /// <summary>
    /// The first kind is what is measured. Any other divides it, with or without a slash, as in KG_HA.
    /// </summary>
    private static Measure? Join(Measure so, Measure part, bool isBelow)
    {
        so = so with
        {
            Scale = isBelow ? so.Scale / part.Scale : so.Scale * part.Scale,
            IsLocal = so.IsLocal || part.IsLocal,
            IsUnconfirmed = so.IsUnconfirmed || part.IsUnconfirmed,
            OwnRow = so.OwnRow ?? (so.Kind.Length == 0 ? part.OwnRow : null),
        };
        if (part.Substance.Length > 0 && !isBelow && part.Substance != so.Substance)
        {
            // "N fertiliser" may be the nitrogen or the product.
            if (so.Substance.Length > 0)
            {
                return null;
            }

            so = so with { Substance = part.Substance };
        }

        return part.Kind switch
        {
            "" => so,
            _ when so.Kind.Length == 0 => isBelow ? null
                : so with { Kind = part.Kind, Size = part.Size, Per = part.Per, PerDays = part.PerDays },
            Measure.Count when so.Kind == Measure.Count => isBelow || part.Size != 1 ? null : so,
            Measure.Count => so with { IsPerHead = true, Size = so.Size / part.Size },
            Measure.Time => so.PerDays > 0 ? null : so with { PerDays = part.Size },
            _ => so.Per.Length > 0 ? null : so with { Per = part.Kind, Size = so.Size / part.Size },
        };
    }

    private static bool Holds(UnitRow row, Func<string, string?> keyOf) => row.Selectors.All(
        pair => pair.Value.Length == 0
            || (keyOf(pair.Key) is { } key && (pair.Value == key || pair.Value.Split(' ').Contains(key))));

    private static Measure Of(DataRow[] rows, Func<string, string?>? keyOf)
    {
        var row = Array.FindLast(rows, local =>
            local.Covers("country", keyOf?.Invoke("country") ?? "")
                && local.Covers("crop", keyOf?.Invoke("crop") ?? ""))!;
        return row["kind"] switch
        {
            "scale" => new Measure { Scale = row.Number("times")!.Value },
            "substance" => new Measure { Substance = row["unit"] },
            var kind => new Measure
            {
                Kind = kind,
                Size = row.Number("times") ?? double.NaN,
                IsLocal = rows.Length > 1,
                IsUnconfirmed = row["evidence"] == "recalled",
            },
        };
    }

    /// <summary>Takes the longest run of words that is a unit.</summary>
    private Measure? Longest(IReadOnlyList<string> words, ref int start, Func<string, string?>? keyOf)
    {
        for (var count = Math.Min(MostWordsInUnit, words.Count - start); count > 0; count--)
        {
            if (Find(string.Concat(words.Skip(start).Take(count)), keyOf, isOneWord: count == 1) is { } part)
            {
                start += count;
                return part;
            }
        }

        return null;
    }

    private Measure? Find(string word, Func<string, string?>? keyOf, bool isOneWord)
    {
        var defined =
            ownRows[NameOf(word)].Select(row => (row.Index, row.Row, Equal: Standard.Read(row.Row.Equals_, keyOf)))
            .Where(row => row.Equal is not null).ToList();
        if (defined.Where(row => keyOf is null || Holds(row.Row, keyOf))
            .OrderByDescending(row => row.Row.Selectors.Count).FirstOrDefault() is (var index, { } serving, { } equal))
        {
            return equal
                with
            { Size = equal.Size * equal.Scale * serving.Value, Scale = 1, IsLocal = true, OwnRow = index };
        }

        return Known.TryGetValue(word, out var rows) ? Of(rows, keyOf)
            : defined is [(_, _, { } other), ..] ? other with { Size = double.NaN }
            : isOneWord && UnitWords.ScaleOf(word) is { } scale ? new Measure { Scale = scale }
            : null;
    }
}
