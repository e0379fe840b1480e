namespace Mizan.Core;

/// <summary>100-year global warming potentials.</summary>
internal static class WarmingPotentials
{
    public const string DefaultSet = "ar5";

    private const string FossilMethane = "CH4_FOSSIL";

    // AR5 has a value for fossil methane too, but decision 7/CP.27 excludes it from national inventories.
    private const string SetWithFossilMethane = "ar6";

    private static readonly Dictionary<(string Set, string Gas), (double Value, string Reference)> Values =
        DataFiles.Read("common/gwp").ToDictionary(
            row => (row["gwp_set"], row["gas"].Replace("_non_fossil", "", StringComparison.Ordinal).ToUpperInvariant()),
            row => (row.Number("value")!.Value, row["reference"]));

    /// <summary>Null for a gas that has none here.</summary>
    public static double? Of(string set, string gas) => Values.TryGetValue((set, gas), out var row) ? row.Value : null;

    public static double? Of(string set, Estimate estimate) =>
        Of(set, IsFossil(set, estimate) ? FossilMethane : estimate.Gas);

    /// <summary>Whether it is methane that escapes from fuels or industry, in a set that weighs such apart.</summary>
    public static bool IsFossil(string set, Estimate estimate) =>
        set == SetWithFossilMethane && estimate.Gas == Gases.Methane
        && (Categories.Within(estimate.Category, "1.B") || Categories.Within(estimate.Category, "2"));

    /// <summary>Changes the set of an inventory, and notes the one that its figures in CO2 equivalent keep.</summary>
    public static void ChangeSet(Inventory inventory, string? set)
    {
        var settings = inventory.Settings ??= new Settings();
        if (set is not null && settings.Co2EGwp.Length == 0 && inventory.Emissions.Any(row => row.HasCo2ET))
        {
            settings.Co2EGwp = settings.Gwp;
        }

        settings.Gwp = set ?? settings.Gwp;
    }

    /// <summary>The IPCC's table that gives it.</summary>
    public static string? Reference(string set, string gas) => Values.GetValueOrDefault((set, gas)).Reference;
}
