namespace Mizan.Soils;

/// <summary>
/// The fixed nitrogen and the residue nitrogen of a row of <c>crops</c> under GPG2000. A pulse counts in both.
/// </summary>
internal static class CropInputs2000
{
    public static IEnumerable<NitrogenInput> Inputs(Scope row)
    {
        var production = Harvest.Production(row) * Units.KgPerTonne;
        var fixing = row.Key(Selectors.NFixing);
        var fixes = fixing is "yes" or "forage";
        if (fixes)
        {
            yield return Fixed(row.As(Source.Fixation), production, isForage: fixing == "forage");
        }

        if (fixing != "forage")
        {
            yield return Residue(row.As(Source.CropResidues), production, fixes ? Factors.FracNcrbf : Factors.FracNcro);
        }
    }

    private static NitrogenInput Fixed(Scope row, Quantity production, bool isForage)
    {
        var isDry = Harvest.IsDry(row);
        var nitrogen = NitrogenFraction(row, Factors.FracNcrbf);
        var dryMatter = isDry ? 1 : row.Factor(Factors.ResidueDryMatterFraction);
        var fixedKg = isForage ? Residues2000.FixedByForage(production, dryMatter, nitrogen)
            : isDry ? Residues2000.Fixed(production, nitrogen)
            : Residues2000.Fixed(production, row.Factor(Factors.ResidueCropRatio), dryMatter, nitrogen);
        return new NitrogenInput(row, Source.Fixation, fixedKg)
        {
            Figures = [("Production", production, "kg/yr"), ("Frac_N", nitrogen, "kg N/kg dm")],
        };
    }

    private static NitrogenInput Residue(Scope row, Quantity production, Parameter generalFraction)
    {
        var nitrogen = NitrogenFraction(row, generalFraction);
        var burnt = CropInputs.BurntShare(row) ?? row.Lacks(Factors.FracBurn);
        Quantity removed, returned;
        if (Harvest.IsDry(row))
        {
            removed = row.Factor(Factors.FracR);
            returned = Residues2000.Returned(production, nitrogen, removed, burnt);
        }
        else
        {
            removed = CropInputs.RemovedShare(row);
            CropInputs.RefuseOveruse(row, burnt, removed);
            returned = Residues2000.Returned(
                production, row.Factor(Factors.ResidueCropRatio), row.Factor(Factors.ResidueDryMatterFraction),
                nitrogen, burnt, removed);
        }

        return new NitrogenInput(row, Source.CropResidues, returned)
        {
            Figures =
            [
                ("Production", production, "kg/yr"), ("Frac_N", nitrogen, "kg N/kg dm"),
                ("Frac_Burnt", burnt, "fraction"), ("Frac_Remove", removed, "fraction"),
            ],
        };
    }

    // Tier 1a knows only the general fraction. Tier 1b falls back on it.
    private static Quantity NitrogenFraction(Scope row, Parameter general)
    {
        if (Harvest.IsDry(row))
        {
            return row.Factor(general);
        }

        if (row.FindFactor(Factors.ResidueNitrogenFraction) is { } own)
        {
            return own;
        }

        row.Assume(Messages.GeneralNitrogenFraction(general));
        return row.Factor(general);
    }
}
