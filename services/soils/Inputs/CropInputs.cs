namespace Mizan.Soils;

/// <summary>The residue nitrogen of the rows of <c>crops</c>.</summary>
internal static class CropInputs
{
    private static readonly Parameter[] Regression = [Factors.ResidueSlope, Factors.ResidueIntercept];

    public static List<NitrogenInput> Inputs(Calculation calculation)
    {
        var rules = new CropRules(calculation);
        foreach (var row in calculation.AllRows(Schema.Crops).Where(row => !calculation.Reports(row.Year))
            .Concat(calculation.Refused(Schema.Crops)))
        {
            if (rules.UnknownCrop(row) is { } fault)
            {
                row.Error(fault, Columns.Crop);
            }
        }

        return [.. calculation.Rows(Schema.Crops).Where(rules.Accept)
            .SelectMany(row => row.Methods.FromCrop(row))];
    }

    /// <summary>
    /// The share of the area that is burnt, or null. Residue whose burning is a notation key counts as unburnt.
    /// </summary>
    public static Quantity? BurntShare(Scope row)
    {
        if (row.Cell(Columns.BurntAreaHa) is not { IsKnown: false } key)
        {
            return Harvest.BurntShare(row);
        }

        if ((key.Marks & Marks.Notation & ~(Marks.NotOccurring | Marks.NotApplicable)) != 0)
        {
            row.Assume(Messages.BurningIsNotation(key), Columns.BurntAreaHa);
        }

        return (Quantity)0;
    }

    public static Quantity RemovedShare(Scope row) =>
        row.Cell(Columns.RemovedPercent) is { } percent ? row.Fraction(percent, Columns.RemovedPercent) : 0;

    /// <summary>Refuses a row whose burning and removal, as shares of the same residue, pass the whole of it.</summary>
    public static void RefuseOveruse(Scope row, Quantity burnt, Quantity removed)
    {
        if (burnt.Value + removed.Value > 1 + Scopes.Rounding)
        {
            row.Error(Messages.ResidueOverused(burnt.Value * 100, removed.Value * 100), Columns.RemovedPercent);
        }
    }

    public static NitrogenInput Residue(Scope row)
    {
        var lacking = new List<Parameter>();
        Quantity Needed(Parameter parameter, Quantity? found)
        {
            lacking.AddRange(found is null ? [parameter] : []);
            return found ?? Quantity.Missing;
        }

        var methods = row.Methods;
        var area = Harvest.Area(row);
        var crop = Needed(Factors.DryMatterFraction, Harvest.DryYield(row));
        var found = Harvest.AboveGroundResidue(row, crop);
        lacking.AddRange(found is not null ? [] : methods.ResidueGoesByRatio
            ? [Factors.AboveGroundRatio] : Regression.Where(parameter => row.FindFactor(parameter) is null));
        var residue = found ?? (crop * Quantity.Missing);
        var nitrogenAbove = Needed(Factors.NAboveGround, row.FindFactor(Factors.NAboveGround));
        var nitrogenBelow = Needed(Factors.NBelowGround, row.FindFactor(Factors.NBelowGround));
        var rootRatio = Needed(Factors.BelowGroundRatio, row.FindFactor(Factors.BelowGroundRatio));
        if (lacking.Count > 0)
        {
            row.Warn(Messages.NotEstimatedCropFactors(row.Edition, lacking));
        }

        if (residue.Value < 0)
        {
            row.Error(Messages.ResidueNegative(residue), Factors.ResidueIntercept);
        }

        var (burnt, removed) = (BurntShare(row) ?? 0, RemovedShare(row));
        var combusted = Combusted(row, burnt);
        var renewed = row.Cell(Columns.RenewedEveryYears) is { } years
            ? (1 / years).Named("Frac_Renew", "fraction") : 1;
        if (methods.BurningAndRemovalShareOneResidue)
        {
            RefuseOveruse(row, combusted, removed);
        }

        SoilChecks.Crop(row, crop, burnt, removed);
        FreshWeights.Check(row, crop);
        var above = methods.AboveGround!(area, residue, nitrogenAbove, combusted, removed);
        var below = Residues.BelowGround(area, residue, crop, rootRatio, nitrogenBelow);
        var returned = methods.Returned!(above, below, renewed);

        // A notation key for the production speaks for the row, whatever factors are lacking.
        return new NitrogenInput(row, Source.CropResidues,
            returned.IsKnown ? returned : returned + Harvest.Production(row))
        {
            Figures =
            [
                ("A", area, "ha"), ("Crop", crop, "kg dm/ha"), ("AG_DM", residue, "t dm/ha"),
                ("Frac_Burnt", burnt, "fraction"),
                ("Frac_Remove", removed, "fraction"), ("Frac_Renew", renewed, "fraction"),
                ("N_above", above, "kg N/yr"), ("N_below", below, "kg N/yr"),
            ],
        };
    }

    /// <summary>The share of the residue that burns.</summary>
    public static Quantity Combusted(Scope row, Quantity burnt)
    {
        if (burnt.Value is not > 0)
        {
            return burnt;
        }

        if (row.With(Selectors.Vegetation, "agricultural_residues").FindFactor(Factors.CombustionFactor) is { } factor)
        {
            return burnt * factor;
        }

        row.Warn(Messages.NoCombustionFactor);
        return 0;
    }
}
