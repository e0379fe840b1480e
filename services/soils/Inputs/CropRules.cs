namespace Mizan.Soils;

/// <summary>
/// What a row of <c>crops</c> must meet, beyond the ranges of its cells. Cropland reads the same rows, and leaves their
/// errors to this.
/// </summary>
internal sealed class CropRules(Calculation calculation)
{
    public static readonly Parameter[] BothTerms =
        [Factors.DryMatterFraction, Factors.NAboveGround, Factors.NBelowGround, Factors.BelowGroundRatio];
    public static readonly Parameter[] ResidueFactors = [.. BothTerms, Factors.ResidueSlope, Factors.ResidueIntercept];
    public static readonly Parameter[] Factors2000 =
        [Factors.ResidueCropRatio, Factors.ResidueDryMatterFraction, Factors.ResidueNitrogenFraction];

    private readonly HashSet<string> crops =
    [
        .. Selectors.Crop.Keys,
        .. calculation.AllRows(Schema.Factors)
        .SelectMany(row => ((FactorRow)row.Message).Selectors.GetValueOrDefault(Columns.Crop, "").Split(' ')),
    ];

    /// <summary>Lists every fault of the row.</summary>
    /// <returns>Whether it has none.</returns>
    public bool Accept(Row row)
    {
        var faults = Faults(row, (CropRow)row.Message).ToList();
        faults.ForEach(fault => row.Error(fault.Message, fault.Column));
        return faults.Count == 0;
    }

    /// <summary>The fault of a crop that neither the IPCC nor the user describes, or null.</summary>
    public Message? UnknownCrop(Row row)
    {
        var given = (CropRow)row.Message;
        bool Gives(Parameter[] factors) =>
            factors.All(factor => given.Factors.ContainsKey(factor)
                || (factor == Factors.DryMatterFraction && given.HasDryProductionT));
        if (given.Crop.Length == 0 || crops.Contains(given.Crop) || Gives(ResidueFactors)
            || Gives(row.Methods.CropFactors))
        {
            return null;
        }

        var (groups, factors) = (row.Methods.CropGroups, row.Methods.CropFactorsToAskFor);
        return Spelling.Closest(given.Crop, Selectors.Crop.Keys) is { } near
            ? Messages.UnknownCropDidYouMean(given.Crop, near, groups, given.Crop, factors)
            : Messages.UnknownCrop(given.Crop, groups, given.Crop, factors);
    }

    // These read the message, so that a cell which is only checked is still listed as unused.
    private IEnumerable<(string Column, Message Message)> Faults(Row row, CropRow given)
    {
        if (UnknownCrop(row) is { } unknown)
        {
            yield return (Columns.Crop, unknown);
        }

        var grown = given.HasProductionT || given.HasYieldKgHa || given.HasDryProductionT;
        if (grown && row.Methods.ResiduesGoByArea && !row.Has(Columns.AreaHa))
        {
            yield return (Columns.AreaHa, Messages.CropAreaEmpty(row.Edition));
        }

        if (given is { HasAreaHa: true, AreaHa: 0 }
            && given.ProductionT + given.DryProductionT is > 0 and var production)
        {
            yield return (Columns.AreaHa, Messages.ProductionWithoutArea(production));
        }

        foreach (var fault in Harvest.BurningFaults(row))
        {
            yield return fault;
        }

        if (grown && row.Methods.ResiduesGoByArea && !given.HasRenewedEveryYears
            && row.Key(Selectors.PerennialForage) is not null)
        {
            yield return (Columns.RenewedEveryYears, Messages.RenewalEmpty(given.Crop));
        }
    }
}
