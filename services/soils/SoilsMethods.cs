namespace Mizan.Soils;

/// <summary>Everything in which the editions' methods for soils differ. Their defaults are data, in factors.</summary>
internal sealed record SoilsMethods
{
    private static readonly SoilsMethods Guidelines = new()
    {
        SourceLeftOut = Source.Fixation,
        FromCrop = row => [CropInputs.Residue(row.As(Source.CropResidues))],
        CropFactors = CropRules.ResidueFactors,
        CropFactorsToAskFor = CropRules.ResidueFactors,
        CropGroups = ["grains", "beans_pulses", "tubers", "n_fixing_forages", "non_n_fixing_forages"],
        ResiduesGoByArea = true,
        AboveGround = Residues.AboveGround2006,
        Returned = Residues.Returned2006,
        GrazingNitrogenEquation = "11.5",
        GrazingEquation = "11.1",
        GrazingGoesByAnimal = true,
        HasFloodedRice = true,
        LeachingGoesByRegion = true,
        PlantNitrogenLeaches = true,
        HasForestSoils = true,
        HasLimeAndUrea = true,
    };

    public static ByEdition<SoilsMethods> ByEdition { get; } = new(
        Ipcc2006: Guidelines,
        Ipcc2019: Guidelines with
        {
            CropFactors = [.. CropRules.BothTerms, Factors.AboveGroundRatio],
            ResidueGoesByRatio = true,
            BurningAndRemovalShareOneResidue = true,
            AboveGround = Residues.AboveGround2019,
            Returned = Residues.Returned2019,
            FactorsGoByKindOfNitrogen = true,
        },
        Gpg2000: new()
        {
            SourceLeftOut = Source.Mineralised,
            FromCrop = CropInputs2000.Inputs,
            CropFactors = CropRules.Factors2000,
            CropFactorsToAskFor = CropRules.Factors2000,
            CropGroups = ["generic", "beans_pulses", "n_fixing_forages"],
            GrazingNitrogenEquation = "4.18",
            GrazingEquation = "4.18",
            ManureStartsFromExcreted = true,
            DirectIsNetOfVolatilisation = true,
            HasSewage = true,
        });

    /// <summary>The source of nitrogen that the edition does not count.</summary>
    public required string SourceLeftOut { get; init; }

    public required Func<Scope, IEnumerable<NitrogenInput>> FromCrop { get; init; }

    /// <summary>The factors that describe a crop in full.</summary>
    public required Parameter[] CropFactors { get; init; }

    public required Parameter[] CropFactorsToAskFor { get; init; }

    /// <summary>The keys that an unknown crop may be given.</summary>
    public required string[] CropGroups { get; init; }

    /// <summary>Whether residues are worked out for each hectare, by the two equations that follow.</summary>
    public bool ResiduesGoByArea { get; init; }

    public Func<Quantity, Quantity, Quantity, Quantity, Quantity, Quantity>? AboveGround { get; init; }

    public Func<Quantity, Quantity, Quantity, Quantity>? Returned { get; init; }

    public bool ResidueGoesByRatio { get; init; }

    public bool BurningAndRemovalShareOneResidue { get; init; }

    public required string GrazingNitrogenEquation { get; init; }

    public required string GrazingEquation { get; init; }

    public bool GrazingGoesByAnimal { get; init; }

    public bool ManureStartsFromExcreted { get; init; }

    public bool DirectIsNetOfVolatilisation { get; init; }

    public bool FactorsGoByKindOfNitrogen { get; init; }

    public bool HasFloodedRice { get; init; }

    public bool LeachingGoesByRegion { get; init; }

    public bool PlantNitrogenLeaches { get; init; }

    public bool HasForestSoils { get; init; }

    public bool HasLimeAndUrea { get; init; }

    public bool HasSewage { get; init; }
}
