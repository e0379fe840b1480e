namespace Mizan.Soils;

/// <summary>Category 3.C.4: direct N2O from managed soils.</summary>
internal static class DirectEmissions
{
    private const string Category = "3.C.4";

    private const string FactorUnit = "kg N2O-N/kg N";
    private const string FloodedRice = "flooded_rice_percent";

    public static void Report(NitrogenInput input)
    {
        var scope = input.Kg.IsKnown ? input.Scope : input.Scope.Quiet();
        var estimate = input.Source == Source.Pasture ? Grazing(scope, input) : Applied(scope, input);
        foreach (var (symbol, value, unit) in input.Figures)
        {
            estimate.WithFigure(symbol, value, unit);
        }
    }

    public static void ReportOrganicSoil(Row row)
    {
        if (row.IsGpg2000() && row.Key("land_use") == "forest")
        {
            row.LeaveOut();
            return;
        }

        var (area, factor) = (row.Cell("area_ha")!.Value, row.As(Source.OrganicSoil).Factor("ef2"));
        row.Report(Category, Sources.Path(Source.OrganicSoil, row.Name), Gases.NitrousOxide,
            NitrousOxide.Tonnes(NitrousOxide.FromOrganicSoil(area, factor)))
            .WithActivity("F_OS", area, "ha", "kg N2O-N/ha", Units.KgPerTonne / Units.N2OPerN)
            .WithFigure("EF2", factor, "kg N2O-N/ha/yr");
    }

    private static Estimate Grazing(Scope scope, NitrogenInput input)
    {
        if (!scope.IsGpg2000() && scope.Given(FloodedRice)?.Value > 0)
        {
            scope.Assume($"flooded_rice_percent does not apply to pasture, which always takes ef3_prp.");
        }

        var factor = scope.Given("ef3_prp") ?? DefaultForGrazing(scope);
        var emitted = NitrousOxide.FromGrazing(input.Kg, factor, scope.IsGpg2000() ? "4.18" : "11.1");
        return input.ReportN2O(Category, "", emitted, "F_PRP", input.Kg).WithFigure("EF3_PRP", factor, FactorUnit);
    }

    private static Quantity DefaultForGrazing(Scope scope)
    {
        if (scope.Key("animal") is null && !scope.IsGpg2000())
        {
            scope.Warn($"No animal is given, so this pasture nitrogen takes the ef3_prp of sheep. That of cattle, poultry and pigs differs: give animal.", "animal");
            scope = scope.With("animal", "sheep");
        }

        return scope.Default("ef3_prp") ?? scope.Lacks("ef3_prp");
    }

    private static Estimate Applied(Scope scope, NitrogenInput input)
    {
        var nitrogen = scope.IsGpg2000() ? NetOfVolatilisation(scope, input) : input.Kg;
        var factor = scope.Factor("ef1");
        var flooded = FloodedShare(scope, input);
        var floodedFactor = flooded is null ? (Quantity?)null : scope.Factor("ef1_flooded_rice");
        var emitted = flooded is { } share
            ? NitrousOxide.FromInputs(nitrogen, factor, share, floodedFactor!.Value)
            : NitrousOxide.FromInputs(nitrogen, factor);
        return input.ReportN2O(Category, "", emitted, SymbolOf(input.Source), nitrogen)
            .WithFigure("EF1", factor, FactorUnit)
            .WithFigure("Frac_FR", flooded, "fraction")
            .WithFigure("EF1_FR", floodedFactor, FactorUnit);
    }

    // Sludge stays gross, as Section 4.7.1.3 gives it.
    private static Quantity NetOfVolatilisation(Scope scope, NitrogenInput input) => input.Source switch
    {
        Source.Synthetic => Additions.NetFertiliser(input.Kg, scope.Factor("frac_gasf")),
        Source.Manure or Source.Compost or Source.OtherOrganic => Additions.NetManure(input.Kg, scope.Factor("frac_gasm")),
        _ => input.Kg,
    };

    private static Quantity? FloodedShare(Scope scope, NitrogenInput input)
    {
        if (scope.IsGpg2000())
        {
            return null;
        }

        var percent = scope.Given(FloodedRice);
        if (percent is null && scope.Key("crop") == "rice")
        {
            scope.Assume($"No flooded_rice_percent is given, so all the nitrogen of {input.Source} on this rice takes ef1, as on upland rice.");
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
