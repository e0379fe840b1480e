using Mizan.Reports.Html;
using Mizan.Reports.Workbooks;

namespace Mizan.Reports.Projections;

/// <summary>The files that <c>mizan project --out</c> writes.</summary>
internal static class ProjectionFiles
{
    public static IReadOnlyList<OutputFile> For(ProjectResponse projection, Language language) =>
    [
        OutputFiles.Text("projections.html",
            () => Part.Render<ProjectionDocument>(new Wording(language, _ => ""), projection)),
        Workbook(projection, language),
        OutputFiles.Table("projections.csv", () => Rows(projection)),
    ];

    public static OutputFile Workbook(ProjectResponse projection, Language language) =>
        new("projections.xlsx",
            stream => SheetWriter.Write([BySector(projection, language), Measures(projection, language)], stream));

    public static IEnumerable<Datum?[]> Rows(ProjectResponse projection) =>
    [
        ["scenario", "year", "category", "gas", "emissions_t", "co2e_t", "difference_t"],
        .. from scenario in projection.Scenarios
           from year in scenario.Years
           from figure in year.Figures
           select new Datum?[]
           {
               scenario.Name, year.Year, figure.ReportingCode.Length > 0 ? figure.ReportingCode : figure.Category,
               figure.Gas, figure.HasEmissionsT ? figure.EmissionsT : null,
               figure.HasCo2ET ? figure.Co2ET : null, figure.HasDifferenceT ? figure.DifferenceT : null,
           },
    ];

    /// <summary>By sector, by gas and in all, with and without land use, as a transparency report asks.</summary>
    private static Sheet BySector(ProjectResponse projection, Language language)
    {
        var years = projection.Steps();
        var sheet = Start(language, Messages.ProjectionsTitle, years, Messages.Sector, Messages.Gas);
        foreach (var scenario in projection.Scenarios)
        {
            var all = scenario.Years.SelectMany(year => year.Sectors).ToList();
            void Add(string sector, string gas, Func<ProjectedFigure, bool> isIn) => sheet.Add(
            [
                scenario.Title(language), sector, gas,
                .. years.Select(year => Kilotonnes([.. scenario.In(year).Sectors.Where(isIn)])),
            ]);
            void AddGases(string title, Func<ProjectedFigure, bool> isIn)
            {
                foreach (var gas in all.Where(isIn).Select(figure => figure.Gas).Distinct()
                    .Order(StringComparer.Ordinal))
                {
                    Add(title, gas, figure => isIn(figure) && figure.Gas == gas);
                }

                Add(title, language.Text(Messages.Total), isIn);
            }

            foreach (var sector in ReportingSectors.All.Intersect(all.Select(figure => figure.Category)))
            {
                AddGases(language.SectorName(sector), figure => figure.Category == sector);
            }

            AddGases(language.Text(Messages.WithoutLandUse), figure => figure.Category != ReportingSectors.Land);
            AddGases(language.Text(Messages.NetTotal), _ => true);
        }

        return sheet;
    }

    private static Sheet Measures(ProjectResponse projection, Language language)
    {
        var years = projection.Steps();
        var sheet = Start(language, Messages.TheMeasures, years, Messages.TheMeasure, Messages.CostOfATonne);
        foreach (var scenario in projection.Scenarios)
        {
            foreach (var measure in scenario.Measures)
            {
                sheet.Add(
                [
                    scenario.Name, language.Keys(measure.Name),
                    new Styled(measure.HasCostPerT ? measure.CostPerT : null, Look.Figure),
                    .. years.Select(year => new Styled(measure.DifferenceT[year - years[0]] / 1000, Look.Figure)),
                ]);
            }
        }

        sheet.Add();
        sheet.Add(language.Text(Messages.MeasuresInTurn));
        return sheet;
    }

    private static Sheet Start(Language language, Message name, List<int> years, Message second,
        Message third) => Sheet.List(
        language.Text(name),
        [
            (language.Text(Messages.TheScenario), 22), (language.Text(second), 34), (language.Text(third), 16),
            .. years.Select(year => (language.Text(Messages.KtCo2E(year)), 18.0)),
        ],
        language.IsRightToLeft);

    private static Styled Kilotonnes(List<ProjectedFigure> figures) => new(
        figures.Exists(figure => figure.HasCo2ET)
            ? figures.Sum(figure => figure.Co2ET) / 1000 : figures.FirstOrDefault()?.Notation,
        Look.Figure);
}
