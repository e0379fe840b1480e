using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>
/// What a managed system does to the nitrogen in it under the 2006 and 2019 editions. The fractions are in per cent.
/// </summary>
/// <param name="Leached">Null where leaching is not estimated, for want of a national fraction.</param>
/// <param name="Lost">Every loss together.</param>
internal readonly record struct Storage(Quantity Volatilised, Quantity? Leached, Quantity Lost)
{
    private const double Rounding = 1e-9;

    public static Storage Of(ManureSystem system, Quantity ef3)
    {
        var (lookup, scope) = (system.Lookup, system.Scope);
        var isByPath = scope.Methods.SumsLossesByPath;
        var (usersGas, usersLeach, usersLoss) = (scope.UsersFactor(Factors.FracGasMs),
            scope.UsersFactor(Factors.FracLeachMs), scope.UsersFactor(Factors.FracLossMs));
        var gas = usersGas ?? DefaultGas(system);

        // Only the 2019 edition has a table of leaching, so only there is the user's fraction a step up in tier.
        var leach = isByPath
            ? usersLeach?.With(Marks.National | Marks.Tier2) ?? lookup.Factor(Factors.FracLeachMs) : usersLeach;
        var direct = ef3.IsKnown ? ef3 : 0;
        var loss = usersLoss ?? (isByPath
            ? ManureNitrogenFlow.LossFraction(
                gas, leach ?? 0,
                ManureNitrogenFlow.DinitrogenFraction(lookup.Factor(Factors.N2ToN2ORatio), direct), direct)
            : lookup.Factor(Factors.FracLossMs));

        var byPath = gas.Value + (leach?.Value ?? 0) + (direct.Value * 100);
        if (Math.Max(byPath, loss.Value) > 100 + Rounding)
        {
            scope.Error(Messages.LossesExceedAll(system.Key, Math.Max(byPath, loss.Value)), Factors.FracGasMs);
        }
        else if (byPath > loss.Value + Rounding && (usersGas ?? usersLeach ?? usersLoss) is not null)
        {
            // The IPCC's own defaults pass their total by a little, so only the user's fractions draw a warning.
            // The sum is rounded up, so that herds which differ only in EF3 share one warning.
            scope.Warn(Messages.LossesExceedTotal(system.Key, Math.Ceiling(byPath), loss), Factors.FracLossMs);
        }

        return new Storage(gas, leach, loss);
    }

    private static Quantity DefaultGas(ManureSystem system)
    {
        var scope = system.Lookup.Defaults;
        if (scope.Methods.FollowsDigestate && system.Key == ManureSystem.Digester
            && scope.Key(Selectors.DigestateStorage) is null or "open")
        {
            scope.Assume(Messages.OpenDigesterAsSlurry);
            scope = scope.With(Selectors.ManureSystem, "liquid_slurry").With(Selectors.Crust, "no");
        }

        return scope.DefaultFactor(Factors.FracGasMs) ?? scope.Lacks(Factors.FracGasMs);
    }
}
