namespace Mizan.Aggregator;

/// <summary>
/// Tells from its name, gas and sign whether a figure fits a category. The IPCC's 4.A is landfill and the CRT's is
/// forest, so a removal of CO2 there can only be in the CRT's codes.
/// </summary>
internal static class CodeSigns
{
    private static readonly Dictionary<string, DataRow> Signs =
        DataFiles.Catalogue("category_signs").ToDictionary(row => row["category"]);

    private static readonly (string Category, string Words)[] Words =
    [
        .. Signs.Values.SelectMany(
            row => row["words"].Split('|', StringSplitOptions.RemoveEmptyEntries),
            (row, words) => (row["category"], Spaced(words))),
    ];

    /// <summary>Whether the name speaks of this IPCC category, or of one above or below it.</summary>
    public static bool FitsName(string category, string name) => name.Length > 0 && Spaced(name) is var spaced
        && Array.Exists(Words, sign =>
            Categories.Nested(sign.Category, category) && spaced.Contains(sign.Words, StringComparison.Ordinal));

    /// <summary>Whether the Guidelines have this gas in the category. Fluorinated gases tell nothing.</summary>
    public static bool FitsGas(string category, string gas) =>
        gas is not (Gases.CarbonDioxide or Gases.Methane or Gases.NitrousOxide)
        || Totals.Levels(category).Select(Signs.GetValueOrDefault).OfType<DataRow>().FirstOrDefault()
            ?.Covers("gases", gas) != false;

    /// <summary>Only CO2 is removed: by land, or into storage.</summary>
    public static bool CanRemove(string category, string gas, bool isLand) =>
        gas == Gases.CarbonDioxide && (isLand || category == "3" || Categories.Within(category, "1.C"));

    private static string Spaced(string text) => " " + string.Join(' ', Names.Words(text));
}
