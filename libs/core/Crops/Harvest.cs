namespace Mizan.Core;

/// <summary>
/// What residue nitrogen and residue burning both work out from a row of <c>crops</c>, so that the two always agree.
/// It lists no warning and no error: the sector that misses a figure says so.
/// </summary>
public static class Harvest
{
    /// <summary>Whether the production is given as dry matter, so that its dry matter fraction is 1.</summary>
    public static bool IsDry(Scope row) => row.Has("dry_production_t");

    /// <summary>The production in tonnes: as harvested, or dry if <see cref="IsDry"/>.</summary>
    public static Quantity Production(Scope row) => row.Cell("production_t") ?? row.Cell("dry_production_t")
        ?? (row.Cell("yield_kg_ha")!.Value * Area(row) / Units.KgPerTonne).Named("Production", "t");

    /// <summary>The area harvested, in hectares.</summary>
    public static Quantity Area(Scope row) => row.Cell("area_ha") ?? Quantity.Missing;

    /// <summary>The hectares burnt. Null if the row gives none and no <c>frac_burn</c> is found.</summary>
    public static Quantity? BurntArea(Scope row) => row.Cell("burnt_area_ha")
        ?? (row.Find("frac_burn") is { } share ? (share * Area(row)).Named("Area_burnt", "ha") : null);

    /// <summary>The share of the area that is burnt. Null if the row gives none and no <c>frac_burn</c> is found.</summary>
    public static Quantity? BurntShare(Scope row) =>
        row.Cell("burnt_area_ha") is { } burnt ? PerHectare(burnt, row).Named("Frac_Burnt", "fraction") : row.Find("frac_burn");

    /// <summary>What is wrong with how a row says that it burns. Either sector may be called alone, so both refuse it.</summary>
    public static IEnumerable<(string Column, FormattableString Message)> BurningFaults(Row row)
    {
        var given = (CropRow)row.Message;
        if (given.HasAreaHa && given.BurntAreaHa > given.AreaHa)
        {
            yield return ("burnt_area_ha", $"burnt_area_ha is {given.BurntAreaHa} ha, more than the {given.AreaHa} ha harvested. Give the part of area_ha that is burnt.");
        }

        if (row.Has("burnt_area_ha") && given.Factors.ContainsKey("frac_burn"))
        {
            yield return ("frac_burn", $"{"burnt_area_ha"} and {"frac_burn"} stand in place of each other. Keep one.");
        }
    }

    /// <summary>2006 V4 Equation 11.7: Crop, the yield in kg of dry matter a hectare. Null if there is no dry matter fraction.</summary>
    public static Quantity? DryYield(Scope row)
    {
        var yield = row.Cell("yield_kg_ha") ?? PerHectare(Production(row) * Units.KgPerTonne, row).Named("Yield", "kg/ha");
        return IsDry(row) ? yield.Named("Crop", "kg dm/ha")
            : row.Find("dry_matter_fraction") is { } dry ? (yield * dry).Named("Crop", "kg dm/ha", "11.7")
            : null;
    }

    /// <summary>AG_DM, the residue above ground in tonnes of dry matter a hectare. Null if a factor is lacking.</summary>
    public static Quantity? AboveGroundResidue(Scope row) => DryYield(row) is { } crop ? AboveGroundResidue(row, crop) : null;

    /// <summary>
    /// AG_DM for a known <see cref="DryYield"/>. The 2019 Refinement takes a ratio, unless the user gives the regression alone.
    /// </summary>
    public static Quantity? AboveGroundResidue(Scope row, Quantity crop)
    {
        if (row.Edition != Edition.Ipcc2019)
        {
            return ByRegression(row, crop);
        }

        var ratio = row.Given("above_ground_ratio");
        if (ratio is null && (row.Given("residue_slope") ?? row.Given("residue_intercept")) is not null)
        {
            return ByRegression(row, crop);
        }

        if ((ratio ?? row.Default("above_ground_ratio")) is { } found)
        {
            return (crop * found / Units.KgPerTonne).Named("AG_DM", "t dm/ha", "11.6");
        }

        var residue = ByRegression(row, crop);
        if (residue is not null)
        {
            row.Assume($"There is no default above_ground_ratio for this crop: the regression of Table 11.2 is taken.");
        }

        return residue;
    }

    // 2006 V4 Table 11.2, as the 6th corrigenda has it: the slope acts on tonnes, and the intercept is t/ha.
    private static Quantity? ByRegression(Scope row, Quantity crop) =>
        row.Find("residue_slope") is { } slope && row.Find("residue_intercept") is { } intercept
            ? ((crop / Units.KgPerTonne * slope) + intercept).Named("AG_DM", "t dm/ha", "V4 Table 11.2")
            : null;

    // An area of 0 bears nothing and burns nothing; soils refuses a row that says otherwise.
    private static Quantity PerHectare(Quantity total, Scope row) => Area(row) is var area && area.Value == 0 ? total * 0 : total / area;
}
