namespace Mizan.Cropland.Carbon;

/// <summary>3.B.2.a: biochar put on mineral soil, all counted in the year in which it is applied.</summary>
internal static class Biochar
{
    // 2019 V4 Table 4Ap.2. A class holds its upper end.
    private const double LowHeatCelsius = 450;
    private const double MediumHeatCelsius = 600;

    public static void Estimate(Calculation calculation)
    {
        if (!calculation.LeavesOut(Schema.Biochar, Edition.Ipcc2019))
        {
            calculation.Rows(Schema.Biochar).ForEach(Report);
        }
    }

    /// <summary>2019 V4 Equation 2.25A: the carbon that is still in the soil after 100 years.</summary>
    private static Quantity CarbonStored(Quantity dryMass, Quantity carbonFraction, Quantity permanence) =>
        (dryMass * carbonFraction * permanence).Named("ΔBC_mineral", "t C/yr", "2.25A").AtTier2();

    private static void Report(Row row)
    {
        var (mass, made) = (row.Cell(Columns.MassT)!.Value, WithHeat(row));
        if (mass.IsKnown && made.Key(Selectors.ProductionHeat) is null
            && made.UsersFactor(Factors.BiocharPermanence) is null)
        {
            row.Error(Messages.BiocharTemperatureEmpty, Columns.ProductionTemperatureC);
            return;
        }

        var (carbon, permanence) = (Find(made, Factors.BiocharCarbonFraction), Find(made, Factors.BiocharPermanence));
        row.Calculation.Uses.NoteRead(Schema.Biochar.Find(Columns.Process)!.Id);
        var source = SourcePath.Of("biochar", row.Name, row.Key(Selectors.Feedstock));
        CarbonChange.OneWay(0, CarbonStored(mass, carbon, permanence))
            .ReportWithoutArea(row, LandUse.RemainingCategory, source)
            ?.WithActivity("BC", mass, "t dm", "t CO2/t dm", scale: 1)
            .WithFigure("F_C", carbon, "t C/t dm")
            .WithFigure("F_perm", permanence, "fraction");
    }

    private static Scope WithHeat(Row row) => row.Cell(Columns.ProductionTemperatureC)?.Value switch
    {
        null => row,
        <= LowHeatCelsius => row.With(Selectors.ProductionHeat, "low"),
        <= MediumHeatCelsius => row.With(Selectors.ProductionHeat, "medium"),
        _ => row.With(Selectors.ProductionHeat, "high"),
    };

    private static Quantity Find(Scope row, Parameter factor)
    {
        if (row.UsersFactor(factor) is { } own)
        {
            return own;
        }

        row.Warn(Messages.BiocharDefaultsProvisional(factor));
        return row.Factor(factor);
    }
}
