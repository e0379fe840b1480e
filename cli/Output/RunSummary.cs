namespace Mizan.Cli;

/// <summary>What a compiler wants to see first: the total, the categories, and which of them are key.</summary>
internal sealed class RunSummary(TextWriter output, Language language, InventoryResult result, string codes)
{
    private const int MostUnread = 5;

    private readonly int decimals = TextTable.DecimalsFor(result.Categories.Select(total => total.Total.Co2ET));

    /// <param name="by">What to list in place of the categories, if anything.</param>
    /// <param name="unread">Where the input holds something that was not read.</param>
    public void Write(string? by, IReadOnlyList<string> unread)
    {
        var latest = result.Totals[^1];
        var first = result.Totals.First(total => total.Year == result.BaseYear);
        output.WriteLine($"{result.Name}: {YearList.Format(result.Years)}, {result.Edition}, GWP {result.Gwp}");
        output.WriteLine();
        var hasLand = result.Estimates.Any(estimate => estimate.Land || estimate.Parts.Any(part => part.Land));
        WriteTotal(hasLand ? Messages.TotalWithLandIn(latest.Year) : Messages.TotalIn(latest.Year), latest.WithLand,
            first.WithLand);
        if (hasLand)
        {
            WriteTotal(Messages.TotalWithoutLandIn(latest.Year), latest.WithoutLand, first.WithoutLand);
        }

        if (result.Sectors.Any(one => one.Sector is not (ReportingSectors.Agriculture or ReportingSectors.Land))
            && SectorIn(latest.Year, ReportingSectors.Agriculture) is { } agriculture)
        {
            WriteTotal(Messages.AgricultureIn(latest.Year), agriculture,
                SectorIn(first.Year, ReportingSectors.Agriculture) ?? new());
        }

        if (unread.Count > 0)
        {
            output.WriteLine(Say(Messages.NotReadBesideTotal(Lists.Few(unread, "; ", MostUnread))));
        }

        output.WriteLine();
        var table = by switch
        {
            ByOption.Sector => BySector(latest.Year),
            ProvinceTotals.Key => ByProvince(latest.Year),
            _ => ByCategory(latest.Year),
        };
        table.Write(output);
        output.WriteLine();
        new KeyCategoryText(output, result.KeyCategories, language, codes).WriteSummary();
    }

    private void WriteTotal(Message label, Total latest, Total first)
    {
        var trend = result.Years[^1] != result.BaseYear && latest.HasCo2ET && first.Co2ET != 0
            ? Say(Messages.ChangeSinceYear(Change(first.Co2ET, latest.Co2ET), result.BaseYear))
            : "";
        var incomplete = latest.Incomplete ? " " + Say(Messages.TotalIncomplete)
            : trend.Length > 0 && first.Incomplete ? " " + Say(Messages.BaseYearIncomplete(result.BaseYear))
            : "";
        var figure = latest.HasCo2ET ? Say(Messages.KtCo2E(TextTable.Kt(latest.Co2ET, decimals)))
            : latest.Notation.Length > 0 ? latest.Notation
            : Say(Messages.NoFigure);
        output.WriteLine($"{Say(label)}: {figure}{trend}{incomplete}");
    }

    private Total? SectorIn(int year, string sector) =>
        result.Sectors.FirstOrDefault(one => one.Year == year && one.Sector == sector)?.Total;

    private TextTable BySector(int year)
    {
        var hasBase = result.BaseYear != year;
        var table = new TextTable(Say(Messages.Sector), ">" + Say(Messages.KtCo2E(year)),
            hasBase ? ">" + Say(Messages.KtCo2E(result.BaseYear)) : "", "");
        foreach (var sector in ReportingSectors.All.Intersect(result.Sectors.Select(one => one.Sector)))
        {
            var (latest, first) = (SectorIn(year, sector), hasBase ? SectorIn(result.BaseYear, sector) : null);
            table.Add(language.SectorName(sector), Figure(latest), Figure(first), Notes(latest, first));
        }

        return table;
    }

    private TextTable ByProvince(int year)
    {
        var hasBase = result.BaseYear != year;
        var table = new TextTable(Say(Messages.Province), ">" + Say(Messages.KtCo2E(year)),
            hasBase ? ">" + Say(Messages.KtCo2E(result.BaseYear)) : "", "");
        foreach (var province in result.Estimates.ByProvince())
        {
            Total In(int one) => Totals.Of(province.Where(estimate => estimate.Year == one), null);
            var (latest, first) = (In(year), hasBase ? In(result.BaseYear) : null);
            table.Add(language.ProvinceName(province.Key), Figure(latest), Figure(first), Notes(latest, first));
        }

        return table;
    }

    private TextTable ByCategory(int year)
    {
        var codeOf = ReportingCodes.In(codes);
        var cells = result.Estimates.Where(estimate => estimate.Year == year || estimate.Year == result.BaseYear)
            .InParts(codes)
            .ToLookup(estimate => (Code: Shortened(codeOf(estimate)), Gas: GasBaskets.Family(estimate.Gas)));
        var hasBase = result.BaseYear != year;
        var table = new TextTable(
            Say(Messages.Code), Say(Messages.Category), Say(Messages.Gas), ">" + Say(Messages.YearKt(year)),
            ">" + Say(Messages.KtCo2E(year)), hasBase ? ">" + Say(Messages.KtCo2E(result.BaseYear)) : "", "");

        // A category that has figures of its own holds those below it too, so they are not shown again.
        foreach (var line in cells
            .GroupBy(cell => (Code: Totals.Levels(cell.Key.Code).Last(code => cells.Contains((code, cell.Key.Gas))),
                cell.Key.Gas))
            .OrderBy(line => line.Key.Code, Categories.Order).ThenBy(line => line.Key.Gas, StringComparer.Ordinal))
        {
            var byYear = line.SelectMany(cell => cell).ToLookup(estimate => estimate.Year);
            Total? In(int one) => byYear.Contains(one) ? Totals.Of(byYear[one], null) : null;
            var (latest, first) = (In(year), hasBase ? In(result.BaseYear) : null);
            var mass = latest is { HasCo2ET: true } && byYear[year].All(one => one.HasEmissionsT || !one.HasCo2ET)
                ? TextTable.Kt(byYear[year].Sum(one => one.EmissionsT), decimals + 3)
                : "";
            table.Add(line.Key.Code, NameOf(line.Key.Code), line.Key.Gas, mass, Figure(latest), Figure(first),
                Notes(latest, first));
        }

        return table;
    }

    private static string Change(double first, double latest) =>
        FormattableString.Invariant($"{(latest - first) / first:+0.0%;-0.0%}");

    private string Shortened(string code) =>
        string.Join('.', code.Split('.').Take(codes != ReportingCodes.Key && Categories.Within(code, "3") ? 3 : 2));

    private string NameOf(string code) => codes != ReportingCodes.Key ? language.CategoryName(code)
        : (language == Language.English ? ReportingCodes.Name(code) : null)
            ?? (code == "3.D"
                ? Say(Messages.AgriculturalSoilsRow) : language.CategoryName(ReportingCodes.Category(code)));

    private string Figure(Total? total) =>
        total is null ? "" : total.HasCo2ET ? TextTable.Kt(total.Co2ET, decimals) : total.Notation;

    private string Say(Message text) => language.Text(text);

    private string Notes(params Total?[] totals) => string.Join(", ", new[]
    {
        totals.Any(total => total is { Incomplete: true, HasCo2ET: true }) ? Say(Messages.Incomplete) : null,
        totals.Any(total => total is { Filled: true }) ? Say(Messages.Filled) : null,
    }.OfType<string>());
}
