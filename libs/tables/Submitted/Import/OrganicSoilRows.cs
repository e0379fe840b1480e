namespace Mizan.Tables.Submitted;

/// <summary>
/// Makes the cultivated organic soil of Table 3.D into rows of <c>organic_soils</c>. A row of cropland gives CO2 too.
/// So only cropland remaining cropland is entered as such, and its CO2 is taken out of the figure that was copied.
/// </summary>
internal sealed class OrganicSoilRows(YearImport import)
{
    private const string Code = "3.D.1.f";
    private const string CroplandRemaining = "4.B.1";

    private readonly Line line = import.Submission.Find(SoilRows.Table, Code);

    private double? Factor => SoilRows.FactorOf(line, line["activity"].Number, Factors.Ef2);

    public void Add()
    {
        var area = line["activity"];
        if (!(area.Number >= 0 && Factor is not null) && line["emission"].Number is not null)
        {
            import.CopyUncomputed(Code, Gases.NitrousOxide, line["emission"]);
            return;
        }

        var rest = area with { Number = area.Number - AddCropland(area.Number) };
        if (!area.IsEmpty && !(rest.Number < area.Number * YearImport.Rounding))
        {
            AddRow("grassland", rest).Note = area.Number > 0 ? import.Say(Messages.NoteOtherOrganicSoil) : "";
            import.Explain(area, ReportingCodes.Category(Code), Gases.NitrousOxide, "organic_soil");
        }
    }

    /// <summary>Gives the hectares that it entered: none, unless Table 4.B gives them a loss of carbon.</summary>
    private double AddCropland(double? allHectares)
    {
        var cropland = import.Submission.Find("cropland", CroplandRemaining);
        var (area, carbon) = (cropland["organic_area"], cropland["organic_soil"]);
        var holder = import.Copied.Where(copied => copied.Value is CroplandRemaining or "4.B")
            .Select(copied => import.Inventory.Emissions[copied.Key])
            .FirstOrDefault(row => row is { Gas: Gases.CarbonDioxide, HasEmissionsT: true });
        if (holder is null
            || (area.Number * 1000, carbon.Number * 1000) is not ( > 0 and { } hectares, < 0 and { } tonnes)
            || !(hectares <= allHectares * (1 + YearImport.Rounding)))
        {
            return 0;
        }

        holder.EmissionsT = YearImport.Tidy(holder.EmissionsT + (tonnes * Units.CO2PerC));
        holder.Name = "biomass and mineral soil";
        holder.Note = import.Say(Messages.NoteLessOrganicSoil(carbon.Address));
        var row = AddRow("cropland", area with { Number = hectares }, carbon);
        row.Factors[Factors.OrganicSoilCarbonEf] = YearImport.Tidy(-tonnes / hectares);
        return hectares;
    }

    private OrganicSoilRow AddRow(string use, Entry area, params Entry[] cited)
    {
        var reference = YearImport.Cite([area, line["factor"], .. cited]);
        var row = new OrganicSoilRow { Year = import.Year, LandUse = use, Reference = reference };
        if (Factor is { } factor && area.Number is not null)
        {
            row.Factors[Factors.Ef2] = YearImport.Tidy(factor);
        }

        import.Inventory.OrganicSoils.Add(YearImport.With(row, Columns.AreaHa, area));
        return row;
    }
}
