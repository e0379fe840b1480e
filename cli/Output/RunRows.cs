using Mizan.Reports;

namespace Mizan.Cli;

/// <summary>What <c>run --format csv</c> prints.</summary>
internal static class RunRows
{
    public static Datum?[] Header(Invocation invocation) => ByOption.Of(invocation) switch
    {
        ByOption.Sector => ["inventory", "year", "sector", "co2e_t", "notation"],
        _ => EmissionsTable.Header,
    };

    public static IEnumerable<Datum?[]> Of(Invocation invocation,
        InventoryResult result) => ByOption.Of(invocation) switch
    {
        ByOption.Sector => result.Sectors.Select(Datum?[] (row) =>
            [result.Name, row.Year, row.Sector, row.Total.HasCo2ET ? row.Total.Co2ET : null, row.Total.Notation]),
        _ => EmissionsTable.Rows(InCodes(invocation.Codes, result)),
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
