namespace Mizan.Soils;

/// <summary>The residue nitrogen of the rows of <c>crops</c>.</summary>
internal static class CropInputs
{
    private static readonly string[] Regression = ["residue_slope", "residue_intercept"];

    public static List<NitrogenInput> Inputs(Calculation calculation)
    {
        var rules = new CropRules(calculation);
        foreach (var row in calculation.AllRows("crops").Where(row => !calculation.Reports(row.Year)).Concat(calculation.Refused("crops")))
        {
            if (rules.UnknownCrop(row) is { } fault)
            {
                row.Error(fault, "crop");
            }
        }

        return [.. calculation.Rows("crops").Where(rules.Accept)
            .SelectMany(row => row.IsGpg2000() ? CropInputs2000.Inputs(row) : [Residue(row.As(Source.CropResidues))])];
    }

    /// <summary>The share of the area that is burnt, or null. Residue whose burning is a notation key counts as unburnt.</summary>
    public static Quantity? BurntShare(Scope row)
    {
        if (row.Cell("burnt_area_ha") is not { IsKnown: false } key)
        {
            return Harvest.BurntShare(row);
        }

        if ((key.Marks & Marks.Notation & ~(Marks.NotOccurring | Marks.NotApplicable)) != 0)
        {
            row.Assume($"burnt_area_ha is {key}: residue nitrogen is worked out as if nothing were burnt.", "burnt_area_ha");
        }

        return (Quantity)0;
    }

    public static Quantity RemovedShare(Scope row) => row.Cell("removed_percent") is { } percent ? row.Fraction(percent, "removed_percent") : 0;

    /// <summary>Refuses a row whose burning and removal, as shares of the same residue, pass the whole of it.</summary>
    public static void RefuseOveruse(Scope row, Quantity burnt, Quantity removed)
    {
        if (burnt.Value + removed.Value > 1 + Scopes.Rounding)
        {
            row.Error(
                $"Burning takes {burnt.Value * 100}% of the residue and removal {removed.Value * 100}%, which is more than all of it. Lower removed_percent, or give a smaller burnt_area_ha or frac_burn.",
                "removed_percent");
        }
    }

    private static NitrogenInput Residue(Scope row)
    {
        var lacking = new List<string>();
        Quantity Needed(string parameter, Quantity? found)
        {
            lacking.AddRange(found is null ? [parameter] : []);
            return found ?? Quantity.Missing;
        }

        var is2019 = row.Edition == Edition.Ipcc2019;
        var area = Harvest.Area(row);
        var crop = Needed("dry_matter_fraction", Harvest.DryYield(row));
        var found = Harvest.AboveGroundResidue(row, crop);
        lacking.AddRange(found is not null ? [] : is2019 ? ["above_ground_ratio"] : Regression.Where(parameter => row.Find(parameter) is null));
        var residue = found ?? (crop * Quantity.Missing);
        var nitrogenAbove = Needed("n_above_ground", row.Find("n_above_ground"));
        var nitrogenBelow = Needed("n_below_ground", row.Find("n_below_ground"));
        var rootRatio = Needed("below_ground_ratio", row.Find("below_ground_ratio"));
        if (lacking.Count > 0)
        {
            row.Warn($"Not estimated: {row.Edition} has no {lacking} for this crop. Give them on the row or in factors, or give a like crop or group as crop, with this one as name.");
        }

        if (residue.Value < 0)
        {
            row.Error($"The residue comes to {residue} t dm/ha, which is below 0. Check residue_intercept (t dm/ha) and the yield.",
                "residue_intercept");
        }

        var (burnt, removed) = (BurntShare(row) ?? 0, RemovedShare(row));
        var combusted = Combusted(row, burnt);
        var renewed = row.Cell("renewed_every_years") is { } years ? (1 / years).Named("Frac_Renew", "fraction") : 1;
        if (is2019)
        {
            RefuseOveruse(row, combusted, removed);
        }

        SoilChecks.Crop(row, crop, burnt, removed);
        var above = is2019
            ? Residues.AboveGround2019(area, residue, nitrogenAbove, combusted, removed)
            : Residues.AboveGround2006(area, residue, nitrogenAbove, combusted, removed);
        var below = Residues.BelowGround(area, residue, crop, rootRatio, nitrogenBelow);
        var returned = is2019 ? Residues.Returned2019(above, below, renewed) : Residues.Returned2006(above, below, renewed);

        // A notation key for the production speaks for the row, whatever factors are lacking.
        return new NitrogenInput(row, Source.CropResidues, returned.IsKnown ? returned : returned + Harvest.Production(row))
        {
            Figures =
            [
                ("A", area, "ha"), ("Crop", crop, "kg dm/ha"), ("AG_DM", residue, "t dm/ha"), ("Frac_Burnt", burnt, "fraction"),
                ("Frac_Remove", removed, "fraction"), ("Frac_Renew", renewed, "fraction"),
                ("N_above", above, "kg N/yr"), ("N_below", below, "kg N/yr"),
            ],
        };
    }

    private static Quantity Combusted(Scope row, Quantity burnt)
    {
        if (burnt.Value is not > 0)
        {
            return burnt;
        }

        if (row.With("vegetation", "agricultural_residues").Find("combustion_factor") is { } factor)
        {
            return burnt * factor;
        }

        row.Warn($"There is no combustion_factor for this crop, so its residue nitrogen is worked out as if nothing were burnt. Give one on the row or in factors.");
        return 0;
    }
}
