using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>Category 3.A.2: methane from manure, that on pasture included.</summary>
internal static class ManureMethaneSource
{
    private const string PerHead = "manure_ch4_ef";
    private const string VolatileSolids = "volatile_solids";
    private const string PerSolids = "manure_ch4_ef_per_vs";

    public static void Estimate(Herd herd, Figures figures)
    {
        var factor = default(Tally);
        if (herd.Row.Own(PerHead) is { } own)
        {
            factor.Add(own);
        }
        else
        {
            var byMcf = herd.Diet is not null || UserGivesTier2Factor(herd);
            foreach (var part in herd.PartsFor(trial => CanEstimate(trial, byMcf)))
            {
                AddFactor(part, byMcf, ref factor, figures);
            }
        }

        if (herd.Row.Key(herd.Row.Edition == Edition.Ipcc2019 ? "climate_zone" : "temperature_band") is { } climate)
        {
            figures.Total("Climate", 100, "%", climate);
        }

        var perHead = factor.Value.Named("EF", Measures.MethanePerHead);
        figures.MoveTo(herd.Report(herd.Animal.ManureCategory, Gases.Methane, ManureMethane.Emissions(perHead, herd.Population)));
        if (factor is { HasValue: true, HasGap: true })
        {
            herd.Row.Report(herd.Animal.ManureCategory, herd.Source, Gases.Methane, Quantity.Missing);
        }
    }

    /// <summary>VS by Equation 10.24; null if the digestibility is unknown.</summary>
    public static Quantity? SolidsFromIntake(Scope row, Quantity grossEnergy) =>
        (row.Cell("digestibility_percent") ?? (row.Edition == Edition.Gpg2000 ? row.Find("feed_digestibility") : null)) is { } de
            ? ManureMethane.SolidsFromIntake(
                grossEnergy,
                de,
                row.Cell("urinary_energy_fraction") ?? row.Factor("urinary_energy_fraction"),
                row.Cell("ash_percent") ?? row.Factor("manure_ash"))
            : default(Quantity?);

    private static bool CanEstimate(HerdPart part, bool byMcf)
    {
        var factor = default(Tally);
        AddFactor(part, byMcf, ref factor, new Figures());
        return factor.HasValue;
    }

    private static bool UserGivesTier2Factor(Herd herd) =>
        herd.Row.Given(VolatileSolids) is not null || herd.Row.Given("bo") is not null
        || (herd.Whole.Shares.AreKnown ? UserGivesForSystem(herd.Whole) : herd.TrialMembers.Any(UserGivesForSystem));

    private static bool UserGivesForSystem(HerdPart part) => part.Shares.Systems.Exists(static system =>
        system.Scope.Given("mcf") is not null || system.Scope.Given("bo") is not null
        || system.Scope.Own(VolatileSolids) is not null || system.Cell("storage_mcf") is not null);

    private static void AddFactor(HerdPart part, bool byMcf, ref Tally factor, Figures figures)
    {
        var (lookup, shares) = (part.Lookup, part.Shares);
        if (!byMcf && (part.Scope.Edition == Edition.Ipcc2019 ? lookup.Find(PerHead) : lookup.Factor(PerHead)) is { } perHead)
        {
            if (shares.AreUsers && perHead.IsKnown)
            {
                part.Scope.Assume(
                    $"Your manure shares do not change the Tier 1 manure_ch4_ef. For Tier 2, give volatile_solids, bo or an mcf.");
            }

            factor.Add(part.Weigh(perHead));
            return;
        }

        var solids = Solids(part, figures);
        figures.Mean("VS", solids, Measures.Solids, part.Weight);
        if (!shares.AreKnown)
        {
            factor.Add(ManureShares.Lacks(lookup));
        }

        foreach (var system in shares.Systems)
        {
            var weight = part.Weight * system.Share.Value;
            figures.Total("MS", ((Quantity)weight).With(system.Share.Marks), "%", system.Key);
            if (byMcf)
            {
                var bo = Bo(system);
                var mcf = Mcf(system, bo, shares.AreUsers);
                figures.Mean("Bo", bo, "m3 CH4/kg VS", weight);
                figures.Mean("MCF", mcf, "%", weight, system.Key);
                var solidsHere = system.Scope.Own(VolatileSolids) ?? solids;
                factor.Add(part.Weigh(ManureMethane.SystemFactor(solidsHere, bo, mcf, system.Share)).AtTier2());
            }
            else
            {
                var perSolids = FactorPerSolids(system);
                figures.Mean("EF_VS", perSolids, Measures.MethanePerSolids, weight, system.Key);
                factor.Add(part.Weigh(ManureMethane.SystemFactor2019(solids, perSolids, system.Share)));
            }
        }
    }

