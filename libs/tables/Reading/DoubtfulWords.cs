namespace Mizan.Tables.Reading;

/// <summary>The names of crops that mean another crop in some countries.</summary>
internal static class DoubtfulWords
{
    private static readonly ILookup<string, DataRow> ByCountry = DataFiles.Read("common/doubtful_words")
        .SelectMany(row => row.List("countries"), (row, country) => (row, country))
        .ToLookup(pair => pair.country, pair => pair.row);

    /// <summary>The question to ask, or null if the word has one meaning there.</summary>
    public static Message? In(string country, string word) =>
        ByCountry[country].FirstOrDefault(row => Names.Fold(row["word"]) == Names.Fold(word)) is { } doubt
            ? Messages.WordHasTwoMeanings(word, country,
                doubt.List("keys").Select(key => Named(key, doubt["language"])))
            : null;

    private static string Named(string key, string language) =>
        language == Language.English.Code ? key : $"{key} ({Names.Display(key, Language.Find(language)!)})";
}
