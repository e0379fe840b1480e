using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Burning;

/// <summary>3.C.1.b: residues burnt in the field, from the rows of <c>crops</c>. A crop that is not said to burn has no estimate.</summary>
internal static class ResidueFires
{
    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows("crops"))
        {
            foreach (var (column, message) in Harvest.BurningFaults(row))
            {
                row.Error(message, column);
            }

            var crop = row.With("vegetation", "agricultural_residues");
            if (calculation.Edition == Edition.Gpg2000)
            {
                FromProduction(crop);
            }
            else if (Harvest.BurntArea(crop) is { } area)
            {
                // Where the row itself says why there is no figure, no factor is missed.
                var burning = (area.Marks & Marks.Notation) == 0 ? crop : crop.Quiet();
                BlazeOf(burning, area).ReportByFuel(FuelPresent(burning));
            }
        }
    }

    private static Blaze BlazeOf(Scope crop, Quantity areaHa) => new(crop, Blaze.OnCropland, crop.Key("crop")!, areaHa);

    /// <summary>
    /// M_B, t dm/ha. Null sends the fire to <c>fuel_consumed</c>. In 2019 it is the residue that the yield leaves, removed or not.
    /// </summary>
    private static Quantity? FuelPresent(Scope crop) =>
        crop.NationalStock("fuel_t_ha")
            ?? (crop.Edition == Edition.Ipcc2019 && crop.Given("fuel_consumed") is null ? Harvest.AboveGroundResidue(crop) : null);

    private static void FromProduction(Scope row)
    {
        if (row.Key("n_fixing") == "forage")
        {
            return;
        }

        var (production, share) = (Harvest.Production(row), Harvest.BurntShare(row) ?? row.Lacks("frac_burn"));
        var crop = (share.Marks & Marks.Notation) == 0 ? row : row.Quiet();
        var amount = production.Unrecorded() * share.Unrecorded();
        var blaze = BlazeOf(crop, Harvest.BurntArea(crop.Recording(false)) ?? Quantity.Missing);
        var burnt = Fire.ResiduesBurnt(
            blaze.Show("production", production, "t"),
            blaze.Show("Res/Crop", crop.FactorFor(amount, "residue_crop_ratio"), "t/t"),
            blaze.Show("Frac_DM", Harvest.IsDry(crop) ? 1 : crop.FactorFor(amount, "residue_dry_matter_fraction"), "fraction"),
            blaze.Show("Frac_BURN", share, "fraction"));
        var oxidised = blaze.Show("Frac_OX", crop.Factor("residue_fraction_oxidised"), "fraction");
        var carbon = Fire.CarbonReleased(burnt, oxidised, crop.FactorFor(amount, "residue_carbon_fraction"));
        blaze.ReportByRatios(burnt, carbon, crop.FactorFor(amount, "residue_n_c_ratio"), "residue_emission_ratio");
    }
}
