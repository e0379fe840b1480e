namespace Mizan.Cli;

/// <summary>What a compiler wants to see first: the total, the categories, and which of them are key.</summary>
internal sealed class RunSummary(TextWriter output, Language language, InventoryResult result)
{
    private readonly int decimals = TextTable.DecimalsFor(result.Categories.Select(total => total.Total.Co2ET));

    public void Write()
    {
        var latest = result.Totals[^1];
        var first = result.Totals.First(total => total.Year == result.BaseYear);
        output.WriteLine($"{result.Name}: {YearList.Format(result.Years)}, {result.Edition}, GWP {result.Gwp}");
        output.WriteLine();
        var hasLand = result.Estimates.Any(estimate => estimate.Land || estimate.Parts.Any(part => part.Land));
        WriteTotal(hasLand ? Say(Messages.TotalWithLandIn(latest.Year)) : Say(Messages.TotalIn(latest.Year)), latest,
            first, total => total.WithLand);
        if (hasLand)
        {
            WriteTotal(Say(Messages.TotalWithoutLandIn(latest.Year)), latest, first, total => total.WithoutLand);
        }

        output.WriteLine();
        WriteCategories(latest.Year);
        output.WriteLine();
        new KeyCategoryText(output, result.KeyCategories, language).WriteSummary();
    }

    private void WriteTotal(string label, YearTotal latestYear, YearTotal baseYear, Func<YearTotal, Total> pick)
    {
        var (latest, first) = (pick(latestYear), pick(baseYear));
        var trend = latestYear.Year != baseYear.Year && latest.HasCo2ET && first.Co2ET != 0
            ? Say(Messages.ChangeSinceYear(Change(first.Co2ET, latest.Co2ET), baseYear.Year))
            : "";
        var incomplete = latest.Incomplete ? " " + Say(Messages.TotalIncomplete)
            : trend.Length > 0 && first.Incomplete ? " " + Say(Messages.BaseYearIncomplete(baseYear.Year))
            : "";
        var figure = latest.HasCo2ET ? Say(Messages.KtCo2E(TextTable.Kt(latest.Co2ET, decimals)))
            : latest.Notation.Length > 0 ? latest.Notation
            : Say(Messages.NoFigure);
        output.WriteLine($"{label}: {figure}{trend}{incomplete}");
    }

    private void WriteCategories(int year)
    {
        var totals = result.Categories.ToDictionary(total => (total.Year, total.Category, total.Gas));
        var shown = result.Estimates.Where(estimate => estimate.Year == year || estimate.Year == result.BaseYear)
            .Select(
                estimate => (Code: string.Join('.', estimate.Category.Split('.').Take(LevelsShown(estimate.Category))),
                    estimate.Gas)).Distinct()
            .OrderBy(line => line.Code, Categories.Order).ThenBy(line => line.Gas, StringComparer.Ordinal).ToList();
        var hasBase = result.BaseYear != year;
        var table = new TextTable(
            Say(Messages.Code), Say(Messages.Category), Say(Messages.Gas), ">" + Say(Messages.YearKt(year)),
            ">" + Say(Messages.KtCo2E(year)),
            hasBase ? ">" + Say(Messages.KtCo2E(result.BaseYear)) : "", "");

        // A category that has figures of its own holds those below it too, so they are not shown again.
        var outermost = shown.Where(line =>
            !shown.Exists(outer => outer != line && outer.Gas == line.Gas && Categories.Within(line.Code, outer.Code)));
        foreach (var (code, gas) in outermost)
        {
            var latest = totals.GetValueOrDefault((year, code, gas));
            var first = hasBase ? totals.GetValueOrDefault((result.BaseYear, code, gas)) : null;
            table.Add(
                code, language.CategoryName(code), gas, latest is { HasEmissionsT: true }
                    ? TextTable.Kt(latest.EmissionsT, decimals + 3) : "",
                Figure(latest?.Total), Figure(first?.Total), Notes(latest?.Total, first?.Total));
        }

        table.Write(output);
    }

    private static string Change(double first, double latest) =>
        FormattableString.Invariant($"{(latest - first) / first:+0.0%;-0.0%}");

    private static int LevelsShown(string code) => Categories.Within(code, "3") ? 3 : 2;

    private string Figure(Total? total) =>
        total is null ? "" : total.HasCo2ET ? TextTable.Kt(total.Co2ET, decimals) : total.Notation;

    private string Say(Message text) => language.Text(text);

    private string Notes(params Total?[] totals) => string.Join(", ", new[]
    {
        totals.Any(total => total is { Incomplete: true, HasCo2ET: true }) ? Say(Messages.Incomplete) : null,
        totals.Any(total => total is { Filled: true }) ? Say(Messages.Filled) : null,
    }.OfType<string>());
}
