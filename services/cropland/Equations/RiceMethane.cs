namespace Mizan.Cropland.Equations;

/// <summary>Methane from rice fields: 2006 V4 Section 5.5, and GPG2000 Section 4.9.</summary>
internal static class RiceMethane
{
    private const double SquareMetresPerHectare = 10_000;
    private const double GramsPerTonne = 1_000_000;

    /// <summary>2006 V4 Equation 5.1, in tonnes.</summary>
    /// <param name="dailyFactor">EF_i, kg CH4/ha/day.</param>
    public static Quantity Emissions(Quantity dailyFactor, Quantity days, Quantity harvestedHa) =>
        (dailyFactor * days * harvestedHa / Units.KgPerTonne).Named("CH4", "t CH4/yr", "5.1");

    /// <summary>
    /// 2006 V4 Equation 5.2: the baseline, scaled for the water during and before the season, amendments, and soil and
    /// cultivar.
    /// </summary>
    public static Quantity DailyFactor(Quantity baseline, Quantity water, Quantity preseason, Quantity organic,
        Quantity soil) =>
        (baseline * water * preseason * organic * soil).Named("EF_i", "kg CH4/ha/day", "5.2");

    /// <summary>2006 V4 Equation 5.3. All the amendments stand inside one power.</summary>
    /// <param name="amendments">ROA, t/ha (dry for straw, fresh for the rest), each with its CFOA.</param>
    public static Quantity OrganicScaling(IEnumerable<(Quantity Rate, Quantity Conversion)> amendments,
        Quantity exponent) =>
        Quantity.Pow(1 + Quantity.Sum(amendments.Select(amendment => amendment.Rate * amendment.Conversion)), exponent)
            .Named("SF_o", "dimensionless", "5.3");

    /// <summary>GPG2000 Equation 4.41, in tonnes. The factor covers the season, so days do not enter.</summary>
    /// <param name="seasonalFactor">EF, g CH4/m².</param>
    public static Quantity SeasonalEmissions(Quantity seasonalFactor, Quantity harvestedHa) =>
        (seasonalFactor * harvestedHa * SquareMetresPerHectare / GramsPerTonne).Named("CH4", "t CH4/yr", "4.41");

    /// <summary>GPG2000 Equation 4.42.</summary>
    public static Quantity SeasonalFactor(Quantity baseline, Quantity water, Quantity organic, Quantity soil) =>
        (baseline * water * organic * soil).Named("EF", "g CH4/m2/season", "4.42");
}
