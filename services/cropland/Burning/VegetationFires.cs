using System.Globalization;
using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Burning;

/// <summary>3.C.1.b and 3.C.1.c: the rows of <c>burning</c>, which are savanna fires and fires that clear land for crops.</summary>
internal static class VegetationFires
{
    // 2006 V4 Section 5.3.4.4. For the area of other fires, the IPCC states no range.
    private const double ClearedAreaRangePercent = 20;

    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows("burning"))
        {
            var inSavanna = IsSavannaFire(row);
            if (calculation.Edition == Edition.Gpg2000 && !inSavanna)
            {
                row.Assume($"gpg2000 has a method for savanna fires only, so this fire is left out.");
                continue;
            }

            var area = AreaBurnt(row);
            var category = inSavanna ? Blaze.InSavanna : Blaze.OnCropland;
            var blaze = new Blaze(row, category, row.Key("vegetation")!, area) { IsLand = IsClearingFire(row) };
            if (calculation.Edition == Edition.Gpg2000)
            {
                ReportSavanna(row, blaze, area);
            }
            else
            {
                blaze.ReportByFuel(row.NationalStock("fuel_t_ha"));
            }
        }
    }

    /// <summary>Whether the fire belongs to land use: all but those in savanna and those of residues.</summary>
    public static bool IsClearingFire(Row row) =>
        row.Key("clearing") == "yes" || row.Key("fire_category") is not ("savanna_grassland" or "agricultural_residues");

    private static bool IsSavannaFire(Row row) => row.Key("clearing") != "yes" && row.Key("fire_category") == "savanna_grassland";

    private static Quantity AreaBurnt(Row row)
    {
        if (row.Cell("area_ha") is { } burnt)
        {
            return IsClearingFire(row) ? row.WithAssumedRange(burnt, ClearedAreaRangePercent) : burnt;
        }

        var whole = row.Cell("savanna_area_ha")!.Value;
        return (whole * row.FactorFor(whole, "savanna_fraction_area_burned")).Named("A", "ha/yr");
    }

    private static void ReportSavanna(Row row, Blaze blaze, Quantity area)
    {
        var density = blaze.Show("M_B", row.NationalStock("fuel_t_ha") ?? row.FactorFor(area, "savanna_biomass_density"), "t dm/ha");
        var burnt = Fire.SavannaBurnt(area, density, blaze.Show("C_f", row.Factor("savanna_fraction_biomass_burned"), "fraction"));
        if (row.Key("savanna_method") == "appendix_4a1")
        {
            row.Assume($"Appendix 4A.1 of GPG2000 is followed. It is a proposal, not good practice.", "savanna_method");
            blaze.ReportByFactors(burnt, MethaneFactor(row), NitrousOxideFactor(row));
            return;
        }

        var carbon = row.Find("savanna_fraction_living") is { } living
            ? Carbon(row, "living", burnt * living) + Carbon(row, "dead", burnt * (1 - living))
            : Carbon(row, "combined", burnt);
        blaze.ReportByRatios(burnt, carbon, row.Factor("savanna_n_c_ratio"), "savanna_emission_ratio");
    }

    private static Quantity Carbon(Row row, string biomass, Quantity burnt)
    {
        var part = row.With("biomass", biomass);
        return Fire.CarbonReleased(burnt, part.Factor("savanna_fraction_oxidised"), part.Factor("savanna_carbon_fraction"));
    }

    /// <summary>Table 4.A2, by the combustion efficiency of Table 4.A1.</summary>
    private static Quantity MethaneFactor(Row row) =>
        (row.Find("savanna_combustion_efficiency") is { } efficiency
            ? row.Unless("combustion_efficiency", efficiency.Value.ToString("0.00", CultureInfo.InvariantCulture))
            : row).Factor("savanna_ch4_ef");

    /// <summary>Table 4.A3, or its equation where the user gives N/C.</summary>
    private static Quantity NitrousOxideFactor(Row row) =>
        row.Given("savanna_n2o_ef")
        ?? (row.Given("savanna_n_c_percent") is { } percent ? Fire.SavannaN2OFactor(row.Factor("savanna_co2_ef"), percent)
            : row.Factor("savanna_n2o_ef"));
}
