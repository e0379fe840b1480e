using System.Globalization;
using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Rice;

/// <summary>3.C.7: methane from the rows of <c>rice</c>.</summary>
internal static class RiceFields
{
    private const string Category = "3.C.7";
    private const string DoseBand = "amendment_t_dm_ha";
    private const string Ratio = "dimensionless";

    public static void Estimate(Calculation calculation)
    {
        if (calculation.Edition == Edition.Ipcc2006)
        {
            RequireDays(calculation);
        }

        foreach (var row in calculation.Rows("rice"))
        {
            var area = row.Cell("area_ha")!.Value;
            var amendments = Amendments(row);
            var soil = row.Find("rice_sf_soil") ?? 1;
            var estimate = calculation.Edition == Edition.Gpg2000
                ? BySeason(row, area, amendments, soil)
                : ByDay(row, area, amendments, soil);
            estimate.WithActivity("A", area, "ha", "kg CH4/ha").WithFigure("SF_s", soil, Ratio);
            amendments.ForEach(amendment => estimate.WithFigure("ROA", amendment.Rate, "t/ha", amendment.Key));
        }
    }

    private static void RequireDays(Calculation calculation)
    {
        foreach (var row in calculation.EveryRow("rice").Where(row => row.Message is RiceRow { HasDays: false, Notation.Count: 0 }))
        {
            row.Error($"days is empty, and ipcc2006 has no default. Give the days of cultivation.", "days");
        }
    }

    private static List<Amendment> Amendments(Row row) =>
    [
        .. from key in Catalogue.Selectors["amendment"].Keys
           let rate = row.Cell(key + "_t_ha")
           where rate is not null
           select new Amendment(key, rate.Value),
    ];

    private static Estimate ByDay(Row row, Quantity area, List<Amendment> amendments, Quantity soil)
    {
        var days = row.Cell("days") ?? DefaultDays(row);
        var (baseline, water, preseason) = (row.Factor("rice_baseline_ef"), row.Factor("sf_w"), row.Factor("sf_p"));
        var organic = amendments.Count == 0 ? 1 : RiceMethane.OrganicScaling(
            amendments.Select(amendment => (amendment.Rate, row.With("amendment", amendment.Key).Factor("cfoa"))),
                row.Factor("rice_amendment_exponent"));
        var factor = RiceMethane.DailyFactor(baseline, water, preseason, organic, soil);
        return Report(row, RiceMethane.Emissions(factor, days, area))
            .WithFigure("t", days, "day").WithFigure("EF_c", baseline, "kg CH4/ha/day").WithFigure("SF_w", water, Ratio)
            .WithFigure("SF_p", preseason, Ratio).WithFigure("SF_o", organic, Ratio).WithFigure("EF_i", factor, "kg CH4/ha/day");
    }

    private static Quantity DefaultDays(Row row)
    {
        if (row.Edition == Edition.Ipcc2006)
        {
            return Quantity.Missing;
        }

        var days = row.Factor("rice_cultivation_days");
        row.Assume($"No days is given: rice_cultivation_days, {days}, is taken.", "days");
        return days;
    }

    private static Estimate BySeason(Row row, Quantity area, List<Amendment> amendments, Quantity soil)
    {
        var (baseline, water) = (row.Factor("rice_seasonal_ef"), row.FactorFor(area, "rice_sf_water"));
        var organic = row.Own("rice_sf_organic") ?? ScalingByDose(row, amendments.FindAll(amendment => amendment.Rate.Value > 0));
        var factor = RiceMethane.SeasonalFactor(baseline, water, organic, soil);
        return Report(row, RiceMethane.SeasonalEmissions(factor, area))
            .WithFigure("EF_c", baseline, "g CH4/m2/season").WithFigure("SF_w", water, Ratio)
            .WithFigure("SF_o", organic, Ratio).WithFigure("EF", factor, "g CH4/m2/season");
    }

    /// <summary>GPG2000 Table 4.21. The dry doses are added and looked up once; a band includes its lower end.</summary>
    private static Quantity ScalingByDose(Row row, List<Amendment> applied)
    {
        if (applied.Count == 0)
        {
            return row.Key(DoseBand) is null ? 1 : row.Factor("rice_sf_organic");
        }

        var dryPercent = applied.TrueForAll(amendment => amendment.IsStraw) ? 100 : row.Cell("amendment_dry_matter_percent")?.Value;
        if (dryPercent is null)
        {
            row.Assume($"Without amendment_dry_matter_percent the dry dose is unknown: rice_sf_organic_dose_unknown is taken.");
            return row.Factor("rice_sf_organic_dose_unknown");
        }

        var dose = applied.Sum(amendment => amendment.Rate.Value * (amendment.IsStraw ? 1 : dryPercent.Value / 100)
            / (amendment.IsFermented ? row.Factor("rice_fermented_divisor").Value : 1));

        // Rounding keeps a dose that is on the edge of a band from slipping below it.
        var band = Catalogue.Selectors[DoseBand].Keys.LastOrDefault(key => LowerEnd(key) <= Math.Round(dose, 9));
        return band is null ? 1 : row.With(DoseBand, band).Factor("rice_sf_organic");
    }

    private static double LowerEnd(string band) => double.Parse(band.Split('-', '+')[0], CultureInfo.InvariantCulture);

    private static Estimate Report(Row row, Quantity tonnes) =>
        row.Report(Category, Sources.Path(row.Key("water_regime"), row.Name), Gases.Methane, tonnes);

    private readonly record struct Amendment(string Key, Quantity Rate)
    {
        public bool IsStraw => Key.StartsWith("straw", StringComparison.Ordinal);

        public bool IsFermented => Key == "compost";
    }
}
