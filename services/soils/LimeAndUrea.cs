namespace Mizan.Soils;

/// <summary>Categories 3.C.2, 3.C.3 and 3.C.8: CO2 from lime, urea and other fertilisers that hold carbon.</summary>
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
        var (category, equation) = material switch
        {
            Urea => ("3.C.3", "11.13"),
            "carbon_fertiliser" => ("3.C.8", "11.12"),
            _ => ("3.C.2", "11.12"),
        };
        var (mass, factor) = (row.Cell(Columns.MassT)!.Value, row.Factor(Factors.CarbonEf));
        SoilChecks.CarbonFactor(row, factor);
        row.Report(category, SourcePath.Of(material, row.Name), Gases.CarbonDioxide,
            Additions.CarbonDioxide(mass, factor, equation))
            ?.WithActivity("M", mass, "t", "t C/t", 1 / Units.CO2PerC)
            .WithFigure("EF", factor, "t C/t");
    }
}
