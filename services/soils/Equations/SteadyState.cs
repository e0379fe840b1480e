namespace Mizan.Soils;

/// <summary>A figure for each of the three pools of soil carbon.</summary>
internal readonly record struct ThreePools(Quantity Active, Quantity Slow, Quantity Passive);

/// <summary>What a year, or the mean year of a run-in, does to a soil.</summary>
/// <param name="Carbon">The input, t C/ha/yr.</param>
/// <param name="Lignin">LC, as a fraction of the input's dry matter.</param>
/// <param name="Nitrogen">NC, likewise.</param>
internal readonly record struct Drivers(
    Quantity Temperature, Quantity Water, Quantity Tillage, Quantity Carbon, Quantity Lignin, Quantity Nitrogen);

/// <summary>
/// The rates and transfers of 2019 V4 Table 5.5A. The IPCC numbers the transfers; f4 follows from sand.
/// </summary>
internal sealed record Turnover(
    ThreePools Rates, Quantity F1, Quantity F2, Quantity F3, Quantity F5, Quantity F6, Quantity F7, Quantity F8);

/// <summary>The steady-state method for the top 30 cm of mineral soil: 2019 V4 Equations 5.0A to 5.0H.</summary>
internal static class SteadyState
{
    private const string Stock = "t C/ha";
    private const string Flow = "t C/ha/yr";
    private const string Ratio = "dimensionless";
    private const double WettestMonth = 1.25;

    /// <summary>Equation 5.0E: the effect of one month's temperature on decay. Above the maximum it is 0.</summary>
    public static Quantity TemperatureEffect(Quantity celsius, Quantity optimum, Quantity maximum)
    {
        var distance = Quantity.Max(0, (maximum - celsius) / (maximum - optimum));
        return (Quantity.Pow(distance, 0.2) * Quantity.Pow(Math.E, 0.076 * (1 - Quantity.Pow(distance, 2.63))))
            .Named("T_i", Ratio, "5.0E");
    }

    /// <summary>Equation 5.0E, for the year.</summary>
    public static Quantity TemperatureFactor(ReadOnlySpan<Quantity> months) =>
        (Quantity.Sum(months) / months.Length).Named("t_fac", Ratio, "5.0E");

    /// <summary>Equation 5.0F: the effect of one month's water. A month with no evaporation is as wet as any.</summary>
    public static Quantity WaterEffect(Quantity precipitation, Quantity evapotranspiration, Quantity slope)
    {
        var wetness = evapotranspiration.Value == 0
            ? WettestMonth
            : Quantity.Min(WettestMonth, precipitation / evapotranspiration);
        return (0.2129 + (slope * wetness) - (0.2413 * wetness * wetness)).Named("w_i", Ratio, "5.0F");
    }

    /// <summary>Equation 5.0F, for the year.</summary>
    public static Quantity WaterFactor(ReadOnlySpan<Quantity> months) =>
        (1.5 * Quantity.Sum(months) / months.Length).Named("w_fac", Ratio, "5.0F");

    /// <summary>Equation 5.0H: the dry matter that a crop leaves, with AGR and BGR as in Equation 11.6.</summary>
    /// <param name="residue">AG_DM, t dm/ha.</param>
    /// <param name="crop">The yield, kg dm/ha.</param>
    /// <param name="taken">The share of the residue that is removed, or burns.</param>
    public static Quantity ResidueLeft(
        Quantity area, Quantity residue, Quantity crop, Quantity taken, Quantity rootRatio, Quantity renewed)
    {
        var above = (residue * area).Named("AGR", "t dm/yr", "11.6");
        var below = ((residue + (crop / Units.KgPerTonne)) * rootRatio * area * renewed)
            .Named("BGR", "t dm/yr", "11.6");
        return ((above * Quantity.Max(0, 1 - taken)) + below).Named("residue", "t dm/yr", "5.0H");
    }

    /// <summary>Equation 5.0G: α, the carbon that enters the active pool, with what returns from the others.</summary>
    public static Quantity ActiveInput(in Drivers year, Turnover f, Quantity f4)
    {
        var (carbon, lignin) = (year.Carbon, year.Lignin);
        var notLignin = carbon * (1 - lignin);
        var metabolic = Quantity.Max(0, Quantity.Min(notLignin, carbon * (0.85 - (0.018 * lignin / year.Nitrogen))))
            .Named("β", Flow, "5.0G");
        var entering = (metabolic * f.F1) + ((notLignin - metabolic) * f.F2)
            + (carbon * lignin * f.F3 * (f.F7 + (f.F6 * f.F8)));
        return (entering / (1 - (f4 * f.F7) - (f.F5 * f.F8) - (f4 * f.F6 * f.F8))).Named("α", Flow, "5.0G");
    }

    /// <summary>The decay rates of Equations 5.0B to 5.0D. Tillage does not reach the passive pool.</summary>
    public static ThreePools DecayRates(in Drivers year, Turnover turnover, Quantity sand)
    {
        var (best, weather) = (turnover.Rates, year.Temperature * year.Water);
        return new(
            (best.Active * weather * (0.25 + (0.75 * sand)) * year.Tillage).Named("k_a", "1/yr", "5.0B"),
            (best.Slow * weather * year.Tillage).Named("k_s", "1/yr", "5.0C"),
            (best.Passive * weather).Named("k_p", "1/yr", "5.0D"));
    }

    /// <summary>
    /// Equations 5.0B to 5.0D: the pools at which such years would settle. The rates are not capped here.
    /// </summary>
    public static ThreePools Settled(in Drivers year, Turnover f, Quantity sand, in ThreePools rates)
    {
        var f4 = (1 - f.F5 - (0.17 + (0.68 * sand))).Named("f4", "fraction", "5.0C");

        // At the steady state a pool loses what it gains, so Active* × k_a is α, and Slow* × k_s is its input.
        var toActive = ActiveInput(year, f, f4);
        var toSlow = (year.Carbon * year.Lignin * f.F3) + (toActive * f4);
        return new(
            (toActive / rates.Active).Named("Active*", Stock, "5.0B"),
            (toSlow / rates.Slow).Named("Slow*", Stock, "5.0C"),
            (((toActive * f.F5) + (toSlow * f.F6)) / rates.Passive).Named("Passive*", Stock, "5.0D"));
    }

    /// <summary>Equations 5.0B to 5.0D: the pools a year later. None passes its steady state.</summary>
    public static ThreePools Next(in ThreePools last, in ThreePools settled, in ThreePools rates) => new(
        Toward(last.Active, settled.Active, rates.Active).Named("Active", Stock, "5.0B"),
        Toward(last.Slow, settled.Slow, rates.Slow).Named("Slow", Stock, "5.0C"),
        Toward(last.Passive, settled.Passive, rates.Passive).Named("Passive", Stock, "5.0D"));

    /// <summary>Equation 5.0A: the stock.</summary>
    public static Quantity Total(in ThreePools pools) =>
        (pools.Active + pools.Slow + pools.Passive).Named("SOC", Stock, "5.0A");

    /// <summary>Equation 5.0A: the change on this year's area, so that a change of area is no emission.</summary>
    public static Quantity Change(Quantity stock, Quantity lastStock, Quantity areaHa) =>
        ((stock - lastStock) * areaHa).Named("ΔC_mineral", "t C/yr", "5.0A").AtTier2();

    private static Quantity Toward(Quantity last, Quantity settled, Quantity rate) =>
        last + ((settled - last) * Quantity.Min(1, rate));
}
