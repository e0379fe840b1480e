namespace Mizan.Cli;

/// <summary>What a compiler wants to see first: the total, the categories, and which of them are key.</summary>
internal static class RunSummary
{
    public static void Write(TextWriter output, InventoryResult result)
    {
        var latest = result.Totals[^1];
        var first = result.Totals.First(total => total.Year == result.BaseYear);
        output.WriteLine($"{result.Name}: {YearList.Format(result.Years)}, {result.Edition}, GWP {result.Gwp}");
        output.WriteLine();
        var hasLand = result.Estimates.Any(estimate => estimate.Land || estimate.Parts.Any(part => part.Land));
        WriteTotal(output, hasLand ? " with land" : "", latest, first, total => total.WithLand);
        if (hasLand)
        {
            WriteTotal(output, " without land", latest, first, total => total.WithoutLand);
        }

        output.WriteLine();
        WriteCategories(output, result, latest.Year);
        output.WriteLine();
        new KeyCategoryText(output, result.KeyCategories, Language.English).WriteSummary();
    }

    private static void WriteTotal(TextWriter output, string scope, YearTotal latestYear, YearTotal baseYear, Func<YearTotal, Total> pick)
    {
        var (latest, first) = (pick(latestYear), pick(baseYear));
        var trend = latestYear.Year != baseYear.Year && latest.HasCo2ET && first.Co2ET != 0
            ? FormattableString.Invariant($", {(latest.Co2ET - first.Co2ET) / Math.Abs(first.Co2ET):+0.0%;-0.0%} since {baseYear.Year}")
            : "";
        var incomplete = latest.Incomplete ? " (incomplete: some sources are not estimated)"
            : trend.Length > 0 && first.Incomplete ? $" ({baseYear.Year} is incomplete: some sources are not estimated)"
            : "";
        var figure = latest.HasCo2ET ? TextTable.Kt(latest.Co2ET, 1) + " kt CO2-eq" : latest.Notation.Length > 0 ? latest.Notation : "no figure";
        output.WriteLine($"Total{scope} in {latestYear.Year}: {figure}{trend}{incomplete}");
    }

    private static void WriteCategories(TextWriter output, InventoryResult result, int year)
    {
        var totals = result.Categories.ToDictionary(total => (total.Year, total.Category, total.Gas));
        var shown = result.Estimates.Where(estimate => estimate.Year == year || estimate.Year == result.BaseYear)
            .Select(estimate => (Code: string.Join('.', estimate.Category.Split('.').Take(LevelsShown(estimate.Category))), estimate.Gas)).Distinct()
            .OrderBy(line => line.Code, Categories.Order).ThenBy(line => line.Gas, StringComparer.Ordinal).ToList();
        var hasBase = result.BaseYear != year;
        var table = new TextTable("Code", "Category", "Gas", $">{year} kt", $">{year} kt CO2-eq", hasBase ? $">{result.BaseYear} kt CO2-eq" : "", "");

        // A category that has figures of its own holds those below it too, so they are not shown again.
        foreach (var (code, gas) in shown.Where(line => !shown.Exists(outer => outer != line && outer.Gas == line.Gas && Categories.Within(line.Code, outer.Code))))
        {
            var latest = totals.GetValueOrDefault((year, code, gas));
            var first = hasBase ? totals.GetValueOrDefault((result.BaseYear, code, gas)) : null;
            table.Add(
                code, Categories.Nearest(code)?.Name ?? "", gas, latest is { HasEmissionsT: true } ? TextTable.Kt(latest.EmissionsT, 4) : "",
                Figure(latest?.Total), Figure(first?.Total), Notes(latest?.Total, first?.Total));
        }

        table.Write(output);
    }

    private static int LevelsShown(string code) => Categories.Within(code, "3") ? 3 : 2;

    private static string Figure(Total? total) => total is null ? "" : total.HasCo2ET ? TextTable.Kt(total.Co2ET, 1) : total.Notation;

    private static string Notes(params Total?[] totals) => string.Join(", ", new[]
    {
        totals.Any(total => total is { Incomplete: true, HasCo2ET: true }) ? "incomplete" : null,
        totals.Any(total => total is { Filled: true }) ? "filled" : null,
    }.OfType<string>());
}
