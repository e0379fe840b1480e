namespace Mizan.Core;

internal static class ProvinceTotals
{
    public const string Key = "province";

    /// <summary>
    /// The estimates of each province, by name. Those of rows with none come last, under an empty name.
    /// </summary>
    public static IEnumerable<IGrouping<string, Estimate>> ByProvince(this IEnumerable<Estimate> estimates) => estimates
        .SelectMany(estimate => estimate.Parts.Any(part => part.Province != estimate.Province)
            ? estimate.Parts : [estimate])
        .GroupBy(estimate => estimate.Province)
        .OrderBy(province => province.Key.Length == 0).ThenBy(province => province.Key, StringComparer.Ordinal);

    public static string ProvinceName(this Language language, string province) =>
        province.Length > 0 ? province : language.Text(Messages.NoProvince);

    /// <summary>Its source as it would be with no province.</summary>
    public static string NationalSource(this Estimate estimate) => estimate.Province.Length > 0
        && $"/{estimate.Source}/" is var path
        && path.IndexOf($"/{estimate.Province}/", StringComparison.Ordinal) is >= 0 and var at
            ? path.Remove(at, estimate.Province.Length + 1).Trim('/')
            : estimate.Source;
}
