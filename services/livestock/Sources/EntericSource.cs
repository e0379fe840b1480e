using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>Category 3.A.1: methane from enteric fermentation.</summary>
internal static class EntericSource
{
    // The classes of 2019 Table 10.12, in kg of milk a year, and of GPG2000 Table 4.9, in per cent.
    private const double MediumYield = 5000;
    private const double HighYield = 8500;
    private const double PoorDigestibility = 65;

    private static readonly (string Symbol, string Column, string Unit)[] Inputs =
    [
        ("W", "live_weight_kg", "kg"), ("DE", "digestibility_percent", "%"), ("Milk", "milk_kg_day", "kg/day"),
        ("Work", "work_hours_day", "h/day"), ("Pregnant", "pregnant_percent", "%"),
    ];

    public static void Estimate(Herd herd, Figures figures)
    {
        var factor = herd.Row.Own("enteric_ef") ?? (herd.Diet is { } diet ? Tier2(herd, diet, figures) : Tier1(herd));
        figures.MoveTo(herd.Report(herd.Animal.EntericCategory, Gases.Methane, Enteric.Emissions(factor, herd.Population)));
    }

    private static Quantity Tier1(Herd herd)
    {
        var row = herd.Row;
        if (row.National("enteric_ef") is { } national)
        {
            return national;
        }

        if (row.Edition != Edition.Gpg2000 && row.Key("scaled_from") is { } like)
        {
            if (!herd.Animal.IsBird)
            {
                return Scaled(row, like);
            }

            row.Warn($"scaled_from is ignored: the enteric factor of a bird cannot be scaled from another animal.", "scaled_from");
        }

        return row.Default("enteric_ef") ?? (herd.Animal.IsBird ? Quantity.NoMethod : row.Lacks("enteric_ef"));
    }

    private static Quantity Scaled(Row row, string like)
    {
        var reference = row.With("animal", like);
        var factor = Enteric.ScaledFactor(
            reference.Default("enteric_ef") ?? reference.Lacks("enteric_ef"),
            row.Factor("typical_animal_mass"),
            row.Given("enteric_reference_weight") ?? reference.Default("enteric_reference_weight")
                ?? reference.Lacks("enteric_reference_weight"));
        if (factor.IsKnown)
        {
            row.Assume($"The enteric_ef is approximate: it is that of {like}, scaled by weight.", "scaled_from");
        }

        return factor;
    }

    private static Quantity Tier2(Herd herd, Diet diet, Figures figures)
    {
        var classed = Classed(herd.Row);
        var ym = classed.Given("ym");
        if (ym is null && herd.Animal.IsBird)
        {
            return Tier1(herd);
        }

        figures.Total("GE", diet.GrossEnergy, Measures.Energy);
        figures.Mean("DMI", diet.DryMatter, Measures.DryMatter, 1);
        foreach (var (symbol, column, unit) in Inputs)
        {
            figures.Mean(symbol, herd.Row.Cell(column), unit, 1);
        }

        if (ym is null && classed.Edition == Edition.Ipcc2019 && diet.Needs.Build == Build.Cattle && diet.DryMatter is { } dryMatter)
        {
            var methaneYield = classed.FactorBy("methane_yield", "ym_class");
            figures.Total("MY", methaneYield, "g CH4/kg dry matter");
            return Enteric.FactorFromYield(dryMatter, methaneYield);
        }

        ym ??= classed.FactorBy("ym", "ym_class");
        figures.Total("Ym", ym.Value, "%");
        return Enteric.Factor(diet.GrossEnergy, ym.Value);
    }

    /// <summary>The row with the band that its edition's table of Ym goes by.</summary>
    private static Scope Classed(Row row)
    {
        var given = (LivestockRow)row.Message;
        if (row.Edition == Edition.Ipcc2019)
        {
            return row.Unless("milk_yield_band", (given.MilkKgDay * Units.DaysPerYear) switch
            {
                < MediumYield => "under_5000_kg",
                <= HighYield => "5000_to_8500_kg",
                _ => "over_8500_kg",
            });
        }

        return row.Edition == Edition.Gpg2000 && given.HasDigestibilityPercent
            ? row.Unless("digestibility_band", given.DigestibilityPercent > PoorDigestibility ? "over_65" : "up_to_65")
            : row;
    }
}
