using Mizan.Reports;

namespace Mizan.Cli;

/// <summary>What <c>run --format csv</c> prints.</summary>
internal static class RunRows
{
    public static Datum?[] Header(Invocation invocation) => ByOption.Of(invocation) switch
    {
        ByOption.Sector => ["inventory", "year", "sector", "co2e_t", "notation"],
        ProvinceTotals.Key => ["inventory", "year", "province", "category", "gas", "emissions_t", "co2e_t", "notation"],
        _ => EmissionsTable.Header,
    };

    public static IEnumerable<Datum?[]> Of(Invocation invocation,
        InventoryResult result) => ByOption.Of(invocation) switch
        {
            ByOption.Sector => result.Sectors.Select(Datum?[] (row) =>
                [result.Name, row.Year, row.Sector, row.Total.HasCo2ET ? row.Total.Co2ET : null, row.Total.Notation]),
            ProvinceTotals.Key => ByProvince(InCodes(invocation.Codes, result)),
            _ => EmissionsTable.Rows(InCodes(invocation.Codes, result)),
        };

    private static IEnumerable<Datum?[]> ByProvince(InventoryResult result) =>
        from year in result.Estimates.GroupBy(estimate => estimate.Year)
        from province in year.ByProvince()
        from line in province.GroupBy(estimate => (estimate.Category, estimate.Gas))
            .OrderBy(line => line.Key.Category, Categories.Order).ThenBy(line => line.Key.Gas, StringComparer.Ordinal)
        let total = Totals.Of(line, null)
        let hasMass = total.HasCo2ET && line.All(estimate => estimate.HasEmissionsT || !estimate.HasCo2ET)
        select new Datum?[]
        {
            result.Name, year.Key, province.Key, line.Key.Category, line.Key.Gas,
            hasMass ? line.Sum(estimate => estimate.EmissionsT) : null, total.HasCo2ET ? total.Co2ET : null,
            total.Notation,
        };

    private static InventoryResult InCodes(string codes, InventoryResult result) =>
        codes != ReportingCodes.Key ? result : new()
        {
            Name = result.Name,
            Estimates =
        {
            result.Estimates.InParts(codes).Select(one => new Estimate(one) { Category = ReportingCodes.Of(one) })
                .OrderBy(one => one.Year).ThenBy(one => one.Category, Categories.Order),
        },
        };
}
