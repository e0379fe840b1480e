using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>Category 3.A.2: methane from manure, that on pasture included.</summary>
internal static class ManureMethaneSource
{
    public static void Estimate(Herd herd, Figures figures)
    {
        var factor = default(PartialSum);
        if (herd.Row.FactorOnRow(Factors.ManureCh4Ef) is { } own)
        {
            factor.Add(own);
        }
        else if (AnimalToScaleFrom(herd) is { } like)
        {
            AddScaled(herd, like, ref factor, figures);
        }
        else
        {
            var byMcf = herd.Diet is not null || UserGivesTier2Factor(herd);
            foreach (var part in herd.PartsFor(trial => CanEstimate(trial, byMcf)))
            {
                AddFactor(part, byMcf, ref factor, figures);
            }
        }

        if (herd.Row.Key(herd.Row.Methods.Climate) is { } climate)
        {
            figures.Total(Symbols.Climate, 100, climate);
        }

        var perHead = factor.Value.Named("EF", Measures.MethanePerHead);
        figures.MoveTo(
            herd.Report(herd.Animal.ManureCategory, Gases.Methane, ManureMethane.Emissions(perHead, herd.Population)));
        if (factor is { HasValue: true, HasGap: true })
        {
            herd.Row.Report(herd.Animal.ManureCategory, herd.Source, Gases.Methane, Quantity.Missing);
        }
    }

    /// <summary>VS by Equation 10.24; null if the digestibility is unknown.</summary>
    public static Quantity? SolidsFromIntake(Scope row, Quantity grossEnergy) =>
        (row.Cell(Columns.DigestibilityPercent)
            ?? (row.Methods.HasDefaultDigestibility ? row.FindFactor(Factors.FeedDigestibility) : null)) is { } de
            ? ManureMethane.SolidsFromIntake(
                grossEnergy,
                de,
                row.Cell(Columns.UrinaryEnergyFraction) ?? row.Factor(Factors.UrinaryEnergyFraction),
                row.Cell(Columns.AshPercent) ?? row.Factor(Factors.ManureAsh))
            : default(Quantity?);

    /// <summary>The row's <c>scaled_from</c>, if the herd is at Tier 1 and its own animal has no factor.</summary>
    private static string? AnimalToScaleFrom(Herd herd) =>
        herd.Row.Methods.ScalesEntericFactors && herd.Diet is null && herd.Row.Key(Selectors.ScaledFrom) is { } like
        && !UserGivesTier2Factor(herd)
        && !herd.TrialMembers.Prepend(new HerdPart(herd, new Lookup(herd.Row.Quiet()), 1))
            .Any(trial => CanEstimate(trial, byMcf: false))
            ? like
            : null;

    /// <summary>
    /// Section 10.2.4. A factor per head is scaled from the mass that it was worked out for. Where the other animal's
    /// defaults go by volatile solids, they act on the herd's own mass.
    /// </summary>
    private static void AddScaled(Herd herd, string like, ref PartialSum factor, Figures figures)
    {
        var (other, mass) = (new Lookup(herd.Row, like), herd.Row.Factor(Factors.TypicalAnimalMass));
        Quantity Default(Parameter parameter) =>
            other.Defaults.DefaultFactor(parameter) ?? other.Defaults.Lacks(parameter);

        if (!herd.Row.Methods.HasFactorsPerSolids || other.Defaults.DefaultEntry(Factors.ManureCh4Ef) is not null)
        {
            var weight = other.Defaults.DefaultFactor(Factors.TypicalAnimalMass)
                ?? Default(Factors.EntericReferenceWeight);
            factor.Add(Enteric.ScaledFactor(Default(Factors.ManureCh4Ef), mass, weight));
        }
        else if (mass.IsKnown)
        {
            AddFactor(new HerdPart(herd, other, 1), byMcf: false, ref factor, figures, mass);
        }

        if (factor.HasValue)
        {
            herd.Row.Assume(Messages.ManureFactorScaled(like), Selectors.ScaledFrom);
        }
    }

    private static bool CanEstimate(HerdPart part, bool byMcf)
    {
        var factor = default(PartialSum);
        AddFactor(part, byMcf, ref factor, Figures.None);
        return factor.HasValue;
    }

    private static bool UserGivesTier2Factor(Herd herd) =>
        herd.Row.UsersFactor(Factors.VolatileSolids) is not null || herd.Row.UsersFactor(Factors.Bo) is not null
        || (herd.Whole.Shares.AreKnown ? UserGivesForSystem(herd.Whole) : herd.TrialMembers.Any(UserGivesForSystem));

    private static bool UserGivesForSystem(HerdPart part) => part.Shares.Systems.Exists(static system =>
        system.Scope.UsersFactor(Factors.Mcf) is not null || system.Scope.UsersFactor(Factors.Bo) is not null
        || system.Scope.FactorOnRow(Factors.VolatileSolids) is not null || system.Cell(Columns.StorageMcf) is not null
        || ModelledMcf.IsAskedFor(system));

