namespace Mizan.Soils;

/// <summary>Category 3.C.5: indirect N2O from managed soils. Each path starts from the whole input.</summary>
internal static class IndirectEmissions
{
    private const string Category = "3.C.5";
    private const string LeachingPercent = "leaching_percent";

    public static void Report(NitrogenInput input)
    {
        var scope = input.Kg.IsKnown ? input.Scope : input.Scope.Quiet();
        var volatilises = input.Source is not (Source.CropResidues or Source.Mineralised or Source.Fixation);
        if (volatilises)
        {
            ReportVolatilised(scope, input);
        }

        // Under GPG2000 the nitrogen of plants neither volatilises nor leaches.
        if (volatilises || !scope.IsGpg2000())
        {
            ReportLeached(scope, input);
        }
    }

    private static void ReportVolatilised(Scope scope, NitrogenInput input)
    {
        var (parameter, symbol) = input.Source == Source.Synthetic ? ("frac_gasf", "Frac_GASF") : ("frac_gasm", "Frac_GASM");
        var (nitrogen, fraction, factor) = (input.ExposedKg ?? input.Kg, scope.Factor(parameter), scope.Factor("ef4"));
        var volatilised = NitrousOxide.Volatilised(nitrogen, fraction);
        input.ReportN2O(Category, "volatilised", NitrousOxide.FromDeposition(volatilised, factor), "N_volatilised", volatilised)
            .WithFigure("N", nitrogen, "kg N/yr")
            .WithFigure(symbol, fraction, "fraction")
            .WithFigure("EF4", factor, "kg N2O-N/kg N");
    }

    private static void ReportLeached(Scope scope, NitrogenInput input)
    {
        var share = scope.IsGpg2000() ? null : LeachingShare(scope);

        // The share has said what does not leach. The fraction is that of the regions which do.
        var fraction = (share?.Value > 0 && scope.Key("leaching") == "none" ? scope.With("leaching", "occurs") : scope).Factor("frac_leach");
        var factor = scope.Factor("ef5");
        var leached = NitrousOxide.Leached(share is { } part ? input.Kg * part : input.Kg, fraction);
        input.ReportN2O(Category, "leached", NitrousOxide.FromLeaching(leached, factor), "N_leached", leached)
            .WithFigure("N", input.Kg, "kg N/yr")
            .WithFigure("Frac_regions", share, "fraction")
            .WithFigure("Frac_LEACH", fraction, "fraction")
            .WithFigure("EF5", factor, "kg N2O-N/kg N");
    }

    /// <summary>The share of the nitrogen that lies in regions which leach; null for all of it.</summary>
    private static Quantity? LeachingShare(Scope scope)
    {
        var leaching = scope.Key("leaching");
        var percent = leaching == "none" ? scope.Own(LeachingPercent) ?? 0 : scope.Given(LeachingPercent);
        if (leaching == "none" && percent?.Value > 0 && scope.Calculation.Settings.Key("leaching") != "none")
        {
            scope.Error($"leaching is none, which means 0%, but leaching_percent is {percent}. Keep one.", LeachingPercent);
        }

        if (percent is null && leaching is null)
        {
            scope.Assume($"No leaching_percent is given: all the nitrogen is taken to lie in regions that leach. For dry land, give it, or set leaching to none.");
        }

        return percent is { } given ? scope.Fraction(given, LeachingPercent) : null;
    }
}
