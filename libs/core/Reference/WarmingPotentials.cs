namespace Mizan.Core;

/// <summary>100-year global warming potentials. All methane takes the value for methane that is not fossil.</summary>
internal static class WarmingPotentials
{
    public const string DefaultSet = "ar5";

    private static readonly Dictionary<(string Set, string Gas), double> Values = DataFiles.Read("common/gwp")
        .ToDictionary(
        row => (row["gwp_set"], row["gas"].Replace("_non_fossil", "", StringComparison.Ordinal).ToUpperInvariant()),
        row => row.Number("value")!.Value);

    /// <summary>Null for a gas that has none here.</summary>
    public static double? Of(string set, string gas) => Values.TryGetValue((set, gas), out var value) ? value : null;
}
