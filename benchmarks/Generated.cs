namespace Mizan.Benchmarks;

/// <summary>Made-up inventories of a realistic shape. One seed always gives the same one.</summary>
internal sealed class Generated(int seed = 1)
{
    private const int LatestYear = 2024;

    private static readonly string[] Tier1Animals =
        ["dairy_cattle", "other_cattle", "sheep", "goats", "market_swine", "breeding_swine", "horses", "buffalo"];
    private static readonly string[] Crops = ["wheat", "maize", "barley", "rice", "potato", "soybean"];
    private static readonly string[] NitrogenSources = ["synthetic", "synthetic", "compost", "sewage_sludge"];

    private readonly Random random = new(seed);

    /// <summary>"National": 35 years of 150 rows, with 90 herds, a third of them at Tier 2.</summary>
    /// <param name="scale">How many times as many rows a year.</param>
    public Inventory National(int scale = 1, int years = 35)
    {
        var inventory = new Inventory { Settings = Settings("national") };
        inventory.Uncertainty.Add(
            [Range("nitrogen", "n_t", 10), Range("crops", "production_t", 10), Range("rice", "area_ha", 15)]);
        for (var year = LatestYear - years + 1; year <= LatestYear; year++)
        {
            inventory.Livestock.Add(Rows(30 * scale, i => Tier2Herd(year, i)));
            inventory.Livestock.Add(Rows(60 * scale, i => Tier1Herd(year, i)));
            inventory.Nitrogen.Add(Rows(20 * scale, i => Nitrogen(year, i)));
            inventory.Crops.Add(Rows(24 * scale, i => Crop(year, i)));
            inventory.Rice.Add(Rows(8 * scale, i => new RiceRow
            {
                Year = year,
                Name = Province(i),
                AreaHa = Between(1e3, 5e4),
                Days = 120,
                WaterRegime = "irrigated",
            }));
            inventory.LimeUrea.Add(Rows(8 * scale, i => new LimeUreaRow
            {
                Year = year,
                Name = Province(i),
                Material = i % 2 == 0 ? "urea" : "limestone",
                MassT = Between(1e3, 5e4),
            }));
        }

        return inventory;
    }

    /// <summary>As much as FAOSTAT has on one country: 60 years of 8 herds, fertiliser and 6 crops.</summary>
    public Inventory Country(string name)
    {
        var inventory = new Inventory { Settings = Settings(name) };
        for (var year = LatestYear - 59; year <= LatestYear; year++)
        {
            inventory.Livestock.Add(Rows(Tier1Animals.Length, i => Tier1Herd(year, i)));
            inventory.Nitrogen.Add(Nitrogen(year, 0));
            inventory.Crops.Add(Rows(Crops.Length, i => Crop(year, i)));
        }

        return inventory;
    }

    /// <summary>Parcels of grassland that are ploughed in some year, and reported over 35 years.</summary>
    public Inventory Parcels(int count)
    {
        var inventory = new Inventory { Settings = Settings("parcels") };
        inventory.Settings.Years = $"{LatestYear - 34}-{LatestYear}";
        for (var i = 0; i < count; i++)
        {
            var grass = new LandRow
            {
                Year = 1960,
                Parcel = $"p{i}",
                AreaHa = Between(1, 100),
                Soil = "hac",
                LandUse = "grassland",
                GrasslandManagement = "nominal",
            };
            var ploughed = new LandRow(grass)
            {
                Year = random.Next(1975, LatestYear),
                LandUse = "long_term_cultivated",
                GrasslandManagement = "",
                Tillage = "full",
                CarbonInput = "low",
            };
            inventory.Land.Add([grass, ploughed]);
        }

        return inventory;
    }

    /// <summary>Dairy cows, or growing cattle, with all that Tier 2 takes.</summary>
    public LivestockRow Tier2Herd(int year, int index)
    {
        var herd = new LivestockRow
        {
            Year = year,
            Name = $"herd {index}",
            Head = Between(1e3, 1e5),
            FeedingSituation = index % 3 == 0 ? "pasture" : "stall",
            DigestibilityPercent = Between(60, 75),
            CrudeProteinPercent = Between(14, 18),
        };
        if (index % 2 == 0)
        {
            (herd.Animal, herd.LiveWeightKg, herd.MilkKgDay, herd.MilkFatPercent, herd.PregnantPercent) =
                ("dairy_cattle", Between(500, 650), Between(10, 28), 4, 90);
            herd.Selectors["ym_class"] = "dairy";
        }
        else
        {
            (herd.Animal, herd.LiveWeightKg, herd.MatureWeightKg, herd.WeightGainKgDay, herd.Sex) =
                ("other_cattle", Between(250, 450), 600, Between(0.3, 1), "castrate");
            herd.Selectors["ym_class"] = "grazing";
        }

        return herd;
    }

    public static Settings Settings(string name) =>
        new()
        {
            Name = name,
            Region = "western_europe",
            Development = "developed",
            TemperatureC = 14,
            ClimateZone = "warm_temperate_moist",
        };

    private static IEnumerable<T> Rows<T>(int count, Func<int, T> row) => Enumerable.Range(0, count).Select(row);

    private static string Province(int index) => $"province {index}";

    private static UncertaintyRow Range(string table, string column, double percent) =>
        new() { Table = table, Column = column, MinusPercent = percent, PlusPercent = percent };

    private LivestockRow Tier1Herd(int year, int index) =>
        new()
        {
            Year = year,
            Animal = Tier1Animals[index % Tier1Animals.Length],
            Name = Province(index / Tier1Animals.Length),
            Head = Between(1e3, 5e5),
        };

    private NitrogenRow Nitrogen(int year, int index) =>
        new()
        {
            Year = year,
            Source = NitrogenSources[index % NitrogenSources.Length],
            Name = Province(index),
            NT = Between(1e3, 5e4),
        };

    private CropRow Crop(int year, int index)
    {
        var area = Between(1e4, 3e5);
        return new CropRow
        {
            Year = year,
            Crop = Crops[index % Crops.Length],
            Name = Province(index / Crops.Length),
            AreaHa = area,
            ProductionT = Math.Round(area * Between(2, 8)),
        };
    }

    private double Between(double low, double high) => Math.Round(low + (random.NextDouble() * (high - low)), 2);
}
