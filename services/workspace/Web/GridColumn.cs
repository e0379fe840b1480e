using Mizan.Reports.Html;
using Mizan.Tables.Reading;
using Mizan.Tables.Writing;
using Mizan.Workspace.Keeping;

namespace Mizan.Workspace.Web;

/// <summary>A column that a table may have, as the grid is told of it.</summary>
/// <param name="Group">own, unit, selector, factor or remark.</param>
/// <param name="Usual">Whether it is shown while it is empty.</param>
/// <param name="Keys">What to offer: each key, its name, and for a code what it stands for.</param>
/// <param name="Open">Whether keys that are not offered may be typed too.</param>
internal sealed record GridColumn(
    string Name, string Label, string Unit, string Help, string Group, bool Numeric, bool Usual, bool TellsApart,
    string[][] Keys, bool Open, bool List)
{
    // The columns that most compilers come to fill, beside the required ones.
    private static readonly Dictionary<string, string[]> Favourites = new()
    {
        ["livestock"] = ["enteric_ef", "manure_ch4_ef"],
        ["manure"] = ["year"],
        ["nitrogen"] = ["ef1"],
        ["crops"] = ["area_ha"],
        ["lime_urea"] = ["carbon_ef"],
        ["rice"] = ["rice_baseline_ef"],
        ["emissions"] = ["co2e_t"],
        ["factors"] = ["year", "animal", "low", "high", "reference"],
        ["explanations"] = ["category", "year", "by", "date"],
    };

    public static IEnumerable<GridColumn> AllOf(TableSchema table, Settings settings, Language language) =>
        table.Columns.SelectMany(column => (string[])[column.Name, column.Name + SavedRow.UnitEnding])
            .Union(ColumnName.All.Keys.Except(TableSchema.Remarks).Order(StringComparer.Ordinal))
            .Union(TableSchema.Remarks)
            .Select(name => SavedRow.FieldOf(table, name)).OfType<Field>()
            .Select(field => Of(table, field, settings, language));

    private static GridColumn Of(TableSchema table, Field field, Settings settings, Language language)
    {
        var (name, selector) = (field.Name, field.Spec.Keys);
        var group = table.Find(name) is not null ? "own"
            : field.Kind == FieldKind.Text ? "unit"
            : field.Kind == FieldKind.Remark ? "remark"
            : Catalogue.Parameters.ContainsKey(table.Unprefixed(name)) ? "factor"
            : "selector";
        var keys = table == Schema.Livestock && name == "animal"
            ? [.. ColumnHelp.Keys(field).Union(Selectors.Herd.Keys)]
            : selector != "category" ? ColumnHelp.Keys(field)
            : settings.Codes == "crt" ? [] : [.. Categories.All.Select(category => category.Code)];
        return new(
            name,
            Captions.Of(table, name, language),
            language.Unit(field.Spec.Unit),
            group == "unit" ? language.Text(Messages.UnitColumnHelp)
                : (group == "factor" ? $"\u2066{name}\u2069. " : "") + ColumnHelp.Meaning(table, field, language),
            group,
            field.IsNumeric,
            field.Spec.Required || name == table.Spec.Quantity || name == table.Spec.Key || name is "name" or "note"
                || (table == Schema.Settings && group == "own") || Favourites.GetValueOrDefault(table.Name, [])
                    .Contains(name),
            SavedRow.TellsApart(table, name),
            [.. keys.Select(
                key => (string[])[key, Captions.Key(selector, key, language), Meaning(selector, key, language)])],
            selector == "category" || Catalogue.Selectors.GetValueOrDefault(selector)?.IsOpen == true,
            field.Spec.List);
    }

    private static string Meaning(string selector, string key, Language language) => selector switch
    {
        "category" => language.CategoryName(key),
        "parameter" when FactorTitles.Of(key) is { } title => language.Text(title),
        _ => "",
    };
}
