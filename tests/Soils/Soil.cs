namespace Mizan.Tests.Soils;

internal static class Soil
{
    public const string Direct = "3.C.4";
    public const string Indirect = "3.C.5";

    public static InventoryResult Under(string edition, string tables, string settings = "") =>
        Run.Compile(Tables(edition, tables, settings));

    public static string Tables(string edition, string tables, string settings = "") =>
        $"# settings\nedition,{edition}\n{settings}\n{tables}";

    /// <summary>Kilograms of N2O-N.</summary>
    public static double N2ON(this InventoryResult result, string category, string? source = null) =>
        result.Tonnes(category, "N2O", source) * 1000 * 28 / 44;

    /// <summary>Kilograms of N2O-N on one indirect path.</summary>
    public static double OnPath(this InventoryResult result, string path, int? year = null) =>
        result.Within(Indirect, year: year)
        .Where(estimate => estimate.Source.EndsWith("/" + path, StringComparison.Ordinal))
        .Sum(estimate => estimate.EmissionsT) * 1000 * 28 / 44;

    /// <summary>Kilograms of nitrogen behind the direct N2O of a source.</summary>
    public static double Nitrogen(this InventoryResult result, string source) =>
        result.Within(Direct, "N2O", source).Sum(estimate => estimate.Activity?.Value ?? 0) * 1000;

    public static void NeverSays(this InventoryResult result, string words) =>
        Assert.DoesNotContain(result.Problems, problem => problem.Message.Contains(words, StringComparison.Ordinal));
}
