using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>3.B.2: drained organic soil under crops, which loses carbon every year, with no end.</summary>
internal static class OrganicSoils
{
    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows(Schema.OrganicSoils))
        {
            var use = row.Key(Selectors.LandUse)!;
            if (use != "forest" && DrainedSoil.FollowsSupplement(row))
            {
                if (LandUse.HasChanged(row, use))
                {
                    DrainedPeat.Report(row);
                }
            }
            else if (use == "cropland" && LandUse.HasChanged(row, use))
            {
                Report(row);
            }
        }
    }

    private static void Report(Row row)
    {
        var area = row.Cell(Columns.AreaHa)!.Value;
        var factor = row.FactorFor(area, Factors.OrganicSoilCarbonEf);
        var loss = SoilCarbon.OrganicLoss(area, factor);
        new CarbonChange(area, -loss, loss)
            .Report(row, LandUse.CategoryOf(row.Key(Selectors.ConvertedFrom)), Pools.OrganicSoil)
            ?.WithFigure("EF", factor, "t C/ha/yr");
    }
}
