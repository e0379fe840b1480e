namespace Mizan.Soils;

/// <summary>Categories 3.C.2 and 3.C.3: CO2 from lime and urea.</summary>
internal static class LimeAndUrea
{
    public const string Urea = "urea";

    public static void Report(Row row)
    {
        if (!row.Methods.HasLimeAndUrea)
        {
            row.LeaveOut();
            return;
        }

        var material = row.Key(Selectors.Material)!;
        var (category, equation) = material == Urea ? ("3.C.3", "11.13") : ("3.C.2", "11.12");
        var (mass, factor) = (row.Cell(Columns.MassT)!.Value, row.Factor(Factors.CarbonEf));
        SoilChecks.CarbonFactor(row, factor);
        row.Report(category, SourcePath.Of(material, row.Name), Gases.CarbonDioxide,
            Additions.CarbonDioxide(mass, factor, equation))
            ?.WithActivity("M", mass, "t", "t C/t", 1 / Units.CO2PerC)
            .WithFigure("EF", factor, "t C/t");
    }
}
