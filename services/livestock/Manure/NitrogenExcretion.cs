using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>Nex, in kg N/head/yr: the row's own, or by the best equation that its inputs allow.</summary>
internal static class NitrogenExcretion
{
    private const string PerHead = "n_excretion_per_head";
    private const string Rate = "n_excretion_rate";
    private const string Retention = "n_retention_fraction";

    public static Quantity Of(HerdPart part, Figures figures)
    {
        var scope = part.Scope;
        if (scope.Own(PerHead) is { } own)
        {
            return own;
        }

        if (scope.Edition == Edition.Gpg2000)
        {
            return Gpg2000(part.Lookup);
        }

        if (part.Herd.Diet is { } diet && scope.Cell("crude_protein_percent") is { } protein)
        {
            return FromIntake(part, diet, Excretion.Intake(diet.GrossEnergy, protein), figures);
        }

        if ((scope.National(PerHead) ?? (scope.Given(Rate) is null ? part.Lookup.Defaults.Default(PerHead) : null)) is { } perHead)
        {
            return perHead;
        }

        var mass = part.Herd.Diet is null
            ? part.Lookup.Factor("typical_animal_mass")
            : scope.Cell("live_weight_kg") ?? scope.Given("typical_animal_mass") ?? scope.Lacking("live_weight_kg");
        figures.Mean("TAM", mass, "kg", part.Weight);
        return Excretion.FromMass(part.Lookup.Factor(Rate), mass);
    }

    private static Quantity Gpg2000(Lookup lookup)
    {
        if (lookup.Scope.Cell("n_intake_kg_year") is { } intake)
        {
            return Excretion.FromYearlyIntake(intake, lookup.Factor(Retention)).AtTier2();
        }

        return lookup.Scope.National(PerHead) ?? Excretion.OfYoung(lookup.Factor(PerHead), lookup.Factor("n_excretion_young_factor"));
    }

    private static Quantity FromIntake(HerdPart part, Diet diet, Quantity intake, Figures figures)
    {
        var scope = part.Scope;
        figures.Mean("N_intake", intake, Measures.NitrogenPerDay, part.Weight);
        if (scope.Given(Retention) is not null || Retained(scope, part.Herd.Animal, diet) is not { } retained)
        {
            return Excretion.FromRetainedFraction(intake, part.Lookup.Factor(Retention));
        }

        figures.Mean("N_retained", retained, Measures.NitrogenPerDay, part.Weight);
        if (retained.Value < 0)
        {
            return scope.Refuse($"The nitrogen retained comes to {retained} kg N/head/day, below 0. Check the weights, in kg.", "");
        }

        return retained.Value > intake.Value
            ? scope.Refuse(
                $"More nitrogen is retained ({retained}) than eaten ({intake} kg N/head/day). Check crude_protein_percent, in %, the intake, and what the animals produce.",
                "crude_protein_percent")
            : Excretion.FromRetained(intake, retained);
    }

    /// <summary>The nitrogen retained a day; null where no equation for it applies.</summary>
    private static Quantity? Retained(Scope scope, Animal animal, Diet diet)
    {
        if (animal.IsCattle)
        {
            return RetainedByCattle(scope, animal, diet.Needs);
        }

        return scope.Edition != Edition.Ipcc2019 ? null : scope.Key("animal_group") switch
        {
            "swine" when scope.Has("litters_per_year") => RetainedBySow(scope),
            "swine" when scope.Key("growth_stage") is not null =>
                Excretion.RetainedByGrowingPig(scope.Need("weight_gain_kg_day"), scope.Factor("n_gain")),
            "poultry" when scope.Cell("egg_g_day") is { } eggs => Excretion.RetainedByPoultry(scope.Cell("weight_gain_kg_day") ?? 0, eggs),
            _ => default(Quantity?),
        };
    }

    private static Quantity RetainedByCattle(Scope scope, Animal animal, EnergyNeeds needs)
    {
        var milk = animal.IsDairyCow ? scope.Positive("milk_kg_day") : null;
        var protein = milk is null ? 0 : scope.Cell("milk_protein_percent") ?? Excretion.MilkProtein(needs.MilkFat);
        return scope.Positive("weight_gain_kg_day") is { } gain
            ? Excretion.RetainedByCattle(milk ?? 0, protein, gain, needs.CattleGrowth(gain))
            : Excretion.RetainedByCattle(milk ?? 0, protein, 0, 0);
    }

    private static Quantity RetainedBySow(Scope scope)
    {
        var (litters, litterSize) = (scope.Need("litters_per_year"), scope.Need("piglets_per_litter"));
        var (birth, weaning) = (scope.Need("piglet_birth_weight_kg"), scope.Need("piglet_weaning_weight_kg"));
        return weaning.Value < birth.Value
            ? scope.Refuse(
                $"piglet_weaning_weight_kg is {weaning}, below the piglet_birth_weight_kg of {birth}. Check both, in kg.",
                "piglet_weaning_weight_kg")
            : Excretion.RetainedBySow(
                Excretion.InSow(litters, scope.Need("sow_gain_kg"), litterSize, birth), Excretion.InPiglets(litters, litterSize, birth, weaning));
    }
}
