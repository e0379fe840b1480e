namespace Mizan.Reports.Projections;

/// <summary>What the terminal, the report and the workbook all take from a projection.</summary>
internal static class ProjectionReading
{
    /// <summary>The latest year of the inventory, each later year that ends in 0 or 5, and the last.</summary>
    public static List<int> Steps(this ProjectResponse projection) => projection.Scenarios[0].Years is var years
        ? [.. years.Where(year => year == years[0] || year.Year % 5 == 0 || year == years[^1])
            .Select(year => year.Year)]
        : [];

    public static ProjectedYear In(this ProjectedScenario scenario, int year) =>
        scenario.Years[year - scenario.Years[0].Year];

    /// <summary>Only the baseline has no measures.</summary>
    public static string Title(this ProjectedScenario scenario, Language language) =>
        scenario.Measures.Count == 0 ? language.Text(Messages.TheBaseline) : scenario.Name;

    /// <summary>In CO2 equivalent: agriculture and land by category, and the other sectors whole.</summary>
    public static IEnumerable<(string Code, Func<int, double?> Tonnes)> ByCategory(this ProjectedScenario scenario) =>
        (from year in scenario.Years
         from figure in year.Figures
         where figure.HasCo2ET
         group (year.Year, figure.Co2ET) by string.Join('.',
             figure.Category.Split('.').Take(figure.Category[0] == '3' ? 3 : 1)))
        .OrderBy(line => line.Key, Categories.Order)
        .Select(line => (line.Key, (Func<int, double?>)line.GroupBy(one => one.Year)
            .ToDictionary(year => year.Key, year => (double?)year.Sum(one => one.Co2ET)).GetValueOrDefault));
}
