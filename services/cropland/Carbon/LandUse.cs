namespace Mizan.Cropland.Carbon;

/// <summary>One of the IPCC's six kinds of land.</summary>
/// <param name="ConvertedCategory">Where such land is reported once it is cropland.</param>
/// <param name="Material">What its biomass is, for the carbon fraction.</param>
internal sealed record LandUse(string Kind, string ConvertedCategory, string Material)
{
    public const string RemainingCategory = "3.B.2.a";

    private static readonly Dictionary<string, LandUse> ByKey = DataFiles.Catalogue("land_uses")
        .SelectMany(row => row.List("land_uses"),
            (row, key) =>
                KeyValuePair.Create(key, new LandUse(row["kind"], row["converted_category"], row["material"])))
        .ToDictionary();

    public static IEnumerable<string> CroplandKeys =>
        ByKey.Where(pair => pair.Value.IsCropland).Select(pair => pair.Key);

    public bool IsCropland => Kind == "cropland";

    public bool IsForest => Kind == "forest";

    /// <summary>Null for a key that is too wide to have soil factors.</summary>
    public static LandUse? Find(string? key) => ByKey.GetValueOrDefault(key ?? "");

    public static LandUse Of(Scope land) => ByKey[land.Key(Selectors.LandUse)!];

    /// <summary>
    /// The category of cropland, or of grassland, that had this use within 20 years; with none, of land that keeps its
    /// use.
    /// </summary>
    public static string CategoryOf(string? convertedFrom, string kind = "cropland") => (kind, convertedFrom) switch
    {
        ("cropland", null) => RemainingCategory,
        ("cropland", { } from) => ByKey[from].ConvertedCategory,
        (_, null) => "3.B.3.a",
        (_, "cropland") => "3.B.3.b.ii",
        (_, { } from) => ByKey[from].ConvertedCategory.Replace("3.B.2", "3.B.3", StringComparison.Ordinal),
    };

    /// <summary>Whether the row's <c>converted_from</c>, if any, is another use. If not, it lists the error.</summary>
    public static bool HasChanged(Row row, string kind)
    {
        var isSame = row.Key(Selectors.ConvertedFrom) == kind;
        if (isSame)
        {
            row.Error(Messages.ConvertedFromItself(kind), Columns.ConvertedFrom);
        }

        return !isSame;
    }
}
