using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>What a managed system does to the nitrogen in it under the 2006 and 2019 editions. The fractions are in per cent.</summary>
/// <param name="Leached">Null where leaching is not estimated, for want of a national fraction.</param>
/// <param name="Lost">Every loss together.</param>
internal readonly record struct Storage(Quantity Volatilised, Quantity? Leached, Quantity Lost)
{
    private const string Gas = "frac_gas_ms";
    private const string Leach = "frac_leach_ms";
    private const string Loss = "frac_loss_ms";
    private const double Rounding = 1e-9;

    public static Storage Of(ManureSystem system, Quantity ef3)
    {
        var (lookup, scope) = (system.Lookup, system.Scope);
        var is2019 = scope.Edition == Edition.Ipcc2019;
        var (usersGas, usersLeach, usersLoss) = (scope.Given(Gas), scope.Given(Leach), scope.Given(Loss));
        var gas = usersGas ?? DefaultGas(system);

        // Only the 2019 edition has a table of leaching, so only there is the user's fraction a step up in tier.
        var leach = is2019 ? usersLeach?.With(Marks.National | Marks.Tier2) ?? lookup.Factor(Leach) : usersLeach;
        var direct = ef3.IsKnown ? ef3 : 0;
        var loss = usersLoss ?? (is2019
            ? ManureNitrogenFlow.LossFraction(
                gas, leach ?? 0, ManureNitrogenFlow.DinitrogenFraction(lookup.Factor("n2_to_n2o_ratio"), direct), direct)
            : lookup.Factor(Loss));

        var byPath = gas.Value + (leach?.Value ?? 0) + (direct.Value * 100);
        if (Math.Max(byPath, loss.Value) > 100 + Rounding)
        {
            scope.Error(
                $"The losses of nitrogen from {system.Key} sum to {Math.Max(byPath, loss.Value)}%, more than all of it. Check frac_gas_ms and frac_leach_ms, in %, and ef3, a fraction.",
                Gas);
        }
        else if (byPath > loss.Value + Rounding && (usersGas ?? usersLeach ?? usersLoss) is not null)
        {
            // The IPCC's own defaults pass their total by a little, so only the user's fractions draw a warning.
            scope.Warn(
                $"In {system.Key}, the nitrogen volatilised, leached and lost as N2O ({byPath}%) exceeds frac_loss_ms ({loss}%), so soils get too much. Give a frac_loss_ms that holds every loss.",
                Loss);
        }

        return new Storage(gas, leach, loss);
    }

    private static Quantity DefaultGas(ManureSystem system)
    {
        var scope = system.Lookup.Defaults;
        if (scope.Edition == Edition.Ipcc2019 && system.Key == ManureSystem.Digester && scope.Key("digestate_storage") is null or "open")
        {
            scope.Assume($"There is no default frac_gas_ms for a digester with an open store: that of slurry with no crust is taken.");
            scope = scope.With("manure_system", "liquid_slurry").With("crust", "no");
        }

        return scope.Default(Gas) ?? scope.Lacks(Gas);
    }
}
