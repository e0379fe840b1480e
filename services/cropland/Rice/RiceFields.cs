using System.Globalization;
using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Rice;

/// <summary>3.C.7: methane from the rows of <c>rice</c>.</summary>
internal static class RiceFields
{
    private const string Category = "3.C.7";
    private const string Ratio = "dimensionless";

    public static void Estimate(Calculation calculation)
    {
        if (calculation.Settings.Methods.NeedsRiceDays)
        {
            RequireDays(calculation);
        }

        foreach (var row in calculation.Rows(Schema.Rice))
        {
            var area = row.Cell(Columns.AreaHa)!.Value;
            var amendments = Amendments(row);
            var soil = row.FindFactor(Factors.RiceSfSoil) ?? 1;
            var estimate = row.Methods.Rice(row, area, amendments, soil);
            estimate?.WithActivity("A", area, "ha", "kg CH4/ha").WithFigure("SF_s", soil, Ratio);
            amendments.ForEach(amendment => estimate?.WithFigure(Symbols.Amendment, amendment.Rate, amendment.Key));
        }
    }

    private static void RequireDays(Calculation calculation)
    {
        foreach (var row in calculation.EveryRow(Schema.Rice)
            .Where(row => row.Message is RiceRow { HasDays: false, Notation.Count: 0 }))
        {
            row.Error(Messages.RiceDaysEmpty, Columns.Days);
        }
    }

    private static List<Amendment> Amendments(Row row) =>
    [
        .. from key in Selectors.Amendment.Keys
           let rate = row.Cell(ColumnName.All[key + "_t_ha"])
           where rate is not null
           select new Amendment(key, rate.Value),
    ];

    public static Estimate? ByDay(Row row, Quantity area, List<Amendment> amendments, Quantity soil)
    {
        var days = row.Cell(Columns.Days) ?? DefaultDays(row);
        var (baseline, water, preseason) = (row.Factor(Factors.RiceBaselineEf), row.Factor(Factors.SfW),
            row.Factor(Factors.SfP));
        var organic = amendments.Count == 0 ? 1 : RiceMethane.OrganicScaling(
            amendments.Select(
                amendment => (amendment.Rate, row.With(Selectors.Amendment, amendment.Key).Factor(Factors.Cfoa))),
                row.Factor(Factors.RiceAmendmentExponent));
        var factor = RiceMethane.DailyFactor(baseline, water, preseason, organic, soil);
        return Report(row, RiceMethane.Emissions(factor, days, area))
            ?.WithFigure("t", days, "day").WithFigure("EF_c", baseline, "kg CH4/ha/day")
            .WithFigure("SF_w", water, Ratio)
            .WithFigure("SF_p", preseason, Ratio).WithFigure("SF_o", organic, Ratio)
            .WithFigure("EF_i", factor, "kg CH4/ha/day");
    }

    private static Quantity DefaultDays(Row row)
    {
        if (row.Methods.NeedsRiceDays)
        {
            return Quantity.Missing;
        }

        var days = row.Factor(Factors.RiceCultivationDays);
        row.Assume(Messages.RiceDaysAssumed(days), Columns.Days);
        return days;
    }

    public static Estimate? BySeason(Row row, Quantity area, List<Amendment> amendments, Quantity soil)
    {
        var (baseline, water) = (row.Factor(Factors.RiceSeasonalEf), row.FactorFor(area, Factors.RiceSfWater));
        var organic = row.FactorOnRow(Factors.RiceSfOrganic)
            ?? ScalingByDose(row, amendments.FindAll(amendment => amendment.Rate.Value > 0));
        var factor = RiceMethane.SeasonalFactor(baseline, water, organic, soil);
        return Report(row, RiceMethane.SeasonalEmissions(factor, area))
            ?.WithFigure("EF_c", baseline, "g CH4/m2/season").WithFigure("SF_w", water, Ratio)
            .WithFigure("SF_o", organic, Ratio).WithFigure("EF", factor, "g CH4/m2/season");
    }

    /// <summary>
    /// GPG2000 Table 4.21. The dry doses are added and looked up once; a band includes its lower end.
    /// </summary>
    private static Quantity ScalingByDose(Row row, List<Amendment> applied)
    {
        if (applied.Count == 0)
        {
            return row.Key(Selectors.AmendmentTDmHa) is null ? 1 : row.Factor(Factors.RiceSfOrganic);
        }

        var dryPercent = applied.TrueForAll(amendment => amendment.IsStraw)
            ? 100 : row.Cell(Columns.AmendmentDryMatterPercent)?.Value;
        if (dryPercent is null)
        {
            row.Assume(Messages.DryDoseUnknown);
            return row.Factor(Factors.RiceSfOrganicDoseUnknown);
        }

        var dose = applied.Sum(amendment => amendment.Rate.Value * (amendment.IsStraw ? 1 : dryPercent.Value / 100)
            / (amendment.IsFermented ? row.Factor(Factors.RiceFermentedDivisor).Value : 1));

        // Rounding keeps a dose that is on the edge of a band from slipping below it.
        var band = Selectors.AmendmentTDmHa.Keys.LastOrDefault(key => LowerEnd(key) <= Math.Round(dose, 9));
        return band is null ? 1 : row.With(Selectors.AmendmentTDmHa, band).Factor(Factors.RiceSfOrganic);
    }

    private static double LowerEnd(string band) => double.Parse(band.Split('-', '+')[0], CultureInfo.InvariantCulture);

    private static Estimate? Report(Row row, Quantity tonnes) =>
        row.Report(Category, SourcePath.Of(row.Key(Selectors.WaterRegime) ?? "", row.Name), Gases.Methane, tonnes);
}

internal readonly record struct Amendment(string Key, Quantity Rate)
{
    public bool IsStraw => Key.StartsWith("straw", StringComparison.Ordinal);

    public bool IsFermented => Key == "compost";
}