    private static Quantity Solids(HerdPart part, Figures figures)
    {
        var (lookup, scope) = (part.Lookup, part.Scope);
        if (scope.Own(VolatileSolids) is { } own)
        {
            return own;
        }

        if (part.Herd.Diet is { } diet)
        {
            figures.Mean("TAM", scope.Cell("live_weight_kg"), "kg", part.Weight);
            return SolidsFromIntake(scope, diet.GrossEnergy) ?? scope.Lacking("digestibility_percent");
        }

        if ((scope.Edition == Edition.Ipcc2019 ? lookup.Find(VolatileSolids) : lookup.Factor(VolatileSolids)) is { } tabled)
        {
            return tabled;
        }

        var mass = lookup.Factor("typical_animal_mass");
        figures.Mean("TAM", mass, "kg", part.Weight);
        return ManureMethane.SolidsFromMass(lookup.Factor("vs_excretion_rate"), mass);
    }

    private static Quantity Bo(ManureSystem system) =>
        system.Lookup.Factor(system.Key == ManureSystem.Pasture && system.Scope.Edition == Edition.Ipcc2019 ? "bo_pasture" : "bo");

    private static Quantity Mcf(ManureSystem system, Quantity bo, bool usersShares)
    {
        var scope = system.Scope;
        if (system.Cell("storage_mcf") is { } storage)
        {
            return DigesterMcf(scope, storage, bo);
        }

        if (scope.Given("mcf") is { } given)
        {
            return given;
        }

        if (scope.Default("mcf") is { } tabled)
        {
            return scope.Edition == Edition.Ipcc2019 && scope.Key("crust") == "yes" && system.Key == "liquid_slurry"
                ? ManureMethane.CrustedMcf(tabled, scope.Factor("mcf_crust_reduction"))
                : tabled;
        }

        if (!usersShares && scope.Find("annex_mcf") is { } annex)
        {
            scope.Assume(
                $"There is no default mcf for {system.Key}: the annex_mcf of {annex}%, on which the IPCC's Tier 1 factors rest, is taken.");
            return annex;
        }

        return scope.Lacks("mcf");
    }

    private static Quantity DigesterMcf(Scope scope, Quantity storage, Quantity bo)
    {
        var (produced, recovered) = (scope.Need("ch4_produced_m3_kg_vs"), scope.Need("ch4_recovered_m3_kg_vs"));
        var isGpg = scope.Edition == Edition.Gpg2000;
        var mcf = isGpg
            ? ManureMethane.DigesterMcf2000(produced, recovered, storage, bo)
            : ManureMethane.DigesterMcf(produced, recovered, storage, bo);
        return mcf.Value > 100 + 1e-9 || bo.Value == 0 || (isGpg && produced.Value > bo.Value)
            ? scope.Refuse(
                $"This digester gives off more methane than the bo of {bo} allows. Check it and the methane produced and recovered, in m3 CH4/kg VS.",
                "ch4_produced_m3_kg_vs")
            : mcf.With(Marks.National);
    }

    /// <summary>The factor of 2019 Table 10.14, where liquid manure with no storage_duration is kept for over a month.</summary>
    private static Quantity FactorPerSolids(ManureSystem system)
    {
        var lookup = system.Lookup;
        var stored = lookup with { Scope = lookup.Scope.Unless("storage_duration", "over_1_month") };
        if (stored.Find(PerSolids) is { } tabled)
        {
            return tabled;
        }

        if (lookup.Find("mcf") is not { } mcf)
        {
            return lookup.Scope.Key("climate_zone") is null ? stored.Defaults.Lacks(PerSolids) : lookup.Defaults.Lacks("mcf");
        }

        lookup.Scope.Assume(
            $"There is no default {PerSolids} for {system.Key}: it is worked out from mcf and bo, as the IPCC's table was.");
        return ManureMethane.PerSolids(Bo(system), mcf);
    }
}
