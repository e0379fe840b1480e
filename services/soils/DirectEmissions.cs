namespace Mizan.Soils;

/// <summary>Category 3.C.4: direct N2O from managed soils.</summary>
internal static class DirectEmissions
{
    private const string Category = "3.C.4";

    private const string FactorUnit = "kg N2O-N/kg N";

    public static void Report(NitrogenInput input)
    {
        var scope = input.Kg.IsKnown ? input.Scope : input.Scope.Quiet();
        var estimate = input.Source == Source.Pasture ? Grazing(scope, input) : Applied(scope, input);
        foreach (var (symbol, value, unit) in input.Figures)
        {
            estimate?.WithFigure(symbol, value, unit);
        }
    }

    public static void ReportOrganicSoil(Row row)
    {
        if (!row.Methods.HasForestSoils && row.Key(Selectors.LandUse) == "forest")
        {
            row.LeaveOut();
            return;
        }

        var area = row.Cell(Columns.AreaHa)!.Value;
        var factor = DrainedSoil.For(row.As(Source.OrganicSoil), Factors.Ef2).Factor(Factors.Ef2);
        row.Report(Category, SourcePath.Of(Source.OrganicSoil, row.Name), Gases.NitrousOxide,
            NitrousOxide.Tonnes(NitrousOxide.FromOrganicSoil(area, factor)))
            ?.WithActivity("F_OS", area, "ha", "kg N2O-N/ha", Units.KgPerTonne / Units.N2OPerN)
            .WithFigure("EF2", factor, "kg N2O-N/ha/yr");
    }

    private static Estimate? Grazing(Scope scope, NitrogenInput input)
    {
        if (scope.Methods.HasFloodedRice && scope.UsersFactor(Factors.FloodedRicePercent)?.Value > 0)
        {
            scope.Assume(Messages.FloodedShareNotForPasture);
        }

        var factor = scope.UsersFactor(Factors.Ef3Prp) ?? DefaultForGrazing(scope);
        var emitted = NitrousOxide.FromGrazing(input.Kg, factor, scope.Methods.GrazingEquation);
        return input.ReportN2O(Category, Pathway.Unspecified, emitted, "F_PRP", input.Kg)
            ?.WithFigure("EF3_PRP", factor, FactorUnit);
    }

    private static Quantity DefaultForGrazing(Scope scope)
    {
        if (scope.Key(Selectors.Animal) is null && scope.Methods.GrazingGoesByAnimal)
        {
            scope.Warn(Messages.GrazingAnimalAssumed, Columns.Animal);
            scope = scope.With(Selectors.Animal, "sheep");
        }

        return scope.DefaultFactor(Factors.Ef3Prp) ?? scope.Lacks(Factors.Ef3Prp);
    }

    private static Estimate? Applied(Scope scope, NitrogenInput input)
    {
        var nitrogen = scope.Methods.DirectIsNetOfVolatilisation ? NetOfVolatilisation(scope, input) : input.Kg;
        var factor = scope.Factor(Factors.Ef1);
        var flooded = FloodedShare(scope, input);
        var floodedFactor = flooded is null ? (Quantity?)null : scope.Factor(Factors.Ef1FloodedRice);
        var emitted = flooded is { } share
            ? NitrousOxide.FromInputs(nitrogen, factor, share, floodedFactor!.Value)
            : NitrousOxide.FromInputs(nitrogen, factor);
        return input.ReportN2O(Category, Pathway.Unspecified, emitted, SymbolOf(input.Source), nitrogen)
            ?.WithFigure("EF1", factor, FactorUnit)
            .WithFigure("Frac_FR", flooded, "fraction")
            .WithFigure("EF1_FR", floodedFactor, FactorUnit);
    }

    // Sludge stays gross, as GPG2000 Section 4.7.1.1 gives it.
    private static Quantity NetOfVolatilisation(Scope scope, NitrogenInput input) => input.Source switch
    {
        Source.Synthetic => Additions.NetFertiliser(input.Kg, scope.Factor(Factors.FracGasf)),
        Source.Manure or Source.Compost or Source.OtherOrganic =>
            Additions.NetManure(input.Kg, scope.Factor(Factors.FracGasm)),
        _ => input.Kg,
    };

    private static Quantity? FloodedShare(Scope scope, NitrogenInput input)
    {
        if (!scope.Methods.HasFloodedRice)
        {
            return null;
        }

        var percent = scope.UsersFactor(Factors.FloodedRicePercent);
        if (percent is null && scope.Key(Selectors.Crop) == "rice")
        {
            scope.Assume(Messages.RiceTakenAsUpland(input.Source));
        }

        return percent is { Value: > 0 } given ? given / 100 : null;
    }

    private static string SymbolOf(string source) => source switch
    {
        Source.Synthetic => "F_SN",
        Source.Manure => "F_AM",
        Source.SewageSludge => "F_SEW",
        Source.Compost => "F_COMP",
        Source.CropResidues => "F_CR",
        Source.Mineralised => "F_SOM",
        Source.Fixation => "F_BN",
        _ => "F_OOA",
    };
}
