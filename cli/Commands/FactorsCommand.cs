using System.CommandLine;
using System.Globalization;

namespace Mizan.Cli;

internal static class FactorsCommand
{
    public static Command Create()
    {
        var parameter = new Argument<string>(
            "PARAMETER")
        { Description = Messages.UsageParameter.English, Arity = ArgumentArity.ZeroOrOne };
        return new Command("factors",
            Messages.UsageFactors.English) { parameter }.Runs(async invocation =>
        {
            var request = new ListFactorsRequest
            {
                Edition = invocation.Edition ?? "",
                Parameter = invocation.Parsed.GetValue(parameter)?.ToLowerInvariant() ?? "",
            };
            var response = await invocation.Engine.Factors.ListFactorsAsync(request,
                cancellationToken: invocation.Cancellation);
            var (rows, language) = (response.Factors, invocation.Language);
            var remarks = rows.Count == 0
                ? language.Text(Messages.EditionHasNoDefault(request.Parameter)) + "\n" : "";
            invocation.Print(
                response, () => CsvRows(rows), output =>
                    (request.Parameter.Length == 0
                        ? Index(rows, language) : Values(rows, language)).Write(output), remarks);
        });
    }

    private static TextTable Table(Language language, string[] headers)
    {
        string Name(string key) => Names.Own(key, language, Schema.Factors.Name) ?? key;
        return new(
            Array.ConvertAll(headers, header => header.StartsWith('>') ? ">" + Name(header[1..]) : Name(header)));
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

    private static TextTable Values(IReadOnlyList<FactorRow> rows, Language language)
    {
        var selectors = SelectorsOf(rows);
        var table = Table(language, [.. selectors, ">value", ">low", ">high", "unit", "reference", "evidence"]);
        foreach (var row in rows)
        {
            table.Add(
            [
                .. selectors.Select(selector => language.Keys(row.Selectors.GetValueOrDefault(selector, ""))),
                .. Figures(row).Select(figure => figure?.ToString(CultureInfo.InvariantCulture) ?? ""),
                language.Unit(row.Unit), language.Citation(row.Reference), language.Keys(row.Evidence),
            ]);
        }

        return table;
    }

    private static TextTable Index(IReadOnlyList<FactorRow> rows, Language language)
    {
        var table = Table(language,
            ["parameter", ">" + language.Text(Messages.CountOfValues), "unit", "reference",
                language.Text(Messages.DiffersBy)]);
        foreach (var factor in rows.GroupBy(row => row.Parameter))
        {
            var first = factor.First();
            var more = factor.Any(row => row.Reference != first.Reference) ? ", …" : "";
            more += ComparisonFactors.Holds(factor.Key) ? $" ({language.Text(Messages.ForComparisonOnly)})" : "";
            table.Add(factor.Key, $"{factor.Count()}", language.Unit(first.Unit),
                language.Citation(first.Reference) + more, language.Keys(string.Join(", ", SelectorsOf(factor))));
        }

        return table;
    }
}
