using System.Globalization;

namespace Mizan.Core;

/// <summary>A language of the messages, the names, the report and the page: one folder in languages.</summary>
public sealed class Language
{
    private const string Root = "languages/";

    private Language(string code) => Code = code;

    /// <summary>English first.</summary>
    public static IReadOnlyList<Language> All { get; } =
        [.. DataFiles.Folders(Root).OrderBy(code => code != "en").Select(code => new Language(code))];

    public static Language English => All[0];

    /// <summary>The ISO 639-1 code, which names the folder.</summary>
    public string Code { get; }

    public string OwnName => About["own_name"];

    public bool IsRightToLeft => About["direction"] == "rtl";

    public string ThousandsSeparator => About["thousands_separator"];

    /// <summary>The tag by which Word checks the spelling of a document, such as en-GB.</summary>
    public string WordLocale => About["word_locale"];

    /// <summary>A font that comes with Word and has this language's letters.</summary>
    public string WordFont => About["word_font"];

    /// <summary>The templates, by code.</summary>
    internal Dictionary<string, string> Templates =>
        field ??= Rows("messages/").ToDictionary(row => row["code"], row => row["text"]);

    /// <summary>The name and help of tables, columns, units and keys, by key.</summary>
    internal Dictionary<string, DataRow> Names =>
        field ??= Rows("names").ToDictionary(row => row["key"], StringComparer.OrdinalIgnoreCase);

    internal Dictionary<string, string> CategoryNames =>
        field ??= Rows("categories").ToDictionary(row => row["code"], row => row["name"]);

    /// <summary>The names of the rows of the UNFCCC's reporting tables. The catalogue holds the English.</summary>
    internal Dictionary<string, string> ReportingNames =>
        field ??= Rows("reporting_rows").ToDictionary(row => row["code"], row => row["name"]);

    private DataRow About => field ??= Rows("language")[0];

    public static Language? Find(string? code) => All.FirstOrDefault(language => language.Code == code);

    public string Template(Message message) =>
        this == English ? message.English : Templates.GetValueOrDefault(message.Code, message.English);

    /// <summary>
    /// Null for a problem that this language cannot word, as from a newer server. An older one sends only the English.
    /// </summary>
    public string? Template(Problem problem) =>
        (English.Templates.GetValueOrDefault(problem.Code) == problem.Template
            ? problem.Code
            : English.Templates.FirstOrDefault(known => known.Value == problem.Template).Key) is { } code
            ? Templates.GetValueOrDefault(code)
            : null;

    public string Text(Message message) =>
        string.Format(CultureInfo.InvariantCulture, Template(message), [.. message.Arguments]);

    public string Message(Problem problem) => this != English && Template(problem) is { } template
        ? string.Format(CultureInfo.InvariantCulture, template, [.. problem.Arguments])
        : problem.Message;

    public string CategoryName(string code) =>
        Categories.Nearest(code) is { } category ? CategoryNames.GetValueOrDefault(category.Code, category.Name) : "";

    public override string ToString() => Code;

    private List<DataRow> Rows(string start) => DataFiles.Embedded($"{Root}{Code}/{start}");
}
