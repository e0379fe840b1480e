using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>Category 3.A.1: methane from enteric fermentation.</summary>
internal static class EntericSource
{
    // The classes of 2019 Table 10.12, in kg of milk a year, and of GPG2000 Table 4.9, in per cent.
    private const double MediumYield = 5000;
    private const double HighYield = 8500;
    private const double PoorDigestibility = 65;

    private static readonly (Symbol Symbol, ColumnName Column)[] Inputs =
    [
        (Symbols.Weight, Columns.LiveWeightKg), (Symbols.Digestibility, Columns.DigestibilityPercent),
        (Symbols.Milk, Columns.MilkKgDay),
        (Symbols.Work, Columns.WorkHoursDay), (Symbols.Pregnant, Columns.PregnantPercent),
    ];

    public static void Estimate(Herd herd, Figures figures)
    {
        var factor = herd.Row.FactorOnRow(Factors.EntericEf)
            ?? (herd.Diet is { } diet ? Tier2(herd, diet, figures) : Tier1(herd));
        figures.MoveTo(
            herd.Report(herd.Animal.EntericCategory, Gases.Methane, Enteric.Emissions(factor, herd.Population)));
    }

    public static Scope WithMilkYieldBand(Row row) =>
        row.Unless(Selectors.MilkYieldBand, (((LivestockRow)row.Message).MilkKgDay * Units.DaysPerYear) switch
        {
            < MediumYield => "under_5000_kg",
            <= HighYield => "5000_to_8500_kg",
            _ => "over_8500_kg",
        });

    public static Scope WithDigestibilityBand(Row row) =>
        row.Message is LivestockRow { HasDigestibilityPercent: true } given
        ? row.Unless(Selectors.DigestibilityBand, given.DigestibilityPercent > PoorDigestibility ? "over_65"
            : "up_to_65")
        : row;

    private static Quantity Tier1(Herd herd)
    {
        var row = herd.Row;
        if (row.NationalFactor(Factors.EntericEf) is { } national)
        {
            return national;
        }

        if (row.Methods.ScalesEntericFactors && row.Key(Selectors.ScaledFrom) is { } like)
        {
            if (!herd.Animal.IsBird)
            {
                return Scaled(row, like);
            }

            row.Warn(Messages.BirdNotScaled, Selectors.ScaledFrom);
        }

        return row.DefaultFactor(Factors.EntericEf)
            ?? (herd.Animal.IsBird ? Quantity.NoMethod : row.Lacks(Factors.EntericEf));
    }

    private static Quantity Scaled(Row row, string like)
    {
        var reference = row.With(Selectors.Animal, like);
        var factor = Enteric.ScaledFactor(
            reference.DefaultFactor(Factors.EntericEf) ?? reference.Lacks(Factors.EntericEf),
            row.Factor(Factors.TypicalAnimalMass),
            row.UsersFactor(Factors.EntericReferenceWeight) ?? reference.DefaultFactor(Factors.EntericReferenceWeight)
                ?? reference.Lacks(Factors.EntericReferenceWeight));
        if (factor.IsKnown)
        {
            row.Assume(Messages.EntericFactorScaled(like), Selectors.ScaledFrom);
        }

        return factor;
    }

    private static Quantity Tier2(Herd herd, Diet diet, Figures figures)
    {
        var classed = herd.Row.Methods.WithYmBand(herd.Row);
        var ym = classed.UsersFactor(Factors.Ym);
        if (ym is null && herd.Animal.IsBird)
        {
            return Tier1(herd);
        }

        figures.Total(Symbols.GrossEnergy, diet.GrossEnergy);
        figures.Mean(Symbols.DryMatterIntake, diet.DryMatter, 1);
        if (((LivestockRow)herd.Row.Message).FeedingSituation is { Length: > 0 } feeding)
        {
            figures.Total(Symbols.Feeding, Figures.Whole, feeding);
        }

        foreach (var (symbol, column) in Inputs)
        {
            figures.Mean(symbol, herd.Row.Cell(column), 1);
        }

        if (ym is null && classed.Methods.HasMethaneYield && diet.Needs.Build == Build.Cattle
            && diet.DryMatter is { } dryMatter)
        {
            var methaneYield = classed.FactorBy(Factors.MethaneYield, Selectors.YmClass);
            figures.Total(Symbols.MethaneYield, methaneYield);
            return Enteric.FactorFromYield(dryMatter, methaneYield);
        }

        ym ??= classed.FactorBy(Factors.Ym, Selectors.YmClass);
        figures.Total(Symbols.Ym, ym.Value);
        return Enteric.Factor(diet.GrossEnergy, ym.Value);
    }
}
