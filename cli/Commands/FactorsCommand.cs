using System.CommandLine;
using System.Globalization;

namespace Mizan.Cli;

internal static class FactorsCommand
{
    public static Command Create()
    {
        var parameter = new Argument<string>(
            "PARAMETER") { Description = "One factor, such as enteric_ef.", Arity = ArgumentArity.ZeroOrOne };
        return new Command("factors",
            "List the IPCC's defaults, with source and range.") { parameter }.Runs(async invocation =>
        {
            var request = new ListFactorsRequest
            {
                Edition = invocation.Edition ?? "",
                Parameter = invocation.Parsed.GetValue(parameter)?.ToLowerInvariant() ?? "",
            };
            var response = await invocation.Engine.Factors.ListFactorsAsync(request,
                cancellationToken: invocation.Cancellation);
            var rows = response.Factors;
            var remarks = rows.Count == 0
                ? $"This edition has no default {request.Parameter}. It may be given on a row or in factors.\n" : "";
            invocation.Print(
                response, () => CsvRows(rows), output =>
                    (request.Parameter.Length == 0 ? Index(rows) : Values(rows)).Write(output), remarks);
        });
    }

    private static string[] SelectorsOf(IEnumerable<FactorRow> rows) =>
        [.. rows.SelectMany(row => row.Selectors.Keys).Distinct().Order(StringComparer.Ordinal)];

    private static double?[] Figures(FactorRow row) =>
        [row.HasValue ? row.Value : null, row.HasLow ? row.Low : null, row.HasHigh ? row.High : null];

    private static IEnumerable<Datum?[]> CsvRows(IReadOnlyList<FactorRow> rows)
    {
        var selectors = SelectorsOf(rows);
        return rows
            .Select(Datum?[] (row) =>
            [
                row.Parameter, .. selectors.Select(row.Selectors.GetValueOrDefault), .. Figures(row),
                row.Unit, row.Reference, row.Evidence, row.Note
            ])
            .Prepend(["parameter", .. selectors, "value", "low", "high", "unit", "reference", "evidence", "note"]);
    }

    private static TextTable Values(IReadOnlyList<FactorRow> rows)
    {
        var selectors = SelectorsOf(rows);
        var table = new TextTable([.. selectors, ">value", ">low", ">high", "unit", "reference", "evidence"]);
        foreach (var row in rows)
        {
            table.Add(
            [
                .. selectors.Select(selector => row.Selectors.GetValueOrDefault(selector, "")),
                .. Figures(row).Select(figure => figure?.ToString(CultureInfo.InvariantCulture) ?? ""),
                row.Unit, row.Reference, row.Evidence,
            ]);
        }

        return table;
    }

    private static TextTable Index(IReadOnlyList<FactorRow> rows)
    {
        var table = new TextTable("parameter", ">values", "unit", "reference", "differs by");
        foreach (var factor in rows.GroupBy(row => row.Parameter))
        {
            var first = factor.First();
            var more = factor.Any(row => row.Reference != first.Reference) ? ", …" : "";
            more += ComparisonFactors.Holds(factor.Key) ? $" ({Messages.ForComparisonOnly})" : "";
            table.Add(factor.Key, $"{factor.Count()}", first.Unit, first.Reference + more,
                string.Join(", ", SelectorsOf(factor)));
        }

        return table;
    }
}
