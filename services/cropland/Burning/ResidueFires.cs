using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Burning;

/// <summary>
/// 3.C.1.b: residues burnt in the field, from the rows of <c>crops</c>. A crop that is not said to burn has no
/// estimate.
/// </summary>
internal static class ResidueFires
{
    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows(Schema.Crops))
        {
            foreach (var (column, message) in Harvest.BurningFaults(row))
            {
                row.Error(message, column);
            }

            row.Methods.BurnResidues(row.With(Selectors.Vegetation, "agricultural_residues"));
        }
    }

    public static void FromArea(Scope crop)
    {
        if (Harvest.BurntArea(crop) is { } area)
        {
            // Where the row itself says why there is no figure, no factor is missed.
            var burning = (area.Marks & Marks.Notation) == 0 ? crop : crop.Quiet();
            FireOf(burning, area).ReportByFuel(FuelPresent(burning));
        }
    }

    private static FireReport FireOf(Scope crop, Quantity areaHa) =>
        new(crop, FireReport.OnCropland, crop.Key(Selectors.Crop)!, areaHa);

    /// <summary>
    /// M_B, t dm/ha. Null sends the fire to <c>fuel_consumed</c>. In 2019 it is the residue that the yield leaves,
    /// removed or not.
    /// </summary>
    private static Quantity? FuelPresent(Scope crop) =>
        crop.NationalStock(Columns.FuelTHa)
            ?? (crop.Methods.FuelFollowsFromYield && crop.UsersFactor(Factors.FuelConsumed) is null
                ? Harvest.AboveGroundResidue(crop) : null);

    public static void FromProduction(Scope row)
    {
        if (row.Key(Selectors.NFixing) == "forage")
        {
            return;
        }

        var (production, share) = (Harvest.Production(row), Harvest.BurntShare(row) ?? row.Lacks(Factors.FracBurn));
        var crop = (share.Marks & Marks.Notation) == 0 ? row : row.Quiet();
        var amount = production.Unrecorded() * share.Unrecorded();
        var fire = FireOf(crop, Harvest.BurntArea(crop.Recording(false)) ?? Quantity.Missing);
        var burnt = Fire.ResiduesBurnt(
            fire.Show(Symbols.Production, production),
            fire.Show(Symbols.ResidueRatio, crop.FactorFor(amount, Factors.ResidueCropRatio)),
            fire.Show(Symbols.DryFraction, Harvest.IsDry(crop)
                ? 1 : crop.FactorFor(amount, Factors.ResidueDryMatterFraction)),
            fire.Show(Symbols.BurntFraction, share));
        var oxidised = fire.Show(Symbols.OxidisedFraction, crop.Factor(Factors.ResidueFractionOxidised));
        var carbon = Fire.CarbonReleased(burnt, oxidised, crop.FactorFor(amount, Factors.ResidueCarbonFraction));
        fire.ReportByRatios(burnt, carbon, crop.FactorFor(amount, Factors.ResidueNCRatio),
            Factors.ResidueEmissionRatio);
    }
}
