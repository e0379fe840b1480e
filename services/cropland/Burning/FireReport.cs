using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Burning;

/// <summary>
/// One row's fire, which reports its gases. Its CO2 is never counted: residues and grass regrow, and cleared biomass is
/// in 3.B.2.b.
/// </summary>
/// <param name="key">The crop or vegetation.</param>
internal sealed class FireReport(Scope scope, string category, string key, Quantity areaHa)
{
    public const string OnCropland = "3.C.1.b";
    public const string InSavanna = "3.C.1.c";

    private static readonly FireGas Methane = new(Gases.Methane, "ch4", Standing.Counted, 16.0 / 12, false);
    private static readonly FireGas NitrousOxide = new(Gases.NitrousOxide, "n2o", Standing.Counted,
        Units.N2OPerN, true);
    private static readonly FireGas NitrogenOxides = new(Gases.NitrogenOxides, "nox", Standing.Precursor,
        46.0 / 14, true);
    private static readonly FireGas[] All =
        [Methane, NitrousOxide, new(Gases.CarbonMonoxide, "co", Standing.Precursor, 28.0 / 12, false),
        NitrogenOxides];

    private readonly List<(Symbol Symbol, Quantity Value)> figures = [(Symbols.Area, areaHa)];

    /// <summary>Whether the UNFCCC reports it under land use.</summary>
    public bool IsLand { get; init; }

    /// <summary>Notes a figure that the estimate of each gas will carry.</summary>
    public Quantity Show(Symbol symbol, Quantity value)
    {
        figures.Add((symbol, value));
        return value;
    }

    /// <summary>
    /// Equation 2.27. The default fuel holds the combustion factor already, so that is applied only to fuel present.
    /// </summary>
    public void ReportByFuel(Quantity? fuelPresent)
    {
        var consumed = fuelPresent is { } present
            ? Fire.FuelConsumed(Show(Symbols.FuelPresent, present),
                Show(Symbols.Combustion, scope.FactorFor(areaHa, Factors.CombustionFactor)))
            : scope.FactorFor(areaHa, Factors.FuelConsumed);
        ReportByConsumed(consumed);
    }

    /// <summary>Equation 2.27, from the dry matter that burns on a hectare.</summary>
    public void ReportByConsumed(Quantity consumed)
    {
        var burnt = Fire.DryMatterBurnt(areaHa, Show(new("M_B × C_f", "t dm/ha"), consumed));
        var factors = ByGas(Factors.BurningEf, burnt);
        foreach (var gas in All)
        {
            Report(gas, Fire.Emissions(burnt, factors[gas]), burnt)?.WithFigure("G_ef", factors[gas], "g/kg dm");
        }
    }

    /// <summary>The 1996 method, with the indirect N2O of GPG2000 if it is asked for.</summary>
    public void ReportByRatios(Quantity burnt, Quantity carbon, Quantity nitrogenPerCarbon, Parameter ratioParameter)
    {
        var nitrogen =
            Show(Symbols.NitrogenReleased, Fire.NitrogenReleased(Show(new("C", "t C"), carbon), nitrogenPerCarbon));
        var ratios = ByGas(ratioParameter, burnt);
        foreach (var gas in All)
        {
            Report(gas,
                Fire.ByEmissionRatio(gas.HoldsNitrogen ? nitrogen : carbon, ratios[gas], gas.MassPerElement), burnt);
        }

        if (scope.Key(Selectors.IndirectN2OFromFires) == "yes")
        {
            var volatilised = Fire.NitrogenVolatilised(nitrogen, ratios[NitrogenOxides],
                scope.Factor(Factors.Nh3EmissionRatio));
            ReportIndirect(Pathway.Volatilised, Fire.DepositionN2O(volatilised, scope.Factor(Factors.Ef4)));
            ReportIndirect(Pathway.Leached,
                Fire.LeachingN2O(volatilised, scope.Factor(Factors.FracLeach), scope.Factor(Factors.Ef5)));
        }
    }

    /// <summary>GPG2000 Appendix 4A.1, which has factors for two gases only.</summary>
    public void ReportByFactors(Quantity burnt, Quantity methaneFactor, Quantity nitrousOxideFactor)
    {
        Report(Methane, Fire.Emissions(burnt, methaneFactor), burnt);
        Report(NitrousOxide, Fire.Emissions(burnt, nitrousOxideFactor), burnt);
    }

    /// <summary>A factor for each gas. One on a row that names a gas is for that gas alone.</summary>
    private Dictionary<FireGas, Quantity> ByGas(Parameter parameter, Quantity burnt)
    {
        var named = scope.Key(Selectors.Gas);
        var factors = All.ToDictionary(gas => gas, gas =>
        {
            var of = scope.With(Selectors.Gas, gas.Key);
            return (named ?? gas.Key) == gas.Key
                ? of.FactorFor(burnt, parameter)
                : of.NationalFactor(parameter) ?? of.DefaultFactor(parameter) ?? of.Lacks(parameter);
        });
        if (factors[Methane].Value > 0 && All.All(gas => factors[gas].Value == factors[Methane].Value))
        {
            scope.Warn(Messages.SameFactorForEveryGas(parameter, factors[Methane]), parameter);
        }

        return factors;
    }

    private Estimate? Report(FireGas gas, Quantity tonnes, Quantity burnt)
    {
        var estimate = scope.Report(category, SourcePath.Of(key, scope.Name), gas.Name, tonnes, gas.Standing, IsLand)
            ?.WithActivity("burnt", burnt, "t dm", $"kg {gas.Name}/t dm");
        figures.ForEach(figure => estimate?.WithFigure(figure.Symbol, figure.Value));
        return estimate;
    }

    private void ReportIndirect(Pathway pathway, Quantity tonnes) =>
        scope.Report(category, SourcePath.Of(key, scope.Name).By(pathway), Gases.NitrousOxide, tonnes);

    private sealed record FireGas(string Name, string Key, Standing Standing, double MassPerElement,
        bool HoldsNitrogen);
}
