using Mizan.Reports.Html;
using Mizan.Workspace.Keeping;

namespace Mizan.Workspace.Web;

/// <summary>Tables, columns, keys and totals, as the app names them.</summary>
internal static class Captions
{
    private const double LeastTonnesForKilotonnes = 100_000;

    // The header shows the unit, so the name need not end in it.
    private static readonly string[] UnitEndings =
        [" kg day", " hours day", " kg ha", " t ha", " percent", " kg", " t", " ha", " c"];

    public static string Of(TableSchema table, Language language) => Capital(Names.Display(table.Name, language));

    public static string Of(TableSchema table, string column, Language language)
    {
        if (column.EndsWith(SavedRow.UnitEnding, StringComparison.Ordinal))
        {
            return language.Text(Messages.UnitOfTheColumn(Of(table, column[..^SavedRow.UnitEnding.Length], language)));
        }

        var name = table == Schema.Settings && column == "gwp"
            ? language.Text(Messages.GwpSet) : Names.Display(column, language, table.Name);
        var isTranslated = name != Names.Display(column, Language.English, table.Name);
        return isTranslated ? name
            : table.Find(column) is null && Catalogue.Parameters.ContainsKey(table.Unprefixed(column))
                ? Factor(table, column, language)
            : Capital(Array.Find(UnitEndings, name.EndsWith) is { } ending ? name[..^ending.Length] : name);
    }

    public static string Key(string selector, string key, Language language) => selector switch
    {
        "country" when Countries.All.TryGetValue(key, out var country) =>
            Names.Display(key, language) is var name && name != key ? name : country["name"],
        "gwp_set" => key.ToUpperInvariant(),
        "category" or "parameter" or "column" or "gas" or Selector.ReportedGas or "topic" => key,
        _ => Names.Display(key, language) is var name && char.IsAsciiLetterLower(name.FirstOrDefault())
            ? Capital(name) : name,
    };

    /// <summary>What a cell holds, with a key in words.</summary>
    public static string Cell(TableSchema table, string column, string text, Language language) =>
        SavedRow.FieldOf(table, column)?.Spec.Keys is { Length: > 0 } selector
        && Catalogue.Selectors.GetValueOrDefault(selector)?.Keys.Contains(text) == true
            ? Key(selector, text, language) : text;

    /// <summary>The table, the row's year, key and name, and the column.</summary>
    public static IEnumerable<string> Cell(CellChange change, Language language) =>
        Schema.Find(change.Table) is { } table
        ? [Of(table, language), .. change.Subject.Select(part => Cell(table, table.Spec.Key, part, language)),
            Of(table, change.Column, language)]
        : [change.Table, .. change.Subject, change.Column];

    /// <summary>A subject such as "sheep/north", with its key in words.</summary>
    public static string Subject(Problem problem, Language language) =>
        Schema.Find(problem.Place?.Table) is { } table && problem.Subject.Split('/', 2) is [var key, .. var rest]
            ? string.Join('/', [Cell(table, table.Spec.Key, key, language), .. rest])
            : problem.Subject;

    public static string Inventory(string name, Language language) =>
        name.Length > 0 ? name : language.Text(Messages.UnnamedInventory);

    /// <summary>A figure, and its unit: that which suits <paramref name="beside"/>, if that is given.</summary>
    public static (string Figure, string Unit) Amount(this Wording words, double tonnes, double? beside = null) =>
        Math.Abs(beside ?? tonnes) < LeastTonnesForKilotonnes
            ? (words.Number(tonnes), words.Text(Messages.TCo2Eq))
            : (words.Number(tonnes / 1000), words.Text(Messages.UnitKtCo2E));

    private static string Factor(TableSchema table, string column, Language language) =>
        column == table.Unprefixed(column) && FactorTitles.Of(column) is { } title ? language.Text(title) : column;

    private static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
