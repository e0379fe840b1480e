namespace Mizan.Soils;

/// <summary>The factors of a cell's year.</summary>
/// <param name="Other">What <c>c_input_t_ha</c> is made of.</param>
internal sealed record YearFactors(Turnover Turnover, WeatherResponse Weather, Quantity Tillage, Makeup Other);

/// <summary>
/// Finds the factors of the rows of <c>soil_cells</c>. There may be a million, so those that take only defaults share
/// them.
/// </summary>
internal sealed class CellFactors
{
    private static readonly Parameter[] OfWeather = [Factors.TOpt, Factors.TMax, Factors.WS, Factors.WIrrigated];
    private static readonly Parameter[] All =
        [.. DataFiles.Read("catalogue/soil_cells/parameters").Select(row => Catalogue.Parameters[row["parameter"]])];

    private readonly Scope settings;
    private readonly Lazy<WeatherResponse> defaultWeather;
    private readonly Dictionary<string, Lazy<YearFactors>>? defaultsByTillage;

    public CellFactors(Calculation calculation)
    {
        settings = calculation.Settings.AsHistory();
        defaultWeather = new(() => Weather(factor => settings.DefaultFactor(factor)!.Value));
        if (!All.Any(calculation.NationalFactors.ContainsKey))
        {
            defaultsByTillage = Selectors.Tillage.Keys.ToDictionary(
                key => key, key => new Lazy<YearFactors>(() => LookUp(settings, key)));
        }
    }

    public YearFactors Of(CellYear cell)
    {
        var tillage = cell.Given.Tillage.Length > 0
            ? cell.Given.Tillage : cell.Reporting.KeyOrAssumed(Selectors.Tillage)!;
        return defaultsByTillage is not null && cell.Given.Factors.Count == 0
            ? defaultsByTillage[tillage].Value
            : LookUp(cell.Row.AsHistory(), tillage);
    }

    private static WeatherResponse Weather(Func<Parameter, Quantity> find) =>
        new(find(Factors.TOpt), find(Factors.TMax), find(Factors.WS), find(Factors.WIrrigated));

    // The defaults differ by nothing that a cell says but its tillage, so the plan of the settings finds them.
    private YearFactors LookUp(Scope cell, string tillage)
    {
        var (own, defaults) = (cell.Unless(Selectors.Tillage, tillage), settings.With(Selectors.Tillage, tillage));
        var generic = defaults.With(Selectors.Crop, "generic");
        Quantity Find(Parameter factor) => own.UsersFactor(factor) ?? generic.DefaultFactor(factor)!.Value;
        Quantity OfOther(Parameter factor) => own.With(Selectors.Crop, "generic").UsersFactor(factor) ?? Find(factor);

        var turnover = new Turnover(
            new(Find(Factors.KFacA), Find(Factors.KFacS), Find(Factors.KFacP)),
            Find(Factors.TransferF1), Find(Factors.TransferF2), Find(Factors.TransferF3), Find(Factors.TransferF5),
            Find(Factors.TransferF6), Find(Factors.TransferF7), Find(Factors.TransferF8));
        var weather = OfWeather.Any(factor => own.UsersFactor(factor) is not null)
            ? Weather(Find)
            : defaultWeather.Value;
        var other = new Makeup(
            OfOther(Factors.InputCarbonFraction), OfOther(Factors.InputLigninFraction),
            OfOther(Factors.InputNFraction));
        return new(turnover, weather, Find(Factors.TillFac), other);
    }
}
