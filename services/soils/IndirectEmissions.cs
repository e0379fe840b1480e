namespace Mizan.Soils;

/// <summary>Category 3.C.5: indirect N2O from managed soils. Each path starts from the whole input.</summary>
internal static class IndirectEmissions
{
    private const string Category = "3.C.5";

    public static void Report(NitrogenInput input)
    {
        var scope = input.Kg.IsKnown ? input.Scope : input.Scope.Quiet();
        var volatilises = input.Source is not (Source.CropResidues or Source.Mineralised or Source.Fixation);
        if (volatilises)
        {
            ReportVolatilised(scope, input);
        }

        if (volatilises || scope.Methods.PlantNitrogenLeaches)
        {
            ReportLeached(scope, input);
        }
    }

    private static void ReportVolatilised(Scope scope, NitrogenInput input)
    {
        var (parameter, symbol) = input.Source == Source.Synthetic
            ? (Factors.FracGasf, "Frac_GASF") : (Factors.FracGasm, "Frac_GASM");
        var (nitrogen, fraction, factor) = (input.ExposedKg ?? input.Kg, scope.Factor(parameter),
            scope.Factor(Factors.Ef4));
        var volatilised = NitrousOxide.Volatilised(nitrogen, fraction);
        input.ReportN2O(Category, Pathway.Volatilised, NitrousOxide.FromDeposition(volatilised, factor),
            "N_volatilised", volatilised)
            ?.WithFigure(Symbols.NitrogenApplied, nitrogen)
            .WithFigure(symbol, fraction, "fraction")
            .WithFigure("EF4", factor, "kg N2O-N/kg N");
    }

    private static void ReportLeached(Scope scope, NitrogenInput input)
    {
        var share = scope.Methods.LeachingGoesByRegion ? LeachingShare(scope) : null;

        // The share has said what does not leach. The fraction is that of the regions which do.
        var fraction = (share?.Value > 0 && scope.Key(Selectors.Leaching) == "none"
            ? scope.With(Selectors.Leaching, "occurs") : scope).Factor(Factors.FracLeach);
        var factor = scope.Factor(Factors.Ef5);
        var leached = NitrousOxide.Leached(share is { } part ? input.Kg * part : input.Kg, fraction);
        input.ReportN2O(Category, Pathway.Leached, NitrousOxide.FromLeaching(leached, factor), "N_leached", leached)
            ?.WithFigure(Symbols.NitrogenApplied, input.Kg)
            .WithFigure("Frac_regions", share, "fraction")
            .WithFigure("Frac_LEACH", fraction, "fraction")
            .WithFigure("EF5", factor, "kg N2O-N/kg N");
    }

    /// <summary>The share of the nitrogen that lies in regions which leach; null for all of it.</summary>
    private static Quantity? LeachingShare(Scope scope)
    {
        var leaching = scope.Key(Selectors.Leaching);
        var percent = leaching == "none"
            ? scope.FactorOnRow(Factors.LeachingPercent) ?? 0 : scope.UsersFactor(Factors.LeachingPercent);
        if (leaching == "none" && percent?.Value > 0 && scope.Calculation.Settings.Key(Selectors.Leaching) != "none")
        {
            scope.Error(Messages.LeachingContradicts(percent), Factors.LeachingPercent);
        }

        if (percent is null && leaching is null)
        {
            scope.Assume(Messages.AllLandLeaches);
        }

        return percent is { } given ? scope.Fraction(given, Factors.LeachingPercent) : null;
    }
}
