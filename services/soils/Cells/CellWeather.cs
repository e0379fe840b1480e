using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Mizan.Soils;

/// <summary>The factors of Table 5.5A that the weather acts through.</summary>
internal sealed record WeatherResponse(Quantity Optimum, Quantity Maximum, Quantity Slope, Quantity Irrigated);

/// <summary>
/// The temperature and water factors of a cell's year. Cells that share a station work them out once.
/// </summary>
internal sealed class CellWeather(Calculation calculation)
{
    private readonly MonthlyClimate climate = new(calculation);
    private readonly ConcurrentDictionary<(BulkRow[] Months, string Irrigated), Known> known = [];

    /// <summary>Lists what a cell's year lacks.</summary>
    /// <returns>Its twelve months, or null.</returns>
    public BulkRow[]? MonthsOf(CellYear cell)
    {
        var months = climate.OfStation(cell.Bulk.Key(Selectors.Province), cell.Given.Station, cell.Year);
        if (months is null)
        {
            cell.Row.Error(Messages.StationHasNoClimate(cell.Given.Station, cell.Year), Columns.Station);
        }

        return months is { Length: > 0 } ? months : null;
    }

    /// <param name="irrigated">The months, with spaces.</param>
    public (Quantity Temperature, Quantity Water) Factors(BulkRow[] months, string irrigated, WeatherResponse response)
    {
        if (!known.TryGetValue((months, irrigated), out var factors) || !ReferenceEquals(factors.Response, response))
        {
            known[(months, irrigated)] = factors = WorkOut(months, irrigated.Split(' '), response);
        }

        return (factors.Temperature, factors.Water);
    }

    private static Quantity Need(BulkRow month, ColumnName column)
    {
        var cell = month.Cell(column);
        if (cell is null)
        {
            month.Row.Error(Messages.ClimateCellEmpty(column), column);
        }

        return cell ?? Quantity.Missing;
    }

    private static Known WorkOut(BulkRow[] months, string[] irrigated, WeatherResponse response)
    {
        InlineArray12<Quantity> warmth = default, water = default;
        for (var i = 0; i < months.Length; i++)
        {
            var month = months[i];
            warmth[i] = SteadyState.TemperatureEffect(
                Need(month, Columns.TemperatureC), response.Optimum, response.Maximum);
            water[i] = irrigated.Contains(Selectors.Month.Keys[i])
                ? response.Irrigated
                : SteadyState.WaterEffect(
                    Need(month, Columns.PrecipitationMm), Need(month, Columns.PetMm), response.Slope);
        }

        return new(response, SteadyState.TemperatureFactor(warmth), SteadyState.WaterFactor(water));
    }

    private sealed record Known(WeatherResponse Response, Quantity Temperature, Quantity Water);
}
