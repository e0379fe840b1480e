namespace Mizan.Soils;

/// <summary>
/// What a row of <c>crops</c> must meet, beyond the ranges of its cells. Cropland reads the same rows, and leaves their errors to this.
/// </summary>
internal sealed class CropRules(Calculation calculation)
{
    private static readonly string[] BothTerms = ["dry_matter_fraction", "n_above_ground", "n_below_ground", "below_ground_ratio"];
    private static readonly string[] ResidueFactors = [.. BothTerms, "residue_slope", "residue_intercept"];
    private static readonly string[] Groups = ["grains", "beans_pulses", "tubers", "n_fixing_forages", "non_n_fixing_forages"];
    private static readonly string[] Groups2000 = ["generic", "beans_pulses", "n_fixing_forages"];

    // Besides the six of Table 11.2: what describes a crop in full under a later or an earlier edition.
    private static readonly Dictionary<Edition, string[]> OwnFactors = new()
    {
        [Edition.Ipcc2006] = ResidueFactors,
        [Edition.Ipcc2019] = [.. BothTerms, "above_ground_ratio"],
        [Edition.Gpg2000] = ["residue_crop_ratio", "residue_dry_matter_fraction", "residue_nitrogen_fraction"],
    };

    private readonly HashSet<string> crops =
    [
        .. Catalogue.Selectors["crop"].Keys,
        .. calculation.AllRows("factors").SelectMany(row => ((FactorRow)row.Message).Selectors.GetValueOrDefault("crop", "").Split(' ')),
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
    public FormattableString? UnknownCrop(Row row)
    {
        var given = (CropRow)row.Message;
        bool Gives(string[] factors) =>
            factors.All(factor => given.Factors.ContainsKey(factor) || (factor == "dry_matter_fraction" && given.HasDryProductionT));
        if (given.Crop.Length == 0 || crops.Contains(given.Crop) || Gives(ResidueFactors) || Gives(OwnFactors[row.Edition]))
        {
            return null;
        }

        var (groups, factors) = row.IsGpg2000() ? (Groups2000, OwnFactors[row.Edition]) : (Groups, ResidueFactors);
        return Spelling.Closest(given.Crop, Catalogue.Selectors["crop"].Keys) is { } near
            ? (FormattableString)$"\"{given.Crop}\" is not a known crop. Did you mean {near}? If not, give its group as crop ({groups}) and {given.Crop} as name, or give all of {factors}."
            : $"\"{given.Crop}\" is not a known crop. Give its group as crop ({groups}) and {given.Crop} as name, or give all of {factors}.";
    }

    // These read the message, so that a cell which is only checked is still listed as unused.
    private IEnumerable<(string Column, FormattableString Message)> Faults(Row row, CropRow given)
    {
        if (UnknownCrop(row) is { } unknown)
        {
            yield return ("crop", unknown);
        }

        var grown = given.HasProductionT || given.HasYieldKgHa || given.HasDryProductionT;
        if (grown && !row.IsGpg2000() && !row.Has("area_ha"))
        {
            yield return ("area_ha", $"area_ha is empty, but {row.Edition} needs the area harvested (ha) for residue nitrogen. Fill it in.");
        }

        if (given is { HasAreaHa: true, AreaHa: 0 } && given.ProductionT + given.DryProductionT is > 0 and var production)
        {
            yield return ("area_ha", $"area_ha is 0, but {production} t are produced. Give the area harvested (ha).");
        }

        foreach (var fault in Harvest.BurningFaults(row))
        {
            yield return fault;
        }

        if (grown && !row.IsGpg2000() && !given.HasRenewedEveryYears && row.Key("perennial_forage") is not null)
        {
            yield return ("renewed_every_years", $"renewed_every_years is empty, but {given.Crop} is perennial. Give the years between renewals: 1 counts a ploughing every year.");
        }
    }
}
