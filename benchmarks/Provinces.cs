using System.Globalization;

namespace Mizan.Benchmarks;

/// <summary>
/// A census by province, in thousands and split by a survey, beside the same herds typed out in full.
/// </summary>
internal static class Provinces
{
    private const int Years = 35;
    private const int Count = 27;

    private static readonly string[] Others =
        ["buffalo", "sheep", "goats", "camels", "horses", "mules_asses", "broilers", "layers_dry"];

    private static readonly (string Animal, string Name, double Share)[] Cattle =
        [("dairy_cattle", "cows", 35), ("other_cattle", "heifers", 20), ("other_cattle", "bulls", 15),
            ("other_cattle", "calves", 30)];

    public static async Task<Line[]> RunAsync()
    {
        var (census, full) = (new Inventory { Settings = Generated.Settings("census") },
            new Inventory { Settings = Generated.Settings("full") });
        census.HerdStructure.AddRange(Cattle.Select(part =>
            new HerdStructureRow { Of = "cattle", Animal = part.Animal, Name = part.Name, SharePercent = part.Share }));
        var random = new Random(1);
        for (var index = 0; index < Count; index++)
        {
            var (province, degrees) = ($"Province {index}", $"{10 + (index % 19)}");
            census.Provinces.Add(new ProvinceRow { Province = province, Selectors = { ["temperature_c"] = degrees } });
            foreach (var (year, animal) in Enumerable.Range(1990, Years)
                .SelectMany(year => Others.Append("cattle"), ValueTuple.Create))
            {
                var thousands = random.Next(10, 900);
                census.Livestock.Add(new LivestockRow
                {
                    Year = year,
                    Animal = animal,
                    Head = thousands,
                    Selectors = { ["province"] = province },
                    Units = { ["head"] = "1000 head" },
                });
                full.Livestock.AddRange(
                    (animal == "cattle" ? Cattle : [(animal, "", 100)]).Select(part => new LivestockRow
                    {
                        Year = year,
                        Animal = part.Animal,
                        Name = $"{province} {part.Name}".Trim(),
                        Head = thousands * 10 * part.Share,
                        Selectors = { ["temperature_c"] = degrees },
                    }));
            }
        }

        var (prepared, typed) = (await RunAsync(census), await RunAsync(full));
        Measure.Agree("the total", prepared.Total, typed.Total);
        const string Beside = "the same herds, typed out in head";
        return
        [
            new("`mizan run` of 35 years × 27 provinces × 12 herds, from a census in thousands",
                Measure.Time(prepared.Seconds), Beside,
                Measure.Time(typed.Seconds), prepared.Seconds / typed.Seconds),
            new("The same: peak memory", Measure.Megabytes(prepared.Bytes), Beside, Measure.Megabytes(typed.Bytes),
                prepared.Bytes / typed.Bytes),
        ];
    }

    /// <summary>
    /// Runs the tool that was built with the benchmarks, under GNU time, which gives peak memory in KiB.
    /// </summary>
    private static async Task<(double Seconds, double Bytes, double Total)> RunAsync(Inventory inventory)
    {
        static double Number(string text) => text.Length == 0 ? 0 : double.Parse(text, CultureInfo.InvariantCulture);

        using var folder = new Scratch();
        Tables.InventoryWriter.Write(inventory, folder["tables"], force: false);
        var (tool, csv) = (Path.Combine(AppContext.BaseDirectory, "mizan"), "");
        var seconds = await Measure.SecondsAsync(rounds: 3, async () => csv = await Measure.RunAsync(
            "time", "-f", "%M", "-o", folder["peak"], tool, "run", folder["tables"], "--format", "csv"));
        return (seconds[0], 1024 * Number(await File.ReadAllTextAsync(folder["peak"])),
            csv.Split('\n')[1..^1].Sum(line => Number(line.Split(',')[6])));
    }
}
