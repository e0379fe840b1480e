namespace Mizan.Tables.Faostat;

/// <summary>One run of figures over the years, and the column of a table that it fills.</summary>
/// <param name="Key">An animal, crop or source; or a stock, such as all cattle, that herds are worked out from.</param>
internal sealed record Series(string Table, string Key, string Name, string Column)
{
    public override string ToString() => Sources.Path(Key, Name);
}

/// <summary>A figure in Mizan's unit.</summary>
/// <param name="Value">Null where FAO marks it as missing.</param>
/// <param name="Flag">FAO's flag, with its description if the file has one.</param>
internal readonly record struct Reading(double? Value, string Flag);

/// <summary>FAO's items, elements and units.</summary>
internal static class Codes
{
    private static readonly List<DataRow> Items = DataFiles.Read("faostat/items");
    private static readonly Dictionary<string, DataRow> Elements = DataFiles.Read("faostat/elements")
        .ToDictionary(row => row["element"]);
    private static readonly Dictionary<string, DataRow> UnitRows = DataFiles.Read("faostat/units")
        .ToDictionary(row => row["unit"], StringComparer.OrdinalIgnoreCase);
    private static readonly Dictionary<(string, string), Series> ByFaoCode = Index(item => item.List("fao_code"));
    private static readonly Dictionary<(string, string), Series> ByCpc =
        Index(item => Array.ConvertAll(item.List("cpc"), Plain));
    private static readonly Dictionary<(string, string), Series> ByName = Index(item => [item["fao_name"]]);

    /// <summary>
    /// Whether the element is a stock, an area, a production or a use, and not a yield, a slaughter or an emission.
    /// </summary>
    public static bool IsActivity(string element) => Elements.ContainsKey(element);

    public static bool CountsAnimals(string element) => Elements[element]["column"] == "head";

    /// <summary>
    /// The series of an item code. Only a CPC code starts with 0, unless a spreadsheet has dropped it.
    /// </summary>
    public static Series? Find(string item, bool isCpc, string element) =>
        (isCpc || item.AsSpan().TrimStart('\'') is ['0', ..] ? ByCpc : ByFaoCode)
            .GetValueOrDefault((Plain(item), element));

    public static Series? FindNamed(string name, string element) => ByName.GetValueOrDefault((name, element));

    /// <summary>
    /// What turns a figure into the unit of its column; null for a unit that does not fit it. No unit means the
    /// element's usual one.
    /// </summary>
    public static double? Scale(string unit, string element) =>
        UnitRows.TryGetValue(unit.Length > 0 ? unit : Elements[element]["usual_unit"], out var row)
            && row.List("columns").Contains(Elements[element]["column"])
            ? row.Number("times")
            : null;

    /// <summary>
    /// A code or a year without the apostrophe of bulk files, leading zeros, or the ".0" that a data frame adds.
    /// </summary>
    public static string Plain(string code) =>
        (code.EndsWith(".0", StringComparison.Ordinal) ? code[..^2] : code).TrimStart('\'', '0');

    private static Dictionary<(string, string), Series> Index(Func<DataRow, string[]> codes) =>
        (from item in Items
         from code in codes(item)
         from element in item.List("elements")
         select KeyValuePair.Create((code, element),
             new Series(item["table"], item["key"], item["name"], Elements[element]["column"])))
             .ToDictionary();
}
