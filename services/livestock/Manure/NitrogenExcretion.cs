using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>Nex, in kg N/head/yr: the row's own, or by the best equation that its inputs allow.</summary>
internal static class NitrogenExcretion
{
    public static Quantity Of(HerdPart part, Figures figures) =>
        part.Scope.FactorOnRow(Factors.NExcretionPerHead) ?? part.Scope.Methods.Excretion(part, figures);

    public static Quantity ByIntakeOrMass(HerdPart part, Figures figures)
    {
        var scope = part.Scope;
        if (part.Herd.Diet is { } diet && scope.Cell(Columns.CrudeProteinPercent) is { } protein)
        {
            return FromIntake(part, diet, Excretion.Intake(diet.GrossEnergy, protein), figures);
        }

        if ((scope.NationalFactor(Factors.NExcretionPerHead) ?? (scope.UsersFactor(Factors.NExcretionRate) is null
            ? part.Lookup.Defaults.DefaultFactor(Factors.NExcretionPerHead) : null)) is { } perHead)
        {
            return perHead;
        }

        var mass = part.Herd.Diet is null
            ? part.Lookup.Factor(Factors.TypicalAnimalMass)
            : scope.Cell(Columns.LiveWeightKg) ?? scope.UsersFactor(Factors.TypicalAnimalMass)
                ?? scope.Lacking(Columns.LiveWeightKg);
        figures.Mean(Symbols.AnimalMass, mass, part.Weight);
        return Excretion.FromMass(part.Lookup.Factor(Factors.NExcretionRate), mass);
    }

    public static Quantity ByYearlyIntakeOrHead(Lookup lookup)
    {
        if (lookup.Scope.Cell(Columns.NIntakeKgYear) is { } intake)
        {
            return Excretion.FromYearlyIntake(intake, lookup.Factor(Factors.NRetentionFraction)).AtTier2();
        }

        return lookup.Scope.NationalFactor(Factors.NExcretionPerHead) ?? Excretion.OfYoung(
            lookup.Factor(Factors.NExcretionPerHead), lookup.Factor(Factors.NExcretionYoungFactor));
    }

    private static Quantity FromIntake(HerdPart part, Diet diet, Quantity intake, Figures figures)
    {
        var scope = part.Scope;
        figures.Mean(Symbols.NitrogenIntake, intake, part.Weight);
        if (scope.UsersFactor(Factors.NRetentionFraction) is not null
            || Retained(scope, part.Herd.Animal, diet) is not { } retained)
        {
            return Excretion.FromRetainedFraction(intake, part.Lookup.Factor(Factors.NRetentionFraction));
        }

        figures.Mean(Symbols.NitrogenRetained, retained, part.Weight);
        if (retained.Value < 0)
        {
            return scope.Refuse(Messages.RetentionNegative(retained), "");
        }

        return retained.Value > intake.Value
            ? scope.Refuse(Messages.RetainedMoreThanEaten(retained, intake), Columns.CrudeProteinPercent)
            : Excretion.FromRetained(intake, retained);
    }

    /// <summary>The nitrogen retained a day; null where no equation for it applies.</summary>
    private static Quantity? Retained(Scope scope, Animal animal, Diet diet)
    {
        if (animal.IsCattle)
        {
            return RetainedByCattle(scope, animal, diet.Needs);
        }

        return !scope.Methods.HasRetentionOfSwineAndPoultry ? null : scope.Key(Selectors.AnimalGroup) switch
        {
            "swine" when scope.Has(Columns.LittersPerYear) => RetainedBySow(scope),
            "swine" when scope.Key(Selectors.GrowthStage) is not null =>
                Excretion.RetainedByGrowingPig(scope.Need(Columns.WeightGainKgDay), scope.Factor(Factors.NGain)),
            "poultry" when scope.Cell(Columns.EggGDay) is { } eggs =>
                Excretion.RetainedByPoultry(scope.Cell(Columns.WeightGainKgDay) ?? 0, eggs),
            _ => default(Quantity?),
        };
    }

    private static Quantity RetainedByCattle(Scope scope, Animal animal, EnergyNeeds needs)
    {
        var milk = animal.IsDairyCow ? scope.Positive(Columns.MilkKgDay) : null;
        var protein = milk is null ? 0 : scope.Cell(Columns.MilkProteinPercent) ?? Excretion.MilkProtein(needs.MilkFat);
        return scope.Positive(Columns.WeightGainKgDay) is { } gain
            ? Excretion.RetainedByCattle(milk ?? 0, protein, gain, needs.CattleGrowth(gain))
            : Excretion.RetainedByCattle(milk ?? 0, protein, 0, 0);
    }

    private static Quantity RetainedBySow(Scope scope)
    {
        var (litters, litterSize) = (scope.Need(Columns.LittersPerYear), scope.Need(Columns.PigletsPerLitter));
        var (birth, weaning) = (scope.Need(Columns.PigletBirthWeightKg), scope.Need(Columns.PigletWeaningWeightKg));
        return weaning.Value < birth.Value
            ? scope.Refuse(Messages.PigletWeaningBelowBirth(weaning, birth), Columns.PigletWeaningWeightKg)
            : Excretion.RetainedBySow(
                Excretion.InSow(litters, scope.Need(Columns.SowGainKg), litterSize, birth),
                Excretion.InPiglets(litters, litterSize, birth, weaning));
    }
}
