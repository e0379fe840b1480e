using System.Globalization;

namespace Mizan.Core;

/// <summary>Years as people write them: "1990-2023", "1990 2005 2023", or both.</summary>
internal static class YearList
{
    /// <summary>The years in order, or null if the text is not such a list.</summary>
    public static int[]? Parse(string text)
    {
        var years = new SortedSet<int>();
        var joined = string.Join('-', text.Split(['-', '–'], StringSplitOptions.TrimEntries));
        foreach (var part in joined.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries))
        {
            var ends = Array.ConvertAll(part.Split('-'), Year);
            if (ends.Length > 2 || ends[0] is not { } first || ends[^1] is not { } last || last < first)
            {
                return null;
            }

            years.UnionWith(Enumerable.Range(first, last - first + 1));
        }

        return years.Count == 0 ? null : [.. years];
    }

    public static string Format(IEnumerable<int> years) => string.Join(' ', years.Distinct().Order()
        .Select((year, index) => (year, run: year - index))
        .GroupBy(pair => pair.run, pair => pair.year)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private static int? Year(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var year)
            && year is >= Limits.FirstYear and <= Limits.LastYear ? year : null;
}
