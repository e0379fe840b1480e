namespace Mizan.Aggregator.Explain;

/// <summary>Finds the estimates that a request names. Where there is none, it says what there is.</summary>
internal static class Selection
{
    private const int MostListed = 30;

    /// <exception cref="InputException">No estimate matches.</exception>
    public static (string Symbol, Estimate[] Estimates) Of(InventoryResult result, int year, ExplainRequest request)
    {
        if (!result.Years.Contains(year))
        {
            throw new InputException(Places.Of("year"),
                Messages.YearNotInInventory(year, YearList.Format(result.Years)));
        }

        var category = Given(request.Category, "total");
        var areCrt = ReportingCodes.Checked(request.Codes) == ReportingCodes.Key;
        category = (areCrt ? ReportingCodes.Dotted(category) : null) ?? Categories.Dotted(category) ?? category;
        var (gas, source) = (Given(request.Gas, "all"), request.Source.Trim().TrimEnd('/'));

        var all = result.Estimates.Concat(result.Uncounted).Where(estimate => estimate.Year == year);
        all = areCrt
            ? all.InParts(request.Codes).Select(one => new Estimate(one) { Category = ReportingCodes.Of(one) }) : all;
        Estimate[] found =
            [.. request.WithoutLand ? all.SelectMany(ReportingSectors.ByLand).Where(estimate => !estimate.Land) : all];
        if (found.Length == 0)
        {
            throw new InputException(null, Messages.NoFigureToExplain(year));
        }

        found = ReportingSectors.All.Contains(category)
            ? Narrow([.. found.SelectMany(ReportingSectors.ByLand)], "category", category, ReportingSectors.Of,
                string.Equals)
            : Narrow(found, "category", category, estimate => estimate.Category,
                areCrt ? ReportingCodes.Within : Categories.Within);
        found = Narrow(found, "gas", gas, estimate => estimate.Gas,
            GasBaskets.Within);
        found = Narrow(found, "source", source, estimate => estimate.Source, Sources.Within);

        // Memo items and precursors never join a total, so they are explained only when nothing else is named.
        var counted = Array.FindAll(found, estimate => estimate.Standing == Standing.Counted);
        string[] parts = [category.Length > 0 ? category : "total",
            gas.Length > 0 ? Selectors.ReportedGas.Canonical(gas) ?? found[0].Gas : "", source];
        return (string.Join(' ', parts.Where(part => part.Length > 0)), counted.Length > 0 ? counted : found);
    }

    private static string Given(string text, string wordForAll) =>
        text.Trim().Equals(wordForAll, StringComparison.OrdinalIgnoreCase) ? "" : text.Trim();

    private static Estimate[] Narrow(
        Estimate[] estimates, string field, string wanted, Func<Estimate, string> read,
        Func<string, string, bool> matches)
    {
        var found = wanted.Length == 0
            ? estimates : Array.FindAll(estimates, estimate => matches(read(estimate), wanted));
        if (found.Length > 0)
        {
            return found;
        }

        var known = estimates.Select(read).Where(text => text.Length > 0).Distinct().Order(Categories.Order).ToList();
        var starts = known.Select(path => path.Split('/')[0]).Distinct().ToList();
        var year = estimates[0].Year;
        throw field == "source" && Spelling.Closest(wanted, known.Concat(starts)) is { } closest
            ? new InputException(Places.Of(field), Messages.NoSuchFigureDidYouMean(year, field, wanted, closest))
            : new InputException(Places.Of(field),
                Messages.NoSuchFigure(year, field, wanted, known.Count > MostListed ? starts : known));
    }
}
