using System.Globalization;

namespace Mizan.Core;

/// <summary>Every selector and factor that a row may name, in any edition.</summary>
internal static class Catalogue
{
    public static IReadOnlyDictionary<string, Parameter> Parameters { get; } =
        DataFiles.Catalogue("parameters").Select(row => new Parameter(row)).ToDictionary(parameter => parameter.Name);

    /// <summary>The selectors, and the vocabularies that only a table's own columns use.</summary>
    public static IReadOnlyDictionary<string, Selector> Selectors { get; } = ReadSelectors();

    /// <summary>
    /// A selector that any row may carry; with <paramref name="prefixed"/>, also one of an earlier state, such as
    /// <c>from_tillage</c>.
    /// </summary>
    public static Selector? FindSelector(string name, bool prefixed) =>
        Selectors.TryGetValue(name, out var selector) ? selector.IsColumnOnly ? null : selector
        : prefixed && name.StartsWith(Selector.EarlierPrefix, StringComparison.Ordinal)
            ? FindSelector(name[Selector.EarlierPrefix.Length..], false)?.Earlier
        : null;

    /// <summary>The tables that have figures of their own, which other rows may speak of.</summary>
    private static IEnumerable<string> TablesOfFigures() =>
        from field in Inventory.Descriptor.Fields.InDeclarationOrder()
        where field.IsRepeated && !field.MessageType.GetOptions().GetExtension(SchemaExtensions.Table).ListsKeys
            && field.MessageType.Fields.InDeclarationOrder()
                .Any(column => column.FieldType == Google.Protobuf.Reflection.FieldType.Double)
        select field.Name;

    private static Dictionary<string, Selector> ReadSelectors()
    {
        var selectors = DataFiles.Catalogue("selectors").ToDictionary(
            row => row["selector"], row =>
                new Selector(row["selector"], row.List("keys"), row["kind"], row["assumed"]));
        selectors["country"] = new Selector("country", [.. Countries.All.Keys]);
        selectors["table"] = new Selector("table", [.. TablesOfFigures().Union(selectors["table"].Keys)], "column");
        selectors["parameter"] = new Selector("parameter", [.. Parameters.Keys], "column");
        foreach (var rules in DataFiles.Catalogue("implied")
            .GroupBy(row => (Selector: row["selector"], From: row["from"])))
        {
            var keys =
                rules.SelectMany(row => row.List("from_keys").Select(key => KeyValuePair.Create(key, row["key"])));
            selectors[rules.Key.Selector].Implied.Add((selectors[rules.Key.From], keys.ToDictionary()));
        }

        return selectors;
    }
}

/// <summary>A factor.</summary>
internal sealed class Parameter(DataRow row)
{
    public string Name { get; } = row["parameter"];

    public ColumnName Column => field ??= ColumnName.All[Name];

    public string Unit { get; } = row["unit"];

    public ValidRange Range { get; } =
        new(row["parameter"], row["unit"], row.Number("min") ?? 0, AboveMin: false, row.Number("max"),
            row.Number("least"));

    /// <summary>Whether it has no IPCC table, so that giving it does not raise the tier.</summary>
    public bool Untabled { get; } = row["untabled"] == "yes";

    /// <summary>For shares: the selectors that tell the members of one set apart.</summary>
    public IReadOnlyList<string> SetOver { get; } = row.List("set_over");

    public static implicit operator string(Parameter factor) => factor.Name;

    public override string ToString() => Name;
}

/// <summary>Something that factors differ by, with its keys.</summary>
internal sealed class Selector
{
    internal const string Temperature = "temperature_c";
    internal const string ReportedGas = "reported_gas";
    internal const string EarlierPrefix = "from_";

    // The tables by degree have one column for 10 °C or less, and one for 28 °C or more.
    private const int ColdestColumn = 10;
    private const int WarmestColumn = 28;

    private readonly HashSet<string> known;
    private Dictionary<string, KeyLayer>? layers;

    internal Selector(string name, string[] keys, string kind = "", string assumed = "")
    {
        // Look-ups compare names and keys all the time, and interned ones are equal at a glance.
        Name = string.Intern(name);
        Keys = Array.ConvertAll(keys, string.Intern);
        known = new(Keys, name == ReportedGas ? StringComparer.OrdinalIgnoreCase : null);
        IsOpen = kind.StartsWith("open", StringComparison.Ordinal);
        IsColumnOnly = kind.EndsWith("column", StringComparison.Ordinal);
        Assumed = assumed.Length == 0 ? null : assumed;
    }

    public string Name { get; }

    public ColumnName Column => field ??= ColumnName.All[Name];

    public IReadOnlyList<string> Keys { get; }

    /// <summary>Whether it takes keys other than the listed ones.</summary>
    public bool IsOpen { get; }

    /// <summary>Whether it is only the vocabulary of some table's own column.</summary>
    public bool IsColumnOnly { get; }

    /// <summary>The key that serves, as an assumption, where none is given.</summary>
    public string? Assumed { get; }

    public Message Assumption => field ??= Messages.KeyAssumed(Name, Assumed);

    /// <summary>The row's year and name, which national factors may differ by.</summary>
    internal static Selector Year { get; } = new("year", [], "open");

    internal static Selector RowName { get; } = new("name", [], "open");

    internal Selector Earlier =>
        LazyInitializer.EnsureInitialized(ref field, () => new(EarlierPrefix + Name, [.. Keys], IsOpen ? "open" : ""));

    /// <summary>
    /// The selectors that this one follows from, in order of priority, each with the key that its keys imply.
    /// </summary>
    internal List<(Selector From, Dictionary<string, string> Keys)> Implied { get; } = [];

    public static implicit operator string(Selector selector) => selector.Name;

    /// <summary>The layer that sets this selector alone.</summary>
    public KeyLayer LayerOf(string key) =>
        (layers ??= known.ToDictionary(listed => listed, listed => new KeyLayer(new KeyCell(Column, listed))))
            .GetValueOrDefault(key) ?? new KeyLayer(new KeyCell(Column, key));

    public override string ToString() => Name;

    /// <summary>The key as look-ups match it, or null if it is not one of this selector's.</summary>
    public string? Canonical(string key) => Name switch
    {
        Temperature => Degree(key),
        "category" => Categories.Known(key) ?? ReportingCodes.Dotted(key),
        _ => known.TryGetValue(key, out var listed) ? listed : IsOpen ? key : null,
    };

    private static string? Degree(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var celsius)
            && celsius is >= -30 and <= 45
            ? ((int)Math.Clamp(Math.Floor(celsius + 0.5), ColdestColumn, WarmestColumn))
                .ToString(CultureInfo.InvariantCulture)
            : null;
}
