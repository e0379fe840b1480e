using System.Collections.Concurrent;

namespace Mizan.Soils;

/// <summary>The factors of Table 5.5A that the weather acts through.</summary>
internal sealed record WeatherResponse(Quantity Optimum, Quantity Maximum, Quantity Slope, Quantity Irrigated);

/// <summary>
/// The temperature and water factors of a cell's year. Cells that share a station work them out once.
/// </summary>
internal sealed class CellWeather(Calculation calculation)
{
    private readonly MonthlyClimate climate = new(calculation);
    private readonly ConcurrentDictionary<(Row[] Months, string? Irrigated), Known> known = [];

    /// <summary>Lists what a cell's year lacks.</summary>
    /// <returns>Its twelve months, or null.</returns>
    public Row[]? MonthsOf(Row cell)
    {
        var station = ((SoilCellRow)cell.Message).Station;
        var months = climate.OfStation(cell, station);
        if (months is null)
        {
            cell.Error(Messages.StationHasNoClimate(station, cell.Year), Columns.Station);
        }

        return months is { Length: > 0 } ? months : null;
    }

    /// <param name="irrigated">The months, with spaces.</param>
    public (Quantity Temperature, Quantity Water) Factors(Row[] months, string? irrigated, WeatherResponse response)
    {
        if (!known.TryGetValue((months, irrigated), out var factors) || !ReferenceEquals(factors.Response, response))
        {
            known[(months, irrigated)] = factors = WorkOut(months, irrigated?.Split(' ') ?? [], response);
        }

        return (factors.Temperature, factors.Water);
    }

    private static Quantity Need(Scope month, ColumnName column)
    {
        var cell = month.Cell(column);
        if (cell is null)
        {
            month.Error(Messages.ClimateCellEmpty(column), column);
        }

        return cell ?? Quantity.Missing;
    }

    private static Known WorkOut(Row[] months, string[] irrigated, WeatherResponse response)
    {
        var (warmth, water) = (new Quantity[months.Length], new Quantity[months.Length]);
        for (var i = 0; i < months.Length; i++)
        {
            var month = months[i].AsHistory();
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
