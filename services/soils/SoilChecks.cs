namespace Mizan.Soils;

/// <summary>The quality checks that only this sector can make.</summary>
internal static class SoilChecks
{
    // CO(NH2)2.
    private const double NitrogenInUrea = 28.0 / 60;

    private static readonly double UreaTolerance = QualityCheck.Limit("urea-differs");
    private static readonly double UreaExcess = QualityCheck.Limit("urea-above-fertiliser");

    private static readonly double LeastDryYield = QualityCheck.Limit("crop-yield");
    private static readonly double MostDryYield = QualityCheck.All["crop-yield"].Limits[1];

    private static readonly string[][] InputsOfEquation =
    [
        [Source.Synthetic], [Source.Manure, Source.SewageSludge, Source.Compost, Source.OtherOrganic], [Source.Pasture],
        [Source.CropResidues],
        [Source.Mineralised], [Source.OrganicSoil],
    ];

    public static void Years(Calculation calculation, IEnumerable<NitrogenInput> inputs)
    {
        var byYear = inputs.ToLookup(input => input.Scope.Year);
        var drained = calculation.Rows(Schema.OrganicSoils).Select(row => row.Year).ToHashSet();
        foreach (var year in byYear)
        {
            var sources = year.Select(input => input.Source);
            Coverage(calculation.Settings.InYear(year.Key),
                [.. drained.Contains(year.Key) ? sources.Append(Source.OrganicSoil) : sources]);
        }

        if (calculation.Settings.Methods.HasLimeAndUrea)
        {
            var urea = calculation.Rows(Schema.LimeUrea).Where(row => row.Key(Selectors.Material) == LimeAndUrea.Urea)
                .ToLookup(row => row.Year);
            foreach (var year in calculation.Years)
            {
                Urea([.. urea[year]], [.. byYear[year].Where(input => input.Source == Source.Synthetic)]);
            }
        }
    }

    public static void CarbonFactor(Scope row, Quantity factor)
    {
        if (row.Calculation.Checks && row.DefaultEntry(Factors.CarbonEf)?.Value is { } all && factor.Value > all)
        {
            row.Finding(Messages.CarbonFactorAboveContent(factor, all), Factors.CarbonEf);
        }
    }

    public static void Crop(Scope row, Quantity dryYield, Quantity burnt, Quantity removed)
    {
        if ((dryYield.Value > 0 && dryYield.Value < LeastDryYield) || dryYield.Value > MostDryYield)
        {
            row.Finding(Messages.CropYield(dryYield));
        }

        if (burnt.Value + removed.Value > 1 + Scopes.Rounding)
        {
            row.Finding(Messages.ResidueUses(burnt.Value * 100, removed.Value * 100));
        }
    }

    private static void Coverage(Scope year, HashSet<string> sources)
    {
        var absent = InputsOfEquation.Where(kinds => !sources.Overlaps(kinds) && kinds[0] != year.Methods.SourceLeftOut)
            .Select(kinds => kinds[0]).ToList();
        if (absent.Count > 0)
        {
            year.Finding(Messages.SoilInputMissing(absent));
        }
    }

    private static void Urea(List<Row> rows, List<NitrogenInput> fertiliser)
    {
        // A notation key that may hide a figure makes a sum NaN, which no comparison passes.
        static double Amount(Quantity quantity) => (quantity.Marks & Marks.NotOccurring) != 0 ? 0 : quantity.Value;
        static double Tonnes(IEnumerable<NitrogenInput> inputs) =>
            inputs.Sum(input => Amount(input.Kg)) / Units.KgPerTonne;

        var inUrea = rows.Sum(row => Amount(row.Cell(Columns.MassT)!.Value)) * NitrogenInUrea;
        var typed = fertiliser.FindAll(input => input.Scope.Key(Selectors.FertiliserType) == LimeAndUrea.Urea);
        var (all, asUrea) = (Tonnes(fertiliser), Tonnes(typed));
        if (inUrea > all * (1 + UreaExcess))
        {
            rows[0].Finding(Messages.UreaAboveFertiliser(Math.Round(inUrea, 1), all), Columns.MassT);
        }
        else if (typed.Count > 0 && Math.Abs(inUrea - asUrea) > asUrea * UreaTolerance)
        {
            typed[0].Scope.Finding(Messages.UreaDiffers(asUrea, Math.Round(inUrea, 1)), Columns.NT);
        }
    }
}
