using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>3.B.2: drained organic soil under crops, which loses carbon every year, with no end.</summary>
internal static class OrganicSoils
{
    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows("organic_soils").Where(row => row.Key("land_use") == "cropland"))
        {
            var area = row.Cell("area_ha")!.Value;
            var factor = row.FactorFor(area, "organic_soil_carbon_ef");
            var loss = SoilCarbon.OrganicLoss(area, factor);
            new CarbonChange(area, -loss, loss).Report(row, LandUse.CategoryOf(row.Key("converted_from")), Pools.OrganicSoil)
                .WithFigure("EF", factor, "t C/ha/yr");
        }
    }
}
