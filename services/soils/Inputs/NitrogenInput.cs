namespace Mizan.Soils;

/// <summary>The keys of the selector <c>source</c> that the methods treat apart.</summary>
internal static class Source
{
    public const string Synthetic = "synthetic";
    public const string SewageSludge = "sewage_sludge";
    public const string Compost = "compost";
    public const string OtherOrganic = "other_organic";
    public const string Manure = "manure";
    public const string Pasture = "pasture";
    public const string CropResidues = "crop_residues";
    public const string Mineralised = "mineralised";
    public const string Fixation = "n_fixation";
    public const string OrganicSoil = "organic_soil";
}

/// <summary>Nitrogen that reaches the soil from one row in one year.</summary>
/// <param name="Kg">What reaches the soil, kg N/yr, with nothing taken off for what leaves it.</param>
internal sealed record NitrogenInput(Scope Scope, string Source, Quantity Kg)
{
    private SourcePath? path;

    /// <summary>The row, with <c>source</c> set: national factors may differ by it.</summary>
    public Scope Scope { get; } = Scope.As(Source);

    /// <summary>What the volatilised fraction acts on, if that is more than reaches the soil.</summary>
    public Quantity? ExposedKg { get; init; }

    /// <summary>The steps that led to <see cref="Kg"/>, for the direct estimate to show.</summary>
    public (string Symbol, Quantity? Value, string Unit)[] Figures { get; init; } = [];

    /// <summary>Whether the UNFCCC reports it under land use: nitrogen mineralised on converted land.</summary>
    private bool IsLand => Source == Soils.Source.Mineralised
        && (Scope.Key(Selectors.SoilChange) is { } change
            ? change == "land_use_change" : Scope.Key(Selectors.ConvertedFrom) is not null);

    /// <summary>The animal or crop that the nitrogen came from.</summary>
    private string? Origin => Source switch
    {
        Soils.Source.Manure or Soils.Source.Pasture => Scope.Key(Selectors.Animal),
        Soils.Source.CropResidues or Soils.Source.Fixation => Scope.Key(Selectors.Crop),
        _ => null,
    };

    /// <summary>Adds the estimate of one path, with the nitrogen that takes it as its activity.</summary>
    /// <param name="emitted">kg N2O-N/yr.</param>
    public Estimate? ReportN2O(string category, Pathway pathway, Quantity emitted, string symbol, Quantity nitrogenKg)
    {
        var source = (path ??= SourcePath.Of(Source, Scope.Name, Origin)).By(pathway);
        return Scope.Report(category, source, Gases.NitrousOxide, NitrousOxide.Tonnes(emitted), land: IsLand)
            ?.WithActivity(symbol, nitrogenKg / Units.KgPerTonne, "t N", "kg N2O-N/kg N", 1 / Units.N2OPerN);
    }
}
