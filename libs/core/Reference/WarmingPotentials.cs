namespace Mizan.Core;

/// <summary>100-year global warming potentials. All methane takes the value for methane that is not fossil.</summary>
internal static class WarmingPotentials
{
    public const string DefaultSet = "ar5";

    private static readonly Dictionary<(string Set, string Gas), (double Value, string Reference)> Values =
        DataFiles.Read("common/gwp").ToDictionary(
            row => (row["gwp_set"], row["gas"].Replace("_non_fossil", "", StringComparison.Ordinal).ToUpperInvariant()),
            row => (row.Number("value")!.Value, row["reference"]));

    /// <summary>Null for a gas that has none here.</summary>
    public static double? Of(string set, string gas) => Values.TryGetValue((set, gas), out var row) ? row.Value : null;

    /// <summary>The IPCC's table that gives it.</summary>
    public static string? Reference(string set, string gas) => Values.GetValueOrDefault((set, gas)).Reference;
}
