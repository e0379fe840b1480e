using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Burning;

/// <summary>
/// One row's fire, which reports its gases. Its CO2 is never counted: residues and grass regrow, and cleared biomass is in 3.B.2.b.
/// </summary>
/// <param name="key">The crop or vegetation.</param>
internal sealed class Blaze(Scope scope, string category, string key, Quantity areaHa)
{
    public const string OnCropland = "3.C.1.b";
    public const string InSavanna = "3.C.1.c";

    private static readonly FireGas Methane = new(Gases.Methane, "ch4", Standing.Counted, 16.0 / 12, false);
    private static readonly FireGas NitrousOxide = new(Gases.NitrousOxide, "n2o", Standing.Counted, Units.N2OPerN, true);
    private static readonly FireGas NitrogenOxides = new(Gases.NitrogenOxides, "nox", Standing.Precursor, 46.0 / 14, true);
    private static readonly FireGas[] All = [Methane, NitrousOxide, new(Gases.CarbonMonoxide, "co", Standing.Precursor, 28.0 / 12, false),
        NitrogenOxides];

    private readonly List<(string Symbol, Quantity? Value, string Unit)> figures = [("A", areaHa, "ha")];

    /// <summary>Whether the UNFCCC reports it under land use.</summary>
    public bool IsLand { get; init; }

    /// <summary>Notes a figure that the estimate of each gas will carry.</summary>
    public Quantity Show(string symbol, Quantity value, string unit)
    {
        figures.Add((symbol, value, unit));
        return value;
    }

    /// <summary>Equation 2.27. The default fuel holds the combustion factor already, so that is applied only to fuel present.</summary>
    public void ReportByFuel(Quantity? fuelPresent)
    {
        var consumed = fuelPresent is { } present
            ? Fire.FuelConsumed(Show("M_B", present, "t dm/ha"), Show("C_f", scope.FactorFor(areaHa, "combustion_factor"), "fraction"))
            : scope.FactorFor(areaHa, "fuel_consumed");
        var burnt = Fire.DryMatterBurnt(areaHa, Show("M_B × C_f", consumed, "t dm/ha"));
        var factors = ByGas("burning_ef", burnt);
        foreach (var gas in All)
        {
            Report(gas, Fire.Emissions(burnt, factors[gas]), burnt).WithFigure("G_ef", factors[gas], "g/kg dm");
        }
    }

    /// <summary>The 1996 method, with the indirect N2O of GPG2000 if it is asked for.</summary>
    public void ReportByRatios(Quantity burnt, Quantity carbon, Quantity nitrogenPerCarbon, string ratioParameter)
    {
        var nitrogen = Show("N", Fire.NitrogenReleased(Show("C", carbon, "t C"), nitrogenPerCarbon), "t N");
        var ratios = ByGas(ratioParameter, burnt);
        foreach (var gas in All)
        {
            Report(gas, Fire.ByEmissionRatio(gas.HoldsNitrogen ? nitrogen : carbon, ratios[gas], gas.MassPerElement), burnt);
        }

        if (scope.Key("indirect_n2o_from_fires") == "yes")
        {
            var volatilised = Fire.NitrogenVolatilised(nitrogen, ratios[NitrogenOxides], scope.Factor("nh3_emission_ratio"));
            ReportIndirect("volatilised", Fire.DepositionN2O(volatilised, scope.Factor("ef4")));
            ReportIndirect("leached", Fire.LeachingN2O(volatilised, scope.Factor("frac_leach"), scope.Factor("ef5")));
        }
    }

    /// <summary>GPG2000 Appendix 4A.1, which has factors for two gases only.</summary>
    public void ReportByFactors(Quantity burnt, Quantity methaneFactor, Quantity nitrousOxideFactor)
    {
        Report(Methane, Fire.Emissions(burnt, methaneFactor), burnt);
        Report(NitrousOxide, Fire.Emissions(burnt, nitrousOxideFactor), burnt);
    }

    /// <summary>A factor for each gas. One on a row that names a gas is for that gas alone.</summary>
    private Dictionary<FireGas, Quantity> ByGas(string parameter, Quantity burnt)
    {
        var named = scope.Key("gas");
        var factors = All.ToDictionary(gas => gas, gas =>
        {
            var of = scope.With("gas", gas.Key);
            return (named ?? gas.Key) == gas.Key
                ? of.FactorFor(burnt, parameter)
                : of.National(parameter) ?? of.Default(parameter) ?? of.Lacks(parameter);
        });
        if (factors[Methane].Value > 0 && All.All(gas => factors[gas].Value == factors[Methane].Value))
        {
            scope.Warn($"{parameter} is {factors[Methane]} for every gas. Give it in factors, one row for each gas.", parameter);
        }

        return factors;
    }

    private Estimate Report(FireGas gas, Quantity tonnes, Quantity burnt)
    {
        var estimate = scope.Report(category, Sources.Path(key, scope.Name), gas.Name, tonnes, gas.Standing)
            .WithActivity("burnt", burnt, "t dm", $"kg {gas.Name}/t dm");
        estimate.Land = IsLand;
        figures.ForEach(figure => estimate.WithFigure(figure.Symbol, figure.Value, figure.Unit));
        return estimate;
    }

    private void ReportIndirect(string path, Quantity tonnes) =>
        scope.Report(category, Sources.Path(key, scope.Name, path), Gases.NitrousOxide, tonnes);

    private sealed record FireGas(string Name, string Key, Standing Standing, double MassPerElement, bool HoldsNitrogen);
}
