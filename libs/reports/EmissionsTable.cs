namespace Mizan.Reports;

/// <summary>The counted estimates as rows. They are leaves only, so any sum of them is right.</summary>
internal static class EmissionsTable
{
    public static Datum?[] Header =>
        ["inventory", "year", "category", "source", "gas", "emissions_t", "co2e_t", "tier", "notation"];

    public static IEnumerable<Datum?[]> Rows(InventoryResult result) => result.Estimates.Select(estimate => new Datum?[]
    {
        result.Name, estimate.Year, estimate.Category, estimate.Source, estimate.Gas,
        estimate.HasEmissionsT ? estimate.EmissionsT : null,
        estimate.HasCo2ET ? estimate.Co2ET : null,
        estimate.Tier > 0 ? estimate.Tier : null,
        estimate.Notation,
    });
}