    private static void AddFactor(HerdPart part, bool byMcf, ref PartialSum factor, Figures figures,
        Quantity? mass = null)
    {
        var (lookup, shares) = (part.Lookup, part.Shares);
        if (!byMcf && (part.Scope.Methods.HasFactorsPerSolids
            ? lookup.FindFactor(Factors.ManureCh4Ef) : lookup.Factor(Factors.ManureCh4Ef)) is { } perHead)
        {
            if (shares.AreUsers && perHead.IsKnown)
            {
                part.Scope.Assume(Messages.SharesUnusedAtTier1);
            }

            factor.Add(part.Weigh(perHead));
            return;
        }

        var solids = mass is { } own
            ? ManureMethane.SolidsFromMass(lookup.Factor(Factors.VsExcretionRate), own)
            : Solids(part, figures);
        figures.Mean(Symbols.VolatileSolids, solids, part.Weight);
        if (!shares.AreKnown)
        {
            factor.Add(ManureShares.Lacks(lookup));
        }

        foreach (var system in shares.Systems)
        {
            var weight = part.Weight * system.Share.Value;
            figures.Total(Symbols.SystemShare, ((Quantity)weight).With(system.Share.Marks), system.Key);
            Quantity term;
            if (byMcf)
            {
                var bo = Bo(system);
                var mcf = Mcf(system, bo, part);
                figures.Mean(Symbols.Bo, bo, weight);
                figures.Mean(Symbols.Mcf, mcf, weight, system.Key);
                var solidsHere = system.Scope.FactorOnRow(Factors.VolatileSolids) ?? solids;
                term = part.Weigh(ManureMethane.SystemFactor(solidsHere, bo, mcf, system.Share)).AtTier2();
            }
            else
            {
                var perSolids = FactorPerSolids(system);
                figures.Mean(Symbols.FactorPerSolids, perSolids, weight, system.Key);
                term = part.Weigh(ManureMethane.SystemFactor2019(solids, perSolids, system.Share));
            }

            factor.Add(term);
            figures.Emitted(Gases.Methane, system, term.Value * part.Herd.Population.Value);
        }
    }

    private static Quantity Solids(HerdPart part, Figures figures)
    {
        var (lookup, scope) = (part.Lookup, part.Scope);
        if (scope.FactorOnRow(Factors.VolatileSolids) is { } own)
        {
            return own;
        }

        if (part.Herd.Diet is { } diet)
        {
            figures.Mean(Symbols.AnimalMass, scope.Cell(Columns.LiveWeightKg), part.Weight);
            return SolidsFromIntake(scope, diet.GrossEnergy) ?? scope.Lacking(Columns.DigestibilityPercent);
        }

        if ((scope.Methods.HasFactorsPerSolids
            ? lookup.FindFactor(Factors.VolatileSolids) : lookup.Factor(Factors.VolatileSolids)) is { } tabled)
        {
            return tabled;
        }

        var mass = lookup.Factor(Factors.TypicalAnimalMass);
        figures.Mean(Symbols.AnimalMass, mass, part.Weight);
        return ManureMethane.SolidsFromMass(lookup.Factor(Factors.VsExcretionRate), mass);
    }

    private static Quantity Bo(ManureSystem system) =>
        system.Lookup.Factor(system.Key == ManureSystem.Pasture ? system.Scope.Methods.PastureBo : Factors.Bo);

    private static Quantity Mcf(ManureSystem system, Quantity bo, HerdPart part)
    {
        var scope = system.Scope;
        if (system.Cell(Columns.StorageMcf) is { } storage)
        {
            return DigesterMcf(scope, storage, bo);
        }

        if ((ModelledMcf.Of(system, part.Herd.Climate) ?? scope.UsersFactor(Factors.Mcf)) is { } given)
        {
            return given;
        }

        if (scope.DefaultFactor(Factors.Mcf) is { } tabled)
        {
            return scope.Methods.CrustLowersMcf && scope.Key(Selectors.Crust) == "yes" && system.Key == "liquid_slurry"
                ? ManureMethane.CrustedMcf(tabled, scope.Factor(Factors.McfCrustReduction))
                : tabled;
        }

        if (!part.Shares.AreUsers && scope.FindFactor(Factors.AnnexMcf) is { } annex)
        {
            scope.Assume(Messages.AnnexMcfTaken(system.Key, annex));
            return annex;
        }

        return scope.Lacks(Factors.Mcf);
    }

    private static Quantity DigesterMcf(Scope scope, Quantity storage, Quantity bo)
    {
        var (produced, recovered) = (scope.Need(Columns.Ch4ProducedM3KgVs), scope.Need(Columns.Ch4RecoveredM3KgVs));
        var mcf = scope.Methods.DigesterMcf(produced, recovered, storage, bo);
        return mcf.Value > 100 + 1e-9 || bo.Value == 0
            || (scope.Methods.DigesterYieldsAtMostBo && produced.Value > bo.Value)
            ? scope.Refuse(Messages.DigesterExceedsBo(bo), Columns.Ch4ProducedM3KgVs)
            : mcf.With(Marks.National);
    }

    /// <summary>
    /// The factor of 2019 Table 10.14, where liquid manure with no storage_duration is kept for over a month.
    /// </summary>
    private static Quantity FactorPerSolids(ManureSystem system)
    {
        var lookup = system.Lookup;
        var stored = lookup with { Scope = lookup.Scope.Unless(Selectors.StorageDuration, "over_1_month") };
        if (stored.FindFactor(Factors.ManureCh4EfPerVs) is { } tabled)
        {
            return tabled;
        }

        if (lookup.FindFactor(Factors.Mcf) is not { } mcf)
        {
            return lookup.Scope.Key(Selectors.ClimateZone) is null
                ? stored.Defaults.Lacks(Factors.ManureCh4EfPerVs) : lookup.Defaults.Lacks(Factors.Mcf);
        }

        lookup.Scope.Assume(Messages.FactorFromMcfAndBo(Factors.ManureCh4EfPerVs, system.Key));
        return ManureMethane.PerSolids(Bo(system), mcf);
    }
}
