using System.Globalization;
using Mizan.Cli;
using Mizan.Hosting;
using Mizan.Soils;

namespace Mizan.Benchmarks;

/// <summary>The steady-state soil method in the soils service, beside the same work in plain Python.</summary>
internal static class SoilCells
{
    private const int FirstYear = 1975;
    private const int Years = 50;
    private const int CellsPerStation = 10;

    private static readonly string[] Tillage = ["full", "reduced", "no_till"];

    private static readonly SoilsService.SoilsServiceClient Client = new(new InProcessInvoker(new SoilsGrpcService()));

    public static async Task<Line[]> RunAsync()
    {
        var (small, large) = (Request(1_000), Request(10_000));
        using var folder = new Scratch();
        await File.WriteAllTextAsync(folder["request.json"], large.ToString());
        var factors = await Engine.InProcess().Factors.ListFactorsAsync(new() { Edition = "ipcc2019" });
        await File.WriteAllTextAsync(folder["factors.json"], factors.ToString());

        double[] python = [];
        var seconds = await Measure.InTurnAsync(warmUps: 1, rounds: 3, Timed(large), Timed(small), async () =>
        {
            var printed = await Measure.PythonAsync("soil_cells.py", folder["request.json"], folder["factors.json"]);
            python = Array.ConvertAll(printed.Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
            return python[0];
        });

        var estimates = Client.Estimate(large).Result.Estimates.ToLookup(one => one.Gas, one => one.EmissionsT);
        Measure.Agree("CO2", estimates[Gases.CarbonDioxide].Sum(), python[1]);
        Measure.Agree("N2O", estimates[Gases.NitrousOxide].Sum(), python[2]);
        return
        [
            Line.Faster("10,000 soil cells over 50 years, basic view", seconds[0], "plain Python", seconds[2], 3),
            new("The same", Measure.Time(seconds[0]), "1,000 cells", Measure.Time(seconds[1]), seconds[0] / seconds[1],
                "about 10×"),
        ];
    }

    private static Func<Task<double>> Timed(SoilsServiceEstimateRequest request) =>
        () => Measure.SecondsAsync(async () => await Client.EstimateAsync(request));

    /// <summary>Ten cells share a station, whose weather differs from year to year. The first ten years are the run-in.</summary>
    private static SoilsServiceEstimateRequest Request(int cells)
    {
        var random = new Random(1);
        double Between(double low, double high) => Math.Round(low + (random.NextDouble() * (high - low)), 1);
        var years = Enumerable.Range(FirstYear, Years).ToList();
        return new()
        {
            Settings = new() { Edition = "ipcc2019", Years = $"{FirstYear + 10}-{years[^1]}" },
            Options = new() { View = View.Basic },
            Climate =
            {
                from station in Enumerable.Range(0, cells / CellsPerStation)
                from year in years
                from month in Enumerable.Range(1, 12)
                select new ClimateRow
                {
                    Name = $"s{station}",
                    Year = year,
                    Month = month,
                    TemperatureC = Between(-5, 30),
                    PrecipitationMm = Between(0, 150),
                    PetMm = Between(10, 200),
                },
            },
            SoilCells =
            {
                from cell in Enumerable.Range(0, cells)
                let sand = Between(10, 80)
                from year in years
                select new SoilCellRow
                {
                    Year = year,
                    Cell = $"c{cell}",
                    AreaHa = Between(50, 500),
                    SandPercent = sand,
                    Station = $"s{cell / CellsPerStation}",
                    Tillage = Tillage[random.Next(Tillage.Length)],
                    IrrigatedMonths = cell % 4 == 0 ? "5 6 7" : "",
                    CInputTHa = Between(1, 5),
                },
            },
        };
    }
}
