using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>3.B.2: drained organic soil under crops, which loses carbon every year, with no end.</summary>
internal static class OrganicSoils
{
    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows(Schema.OrganicSoils)
            .Where(row => row.Key(Selectors.LandUse) == "cropland"))
        {
            var area = row.Cell(Columns.AreaHa)!.Value;
            var factor = row.FactorFor(area, Factors.OrganicSoilCarbonEf);
            var loss = SoilCarbon.OrganicLoss(area, factor);
            new CarbonChange(area, -loss, loss)
                .Report(row, LandUse.CategoryOf(row.Key(Selectors.ConvertedFrom)), Pools.OrganicSoil)
                ?.WithFigure("EF", factor, "t C/ha/yr");
        }
    }
}
