namespace Mizan.Core;

/// <summary>NO, NE, NA, IE, C and FX, as text and as marks.</summary>
internal static class NotationKeys
{
    public const string NotEstimated = "NE";

    private static readonly (string Key, Marks Mark)[] Keys =
    [
        ("C", Marks.Confidential), ("FX", Marks.Flexibility), ("IE", Marks.IncludedElsewhere),
        ("NA", Marks.NotApplicable), (NotEstimated, Marks.NotEstimated), ("NO", Marks.NotOccurring),
    ];

    /// <summary>Reads keys joined by commas, such as "NO,NE". Anything else gives <see cref="Marks.None"/>.</summary>
    public static Marks Parse(string text)
    {
        var marks = Marks.None;
        foreach (var part in text.Split(',', StringSplitOptions.TrimEntries))
        {
            var mark = Array.Find(Keys, key => key.Key == part).Mark;
            if (mark == Marks.None)
            {
                return Marks.None;
            }

            marks |= mark;
        }

        return marks;
    }

    /// <summary>
    /// The keys, sorted and joined by commas. A missing factor is NE, unless the user's own key says why there is no
    /// figure.
    /// </summary>
    public static string Format(Marks marks) =>
        (marks & Marks.Notation) != 0
            ? string.Join(',', Keys.Where(key => (marks & key.Mark) != 0).Select(key => key.Key))
        : (marks & Marks.Missing) != 0 ? NotEstimated
        : "";
}
