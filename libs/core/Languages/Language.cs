using System.Collections.Concurrent;
using System.Globalization;

namespace Mizan.Core;

/// <summary>A language of the messages, the names, the report and the page: one folder in languages.</summary>
public sealed class Language : IEquatable<Language>
{
    private const string Root = "languages/";

    private static readonly ConcurrentDictionary<(string Code, string Tables), Language> Twins = [];

    // The language whose names for tables, columns and keys stand in messages. Null for the keys themselves.
    private readonly Language? tables;
    private readonly ConcurrentDictionary<(string Code, string? Table), string> withOwnNames = [];

    private Language(string code, Language? tables = null) => (Code, this.tables) = (code, tables);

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

    /// <summary>For units, as in kg N/head/yr.</summary>
    internal Glossary Units => field ??= new(Rows("units"));

    /// <summary>For the names of steps, and for citations of the IPCC.</summary>
    internal Glossary Phrases => field ??= new(Rows("phrases"));

    /// <summary>For what the library that reads the command line says.</summary>
    internal Glossary Usage => field ??= new(Rows("usage"));

    private DataRow About => field ??= Rows("language")[0];

    public static Language? Find(string? code) => All.FirstOrDefault(language => language.Code == code);

    public static bool operator ==(Language? left, Language? right) => left?.Code == right?.Code;

    public static bool operator !=(Language? left, Language? right) => !(left == right);

    /// <summary>This language, with messages that use the names of another for tables, columns and keys.</summary>
    public Language WithNamesOf(Language ofTables) => ofTables == English
        ? Find(Code)!
        : Twins.GetOrAdd((Code, ofTables.Code), _ => new Language(Code, Find(ofTables.Code)));

    public string Template(Message message) => WithOwnNames(
        message.Code, this == English ? message.English : Templates.GetValueOrDefault(message.Code, message.English));

    /// <summary>
    /// Null for a problem that this language cannot word, as from a newer server. An older one sends only the English.
    /// </summary>
    public string? Template(Problem problem) =>
        (English.Templates.GetValueOrDefault(problem.Code) == problem.Template
            ? problem.Code : CodeOf(problem.Template))
            is { } code && Templates.TryGetValue(code, out var template)
            ? WithOwnNames(code, template, problem.Place?.Table)
            : null;

    public IEnumerable<object?> Arguments(Problem problem) => tables is null ? problem.Arguments
        : problem.Arguments.Select((argument, index) =>
            OwnNames.InArgument(argument, index, problem.Template, tables, problem.Place?.Table ?? ""));

    public string Text(Message message) =>
        string.Format(CultureInfo.InvariantCulture, Template(message), [.. message.Arguments]);

    public string Message(Problem problem) =>
        (this != English || tables is not null) && Template(problem) is { } template
        ? string.Format(CultureInfo.InvariantCulture, template, [.. Arguments(problem)])
        : problem.Message;

    /// <summary>A message without arguments that was put into English before the language was known.</summary>
    public string Reworded(string english) =>
        CodeOf(english) is { } code ? Templates.GetValueOrDefault(code, english) : english;

    /// <summary>A table, column or key as the user's tables have it.</summary>
    public string OwnKey(string key, string table = "") =>
        tables is null ? key : Core.Names.Own(key, tables, table) ?? key;

    public string CategoryName(string code) =>
        Categories.Nearest(code) is { } category ? CategoryNames.GetValueOrDefault(category.Code, category.Name) : "";

    public override string ToString() => Code;

    public bool Equals(Language? other) => this == other;

    public override bool Equals(object? obj) => Equals(obj as Language);

    public override int GetHashCode() => Code.GetHashCode(StringComparison.Ordinal);

    private static string? CodeOf(string english) =>
        English.Templates.FirstOrDefault(known => known.Value == english).Key;

    private string WithOwnNames(string code, string template, string? table = null) =>
        tables is null ? template : withOwnNames.GetOrAdd(
            (code, Schema.Find(table)?.Name), key => OwnNames.InTemplate(code, template, tables, key.Table ?? ""));

    private List<DataRow> Rows(string start) => DataFiles.Embedded($"{Root}{Code}/{start}");
}
