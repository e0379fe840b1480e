using System.Globalization;
using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Burning;

/// <summary>
/// 3.C.1.b and 3.C.1.c: the rows of <c>burning</c>, which are savanna fires and fires that clear land for crops.
/// </summary>
internal static class VegetationFires
{
    // 2006 V4 Section 5.3.4.4. For the area of other fires, the IPCC states no range.
    private const double ClearedAreaRangePercent = 20;

    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows(Schema.Burning))
        {
            var inSavanna = IsSavannaFire(row);
            if (!row.Methods.HasLand && !inSavanna)
            {
                row.Assume(Messages.FireLeftOut);
                continue;
            }

            var area = AreaBurnt(row);
            var category = inSavanna ? FireReport.InSavanna : FireReport.OnCropland;
            var fire = new FireReport(row, category, row.Key(Selectors.Vegetation)!,
                area)
            { IsLand = IsClearingFire(row) };
            row.Methods.BurnVegetation(row, fire, area);
        }
    }

    /// <summary>Whether the fire belongs to land use: all but those in savanna and those of residues.</summary>
    public static bool IsClearingFire(Row row) =>
        row.Key(Selectors.Clearing) == "yes"
            || row.Key(Selectors.FireCategory) is not ("savanna_grassland" or "agricultural_residues");

    private static bool IsSavannaFire(Row row) =>
        row.Key(Selectors.Clearing) != "yes" && row.Key(Selectors.FireCategory) == "savanna_grassland";

    private static Quantity AreaBurnt(Row row)
    {
        if (row.Cell(Columns.AreaHa) is { } burnt)
        {
            return IsClearingFire(row) ? row.WithAssumedRange(burnt, ClearedAreaRangePercent) : burnt;
        }

        var whole = row.Cell(Columns.SavannaAreaHa)!.Value;
        return (whole * row.FactorFor(whole, Factors.SavannaFractionAreaBurned)).Named("A", "ha/yr");
    }

    public static void ReportSavanna(Row row, FireReport fire, Quantity area)
    {
        var density = fire.Show(Symbols.FuelPresent,
            row.NationalStock(Columns.FuelTHa) ?? row.FactorFor(area, Factors.SavannaBiomassDensity));
        var burnt = Fire.SavannaBurnt(area, density,
            fire.Show(Symbols.Combustion, row.Factor(Factors.SavannaFractionBiomassBurned)));
        if (row.Key(Selectors.SavannaMethod) == "appendix_4a1")
        {
            row.Assume(Messages.Appendix4A1Followed, Selectors.SavannaMethod);
            fire.ReportByFactors(burnt, MethaneFactor(row), NitrousOxideFactor(row));
            return;
        }

        var carbon = row.FindFactor(Factors.SavannaFractionLiving) is { } living
            ? Carbon(row, "living", burnt * living) + Carbon(row, "dead", burnt * (1 - living))
            : Carbon(row, "combined", burnt);
        fire.ReportByRatios(burnt, carbon, row.Factor(Factors.SavannaNCRatio), Factors.SavannaEmissionRatio);
    }

    private static Quantity Carbon(Row row, string biomass, Quantity burnt)
    {
        var part = row.With(Selectors.Biomass, biomass);
        return Fire.CarbonReleased(burnt, part.Factor(Factors.SavannaFractionOxidised),
            part.Factor(Factors.SavannaCarbonFraction));
    }

    /// <summary>Table 4.A2, by the combustion efficiency of Table 4.A1.</summary>
    private static Quantity MethaneFactor(Row row) =>
        (row.FindFactor(Factors.SavannaCombustionEfficiency) is { } efficiency
            ? row.Unless(Selectors.CombustionEfficiency,
                efficiency.Value.ToString("0.00", CultureInfo.InvariantCulture))
            : row).Factor(Factors.SavannaCh4Ef);

    /// <summary>Table 4.A3, or its equation where the user gives N/C.</summary>
    private static Quantity NitrousOxideFactor(Row row) =>
        row.UsersFactor(Factors.SavannaN2OEf)
        ?? (row.UsersFactor(Factors.SavannaNCPercent) is { } percent
            ? Fire.SavannaN2OFactor(row.Factor(Factors.SavannaCo2Ef), percent)
            : row.Factor(Factors.SavannaN2OEf));
}
