namespace Mizan.Core;

/// <summary>
/// The groups in which fluorinated gases are reported: HFC-32 is among the HFCs, and those the F-gases.
/// </summary>
internal static class GasBaskets
{
    private static readonly Dictionary<string, string> BasketOf = DataFiles.Catalogue("gas_baskets")
        .SelectMany(row => row.List("gases"), (row, gas) => (gas, row["basket"])).ToDictionary();

    /// <summary>A gas, and every basket that holds it.</summary>
    public static IEnumerable<string> Levels(string gas)
    {
        for (var level = gas; level is not null; level = BasketOf.GetValueOrDefault(level))
        {
            yield return level;
        }
    }

    /// <summary>HFCs or PFCs for one of their species; any other gas stands for itself.</summary>
    public static string Family(string gas) =>
        BasketOf.TryGetValue(gas, out var basket) && BasketOf.ContainsKey(basket) ? basket : gas;

    public static bool Within(string gas, string basket) =>
        Levels(gas).Contains(basket, StringComparer.OrdinalIgnoreCase);
}
