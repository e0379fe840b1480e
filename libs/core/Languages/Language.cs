using System.Globalization;

namespace Mizan.Core;

/// <summary>
/// A language of the messages, the report and the page. Text is written in English where it is used, as an interpolated string.
/// Its template, with {0}, {1}... for the arguments, is the key to the CSV files in the folder named for the language.
/// </summary>
public sealed class Language
{
    private readonly Lazy<Dictionary<string, string>> translations;

    private Language(string code, string ownName, bool isRightToLeft)
    {
        (Code, OwnName, IsRightToLeft) = (code, ownName, isRightToLeft);
        translations = new(ReadTranslations);
    }

    public static Language English { get; } = new("en", "English", isRightToLeft: false);

    public static Language Arabic { get; } = new("ar", "العربية", isRightToLeft: true);

    public static IReadOnlyList<Language> All { get; } = [English, Arabic];

    /// <summary>The ISO 639-1 code.</summary>
    public string Code { get; }

    public string OwnName { get; }

    public bool IsRightToLeft { get; }

    /// <summary>The translated templates, by their English.</summary>
    public IReadOnlyDictionary<string, string> Translations => translations.Value;

    public static Language? Find(string? code) => All.FirstOrDefault(language => language.Code == code);

    /// <summary>The template in this language. One that has no translation, as from a newer server, stays English.</summary>
    public string Template(string english) => Translations.GetValueOrDefault(english, english);

    public string Text(FormattableString text) => string.Format(CultureInfo.InvariantCulture, Template(text.Format), text.GetArguments());

    public string Message(Problem problem) => Translations.TryGetValue(problem.Template, out var template)
        ? string.Format(CultureInfo.InvariantCulture, template, [.. problem.Arguments])
        : problem.Message;

    /// <summary>The IPCC's own name for the category of a code, or our translation where its Arabic edition gives none.</summary>
    public string CategoryName(string code) => Categories.Nearest(code) switch
    {
        null => "",
        { ArabicName.Length: > 0 } category when this == Arabic => category.ArabicName,
        var category => Template(category.Name),
    };

    public override string ToString() => Code;

    private Dictionary<string, string> ReadTranslations()
    {
        var rows = new List<DataRow>();
        foreach (var name in typeof(Language).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            if (name.StartsWith(Code + "/", StringComparison.Ordinal))
            {
                DataFiles.ReadResource(name, rows);
            }
        }

        return rows.DistinctBy(row => row["english"]).ToDictionary(row => row["english"], row => row[row.Columns[1]]);
    }
}
