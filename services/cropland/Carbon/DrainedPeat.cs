using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>
/// 3.B.2 and 3.B.3: CO2 and CH4 from drained organic soil under crops or grass, by the 2013 Wetlands Supplement.
/// </summary>
internal static class DrainedPeat
{
    private const string RiceCategory = "3.C.7";

    private static readonly Parameter[] DissolvedTerms =
        [Factors.DocFluxNatural, Factors.DocDrainageIncrease, Factors.FracDocCo2];

    public static void Report(Row row)
    {
        var (area, source) = (row.Cell(Columns.AreaHa)!.Value, SourcePath.Of(Pools.OrganicSoil, row.Name));
        var category = LandUse.CategoryOf(row.Key(Selectors.ConvertedFrom), row.Key(Selectors.LandUse)!);
        Quantity Find(Parameter factor) => DrainedSoil.For(row, factor).FactorFor(area, factor);

        var onSite = Find(Factors.OrganicSoilCarbonEf);
        var lost = Drainage.OnSiteLoss(area, onSite);
        new CarbonChange(area, -lost, lost).Report(row, category, source)?.WithFigure("EF", onSite, "t C/ha/yr");

        var dissolved = row.UsersFactor(Factors.DocEf)
            ?? (DissolvedTerms.Any(term => row.UsersFactor(term) is not null)
                ? Drainage.DissolvedFactor(Find(DissolvedTerms[0]), Find(DissolvedTerms[1]), Find(DissolvedTerms[2]))
                : Find(Factors.DocEf));
        var carried = Drainage.DissolvedLoss(area, dissolved);
        new CarbonChange(area, -carried, carried).ReportWithoutArea(row, category, source.Part("doc"))
            ?.WithFigure(Symbols.Area, area).WithFigure("EF_DOC", dissolved, "t C/ha/yr");

        var ditches = Find(Factors.FracDitch);
        ReportMethane(row, IsPaddy(row) ? RiceCategory : category, source,
            (area * (1 - ditches)).Named("A_land", "ha"), Find(Factors.OrganicSoilCh4Ef));
        ReportMethane(row, category, source.Part("ditches"),
            (area * ditches).Named("A_ditch", "ha"), Find(Factors.DitchCh4Ef));
    }

    private static bool IsPaddy(Row row)
    {
        var isPaddy = row.Key(Selectors.LandUse) == "cropland" && row.Key(Selectors.PeatClimate) == "tropical"
            && row.Key(Selectors.PeatVegetation) == "paddy_rice";
        if (isPaddy && row.Calculation.AllRows(Schema.Rice).Any(field => field.Year == row.Year))
        {
            row.Warn(Messages.PaddyPeatBesideRice, Columns.PeatVegetation);
        }

        return isPaddy;
    }

    private static void ReportMethane(Row row, string category, SourcePath source, Quantity areaHa, Quantity factor) =>
        row.Report(category, source, Gases.Methane, Drainage.Methane(areaHa, factor))
            ?.WithActivity("A", areaHa, "ha", "kg CH4/ha").WithFigure("EF", factor, "kg CH4/ha/yr");
}
